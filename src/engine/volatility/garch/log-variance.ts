/** EGARCH, in the form of Nelson (1991): every lag of the news shares one response to size and sign. */
import { standardDeviation, sum } from "../../numeric/summary";
import { errorLaw, meanAbsolute } from "./laws/error-law";
import type { VariancePass } from "./likelihood";
import type { GarchModel } from "./model";
import { laggedDot, type Workspace } from "./workspace";

const SHAPE_STEP = 1e-5;

export function logVariance(space: Workspace, model: GarchModel, rounding: number): VariancePass {
  const { data, news, levels, byLevel, firstVariance } = space;
  const { psi, beta, shape } = model.parameters;
  const usualSize = (values: readonly number[]) => meanAbsolute(errorLaw(model.spec.errors, values));
  const setting = {
    rounding,
    usualSize: usualSize(shape),
    earlierLevel: Math.log(standardDeviation(data.values) ** 2 * (1 - 1 / data.values.length)),
  };
  runForward(space, model, setting);
  return {
    logScales: sum(levels.subarray(firstVariance)) / 2,
    gradient() {
      const { byAlpha, byGamma, byUsualSize } = runBackward(space, model, setting);
      const nudged = (index: number, step: number) =>
        usualSize(shape.map((value, other) => (other === index ? value + step : value)));
      return {
        omega: sum(byLevel.subarray(firstVariance)),
        alpha: [byAlpha],
        gamma: [byGamma],
        psi: psi.map((_, index) => laggedDot(byLevel, news, index + 2, firstVariance)),
        beta: beta.map((_, index) => {
          const firstWithLag = firstVariance + index + 1;
          const early = setting.earlierLevel * sum(byLevel.subarray(firstVariance, firstWithLag));
          return early + laggedDot(byLevel, levels, index + 1, firstWithLag);
        }),
        shape: shape.map(
          (_, index) => (byUsualSize * (nudged(index, SHAPE_STEP) - nudged(index, -SHAPE_STEP))) / (2 * SHAPE_STEP),
        ),
      };
    },
  };
}

interface Setting {
  readonly rounding: number;
  /** E|z| */
  readonly usualSize: number;
  /** ln h before the sample. */
  readonly earlierLevel: number;
}

function runForward(space: Workspace, { parameters }: GarchModel, { rounding, usualSize, earlierLevel }: Setting) {
  const { shocks, news, levels, inverseScales, standardised, firstVariance } = space;
  const { omega, alpha, gamma } = parameters;
  const beta = Float64Array.from(parameters.beta);
  const weights = Float64Array.of(1, ...parameters.psi);
  for (let row = firstVariance; row < shocks.length; row++) {
    const known = row - firstVariance;
    let level = omega;
    for (let lag = 0; lag < beta.length; lag++)
      level += beta[lag] * (lag < known ? levels[row - 1 - lag] : earlierLevel);
    for (let lag = 0; lag < weights.length && lag < known; lag++) level += weights[lag] * news[row - 1 - lag];
    levels[row] = level;
    inverseScales[row] = Math.exp(-level / 2);
    const value = (standardised[row] = shocks[row] * inverseScales[row]);
    news[row] = alpha[0] * (Math.sqrt(value * value + rounding) - usualSize) + gamma[0] * value;
  }
}

function runBackward(space: Workspace, { parameters }: GarchModel, { rounding, usualSize }: Setting) {
  const { inverseScales, standardised, byStandardised, byLevel, byShock, firstVariance } = space;
  const { alpha, gamma } = parameters;
  const beta = Float64Array.from(parameters.beta);
  const weights = Float64Array.of(1, ...parameters.psi);
  let byAlpha = 0;
  let byGamma = 0;
  let byAllNews = 0;
  for (let row = byLevel.length - 1; row >= firstVariance; row--) {
    const later = byLevel.length - 1 - row;
    let byNews = 0;
    let carried = 0;
    for (let lag = 0; lag < weights.length && lag < later; lag++) byNews += weights[lag] * byLevel[row + 1 + lag];
    for (let lag = 0; lag < beta.length && lag < later; lag++) carried += beta[lag] * byLevel[row + 1 + lag];
    const value = standardised[row];
    const size = Math.sqrt(value * value + rounding);
    const byValue = byStandardised[row] + byNews * (gamma[0] + (size > 0 ? (alpha[0] * value) / size : 0));
    byLevel[row] = carried - (1 + byValue * value) / 2;
    byShock[row] = byValue * inverseScales[row];
    byAlpha += byNews * (size - usualSize);
    byGamma += byNews * value;
    byAllNews += byNews;
  }
  return { byAlpha, byGamma, byUsualSize: -alpha[0] * byAllNews };
}
