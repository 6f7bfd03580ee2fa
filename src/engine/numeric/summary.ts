/** A loop that sees only one kind of array runs several times faster than one that sees them all. */
function sumOfDoubles(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  if (values instanceof Float64Array) return sumOfDoubles(values);
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** With divisor n - 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let index = 0; index < values.length; index++) squares += (values[index] - centre) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

export function correlation(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const firstMean = mean(first);
  const secondMean = mean(second);
  let products = 0;
  for (let index = 0; index < first.length; index++) {
    products += (first[index] - firstMean) * (second[index] - secondMean);
  }
  return products / ((first.length - 1) * standardDeviation(first) * standardDeviation(second));
}

/** As Excel's PERCENTILE.INC, on values already in ascending order. */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

export function median(values: ArrayLike<number>): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5);
}

/** True when the values differ by no more than rounding. */
export function isConstant(values: ArrayLike<number>): boolean {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < lowest) lowest = values[index];
    if (values[index] > highest) highest = values[index];
  }
  return highest - lowest <= 1e-14 * Math.max(Math.abs(lowest), Math.abs(highest));
}

/** Zero mean and unit variance, so that no decision about rank depends on units. A constant becomes zeros. */
export function standardise(values: Float64Array): Float64Array {
  return standardiseInto(new Float64Array(values.length), values);
}

/** The target may be the values themselves. */
export function standardiseInto(standardised: Float64Array, values: Float64Array): Float64Array {
  if (isConstant(values)) return standardised.fill(0);
  const centre = mean(values);
  const spread = standardDeviation(values);
  for (let row = 0; row < values.length; row++) standardised[row] = (values[row] - centre) / spread;
  return standardised;
}

/** The skewness for order 3 and the kurtosis for order 4, with no small-sample factors. */
export function standardMoment(values: Float64Array, order: number): number {
  const centred = standardise(values);
  return mean(centred.map((value) => value ** order)) / mean(centred.map((value) => value * value)) ** (order / 2);
}

/** 3 for the normal distribution. */
export function kurtosis(values: Float64Array): number {
  const powers = standardise(values);
  for (let row = 0; row < powers.length; row++) powers[row] = (powers[row] * powers[row]) ** 2;
  return (sum(powers) * values.length) / (values.length - 1) ** 2;
}
