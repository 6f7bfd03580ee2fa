import { normalCdf, normalQuantile } from "../../../numeric/distributions";
import { clipped, type ColumnPair, type PairEstimate, type PairKernel, SMALLEST_PROBABILITY } from "./kernel";

const STRONGEST_CORRELATION = 0.999999;
export const LARGEST_SCORE = -normalQuantile(SMALLEST_PROBABILITY);

function clippedScore(score: number): number {
  return score > LARGEST_SCORE ? LARGEST_SCORE : score < -LARGEST_SCORE ? -LARGEST_SCORE : score;
}

/** The likelihood peaks at the one root in [0, 1] of θ³ - cθ² + (q - 1)θ - c, for c = mean xy ≥ 0 and q = mean(x² + y²). */
function likeliestCorrelation(product: number, squares: number): number {
  let low = 0;
  let high = 1;
  let rho = Math.min((2 * product) / squares, STRONGEST_CORRELATION);
  for (let iteration = 0; iteration < 100; iteration++) {
    const value = ((rho - product) * rho + squares - 1) * rho - product;
    if (value > 0) high = rho;
    else low = rho;
    const step = value / ((3 * rho - 2 * product) * rho + squares - 1);
    if (Math.abs(step) < 1e-14) break;
    rho = rho - step > low && rho - step < high ? rho - step : (low + high) / 2;
  }
  return Math.min(rho, STRONGEST_CORRELATION);
}

/** From Σ xy and Σ (x² + y²) of the normal scores. */
export function estimateFromMoments(product: number, squares: number, rows: number): PairEstimate {
  const rho = product === 0 ? 0 : Math.sign(product) * likeliestCorrelation(Math.abs(product) / rows, squares / rows);
  const rest = (1 - rho) * (1 + rho);
  return {
    parameters: [rho],
    logLikelihood: (-rows * Math.log(rest)) / 2 - (rho * rho * squares - 2 * rho * product) / (2 * rest),
    atLimit: Math.abs(rho) === STRONGEST_CORRELATION,
  };
}

/** The Gaussian copula on normal scores, where h is linear. A vine with no other family never leaves that scale. */
export const scoreKernel: PairKernel = {
  estimate([first, second]) {
    const rows = first.length;
    let product = 0;
    let squares = 0;
    for (let row = 0; row < rows; row++) {
      product += first[row] * second[row];
      squares += first[row] * first[row] + second[row] * second[row];
    }
    return estimateFromMoments(product, squares, rows);
  },
  condition([rho], [first, second], [forward, backward]) {
    const scale = 1 / Math.sqrt((1 - rho) * (1 + rho));
    for (let row = 0; row < first.length; row++) {
      const firstScore = first[row];
      const secondScore = second[row];
      forward[row] = clippedScore((firstScore - rho * secondScore) * scale);
      backward[row] = clippedScore((secondScore - rho * firstScore) * scale);
    }
  },
  invert([rho], [levels, second], into) {
    const spread = Math.sqrt((1 - rho) * (1 + rho));
    for (let row = 0; row < levels.length; row++) into[row] = clippedScore(rho * second[row] + spread * levels[row]);
  },
};

const scoresOf = ([first, second]: ColumnPair): ColumnPair => [first.map(normalQuantile), second.map(normalQuantile)];

function toProbabilities(column: Float64Array): void {
  for (let row = 0; row < column.length; row++) column[row] = clipped(normalCdf(column[row]));
}

export const gaussianKernel: PairKernel = {
  estimate: (points, rough) => scoreKernel.estimate(scoresOf(points), rough),
  condition(parameters, points, into) {
    scoreKernel.condition(parameters, scoresOf(points), into);
    into.forEach(toProbabilities);
  },
  invert(parameters, points, into) {
    scoreKernel.invert(parameters, scoresOf(points), into);
    toProbabilities(into);
  },
};
