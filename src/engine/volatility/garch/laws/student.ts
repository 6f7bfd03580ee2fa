import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { drawStudent } from "../../../numeric/random-variates";
import { studentCdf, studentQuantile } from "../../../numeric/student";
import type { ErrorLaw } from "./error-law";

/** Student's t rescaled to unit variance, with its lower partial moments. */
function unitStudent(df: number) {
  const spread = Math.sqrt((df - 2) / df);
  const logPeak = gammaln((df + 1) / 2) - gammaln(df / 2) - Math.log(Math.PI * (df - 2)) / 2;
  const logDensity = (value: number) => logPeak - ((df + 1) / 2) * Math.log1p((value * value) / (df - 2));
  const cdf = (value: number) => studentCdf(value / spread, df);
  const partialMean = (value: number) => (-(df - 2 + value * value) / (df - 1)) * Math.exp(logDensity(value));
  const partialSquare = (value: number) => cdf(value) + (value * partialMean(value) * (df - 1)) / (df - 2);
  return { spread, logPeak, logDensity, cdf, partialMean, partialSquare };
}

export function student(df: number): ErrorLaw {
  const law = skewStudent(1, df);
  return {
    ...law,
    likelihood(values, slopes, rounding) {
      const { value, byShape } = law.likelihood(values, slopes, rounding);
      return { value, byShape: byShape.slice(1) };
    },
  };
}

/**
 * Fernández and Steel (1998): the right half of a t is stretched by `skew` and the left half shrunk by it. That raw
 * variable, less its `centre` and divided by its `spread`, has mean 0 and variance 1.
 */
export function skewStudent(skew: number, df: number): ErrorLaw {
  const base = unitStudent(df);
  const absolute = -2 * base.partialMean(0);
  const [gap, span] = [skew - 1 / skew, skew + 1 / skew];
  const centre = absolute * gap;
  const variance = 1 + (1 - absolute ** 2) * gap ** 2;
  const spread = Math.sqrt(variance);
  const logFactor = Math.log((2 * spread) / span);
  const leftMass = 1 / (1 + skew * skew);
  const rightMass = 1 - leftMass;

  /** E[raw^order; raw <= limit], from the same moment of the t and the moment over the whole line. */
  const rawMoment = (order: number, ofBase: (value: number) => number, whole: number, limit: number) =>
    limit < 0
      ? (2 * leftMass * ofBase(limit * skew)) / skew ** order
      : whole - 2 * rightMass * (-skew) ** order * ofBase(-limit / skew);
  const cdf = (value: number) => rawMoment(0, base.cdf, 1, spread * value + centre);
  const rawMean = (value: number) => rawMoment(1, base.partialMean, centre, spread * value + centre);

  return {
    logDensity(value) {
      const raw = spread * value + centre;
      return logFactor + base.logDensity(raw < 0 ? raw * skew : raw / skew);
    },
    cdf,
    quantile(probability) {
      const raw =
        probability < leftMass
          ? studentQuantile(probability / (2 * leftMass), df) / skew
          : -studentQuantile((1 - probability) / (2 * rightMass), df) * skew;
      return (raw * base.spread - centre) / spread;
    },
    draw(random) {
      const size = Math.abs(drawStudent(random, df)) * base.spread;
      return ((random.uniform() < leftMass ? -size / skew : size * skew) - centre) / spread;
    },
    partialMean: (value) => (rawMean(value) - centre * cdf(value)) / spread,
    downsideVariance() {
      const rawSquare = rawMoment(2, base.partialSquare, variance + centre ** 2, centre);
      return (rawSquare - 2 * centre * rawMean(0) + centre ** 2 * cdf(0)) / variance;
    },
    likelihood(values, slopes) {
      const rows = values.length;
      const sums = kernelSums(values, slopes, skew, df, centre, spread);
      const peakByDf = (digamma((df + 1) / 2) - digamma(df / 2) - 1 / (df - 2)) / 2;
      const absoluteByDf = absolute * (peakByDf + 1 / (df - 2) - 1 / (df - 1));
      const bySpread = rows / spread + sums.bySpread;
      const byGap = sums.byCentre * absolute + (bySpread * (1 - absolute ** 2) * gap) / spread;
      const byAbsolute = sums.byCentre * gap - (bySpread * absolute * gap ** 2) / spread;
      return {
        value: rows * (logFactor + base.logPeak) - ((df + 1) / 2) * sums.logs,
        byShape: [
          (byGap * span - (rows * gap) / span + sums.byLogSkew) / skew,
          rows * peakByDf + byAbsolute * absoluteByDf - sums.logs / 2 - sums.byLogRaw / (2 * (df - 2)),
        ],
      };
    },
  };
}

/** The part of the log density that varies by row, -(df + 1)/2 · ln(1 + raw² / width), and its derivatives, summed. */
function kernelSums(
  values: Float64Array,
  slopes: Float64Array,
  skew: number,
  df: number,
  centre: number,
  spread: number,
) {
  // Looked up by side, because a branch on the sign of a return is mispredicted half the time.
  const narrowness = Float64Array.of(1 / (skew * skew * (df - 2)), (skew * skew) / (df - 2));
  let logs = 0;
  let product = 1;
  let byCentre = 0;
  let bySpread = 0;
  let byLogRaw = 0;
  let onLeft = 0;
  for (let row = 0; row < values.length; row++) {
    const raw = spread * values[row] + centre;
    const side = +(raw < 0);
    const narrowed = raw * narrowness[side];
    const kernel = 1 + raw * narrowed;
    const slope = (-(df + 1) * narrowed) / kernel;
    slopes[row] = slope * spread;
    byCentre += slope;
    bySpread += slope * values[row];
    byLogRaw += slope * raw;
    onLeft += side * slope * raw;
    // One logarithm serves hundreds of rows.
    product *= kernel;
    if (product > 1e100) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return { logs: logs + Math.log(product), byCentre, bySpread, byLogRaw, byLogSkew: 2 * onLeft - byLogRaw };
}
