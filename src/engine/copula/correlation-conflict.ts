/** Explains correlations that are each possible but cannot hold together. */
import { dot, indices, pairsOf } from "../numeric/arrays";
import { cholesky, solveLower } from "../numeric/cholesky";
import { type Dense, select } from "../numeric/dense";
import { correlationMatrix, SINGULAR_PIVOT } from "./families/elliptical-density";

interface Suspect {
  /** In the order 12, 13, ..., 23, ... */
  readonly position: number;
  /** The values at which it agrees with all the others, if changing it alone can mend the matrix. */
  readonly allowed?: readonly [number, number];
}

/** Its partial correlation given the remaining series must lie between -1 and 1. */
function allowedRange(matrix: Dense, pair: readonly number[]): Suspect["allowed"] {
  const rest = indices(matrix.rows).filter((series) => !pair.includes(series));
  const lower = cholesky(select(matrix, rest, rest));
  if (!lower) return undefined;
  const [first, second] = pair.map((series) => solveLower(lower, select(matrix, rest, [series])).values);
  const reach = Math.sqrt((1 - dot(first, first)) * (1 - dot(second, second)));
  return [dot(first, second) - reach, dot(first, second) + reach];
}

/** The correlations that may be at fault; none if the matrix is positive definite. */
export function conflictingCorrelations(correlations: readonly number[], size: number): Suspect[] {
  const matrix = correlationMatrix(correlations, size);
  const holdsAmong = (series: number[]) => cholesky(select(matrix, series, series), SINGULAR_PIVOT) !== undefined;
  const all = indices(size);
  if (holdsAmong(all)) return [];
  const suspectsAmong = (series: readonly number[], canMend: boolean) =>
    pairsOf(size).flatMap((pair, position) =>
      pair.every((member) => series.includes(member))
        ? [{ position, allowed: canMend ? allowedRange(matrix, pair) : undefined }]
        : [],
    );
  const without = (series: number[], left: number) => series.filter((other) => other !== left);
  const essential = all.filter((series) => holdsAmong(without(all, series)));
  if (essential.length > 1) return suspectsAmong(essential, true);
  // Several are wrong, so name those of a smallest group of series that is impossible by itself.
  const smallest = all.reduce(
    (kept, series) => (holdsAmong(without(kept, series)) ? kept : without(kept, series)),
    all,
  );
  return suspectsAmong(smallest, false);
}
