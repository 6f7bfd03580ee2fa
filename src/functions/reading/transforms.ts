import { InputError } from "../../engine/errors";
import { largest, tabulate } from "../../engine/numeric/arrays";
import { listOf } from "../../engine/words";
import type { DataColumn } from "./columns";
import type { Complete } from "./gaps";
import type { Transform } from "./reading-settings";

/** A transform for each series. `reached` are those to which the option applies. */
export function transformsFor(
  series: readonly DataColumn[],
  reached: readonly DataColumn[],
  asked: readonly Transform[],
): Transform[] {
  if (asked.length !== 1 && asked.length !== reached.length) {
    throw new InputError(
      `transform has ${asked.length} words. Give one for all the series, or one each for ${listOf(reached.slice(0, 12).map(({ name }) => name))}.`,
    );
  }
  return series.map((column) => (reached.includes(column) ? asked[reached.indexOf(column) % asked.length] : "none"));
}

/** The changes of a straight line or of steady growth differ by rounding only, and must be seen as constant. */
function withoutRoundingNoise(changes: Float64Array, sizeOfLevels: number): Float64Array {
  const noise = 16 * Number.EPSILON * sizeOfLevels;
  return changes.every((change) => Math.abs(change - changes[0]) <= noise) ? changes.fill(changes[0]) : changes;
}

function transformed(values: Float64Array, transform: Transform): Float64Array {
  if (transform === "none") return values;
  const levels = transform === "log" || transform === "logdiff" ? values.map(Math.log) : values;
  if (transform === "log") return levels;
  const changes = tabulate(values.length - 1, (row) => levels[row + 1] - levels[row]);
  if (transform !== "percent")
    return withoutRoundingNoise(changes, largest(levels.map(Math.abs)) + Number(transform === "logdiff"));
  return withoutRoundingNoise(
    changes.map((change, row) => (100 * change) / values[row]),
    100,
  );
}

/** Changes cost the first row, which every series then loses. */
export function applyTransforms(
  series: readonly DataColumn[],
  { rows, values }: Complete,
  transforms: readonly Transform[],
): Complete {
  const results = transforms.map((transform, position) => {
    const bad = transform === "none" || transform === "diff" ? -1 : values[position].findIndex((value) => value <= 0);
    if (bad >= 0) {
      const { name, place } = series[position];
      throw new InputError(
        `transform=${transform} needs positive values, and ${name} is ${values[position][bad]} in ${place(rows[bad])}. ` +
          "If the series are returns already, use transform=none; otherwise use transform=diff.",
      );
    }
    return transformed(values[position], transform);
  });
  const length = Math.min(...results.map((result) => result.length));
  if (length === 0) throw new InputError("Too few rows: changes need at least 2.");
  return {
    rows: rows.length > length ? rows.slice(-length) : rows,
    values: results.map((result) => (result.length > length ? result.slice(1) : result)),
  };
}
