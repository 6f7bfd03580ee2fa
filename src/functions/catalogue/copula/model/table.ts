/** The rows of a model table, found by their labels, with the place of every cell for messages. */
import { InputError } from "../../../../engine/errors";
import { indices } from "../../../../engine/numeric/arrays";
import { counted } from "../../../../engine/words";
import { cellName } from "../../../cells/address";
import { type Block, type Cell, isBlank, isErrorCell, quoted } from "../../../cells/cell";
import { suggestion } from "../../../declaration/suggest";
import { plainNumber } from "../../../reading/dates";
import { plainText } from "../../../reading/numbers";
import { MODEL_TITLE } from "./model";

export interface ModelRow {
  /** For messages. */
  readonly label: string;
  /** The label's cell, then the values. */
  readonly cells: readonly Cell[];
  /** "B7", or "row 7, column 2 of model" where there is no address. */
  place(column: number): string;
}

export function placeIn({ address }: Block, argument: string, row: number, column: number): string {
  return address
    ? cellName(address.row + row, address.column + column)
    : `row ${row + 1}, column ${column + 1} of ${argument}`;
}

/** Excel may pass an empty cell as 0. */
const isEmpty = (cell: Cell) => isBlank(cell) || cell === 0;

/** Case, spaces and punctuation do not matter, so "Rho12" is "rho (1, 2)". */
function keyOf(label: string): string {
  return plainText(label)
    .toLowerCase()
    .replace(/[\s(),:_-]/g, "");
}

const HEADERS = [MODEL_TITLE, "model", "name", "parameter", "setting"].map(keyOf);

function rowsOf(block: Block): ModelRow[] {
  const { cells } = block;
  const [only] = cells[0];
  if (cells.length === 1 && cells[0].length === 1 && typeof only === "string" && only.includes("=")) {
    return only.split(";").map((part) => {
      const [label, ...values] = part.split("=").map((text) => text.trim());
      return { label, cells: [label, ...values], place: () => "the text of model" };
    });
  }
  const left = indices(cells[0].length).find((column) => cells.some((row) => !isEmpty(row[column]))) ?? 0;
  return cells.map((cellsOfRow, row) => {
    const first = cellsOfRow[left];
    return {
      label: typeof first === "string" ? quoted(first).slice(1, -1) : quoted(first),
      cells: cellsOfRow.slice(left),
      place: (column) => placeIn(block, "model", row, left + column),
    };
  });
}

/** `rule` completes "it must be ...". */
export function impossibleCell(row: ModelRow, column: number, rule: string, subject = row.label): InputError {
  const cell = row.cells[column] ?? null;
  const state = isBlank(cell) ? "is empty" : `is ${quoted(cell)}`;
  return new InputError(`${subject} in ${row.place(column)} ${state}, but it must be ${rule}. Correct that cell.`);
}

export function numberIn(row: ModelRow, column = 1, subject = row.label): number {
  const value = plainNumber(row.cells[column] ?? null);
  if (!Number.isFinite(value)) throw impossibleCell(row, column, "a number", subject);
  return value;
}

/** Text beside the values is a remark, but a further number suggests that the table is not what the user thinks. */
export function requireWidth(row: ModelRow, count: number): ModelRow {
  const extra = row.cells.findIndex((cell, column) => column > count && typeof cell === "number" && cell !== 0);
  if (extra < 0) return row;
  throw new InputError(
    `The row ${quoted(row.cells[0])} takes ${counted(count, "value")}, but has another in ${row.place(extra)}. Clear that cell, or correct the row "series".`,
  );
}

/** A number per series. */
export function numbersIn(row: ModelRow, names: readonly string[], subject = row.label): number[] {
  requireWidth(row, names.length);
  return names.map((name, index) => numberIn(row, index + 1, `${subject} of ${name}`));
}

export function wordIn(row: ModelRow): string {
  const cell = row.cells[1];
  return typeof cell === "string" ? plainText(cell).toLowerCase() : "";
}

export class ModelTable {
  private readonly labelled = new Map<string, ModelRow[]>();
  private readonly asked = new Set<string>();
  /** The rows that start with a number, in their order. */
  readonly numbered: ModelRow[] = [];

  constructor(block: Block) {
    for (const row of rowsOf(block).filter(({ cells }) => !cells.every(isEmpty))) {
      const [first] = row.cells;
      if (isErrorCell(first) || isBlank(first))
        throw impossibleCell(row, 0, "a name such as family or theta", "The label");
      if (Number.isFinite(plainNumber(first))) this.numbered.push(row);
      else {
        const key = keyOf(String(first));
        if (!HEADERS.includes(key)) this.labelled.set(key, [...(this.labelled.get(key) ?? []), row]);
      }
    }
  }

  /** The first row not yet taken that has one of the labels, which are tried in turn. */
  take(...labels: readonly string[]): ModelRow | undefined {
    for (const label of labels) {
      const row = this.labelled.get(keyOf(label))?.shift();
      this.asked.add(label);
      if (row) return row;
    }
    return undefined;
  }

  /** For a row that the model cannot do without. */
  missing(label: string, owner: string): InputError {
    const near = [...this.labelled.values()].flat().find((row) => suggestion(row.label.toLowerCase(), [label]));
    const hint = near ? ` ${quoted(near.cells[0])} in ${near.place(0)} may be meant for it.` : "";
    return new InputError(
      `model has no row "${label}", which ${owner} needs.${hint} Select the whole table, or add the row with its value to the right.`,
    );
  }

  /** A row that nobody reads would be an edit without effect. */
  requireAllTaken(description: string): void {
    const [[key, [row]] = ["", []]] = [...this.labelled].filter(([, rows]) => rows.length > 0);
    if (!row) return;
    const isRepeated = [...this.asked].some((label) => keyOf(label) === key);
    const fault = isRepeated
      ? "is given twice. Keep one."
      : `is not part of the ${description}.${suggestion(row.label.toLowerCase(), [...this.asked])} Correct or clear that row.`;
    throw new InputError(`${quoted(row.cells[0])} in ${row.place(0)} ${fault}`);
  }
}
