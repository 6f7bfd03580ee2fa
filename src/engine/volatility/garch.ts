import { InputError } from "../errors";
import { dot, indexOfLargest, tabulate } from "../numeric/arrays";
import { type Evaluation, maximise } from "../numeric/maximise";
import type { Series } from "../timeseries/series";

export interface GarchFit {
  readonly omega: number;
  readonly arch: number;
  readonly garch: number;
  readonly logLikelihood: number;
  /** The shocks divided by their conditional standard deviations. */
  readonly standardised: Float64Array;
  /** arch + garch has reached 1. */
  readonly integrated: boolean;
}

const HIGHEST_PERSISTENCE = 1 - 1e-7;
const BOX = { lower: [Math.log(1e-9), 0, 0], upper: [Math.log(10), HIGHEST_PERSISTENCE, 1] };
/** Persistence and the arch term's share of it. With little ARCH the likelihood has several peaks. */
const STARTS = [
  [0.95, 0.085],
  [0.55, 0.1],
  [0.995, 0.02],
];

/** The search runs over log omega, arch + garch and arch's share, in which the constraints are a box. */
function parametersOf([logOmega, persistence, share]: readonly number[]) {
  return { omega: Math.exp(logOmega), arch: persistence * share, garch: persistence * (1 - share) };
}

/** The derivatives of the variance obey the same recursion as the variance, so one pass gives both. */
function logLikelihood(squares: Float64Array, argument: readonly number[]): Evaluation {
  const { omega, arch, garch } = parametersOf(argument);
  let variance = 1;
  let [byOmega, byArch, byGarch] = [0, 0, 0];
  let [total, omegaScore, archScore, garchScore] = [0, 0, 0, 0];
  for (let row = 0; row < squares.length; row++) {
    const surprise = squares[row] / variance;
    total += Math.log(variance) + surprise;
    const slope = (surprise - 1) / (2 * variance);
    omegaScore += slope * byOmega;
    archScore += slope * byArch;
    garchScore += slope * byGarch;
    byOmega = 1 + garch * byOmega;
    byArch = squares[row] + garch * byArch;
    byGarch = variance + garch * byGarch;
    variance = omega + arch * squares[row] + garch * variance;
  }
  const [, persistence, share] = argument;
  return {
    value: -(total + squares.length * Math.log(2 * Math.PI)) / 2,
    gradient: [
      omega * omegaScore,
      share * archScore + (1 - share) * garchScore,
      persistence * (archScore - garchScore),
    ],
  };
}

/**
 * A stationary GARCH(1,1) for zero-mean shocks, by Gaussian quasi-maximum likelihood (Bollerslev 1986). The variance
 * starts at the mean squared shock. The search sees unit variance, so decimals and percentages give the same fit.
 */
export function fitGarch({ name, values: shocks }: Series): GarchFit {
  const rows = shocks.length;
  const meanSquare = dot(shocks, shocks) / rows;
  const squares = shocks.map((shock) => (shock * shock) / meanSquare);
  const fits = STARTS.map(([persistence, share]) =>
    maximise((argument) => logLikelihood(squares, argument), [Math.log(1 - persistence), persistence, share], BOX),
  ).filter(({ converged }) => converged);
  if (fits.length === 0) {
    throw new InputError(`The GARCH filter did not converge for ${name}. Check it for outliers, or use filter=none.`);
  }
  const { argument, value } = fits[indexOfLargest(fits.map((fit) => fit.value))];
  const { omega, arch, garch } = parametersOf(argument);

  let variance = 1;
  const standardised = tabulate(rows, (row) => {
    if (row > 0) variance = omega + arch * squares[row - 1] + garch * variance;
    return shocks[row] / Math.sqrt(variance * meanSquare);
  });
  return {
    omega: omega * meanSquare,
    arch,
    garch,
    logLikelihood: value - (rows * Math.log(meanSquare)) / 2,
    standardised,
    integrated: argument[1] >= HIGHEST_PERSISTENCE,
  };
}
