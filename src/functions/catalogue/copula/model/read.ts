/** From the cells of a model table, spilled by a fit or typed by hand, to a model. */
import type { ScenarioMargins } from "../../../../engine/copula/scenario-margins";
import { InputError } from "../../../../engine/errors";
import { indices } from "../../../../engine/numeric/arrays";
import { listOf } from "../../../../engine/words";
import { type Block, isBlank } from "../../../cells/cell";
import { plainNumber } from "../../../reading/dates";
import { headerText } from "../../../reading/frame";
import { MOST_SERIES } from "../settings";
import { readMargins } from "./margins";
import { markovModel } from "./markov";
import { type Dependence, MODEL_VERSION, type ModelKind } from "./model";
import { staticModel } from "./static";
import { impossibleCell, ModelTable, numberIn, wordIn } from "./table";

/** By the value of the row "kind". A table without that row is static. */
export const MODEL_KINDS: ReadonlyMap<string, ModelKind> = new Map([
  ["static", staticModel],
  ["markov", markovModel],
]);

export interface CopulaModel extends Dependence {
  readonly names: readonly string[];
  /** Absent if the table holds a copula alone. */
  readonly margins?: ScenarioMargins;
}

function requireKnownVersion(table: ModelTable): void {
  const row = table.take("version");
  if (!row) return;
  const version = numberIn(row);
  if (!Number.isInteger(version) || version < 1) throw impossibleCell(row, 1, String(MODEL_VERSION));
  if (version > MODEL_VERSION) {
    throw new InputError(
      `The model in ${row.place(1)} has version ${version}, and this Lagwise reads up to version ${MODEL_VERSION}. Update Lagwise, or fit the model again.`,
    );
  }
}

/** The row "series" holds their names, or just how many there are. */
function readNames(table: ModelTable, usualCount: number): string[] {
  const numbered = (count: number) => indices(count, 1).map((position) => `series ${position}`);
  const row = table.take("series", "dimension");
  if (!row) return numbered(usualCount);
  const cells = row.cells.slice(1);
  while (cells.length > 0 && (isBlank(cells.at(-1)) || cells.at(-1) === 0)) cells.pop();
  const typedCount = cells.length === 1 ? plainNumber(cells[0]) : NaN;
  const count = Number.isNaN(typedCount) ? cells.length : typedCount;
  if (!Number.isInteger(count) || count < 1 || count > MOST_SERIES) {
    throw impossibleCell(row, 1, `the first of up to ${MOST_SERIES} names side by side, or their number`);
  }
  if (count === typedCount) return numbered(count);
  return cells.map((cell, index) => {
    const name = headerText(cell);
    if (name === undefined) throw impossibleCell(row, index + 1, "a name");
    return name;
  });
}

/** `usualCount` is the number of series of a table that does not say. */
export function readModel(block: Block | undefined, usualCount = 2): CopulaModel {
  const table = new ModelTable(block ?? { cells: [[null]] });
  requireKnownVersion(table);
  const row = table.take("kind");
  const kind = row && MODEL_KINDS.get(wordIn(row));
  if (row && !kind) throw impossibleCell(row, 1, listOf([...MODEL_KINDS.keys()], "or"));
  // The points of a model with memory may span two rows, so their width does not tell how many series it has.
  const names = readNames(table, kind === markovModel ? 2 : usualCount);
  const dependence = (kind ?? staticModel)(table, names);
  const margins = readMargins(table, names);
  table.requireAllTaken(`${dependence.description} of ${names.length} series`);
  return { ...dependence, names, margins };
}
