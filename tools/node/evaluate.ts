import { Calculator } from "../../src/functions/calling/calculator";
import { messageOf } from "../../src/functions/calling/messages";
import { blocksOf, readRequest } from "../../src/functions/calling/request";
import { functionNamed } from "../../src/functions/catalogue";
import type { SpilledCell } from "../../src/functions/cells/cell";
import { nodePool } from "./node-threads";

export interface FormulaCall {
  readonly name: string;
  readonly args: readonly unknown[];
  /** Of the arguments that were read from a file, where a blank is never passed as 0. */
  readonly addresses?: readonly (string | undefined)[];
}

let calculator: Calculator | undefined;

export async function evaluateCall({ name, args, addresses }: FormulaCall): Promise<SpilledCell[][]> {
  calculator ??= new Calculator(nodePool());
  try {
    const blocks = blocksOf(args, addresses).map(
      (block) => block && { ...block, zerosChecked: addresses !== undefined },
    );
    return (await calculator.spill(readRequest(functionNamed(name), blocks))).cells;
  } catch (error) {
    throw Object.assign(new Error(messageOf(error), { cause: error }), { code: "#VALUE!" });
  }
}
