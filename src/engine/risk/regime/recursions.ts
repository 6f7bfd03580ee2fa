/**
 * The forward and backward passes over the rows. Two regimes, the usual case, have their own loops, which keep the
 * state in registers and take a third of the time.
 */
import type { Dense } from "../../numeric/dense";

/** The chances of the regimes, a row per row of returns. */
export interface RegimePath {
  /** Given the rows before. It has one row more, for the row after the data. */
  readonly predicted: Dense;
  /** Given the rows up to and including this one. */
  readonly filtered: Dense;
  /** Given all the rows. */
  readonly smoothed: Dense;
}

/** Keeps a regime that a typed model rules out from making a row impossible. */
export const LEAST_CHANCE = 1e-150;
/** The rows' likelihoods are multiplied until they are this small, so that one logarithm serves many rows. */
const SMALL_PRODUCT = 1e-100;

/** Takes the log densities in `filtered`, and the first row of `predicted`. Fills both, and returns the log-likelihood. */
export function forward(path: RegimePath, transition: Float64Array): number {
  const { rows, columns: regimes, values: filtered } = path.filtered;
  const predicted = path.predicted.values;
  let [logLikelihood, product] = [0, 1];
  for (let row = 0, first = 0; row < rows; row++, first += regimes) {
    let highest = filtered[first];
    for (let cell = first + 1; cell < first + regimes; cell++) if (filtered[cell] > highest) highest = filtered[cell];
    let total = 0;
    for (let cell = first; cell < first + regimes; cell++) {
      const joint = predicted[cell] * (filtered[cell] === highest ? 1 : Math.exp(filtered[cell] - highest));
      filtered[cell] = joint;
      total += joint;
    }
    for (let cell = first; cell < first + regimes; cell++) filtered[cell] /= total;
    for (let to = 0; to < regimes; to++) {
      let chance = LEAST_CHANCE;
      for (let from = 0; from < regimes; from++) chance += filtered[first + from] * transition[from * regimes + to];
      predicted[first + regimes + to] = chance;
    }
    logLikelihood += highest;
    product *= total;
    if (product < SMALL_PRODUCT) {
      logLikelihood += Math.log(product);
      product = 1;
    }
  }
  return logLikelihood + Math.log(product);
}

export function forwardOfTwo(path: RegimePath, transition: Float64Array): number {
  const [filtered, predicted] = [path.filtered.values, path.predicted.values];
  const [stayCalm, toWild, toCalm, stayWild] = [transition[0], transition[1], transition[2], transition[3]];
  let logLikelihood = 0;
  for (let cell = 0; cell < filtered.length; cell += 2) {
    const gap = filtered[cell] - filtered[cell + 1];
    const ratio = Math.exp(-Math.abs(gap));
    logLikelihood += gap > 0 ? filtered[cell] : filtered[cell + 1];
    filtered[cell] = gap > 0 ? 1 : ratio;
    filtered[cell + 1] = gap > 0 ? ratio : 1;
  }
  let calm = predicted[0];
  let wild = predicted[1];
  let product = 1;
  for (let cell = 0; cell < filtered.length; cell += 2) {
    const calmJoint = calm * filtered[cell];
    const wildJoint = wild * filtered[cell + 1];
    const total = calmJoint + wildJoint;
    const calmNow = (filtered[cell] = calmJoint / total);
    const wildNow = (filtered[cell + 1] = wildJoint / total);
    calm = predicted[cell + 2] = LEAST_CHANCE + calmNow * stayCalm + wildNow * toCalm;
    wild = predicted[cell + 3] = LEAST_CHANCE + calmNow * toWild + wildNow * stayWild;
    product *= total;
    if (product < SMALL_PRODUCT) {
      logLikelihood += Math.log(product);
      product = 1;
    }
  }
  return logLikelihood + Math.log(product);
}

/** Takes the last row of `smoothed` and fills the rest. Returns the expected count of each move, over that move's chance. */
export function backward(path: RegimePath, transition: Float64Array): Float64Array {
  const { rows, columns: regimes, values: smoothed } = path.smoothed;
  const [predicted, filtered] = [path.predicted.values, path.filtered.values];
  const [counts, surprise] = [new Float64Array(regimes * regimes), new Float64Array(regimes)];
  for (let first = (rows - 2) * regimes; first >= 0; first -= regimes) {
    for (let to = 0; to < regimes; to++)
      surprise[to] = smoothed[first + regimes + to] / predicted[first + regimes + to];
    for (let from = 0; from < regimes; from++) {
      const chance = filtered[first + from];
      let revision = 0;
      for (let to = 0; to < regimes; to++) {
        revision += transition[from * regimes + to] * surprise[to];
        counts[from * regimes + to] += chance * surprise[to];
      }
      smoothed[first + from] = chance * revision;
    }
  }
  return counts;
}

export function backwardOfTwo(path: RegimePath, transition: Float64Array): Float64Array {
  const [predicted, filtered, smoothed] = [path.predicted.values, path.filtered.values, path.smoothed.values];
  const [stayCalm, toWild, toCalm, stayWild] = [transition[0], transition[1], transition[2], transition[3]];
  const counts = new Float64Array(4);
  let calm = smoothed[smoothed.length - 2];
  let wild = smoothed[smoothed.length - 1];
  for (let cell = smoothed.length - 4; cell >= 0; cell -= 2) {
    // Multiplying by a reciprocal keeps the slow division out of the chain from row to row.
    const calmSurprise = calm * (1 / predicted[cell + 2]);
    const wildSurprise = wild * (1 / predicted[cell + 3]);
    const calmNow = filtered[cell];
    const wildNow = filtered[cell + 1];
    counts[0] += calmNow * calmSurprise;
    counts[1] += calmNow * wildSurprise;
    counts[2] += wildNow * calmSurprise;
    counts[3] += wildNow * wildSurprise;
    calm = smoothed[cell] = calmNow * (stayCalm * calmSurprise + toWild * wildSurprise);
    wild = smoothed[cell + 1] = wildNow * (toCalm * calmSurprise + stayWild * wildSurprise);
  }
  return counts;
}
