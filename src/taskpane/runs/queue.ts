/** Runs from the pane, one after another. They live outside React, so they go on while the pane is closed. */
import { type Recipe, requestOf } from "../../functions/calling/recipe";
import type { Request } from "../../functions/calling/request";
import { calculator } from "../../functions/excel/runtime";
import type { Report } from "../../functions/report/report";
import { Store } from "../../functions/store";
import { writeResultSheet } from "../sheet/result-sheet";
import { faultText } from "../workbook/faults";
import { readBlock } from "../workbook/reading";

export interface Run {
  readonly id: number;
  readonly recipe: Recipe;
  /** "unwritten" has its report, but the sheet could not be written. */
  readonly status: "waiting" | "running" | "writing" | "done" | "unwritten" | "failed" | "cancelled";
  readonly share: number;
  readonly secondsLeft?: number;
  readonly report?: Report;
  readonly sheet?: string;
  readonly message?: string;
}

const PROGRESS_INTERVAL_MS = 150;
const MOST_FINISHED_KEPT = 10;

/** Newest first. */
export const runs = new Store<readonly Run[]>([]);

const controllers = new Map<number, AbortController>();
let lastId = 0;
let queue = Promise.resolve();

export function isActive({ status }: Run): boolean {
  return status === "waiting" || status === "running" || status === "writing";
}

function update(id: number, change: Partial<Run>): void {
  runs.set(runs.get().map((run) => (run.id === id ? { ...run, ...change } : run)));
}

function progressReporter(id: number): (share: number) => void {
  const started = performance.now();
  let reported = started;
  return (share) => {
    const now = performance.now();
    if (now - reported < PROGRESS_INTERVAL_MS || !controllers.has(id)) return;
    reported = now;
    const elapsed = (now - started) / 1000;
    // The first chunks pay for starting the workers, and would make the rest look slow.
    update(id, { share, secondsLeft: elapsed > 1 && share > 0 ? (elapsed * (1 - share)) / share : undefined });
  };
}

/** Also the way to try again after a failed write: the report is kept, and nothing is recomputed. */
export async function writeRun({ id, recipe }: Pick<Run, "id" | "recipe">, report: Report): Promise<void> {
  update(id, { status: "writing", report, message: undefined });
  try {
    update(id, { status: "done", sheet: await writeResultSheet(report, recipe) });
  } catch (error) {
    update(id, { status: "unwritten", message: faultText(error) });
  }
}

async function compute(id: number, recipe: Recipe, request: Request, signal: AbortSignal): Promise<void> {
  try {
    signal.throwIfAborted();
    update(id, { status: "running" });
    const report = await calculator.report(request, signal, progressReporter(id));
    signal.throwIfAborted();
    // Not awaited: a user who is editing a cell holds up the sheet, but not the next run.
    void writeRun({ id, recipe }, report);
  } catch (error) {
    if (!signal.aborted) update(id, { status: "failed", message: faultText(error) });
  } finally {
    controllers.delete(id);
  }
}

/** Reads the cells now, so that later edits do not reach a run that waits its turn. */
export async function startRun(recipe: Recipe): Promise<number> {
  const request = await requestOf(recipe, readBlock);
  const id = ++lastId;
  const controller = new AbortController();
  controllers.set(id, controller);
  const kept = runs
    .get()
    .filter((run, index) => index < MOST_FINISHED_KEPT || isActive(run) || run.status === "unwritten");
  runs.set([{ id, recipe, status: "waiting", share: 0 }, ...kept]);
  queue = queue.then(() => compute(id, recipe, request, controller.signal));
  return id;
}

export function cancelRun(id: number): void {
  const controller = controllers.get(id);
  if (!controller) return;
  controllers.delete(id);
  controller.abort();
  update(id, { status: "cancelled" });
}
