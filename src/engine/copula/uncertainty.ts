/** Standard errors and intervals that allow for ranks and for a family that is only an approximation. */
import { normalQuantile } from "../numeric/distributions";
import { defineTask } from "../work/task";
import { familyNamed } from "./families";
import type { ParameterRange } from "./family";
import type { FamilyFit } from "./fit";
import { robustStandardErrors } from "./influence";
import type { Ranks } from "./margins";
import { UnitColumn } from "./unit-column";

/** Per parameter; NaN where there is none. */
export interface Uncertainty {
  readonly standardErrors: readonly number[];
  readonly lower: readonly number[];
  /** Infinite for a nu that the data do not bound. */
  readonly upper: readonly number[];
  /** The likelihood is not curved like a maximum. */
  readonly flat: boolean;
}

/** Symmetric on the scale on which the estimate is nearest to normal. `side` is -1 or 1. */
function intervalEnd(value: number, reach: number, side: number, { scale, valid }: ParameterRange): number {
  if (Number.isNaN(reach)) return NaN;
  const change = side * reach;
  if (scale === "fisher") return Math.tanh(Math.atanh(value) + change / (1 - value * value));
  if (scale === "log") return value * Math.exp(change / value);
  if (scale === "reciprocal") return value / Math.max(1 - change / value, 0);
  return Math.min(Math.max(value + change, valid[0]), valid[1]);
}

interface UncertaintyInput {
  readonly ranks: Ranks;
  readonly fits: readonly FamilyFit[];
  readonly level: number;
}

export const uncertaintyTask = defineTask("copula.uncertainty", (input: UncertaintyInput, first, end) => {
  const { ranks, fits, level } = input;
  const points = UnitColumn.ofRanks(ranks);
  return fits.slice(first, end).map((fit): Uncertainty => {
    const family = familyNamed(fit.family, ranks.length);
    const errors = robustStandardErrors(family, points, fit);
    const standardErrors = errors ?? fit.parameters.map(() => NaN);
    const ranges = family.ranges(ranks.length);
    const [lower, upper] = [-1, 1].map((side) =>
      standardErrors.map((error, index) =>
        intervalEnd(fit.parameters[index], -normalQuantile(level / 2) * error, side, ranges[index]),
      ),
    );
    return { standardErrors, lower, upper, flat: !errors };
  });
});
