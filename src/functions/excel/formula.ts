/** One call from Excel. */
import { InputError } from "../../engine/errors";
import { grouped } from "../../engine/words";
import { isCancellation, messageOf } from "../calling/messages";
import { blocksOf, readRequest } from "../calling/request";
import type { SpilledCell } from "../cells/cell";
import type { Declaration } from "../declaration/declaration";
import { withBlanksRestored } from "./blanks";
import { inShortBursts } from "./bursts";
import { recordOutcome } from "./problems";
import { calculator } from "./runtime";

/** Excel's limit is 5 MB with its own wrapping. Beyond it a cell hangs at #BUSY!. */
const MOST_RESULT_BYTES = 4_500_000;

function requireSendable(cells: SpilledCell[][]): void {
  const count = cells.length * cells[0].length;
  // No cell takes less than two bytes, so the largest results are refused without being written out.
  if (2 * count <= MOST_RESULT_BYTES && new TextEncoder().encode(JSON.stringify(cells)).length <= MOST_RESULT_BYTES)
    return;
  throw new InputError(
    `The result (${grouped(count)} cells) is too large for a formula, which may return 5 MB. ` +
      "Ask for one named output, or run it from the task pane, which writes a sheet.",
  );
}

export async function answerFormula(
  declaration: Declaration,
  args: readonly unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<SpilledCell[][]> {
  // Each call has its own controller, so a late cancel cannot reach the call that replaced it.
  const controller = new AbortController();
  invocation.onCanceled = () => controller.abort();
  const record = (severity: "error" | "warning", messages: readonly string[]) => {
    if (controller.signal.aborted) return;
    recordOutcome({ cell: invocation.address ?? "", name: declaration.name, severity, messages });
  };
  try {
    const blocks = await inShortBursts(() =>
      Promise.all(blocksOf(args, invocation.parameterAddresses).map((block) => block && withBlanksRestored(block))),
    );
    const { cells, warnings } = await inShortBursts(() =>
      calculator.spill(readRequest(declaration, blocks), controller.signal),
    );
    requireSendable(cells);
    record("warning", warnings);
    return cells;
  } catch (error) {
    const message = isCancellation(error) ? "The calculation was cancelled." : messageOf(error);
    record("error", [message]);
    throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, message);
  }
}
