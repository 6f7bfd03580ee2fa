/** Reasons not to read much into a fitted rotation. None of them spoils the forecasts. */
import { indexOfLargest } from "../../numeric/arrays";
import { mean, standardDeviation, standardise } from "../../numeric/summary";
import { significant } from "../../words";
import { defineStep } from "../../work/task";
import { scaleFor } from "../vine/edge-copula";
import { bandwidthOf } from "./entropy";
import type { Estimate, RotatedVine } from "./estimate";
import { logVolume } from "./rotation";

const NEARLY_SINGULAR = 0.1;
/** In units of Q. */
const COSTLY_ROW = 0.05;
/** A Jarque-Bera statistic that normal factors seldom reach, even after a search for the least normal directions. */
const CLEARLY_NOT_NORMAL = 20;

interface Doubts {
  readonly warnings: readonly string[];
  /** A row so far from all others that it steers the search. */
  readonly isolatedRow?: number;
}

function looksNormal(factor: Float64Array): boolean {
  const standardised = standardise(factor);
  const moment = (power: number) => mean(standardised.map((value) => value ** power));
  return factor.length * (moment(3) ** 2 / 6 + (moment(4) - 3) ** 2 / 24) < CLEARLY_NOT_NORMAL;
}

/** A point that is kept in its own density has at least the height of its kernel; the cost is the fall below that. */
function isolatedRowOf({ factors, logDensities }: RotatedVine): number | undefined {
  for (const [position, factor] of factors.entries()) {
    const rows = factor.length;
    const ownHeight = -Math.log(rows * bandwidthOf(standardDeviation(factor), rows) * Math.sqrt(2 * Math.PI));
    const costs = logDensities[position].map((logDensity) => (ownHeight - logDensity) / rows);
    const row = indexOfLargest(costs);
    if (costs[row] > COSTLY_ROW) return row;
  }
  return undefined;
}

export const doubtsOf = defineStep("rotation doubts", (estimate: Estimate): Doubts => {
  const { search, rotation, factors, vine } = estimate;
  const warnings: string[] = [];
  const determinant = Math.exp(logVolume(rotation));
  if (determinant < NEARLY_SINGULAR) {
    warnings.push(
      `The rotation is nearly singular (|det H| = ${significant(determinant, 2)}): the rotated factors almost repeat each other, so do not interpret them or their loadings. For factors that can be read, use rotate=no.`,
    );
  }
  if (!search) return { warnings };
  if (!search.converged) {
    warnings.push(
      "The search for the rotation did not converge: it was still gaining when it was stopped. Try another seed, or rotate=no.",
    );
  }
  if (scaleFor(vine.copulas.map(({ family }) => family)) === "scores" && factors.filter(looksNormal).length > 1) {
    warnings.push(
      "With Gaussian copulas and factors that are close to normal, the rotation is not identified: others fit as well. The forecasts are unaffected, but do not interpret the rotated factors. Try family=frank, or rotate=no.",
    );
  }
  return { warnings, isolatedRow: isolatedRowOf(estimate) ?? isolatedRowOf(search.unrotated) };
});
