/** SKEWT.DIST and SKEWT.INV: three arguments, matched cell by cell as in Excel's own distribution functions. */
import {
  SECONDS_PER_VALUE,
  type SkewTCase,
  type SkewTQuantity,
  skewTTask,
} from "../../../../engine/copula/skew-t/values";
import { InputError } from "../../../../engine/errors";
import { indices } from "../../../../engine/numeric/arrays";
import { counted, grouped, significant } from "../../../../engine/words";
import type { Runner } from "../../../../engine/work/task";
import { type Block, type Cell, isBlank, quoted } from "../../../cells/cell";
import { plainNumber } from "../../../reading/dates";
import { columnsOf, type ReportBody, type Value } from "../../../report/report";
import { placeIn } from "../model/table";
import { scatter } from "../tables";
import { skewtDist } from "./skewt";

interface Rule {
  readonly name: string;
  /** Completes "it must be ...". */
  readonly demand: string;
  holds(value: number): boolean;
}

const X: Rule = { name: "x", demand: "a number", holds: Number.isFinite };
const P: Rule = { name: "p", demand: "a chance above 0 and below 1", holds: (value) => value > 0 && value < 1 };
const SKEW: Rule = {
  name: "skew",
  demand: "above -1 and below 1. If you have the slant alpha, give alpha / SQRT(1 + alpha^2)",
  holds: (value) => Math.abs(value) < 1,
};
const DF: Rule = { name: "df", demand: 'above 0, or "inf" for the skew-normal', holds: (value) => value > 0 };

const TITLES = { density: "Density", cdf: "Distribution function", quantile: "Quantile" };
const NOTHING: Block = { cells: [[null]] };

const numberOf = (cell: Cell) =>
  typeof cell === "string" && /^\s*(inf|infinity|∞)\s*$/i.test(cell) ? Infinity : plainNumber(cell);

/** An argument of one row serves every row, and one of one column every column. */
function valueAt(block: Block, rule: Rule, row: number, column: number): number {
  const { cells } = block;
  const [ownRow, ownColumn] = [row % cells.length, column % cells[0].length];
  const cell = cells[ownRow][ownColumn];
  if (rule.holds(numberOf(cell))) return numberOf(cell);
  const place =
    block.address || cells.length * cells[0].length > 1 ? ` in ${placeIn(block, rule.name, ownRow, ownColumn)}` : "";
  throw new InputError(
    `${rule.name}${place} is ${isBlank(cell) ? "empty" : quoted(cell)}, but it must be ${rule.demand}.`,
  );
}

function sizeOf(blocks: readonly Block[], rules: readonly Rule[]): [rows: number, columns: number] {
  const sizes = blocks.map(({ cells }) => [cells.length, cells[0].length]);
  const [rows, columns] = [0, 1].map((axis) => Math.max(...sizes.map((size) => size[axis])));
  if (sizes.some(([height, width]) => (height > 1 && height < rows) || (width > 1 && width < columns))) {
    const shapes = rules.map(({ name }, index) => `${name} is ${sizes[index].join(" by ")}`).join(", ");
    throw new InputError(`The ranges do not match: ${shapes}. Give single numbers, or ranges of the same size.`);
  }
  if (rows * columns > skewtDist.mostRows) {
    throw new InputError(
      `That makes ${grouped(rows * columns)} values, and the limit is ${grouped(skewtDist.mostRows)}. Use smaller ranges.`,
    );
  }
  return [rows, columns];
}

function report(
  quantity: SkewTQuantity,
  { name }: Rule,
  cases: readonly SkewTCase[],
  values: readonly number[],
): ReportBody {
  const title = TITLES[quantity];
  const columns = columnsOf(cases, [
    [name, ({ argument }) => argument],
    ["skew", ({ delta }) => delta],
    ["df", ({ df }) => (df === Infinity ? "inf" : df)],
    [title, (_, index) => values[index]],
  ]);
  const rest = values.length > 1 ? `, the first of ${grouped(values.length)} values` : "";
  return {
    verdict: `The ${title.toLowerCase()} of the skew-t is ${significant(values[0], 4)} at ${name} = ${cases[0].argument}${rest}.`,
    remarks: [],
    tables: [{ title: "Values", columns }],
    charts: [scatter(`${title} of the skew-t`, columns[0], columns[3], false)],
    settings: [],
    method: `The ${title.toLowerCase()} of the skew-t distribution of Azzalini and Capitanio (2003), with location 0 and scale 1, was computed at ${counted(values.length, "point")}.`,
  };
}

export async function skewTFindings(quantity: SkewTQuantity, given: readonly (Block | undefined)[], runner: Runner) {
  const blocks = given.map((block) => block ?? NOTHING);
  const rules = [quantity === "quantile" ? P : X, SKEW, DF];
  const [rows, columns] = sizeOf(blocks, rules);
  const first = blocks[0].cells;
  const filled = indices(rows * columns)
    .map((cell) => ({ row: Math.floor(cell / columns), column: cell % columns }))
    .filter(({ row, column }) => !isBlank(first[row % first.length][column % first[0].length]));
  if (filled.length === 0) throw new InputError(`${rules[0].name} holds no numbers. Select its cells.`);
  const cases = filled.map(({ row, column }): SkewTCase => {
    const [argument, delta, df] = blocks.map((block, index) => valueAt(block, rules[index], row, column));
    return { argument, delta, df };
  });

  const seconds = cases.length * SECONDS_PER_VALUE[quantity];
  runner.plan(seconds);
  const values = await runner.run({ task: skewTTask, input: { quantity, cases }, count: cases.length, seconds });
  const lost = cases.find((_, index) => !Number.isFinite(values[index]));
  if (lost) {
    throw new InputError(
      `${rules[0].name} = ${lost.argument} is too far in the tail to compute with df = ${lost.df}. Use a less extreme value.`,
    );
  }
  const grid = indices(rows).map(() => new Array<Value>(columns).fill(""));
  filled.forEach(({ row, column }, index) => (grid[row][column] = values[index]));
  return {
    observations: values.length,
    warnings: [],
    outputs: { values: () => ({ grid }) },
    report: () => report(quantity, rules[0], cases, values),
  };
}
