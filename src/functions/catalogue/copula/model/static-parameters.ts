/** A family's parameters from the rows of a model table. */
import { conflictingCorrelations } from "../../../../engine/copula/correlation-conflict";
import { pairCount } from "../../../../engine/copula/costs";
import { type CopulaFamily, isInRange, type ParameterRange } from "../../../../engine/copula/family";
import { parameterForTau } from "../../../../engine/copula/tau";
import { InputError } from "../../../../engine/errors";
import { indices } from "../../../../engine/numeric/arrays";
import { listOf, significant } from "../../../../engine/words";
import { impossibleCell, type ModelRow, type ModelTable, numberIn, requireWidth } from "./table";

const MOST_CELLS_NAMED = 6;
const OTHER_NAMES: Readonly<Record<string, string>> = { nu: "df", rho: "correlation" };

function rangeText({ valid: [least, most], open }: ParameterRange): string {
  return open ? `above ${least} and below ${most}` : `from ${least} to ${most}`;
}

/** A correlation is found by its series' names, by their positions, or as one "rho" for every pair that has no row. */
function rowsFor(table: ModelTable, family: CopulaFamily, names: readonly string[]): (ModelRow | undefined)[] {
  const byName = family.parameterNames(names).map((label) => table.take(label));
  const shared = new Map<string, ModelRow | undefined>();
  return family.parameterNames(indices(names.length, 1).map(String)).map((label, position) => {
    const stem = label.replace(/ \(.*/, "");
    const own = byName[position] ?? table.take(label === stem && stem.endsWith("rho") ? `${stem} (1, 2)` : label);
    if (own) return own;
    const otherName = stem.replace(/\w+$/, (name) => OTHER_NAMES[name] ?? name);
    if (!shared.has(stem)) shared.set(stem, table.take(stem, otherName));
    return shared.get(stem);
  });
}

/** Of the cells that could be at fault, one with few digits was probably typed, so it is named first. */
function requireCoherent(rows: readonly ModelRow[], correlations: readonly number[], count: number): void {
  const digits = (position: number) => String(Math.abs(correlations[position])).length;
  const suspects = conflictingCorrelations(correlations, count).sort(
    (first, second) => digits(first.position) - digits(second.position),
  );
  if (suspects.length === 0) return;
  const [{ position, allowed }] = suspects;
  const culprit = rows[position];
  const others = [...new Set(suspects.map((suspect) => rows[suspect.position]))].filter((row) => row !== culprit);
  const places = listOf(
    others.slice(0, MOST_CELLS_NAMED).map((row) => row.place(1)),
    "or",
  );
  const isAlone = rows.filter((row) => row === culprit).length === 1;
  const remedy =
    allowed && isAlone && allowed[0] < allowed[1] && count > 2
      ? `Given the others it must lie between about ${listOf(allowed.map((end) => significant(end, 4)))}. Correct that cell`
      : "Move it nearer to 0";
  throw new InputError(
    `${culprit.label} in ${culprit.place(1)} is ${correlations[position]}, which cannot hold together with the other correlations (their matrix is not positive definite). ` +
      `${remedy}${others.length > 0 ? `, or change ${places}` : ""}.`,
  );
}

/** Kendall's tau may stand in for the first parameter of a single family, and is then that of every pair. */
function fromTau(row: ModelRow, family: CopulaFamily, others: readonly number[], range: ParameterRange): number {
  const value = parameterForTau(family, numberIn(requireWidth(row, 1)), others);
  if (value !== undefined && isInRange(value, range)) return value;
  const ends = range.search
    .map((end) => family.pair([end, ...others], 0).tau())
    .sort((first, second) => first - second);
  throw impossibleCell(
    row,
    1,
    `between about ${listOf(ends.map((end) => significant(end, 3)))} for this ${family.name} copula`,
  );
}

export function readParameters(table: ModelTable, family: CopulaFamily, names: readonly string[]): number[] {
  const count = names.length;
  const [labels, ranges, own] = [family.parameterNames(names), family.ranges(count), rowsFor(table, family, names)];
  const leading = ranges[0].scale === "fisher" ? pairCount(count) : 1;
  const tau = !family.name.includes("+") && !own.slice(0, leading).some(Boolean) ? table.take("tau") : undefined;
  const rows = own.map((row, position) => {
    const found = position < leading ? (tau ?? row) : row;
    if (!found) throw table.missing(labels[position], `the ${family.name} copula of ${count} series`);
    return found;
  });
  const valueAt = (position: number) => {
    const value = numberIn(requireWidth(rows[position], 1));
    if (isInRange(value, ranges[position])) return value;
    throw impossibleCell(rows[position], 1, `${rangeText(ranges[position])} for the ${family.name} copula`);
  };
  const others = indices(rows.length - leading, leading).map(valueAt);
  const first = tau
    ? new Array<number>(leading).fill(fromTau(tau, family, others, ranges[0]))
    : indices(leading).map(valueAt);
  const parameters = [...first, ...others];

  const correlated = indices(ranges.length).filter((position) => ranges[position].scale === "fisher");
  for (let start = 0; start < correlated.length; start += pairCount(count)) {
    const matrix = correlated.slice(start, start + pairCount(count));
    requireCoherent(
      matrix.map((position) => rows[position]),
      matrix.map((position) => parameters[position]),
      count,
    );
  }
  return parameters;
}
