/** The mean and covariance of future returns (Taamouti 2007, Propositions 9 to 12, with the matrix of 11 made symmetric). */
import { addMultiple, indices } from "../../numeric/arrays";
import { addProductTransposed, at, columnVector, dense, rowOf, times, transpose, zeros } from "../../numeric/dense";
import { certainty, type Regime, type RegimeModel, stepped } from "./model";
import type { Horizon } from "./return-law";

export type Moments = Regime;

/** Of a draw from one of `parts`, picked with the given chances. */
export function mixedMoments(parts: readonly Moments[], chances: Float64Array): Moments {
  const assets = parts[0].mean.length;
  const [mean, covariance] = [new Float64Array(assets), zeros(assets, assets)];
  parts.forEach((part, index) => addMultiple(mean, chances[index], part.mean));
  parts.forEach((part, index) => {
    const gap = columnVector(part.mean.map((value, asset) => value - mean[asset]));
    addMultiple(covariance.values, chances[index], part.covariance.values);
    addProductTransposed(covariance, gap, gap, chances[index]);
  });
  return { mean, covariance };
}

/** The expected periods in each regime, and their covariance, given the regime of the first period. */
function occupation({ transition }: RegimeModel, first: number, periods: number) {
  const size = transition.rows;
  let chances = certainty(size, first);
  // Entry (i, j): the expected periods so far in regime i, counted only if the present period is in regime j.
  let earlier = zeros(size, size);
  const [expected, products] = [new Float64Array(size), zeros(size, size)];
  for (let period = 0; period < periods; period++) {
    addMultiple(expected, 1, chances);
    addMultiple(products.values, 1, transpose(earlier).values);
    chances.forEach((chance, regime) => (earlier.values[regime * (size + 1)] += chance));
    addMultiple(products.values, 1, earlier.values);
    [earlier, chances] = [times(earlier, transition), stepped(chances, transition)];
  }
  return {
    expected,
    covariance: dense(size, size, (row, column) => at(products, row, column) - expected[row] * expected[column]),
  };
}

/** Given each regime for the first of the periods. `mixedMoments` then gives them for any chances of that regime. */
export function momentsByRegime(model: RegimeModel, { periods, cumulative }: Horizon): Moments[] {
  const { transition, regimes } = model;
  const assets = regimes[0].mean.length;
  const means = dense(regimes.length, assets, (regime, asset) => regimes[regime].mean[asset]);
  // The periods add up to a constant, so only the gaps between the regimes' means add variance.
  const gaps = dense(assets, regimes.length, (asset, regime) => at(means, regime, asset) - at(means, 0, asset));
  return regimes.map((_, first) => {
    if (!cumulative) {
      const chances = indices(periods - 1).reduce((now) => stepped(now, transition), certainty(regimes.length, first));
      return mixedMoments(regimes, chances);
    }
    const spent = occupation(model, first, periods);
    const covariance = addProductTransposed(zeros(assets, assets), times(gaps, spent.covariance), gaps);
    regimes.forEach((regime, index) => addMultiple(covariance.values, spent.expected[index], regime.covariance.values));
    return { mean: rowOf(times(transpose(columnVector(spent.expected)), means), 0), covariance };
  });
}
