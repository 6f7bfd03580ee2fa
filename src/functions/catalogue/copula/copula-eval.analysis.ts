import type { Evaluation } from "../../../engine/copula/evaluate";
import { InputError } from "../../../engine/errors";
import { indices, tabulate } from "../../../engine/numeric/arrays";
import { counted, grouped, listOf, significant } from "../../../engine/words";
import { type Block, type Cell, isBlank, quoted } from "../../cells/cell";
import type { Analysis } from "../../declaration/analysis";
import { plainNumber } from "../../reading/dates";
import { headerText } from "../../reading/frame";
import { column, type ReportBody, type Value } from "../../report/report";
import { copulaEval } from "./copula-eval";
import { type CopulaModel, readModel } from "./model/read";
import { placeIn } from "./model/table";
import { MOST_SERIES } from "./settings";
import { scatter } from "./tables";

const TITLES: Record<Evaluation["quantity"], string> = {
  density: "Density",
  "log-density": "Log-density",
  cdf: "Distribution function",
  conditional: "Conditional probability",
  inverse: "Conditional quantile",
};

interface Layout {
  readonly block: Block;
  /** Those of the block that hold points. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly headerRow?: number;
}

function layoutOf(block: Block): Layout {
  const { cells, zerosChecked, address } = block;
  // Where Excel passes an empty cell as 0, a whole row of them is a gap and not a point.
  const isEmpty = (cell: Cell) => isBlank(cell) || (cell === 0 && address !== undefined && !zerosChecked);
  const filled = indices(cells.length).filter((row) => !cells[row].every(isEmpty));
  const columns = indices(cells[0].length).filter((index) => filled.some((row) => !isEmpty(cells[row][index])));
  const isName = (cell: Cell) => typeof cell === "string" && Number.isNaN(plainNumber(cell));
  const hasHeader = filled.length > 0 && columns.every((index) => isName(cells[filled[0]][index]));
  const rows = hasHeader ? filled.slice(1) : filled;
  if (rows.length === 0)
    throw new InputError("points holds no numbers. Select a row per point and a column per series.");
  if (rows.length > copulaEval.mostRows) {
    throw new InputError(
      `Too many rows: points has ${grouped(rows.length)}, and the limit is ${grouped(copulaEval.mostRows)}.`,
    );
  }
  return { block, rows, columns, headerRow: hasHeader ? filled[0] : undefined };
}

function requireMatching({ block, columns, headerRow }: Layout, { coordinates }: CopulaModel): void {
  if (columns.length !== coordinates.length) {
    throw new InputError(
      `points has ${counted(columns.length, "column")}, and the model needs ${coordinates.length} (${listOf(coordinates)}). Give each point as one row.`,
    );
  }
  const headers =
    headerRow === undefined ? [] : columns.map((index) => headerText(block.cells[headerRow][index]) ?? "");
  const misplaced = headers.findIndex((header, index) => header !== coordinates[index] && coordinates.includes(header));
  if (headerRow === undefined || misplaced < 0) return;
  throw new InputError(
    `${headers[misplaced]} in ${placeIn(block, "points", headerRow, columns[misplaced])} is out of place. Put the columns of points in the model's order: ${listOf(coordinates)}.`,
  );
}

function readPoints({ block, rows, columns }: Layout): Float64Array[] {
  return columns.map((index) =>
    tabulate(rows.length, (point) => {
      const cell = block.cells[rows[point]][index];
      const value = plainNumber(cell);
      if (value > 0 && value < 1) return value;
      throw new InputError(
        `${placeIn(block, "points", rows[point], index)} ${isBlank(cell) ? "is empty" : `holds ${quoted(cell)}`}, but a point must be a probability strictly between 0 and 1. COPULA.RANKS turns data into such points.`,
      );
    }),
  );
}

function requireFinite({ block, rows, columns }: Layout, values: readonly number[]): void {
  const point = values.findIndex((value) => !Number.isFinite(value));
  if (point < 0) return;
  const remedy = values[point] === Infinity ? "Use what=log-density." : "Move it further from 0 and 1.";
  throw new InputError(
    `The point that starts in ${placeIn(block, "points", rows[point], columns[0])} is too far in a tail for this model to give a number. ${remedy}`,
  );
}

function linedUp({ rows, headerRow }: Layout, values: readonly number[], title: string): Value[] {
  const line = new Array<Value>(rows[rows.length - 1] + 1).fill("");
  if (headerRow !== undefined) line[headerRow] = title;
  rows.forEach((row, point) => (line[row] = values[point]));
  return line;
}

function report(model: CopulaModel, { quantity, given, points }: Evaluation, values: readonly number[]): ReportBody {
  const { coordinates, description, facts } = model;
  const title = TITLES[quantity];
  const [inputs, results] = [points.map((shares, index) => column(coordinates[index], shares)), column(title, values)];
  const first = points.map((shares) => significant(shares[0])).join(", ");
  const isConditional = quantity === "conditional" || quantity === "inverse";
  const known = given === "second" ? coordinates.slice(1) : coordinates.slice(0, -1);
  return {
    verdict: `The ${title.toLowerCase()} of the ${description} is ${significant(values[0], 4)} at (${first})${
      values.length > 1 ? `, the first of ${grouped(values.length)} points` : ""
    }.`,
    remarks: [],
    tables: [{ title: "Values", columns: [...inputs, results] }],
    charts: [scatter(`${title} of the ${description}`, inputs[0], results, false)],
    settings: isConditional ? [...facts, ["Given", listOf(known)]] : facts,
    method: `The ${title.toLowerCase()} of the ${description} was computed at ${counted(values.length, "point")}, with the parameters of the model table.`,
  };
}

export const analyse: Analysis<typeof copulaEval> = async ({ tables, settings: { what, given }, runner }) => {
  const layout = layoutOf(tables.points ?? { cells: [[null]] });
  const read = readModel(tables.model, Math.min(Math.max(layout.columns.length, 2), MOST_SERIES));
  const { withRowBefore } = read;
  const model =
    withRowBefore && layout.columns.length > read.names.length ? { ...read, coordinates: withRowBefore } : read;
  requireMatching(layout, model);
  const evaluation = { quantity: what, given, points: readPoints(layout) };
  const values = await model.evaluate(evaluation, runner);
  requireFinite(layout, values);
  return {
    observations: values.length,
    warnings: [],
    outputs: { values: () => linedUp(layout, values, TITLES[what]) },
    report: () => report(model, evaluation, values),
  };
};
