/** With little ARCH, or with outliers, the likelihood has several peaks, so the search has several starts. */
import { indices } from "../../numeric/arrays";
import type { Coordinates } from "./coordinates";
import type { ErrorLawName } from "./laws/error-law";
import { runModel } from "./likelihood";
import { type GarchModel, type GarchSpec, lawOf } from "./model";
import { climb, type Peak } from "./search";
import type { Rescaled } from "./units";
import type { Workspace } from "./workspace";

const PURE_ARCH = [0.3, 0];

/** Total alpha and total beta. An outlier can put the highest peak at no memory at all, far from the other starts. */
const STARTS = [[0.08, 0.87], [0.05, 0.5], [0.02, 0.975], PURE_ARCH];

const STARTING_SHAPES: Record<ErrorLawName, number[]> = {
  normal: [],
  t: [8],
  "skew-t": [1, 8],
  ged: [1.5],
  exponential: [],
};

function startingModel(spec: GarchSpec, leastSquares: Rescaled["leastSquares"], [alpha, beta]: number[]): GarchModel {
  const spread = (total: number, lags: number) => indices(lags).map(() => total / lags);
  const variance =
    spec.kind === "egarch"
      ? {
          omega: 0,
          alpha: [2 * alpha],
          gamma: [0],
          psi: spread(0, spec.arch - 1),
          beta: spread(alpha + beta, spec.garch),
        }
      : {
          omega: 1 - alpha - beta,
          alpha: spread(alpha, spec.arch),
          gamma: spread(0, spec.kind === "gjr" ? spec.arch : 0),
          psi: [],
          beta: spread(beta, spec.garch),
        };
  return {
    spec,
    parameters: { ...leastSquares, ma: spread(0, spec.ma), ...variance, shape: STARTING_SHAPES[spec.errors] },
  };
}

export function startingModels(spec: GarchSpec, leastSquares: Rescaled["leastSquares"]): GarchModel[] {
  return (spec.garch > 0 ? STARTS : [PURE_ARCH]).map((start) => startingModel(spec, leastSquares, start));
}

/** A start this far below a peak in log-likelihood, beyond what one outlier can explain, does not lead to a higher one. */
const HOPELESS_GAP = 20;

function costOfWorstOutlier(space: Workspace, model: GarchModel): number {
  const { standardised } = space;
  runModel(space, model);
  let worst = 0;
  for (let row = 0; row < standardised.length; row++) {
    if (Math.abs(standardised[row]) > Math.abs(worst)) worst = standardised[row];
  }
  return -lawOf(model).logDensity(worst);
}

/** Prefers a peak at which the search converged. */
export function highestPeak(
  space: Workspace,
  coordinates: Coordinates,
  [first, ...others]: readonly GarchModel[],
): Peak {
  let best = climb(coordinates, coordinates.pointOf(first));
  for (const { spec, parameters } of others) {
    // The mean and the error law hardly differ between peaks, so later starts borrow them.
    const { constant, ar, ma, slopes, shape } = best.converged
      ? coordinates.modelAt(best.point).parameters
      : parameters;
    const start = { spec, parameters: { ...parameters, constant, ar, ma, slopes, shape } };
    const point = coordinates.pointOf(start);
    const gap = best.value - coordinates.evaluate(point).value;
    if (best.converged && gap > HOPELESS_GAP && gap > HOPELESS_GAP + costOfWorstOutlier(space, start)) continue;
    const peak = climb(coordinates, point);
    // The margin keeps rounding from choosing between two arrivals at one peak.
    if (peak.converged === best.converged ? peak.value > best.value + 1e-8 : peak.converged) best = peak;
  }
  return best;
}
