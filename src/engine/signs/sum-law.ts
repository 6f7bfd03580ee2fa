/** The distribution of a sum of positive sizes, each of which counts or not by an independent toss. */
import { largest } from "../numeric/arrays";
import { normalCdf } from "../numeric/distributions";
import { logOnePlusExp } from "../numeric/log-space";
import { solveIncreasing } from "../numeric/solve-increasing";
import { sum } from "../numeric/summary";

/** The lattice is exact too, for the sizes as it rounds them. */
export type SumMethod = "count" | "lattice" | "saddlepoint";

export interface SumLaw {
  readonly method: SumMethod;
  /** As the law has them. A sum to be looked up must be made of these. */
  readonly sizes: Float64Array;
  readonly total: number;
  /** The chance of this sum or more. */
  upperTail(value: number): number;
}

const MOST_COUNTED = 30;
const LATTICE_STEPS = 1000;
const ALWAYS_ON_LATTICE = 500;
/** A longer list stays on the lattice if it is this cheap, as when a few sizes dominate or all are equal. */
const MOST_LATTICE_WORK = 6e7;

export const chanceOf = (logOdds: number) => 1 / (1 + Math.exp(-logOdds));

const commonDivisor = (first: number, second: number): number =>
  second === 0 ? first : commonDivisor(second, first % second);

function onLattice(sizes: Float64Array): Float64Array {
  const top = largest(sizes);
  const steps = sizes.map((size) => Math.floor(LATTICE_STEPS * (size / top) + 0.5));
  const divisor = steps.reduce(commonDivisor, 0);
  return steps.map((step) => step / divisor);
}

export function methodFor(sizes: Float64Array, mostCounted = MOST_COUNTED): SumMethod {
  if (sizes.length <= mostCounted) return "count";
  const affordable = sizes.length <= ALWAYS_ON_LATTICE || sizes.length * sum(onLattice(sizes)) <= MOST_LATTICE_WORK;
  return affordable ? "lattice" : "saddlepoint";
}

/** For one law with sizes of the usual spread. */
export function secondsForLaw(rows: number): number {
  return rows <= 2 * ALWAYS_ON_LATTICE ? 5e-4 + Math.min(1e-7 * rows * rows, 0.03) : 1e-6 * rows;
}

/** Every sum of a subset with its chance, kept in ascending order by merging. */
function subsetSums(sizes: Float64Array, logOdds: Float64Array) {
  let sums = Float64Array.of(0);
  let chances = Float64Array.of(1);
  sizes.forEach((size, index) => {
    const [counts, not] = [chanceOf(logOdds[index]), chanceOf(-logOdds[index])];
    const merged = new Float64Array(2 * sums.length);
    const mergedChances = new Float64Array(merged.length);
    for (let next = 0, without = 0, within = 0; next < merged.length; next++) {
      const plain = without < sums.length && sums[without] <= sums[within] + size;
      merged[next] = plain ? sums[without] : sums[within] + size;
      mergedChances[next] = plain ? chances[without++] * not : chances[within++] * counts;
    }
    [sums, chances] = [merged, mergedChances];
  });
  return { sums, chances };
}

function countedTail(sizes: Float64Array, logOdds: Float64Array): SumLaw["upperTail"] {
  const half = sizes.length >> 1;
  const first = subsetSums(sizes.subarray(0, half), logOdds.subarray(0, half));
  const second = subsetSums(sizes.subarray(half), logOdds.subarray(half));
  const tie = 1e-12 * sum(sizes);
  return (value) => {
    let tail = 0;
    let enough = 0;
    for (let one = 0, other = second.sums.length - 1; one < first.sums.length; one++) {
      while (other >= 0 && first.sums[one] + second.sums[other] >= value - tie) enough += second.chances[other--];
      tail += first.chances[one] * enough;
    }
    return Math.min(tail, 1);
  };
}

function addToss(chances: Float64Array, reach: number, step: number, counts: number, not: number): void {
  for (let value = reach; value >= step; value--)
    chances[value] = not * chances[value] + counts * chances[value - step];
  for (let value = step - 1; value >= 0; value--) chances[value] *= not;
}

function latticeTail(steps: Float64Array, logOdds: Float64Array): SumLaw["upperTail"] {
  const total = sum(steps);
  const tails = new Float64Array(total + 2);
  tails[0] = 1;
  let reach = 0;
  // Small steps first, which keeps the table short for longest.
  for (const index of [...steps.keys()].sort((one, other) => steps[one] - steps[other])) {
    const step = steps[index] | 0;
    if (step > 0) addToss(tails, (reach += step), step, chanceOf(logOdds[index]), chanceOf(-logOdds[index]));
  }
  for (let value = total - 1; value >= 0; value--) tails[value] += tails[value + 1];
  return (value) => (value <= 0 ? 1 : Math.min(tails[Math.min(Math.ceil(value), total + 1)], 1));
}

/** Lugannani and Rice (1980). */
function saddlepointTail(sizes: Float64Array, logOdds: Float64Array): SumLaw["upperTail"] {
  const total = sum(sizes);
  const tilted = (tilt: number) => {
    let mean = 0;
    let variance = 0;
    for (let index = 0; index < sizes.length; index++) {
      const chance = chanceOf(logOdds[index] + tilt * sizes[index]);
      mean += sizes[index] * chance;
      variance += sizes[index] * sizes[index] * chance * (1 - chance);
    }
    return { mean, variance };
  };
  const cumulant = (tilt: number) => sum(sizes.map((size, index) => logOnePlusExp(logOdds[index] + tilt * size)));
  const plain = { ...tilted(0), cumulant: cumulant(0) };
  const allCount = Math.exp(sum(logOdds) - plain.cumulant);
  return (value) => {
    if (value <= 0) return 1;
    if (value >= total * (1 - 1e-12)) return value > total * (1 + 1e-12) ? 0 : allCount;
    const score = (value - plain.mean) / Math.sqrt(plain.variance);
    // Near the mean the correction is a difference of two huge terms.
    if (!(Math.abs(score) > 0.02)) return normalCdf(-score || 0);
    const gap = (tilt: number) => {
      const { mean, variance } = tilted(tilt);
      return { value: mean - value, slope: variance };
    };
    const start = (value - plain.mean) / plain.variance;
    const tilt = solveIncreasing(gap, { lower: -1e6, upper: 1e6, start, tolerance: 1e-10 });
    const root = Math.sign(tilt) * Math.sqrt(2 * Math.max(tilt * value - cumulant(tilt) + plain.cumulant, 0));
    const correction = 1 / (tilt * Math.sqrt(tilted(tilt).variance)) - 1 / root;
    const tail = normalCdf(-root) + (Math.exp((-root * root) / 2) / Math.sqrt(2 * Math.PI)) * correction;
    return Number.isFinite(tail) ? Math.min(Math.max(tail, allCount), 1) : normalCdf(-root);
  };
}

/** The tosses are fair unless `logOdds` says otherwise. */
export function sumLaw(
  given: Float64Array,
  method = methodFor(given),
  logOdds: Float64Array = new Float64Array(given.length),
): SumLaw {
  const top = largest(given);
  const sizes = method === "lattice" ? onLattice(given) : given.map((size) => size / top);
  const tailOf = { count: countedTail, lattice: latticeTail, saddlepoint: saddlepointTail }[method];
  return { method, sizes, total: sum(sizes), upperTail: tailOf(sizes, logOdds) };
}

/** The least sum whose upper tail is at most `level`. It exceeds the total if the test can never reject. */
export function criticalSum({ method, total, upperTail }: SumLaw, level: number): number {
  if (upperTail(total) > level) return total + 1;
  const whole = method === "lattice";
  let [kept, rejected] = [0, total];
  while (rejected - kept > (whole ? 1 : 1e-8 * total)) {
    const middle = whole ? Math.floor((kept + rejected) / 2) : (kept + rejected) / 2;
    if (upperTail(middle) > level) kept = middle;
    else rejected = middle;
  }
  return rejected;
}
