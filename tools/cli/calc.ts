import { readFile } from "node:fs/promises";
import { InputError } from "../../src/engine/errors";
import { messageOf } from "../../src/functions/calling/messages";
import { functionNamed } from "../../src/functions/catalogue";
import type { Address } from "../../src/functions/cells/address";
import { type Cell, isErrorCell, type SpilledCell, toCells } from "../../src/functions/cells/cell";
import { readNumber } from "../../src/functions/reading/numbers";
import { readWorkbook } from "../files/read-workbook";
import type { Sheet } from "../files/sheet";
import { evaluateCall } from "../node/evaluate";
import { type Expression, parseFormula } from "./formula";
import { FormulaError } from "./formula-error";
import { readRange, sheetNamed } from "./references";

interface Workbook {
  readonly sheets: readonly Sheet[];
  /** The sheet that references without a sheet name mean. */
  readonly active: Sheet;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "you have no permission to read it",
  EBUSY: "another program has locked it",
};

/** Passes over a cover sheet of notes. */
function firstWithData(sheets: readonly Sheet[]): Sheet {
  const isNumber = (cell: Cell) => typeof cell === "number" || (typeof cell === "string" && readNumber(cell));
  const filled = sheets.filter(({ cells }) => cells.length > 0);
  return filled.find(({ cells }) => cells.some((row) => row.some(isNumber))) ?? filled[0];
}

async function open(path: string, sheetName: string | undefined): Promise<Workbook> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`Cannot open "${path}": ${REASONS[error.code ?? ""] ?? error.message}.`);
  });
  const sheets = await readWorkbook(bytes, path);
  return { sheets, active: sheetName === undefined ? firstWithData(sheets) : sheetNamed(sheets, sheetName) };
}

function sheetOf({ sheet }: Address, { sheets, active }: Workbook): Sheet {
  return sheet === undefined ? active : sheetNamed(sheets, sheet);
}

function requireFunction(name: string): void {
  try {
    functionNamed(name);
  } catch (error) {
    throw new FormulaError("#NAME?", messageOf(error));
  }
}

async function evaluateAll(expressions: readonly Expression[], workbook: Workbook) {
  // Ranges of equal length must stay so when they are cut to the used rows, even on different sheets.
  const ranges = expressions.flatMap((expression) => (expression.kind === "reference" ? expression.address : []));
  const height = Math.max(...ranges.map((range) => sheetOf(range, workbook).cells.length));
  const args: (Cell | Cell[][])[] = [];
  const addresses: (string | undefined)[] = expressions.map(() => undefined);
  for (const [index, expression] of expressions.entries()) {
    if (expression.kind === "constant") {
      args.push(expression.value);
    } else if (expression.kind === "call") {
      requireFunction(expression.name);
      args.push(await evaluateCall({ name: expression.name, ...(await evaluateAll(expression.args, workbook)) }));
    } else {
      const { cells, address } = readRange(sheetOf(expression.address, workbook), expression.address, height);
      args.push(cells);
      addresses[index] = address;
    }
  }
  return { args, addresses };
}

/** The rows that the formula would spill if the file were open in Excel. */
export async function calc(path: string, formula: string, sheetName?: string): Promise<SpilledCell[][]> {
  const expression = parseFormula(formula);
  const { args } = await evaluateAll([expression], await open(path, sheetName));
  return toCells(args[0]).map((row) => row.map((cell) => (isErrorCell(cell) ? cell.code : (cell ?? ""))));
}
