/** With A = e^(-θu), B = e^(-θv) and D = A + B - AB - e^(-θ), the density is θ(1 - e^(-θ))·AB / D². */
import { correlation } from "../../../numeric/summary";
import { clipped, type ColumnPair, independenceKernel, type PairKernel } from "./kernel";

export const STRONGEST_FRANK = 35;
/** Closer to independence, D cancels: first in the curvature, then in the value. */
const WEAKEST_NEWTON = 1e-4;
const WEAKEST = 1e-7;

/** The log-likelihood and its first two derivatives. */
function expansion([first, second]: ColumnPair, theta: number) {
  const rows = first.length;
  const corner = Math.exp(-theta);
  const mass = -Math.expm1(-theta);
  let value = rows * Math.log(theta * mass);
  let slope = rows * (1 / theta + corner / mass);
  let curvature = -rows * (1 / theta ** 2 + corner / mass ** 2);
  for (let row = 0; row < rows; row++) {
    const u = first[row];
    const v = second[row];
    const a = Math.exp(-theta * u);
    const b = Math.exp(-theta * v);
    const d = a * (1 - b) + (b - corner);
    const change = ((u + v) * a * b - u * a - v * b + corner) / d;
    const bend = (u * u * a + v * v * b - (u + v) * (u + v) * a * b - corner) / d;
    value -= theta * (u + v) + Math.log(d * d);
    slope -= u + v + 2 * change;
    curvature -= 2 * (bend - change * change);
  }
  return { value, slope, curvature };
}

const within = (value: number, limit: number) => Math.max(-limit, Math.min(limit, value));

export const frankKernel: PairKernel = {
  /** Newton's method, from the value that Spearman's correlation suggests. */
  estimate(points, rough) {
    const spearman = within(correlation(...points) || 0, 0.999);
    let theta = within((6 * spearman) / Math.sqrt(1 - spearman ** 2), STRONGEST_FRANK);
    for (let iteration = 1; ; iteration++) {
      const from = Math.abs(theta) < WEAKEST_NEWTON ? WEAKEST_NEWTON : theta;
      const { value, slope, curvature } = expansion(points, from);
      const move = within(curvature < 0 ? -slope / curvature : Math.sign(slope), 2 + Math.abs(from) / 2);
      theta = within(from + move, STRONGEST_FRANK);
      const step = theta - from;
      const tolerance = rough ? 0.1 : Math.abs(theta) < WEAKEST_NEWTON ? 2 * WEAKEST_NEWTON : 1e-6;
      if (Math.abs(step) < tolerance || iteration === 50) {
        const logLikelihood = value + step * (slope + (curvature * step) / 2);
        return { parameters: [theta], logLikelihood, atLimit: Math.abs(theta) === STRONGEST_FRANK };
      }
    }
  },
  condition([theta], points, into) {
    if (Math.abs(theta) < WEAKEST) return independenceKernel.condition([], points, into);
    const [[first, second], [forward, backward]] = [points, into];
    const corner = Math.exp(-theta);
    for (let row = 0; row < first.length; row++) {
      const a = Math.exp(-theta * first[row]);
      const b = Math.exp(-theta * second[row]);
      const d = a * (1 - b) + (b - corner);
      forward[row] = clipped((b * (1 - a)) / d);
      backward[row] = clipped((a * (1 - b)) / d);
    }
  },
  invert([theta], points, into) {
    if (Math.abs(theta) < WEAKEST) return independenceKernel.invert([], points, into);
    const [levels, second] = points;
    const corner = Math.exp(-theta);
    for (let row = 0; row < levels.length; row++) {
      const rest = Math.exp(-theta * second[row]) * (1 - levels[row]);
      into[row] = clipped(-Math.log((rest + levels[row] * corner) / (rest + levels[row])) / theta);
    }
  },
};
