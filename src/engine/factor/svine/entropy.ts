/** The log-density of each value under a Gaussian kernel estimate with bandwidth sd·T^(-1/4). Han and Li, (2.4). */
import { indices, tabulate } from "../../numeric/arrays";
import { standardDeviation } from "../../numeric/summary";

/** Whether a point is left out of its own density, as in the paper, or kept in it. */
export type OwnPoint = "left-out" | "kept";

/** Terms of the Taylor series (an even number), and the farthest box that counts, in bandwidths. Sums are good to about 1e-12. */
const TERMS = 22;
const REACH = 8;
/** Below this sum over the other points, taking the own point away would cancel too many digits. */
const ISOLATED = 0.01;

/** The derivatives of exp(-x²/2) at x = -REACH, ..., REACH, by Hermite's recurrence. */
const DERIVATIVES = indices(2 * REACH + 1, -REACH).map((gap) => {
  const derivatives = new Float64Array(TERMS + 1);
  derivatives[0] = Math.exp(-(gap * gap) / 2);
  derivatives[1] = -gap * derivatives[0];
  for (let order = 2; order <= TERMS; order++) {
    derivatives[order] = -gap * derivatives[order - 1] - (order - 1) * derivatives[order - 2];
  }
  return derivatives;
});

const INVERSE_FACTORIALS = tabulate(TERMS, (order) =>
  indices(order, 1).reduce((inverse, factor) => inverse / factor, 1),
);

function divideByFactorials(terms: Float64Array): void {
  for (let start = 0; start < terms.length; start += TERMS) {
    for (let order = 0; order < TERMS; order++) terms[start + order] *= INVERSE_FACTORIALS[order];
  }
}

/** The coefficients that each occupied box receives from the boxes within reach. */
function taylorSeries(moments: Float64Array, boxes: number): Float64Array {
  const series = new Float64Array(boxes * TERMS);
  for (let box = 0; box < boxes; box++) {
    if (moments[box * TERMS] === 0) continue;
    for (let other = Math.max(box - REACH, 0); other <= Math.min(box + REACH, boxes - 1); other++) {
      if (moments[other * TERMS] === 0) continue;
      const derivatives = DERIVATIVES[box - other + REACH];
      for (let power = 0; power < TERMS; power += 2) {
        let even = 0;
        let odd = 0;
        for (let order = 0; order < TERMS - power; order += 2) {
          const first = moments[other * TERMS + order];
          const second = moments[other * TERMS + order + 1];
          const middle = derivatives[power + order + 1];
          even += derivatives[power + order] * first + middle * second;
          odd += middle * first + derivatives[power + order + 2] * second;
        }
        series[box * TERMS + power] += even;
        series[box * TERMS + power + 1] += odd;
      }
    }
  }
  divideByFactorials(series);
  return series;
}

/**
 * Σ exp(-(x - y)²/2) over all y, for each x, in linear time: the fast Gauss transform of Greengard and Strain (1991).
 * Points fall into boxes of unit width; a box passes on its moments, and receives a Taylor series.
 */
function kernelSums(points: Float64Array): Float64Array {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const point of points) {
    if (point < lowest) lowest = point;
    if (point > highest) highest = point;
  }
  const boxes = Math.floor(highest - lowest + 0.5) + 1;
  // Every loop takes even and odd terms together, since two chains of arithmetic run side by side.
  const moments = new Float64Array(boxes * TERMS);
  for (let row = 0; row < points.length; row++) {
    const box = Math.floor(points[row] - lowest + 0.5);
    const offset = box - (points[row] - lowest);
    const square = offset * offset;
    for (let at = box * TERMS, term = 1; at < (box + 1) * TERMS; at += 2, term *= square) {
      moments[at] += term;
      moments[at + 1] += term * offset;
    }
  }
  divideByFactorials(moments);
  const series = taylorSeries(moments, boxes);

  const sums = new Float64Array(points.length);
  for (let row = 0; row < points.length; row++) {
    const box = Math.floor(points[row] - lowest + 0.5);
    const offset = points[row] - lowest - box;
    const square = offset * offset;
    let even = 0;
    let odd = 0;
    for (let at = (box + 1) * TERMS - 2; at >= box * TERMS; at -= 2) {
      even = even * square + series[at];
      odd = odd * square + series[at + 1];
    }
    sums[row] = even + offset * odd;
  }
  return sums;
}

/** The log of one point's sum over the others, measured from its nearest neighbour so that it cannot underflow. */
function isolatedLogSum(points: Float64Array, row: number): number {
  let nearest = Infinity;
  for (let other = 0; other < points.length; other++) {
    if (other !== row) nearest = Math.min(nearest, (points[other] - points[row]) ** 2 / 2);
  }
  let total = 0;
  for (let other = 0; other < points.length; other++) {
    const excess = (points[other] - points[row]) ** 2 / 2 - nearest;
    if (other !== row && excess < 40) total += Math.exp(-excess);
  }
  return Math.log(total) - nearest;
}

export const bandwidthOf = (spread: number, rows: number) => spread * rows ** -0.25;

export function kernelLogDensities(values: Float64Array, ownPoint: OwnPoint): Float64Array {
  const rows = values.length;
  const bandwidth = bandwidthOf(standardDeviation(values), rows);
  const points = new Float64Array(rows);
  for (let row = 0; row < rows; row++) points[row] = (values[row] - values[0]) / bandwidth;
  const own = ownPoint === "left-out" ? 1 : 0;
  const logDivisor = Math.log((rows - own) * bandwidth * Math.sqrt(2 * Math.PI));
  const densities = kernelSums(points);
  for (let row = 0; row < rows; row++) {
    const total = densities[row] - own;
    densities[row] = (total < ISOLATED ? isolatedLogSum(points, row) : Math.log(total)) - logDivisor;
  }
  return densities;
}
