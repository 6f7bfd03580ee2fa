/** From levels of the distribution to a category for each row. Candelon and Tokpavi (2016), equation 22. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { percent } from "../../words";

/** Increasing probabilities. Each neighbouring pair bounds a region, and all else is one more category. */
export type Levels = readonly number[];

/** Where a link is looked for. */
export type Lens = Levels | "mean" | "variance";

const DECILES = indices(9, 1).map((step) => step / 10);

export const PRESETS = {
  all: [0, 0.01, 0.05, ...DECILES, 0.95, 0.99],
  centre: DECILES.slice(1, -1),
  left: [0, 0.01, 0.05, 0.1],
  right: [0.9, 0.95, 0.99, 1],
} satisfies Record<string, Levels>;

export interface Categories {
  /** Per row, an index into `counts`. */
  readonly labels: Uint8Array;
  /** The categories that occur, from low values to high. */
  readonly counts: readonly number[];
  readonly names: readonly string[];
}

/** A series as the test sees it: categories, or for the mean and variance one column with mean 0 and mean square 1. */
export type Coding = Categories | { readonly scores: Float64Array };

export function rowsOf(coding: Coding): number {
  return ("scores" in coding ? coding.scores : coding.labels).length;
}

export function degreesOf(coding: Coding): number {
  return "scores" in coding ? 1 : coding.counts.length - 1;
}

export function requireLevels(levels: Levels): void {
  if (levels.some((level, index) => index > 0 && level <= levels[index - 1])) {
    throw new InputError(`The levels must be strictly increasing, and ${levels.join(" ")} are not.`);
  }
  if (levels.length < 2 || innerLevels(levels).length === 0) {
    throw new InputError(
      "These levels leave a single category, so there is nothing to predict. Give both ends of a region, such as 0 0.05.",
    );
  }
}

/** Those that need a VaR: 0 and 1 lie at infinity. */
export function innerLevels(levels: Levels): number[] {
  return levels.filter((level) => level > 0 && level < 1);
}

/** The allowance keeps 0.07 × 100 from rounding up to 8. */
export function rowsBelow(level: number, rows: number): number {
  return Math.ceil(level * rows - 1e-9);
}

/** `bands` holds, per row, how many of the inner levels' VaRs lie at or below the value. */
export function categorise(name: string, bands: Uint8Array, levels: Levels): Categories {
  const edges = [0, ...innerLevels(levels), 1];
  const last = edges.length - 2;
  const names = indices(last + 1).map((band) => `${percent(edges[band], 6)} to ${percent(edges[band + 1], 6)}`);
  const counts = names.map(() => 0);
  for (let row = 0; row < bands.length; row++) counts[bands[row]]++;

  const listed = (band: number) => levels.includes(edges[band]) && levels.includes(edges[band + 1]);
  const empty = counts.findIndex((count, band) => count === 0 && listed(band));
  if (empty >= 0) {
    throw new InputError(
      `No row of ${name} falls in the region from ${names[empty]}: its VaR is never breached there. Use wider regions or more rows, or check the VaR.`,
    );
  }
  const pooled = !listed(0) && !listed(last);
  if (pooled) {
    counts[0] += counts[last];
    counts[last] = 0;
    names[0] = "Either tail";
  }
  const kept = indices(last + 1).filter((band) => counts[band] > 0);
  if (kept.length < 2) {
    throw new InputError(
      `Every row of ${name} falls in the same region, so there is nothing to predict. Check the VaR and its units.`,
    );
  }
  const labelOf = names.map((_, band) => kept.indexOf(pooled && band === last ? 0 : band));
  return {
    labels: bands.map((band) => labelOf[band]),
    counts: kept.map((band) => counts[band]),
    names: kept.map((band) => names[band]),
  };
}

/** How often each category of the cause (outer) was followed a row later by each of the effect (inner), over chance. */
export function nextRowRatios(cause: Categories, effect: Categories): number[][] {
  const rows = cause.labels.length;
  const table = cause.counts.map(() => effect.counts.map(() => 0));
  for (let row = 1; row < rows; row++) table[cause.labels[row - 1]][effect.labels[row]]++;
  return table.map((seen, outer) =>
    seen.map((count, inner) => (count * rows * rows) / ((rows - 1) * cause.counts[outer] * effect.counts[inner])),
  );
}
