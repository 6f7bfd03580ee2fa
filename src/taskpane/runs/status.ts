import { duration } from "../../engine/words";
import type { Run } from "./queue";

export function statusText({ status, share, secondsLeft, sheet }: Run): string {
  return {
    waiting: "Waiting for an earlier run to finish.",
    running: `${Math.floor(100 * share)}% done${secondsLeft === undefined ? "" : `, about ${duration(secondsLeft)} left`}.`,
    writing: "Writing the sheet. If you are editing a cell, press Enter or Esc.",
    done: `Finished: see the sheet "${sheet}".`,
    unwritten: "Finished, but the sheet is not written yet.",
    failed: "Stopped by a problem.",
    cancelled: "Cancelled. The workbook is as it was.",
  }[status];
}
