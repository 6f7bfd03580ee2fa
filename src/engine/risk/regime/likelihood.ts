/**
 * The log-likelihood of whitened returns and its score, in coordinates centred on a first guess. A unit of each is
 * what its standard error would be if the regimes were seen, so a search needs no other curvature to start from.
 *
 * A covariance is the floor plus a square, and a transition's chance is a share of squares. The floor and a chance of 0
 * are then ordinary points, at which a search settles as quickly as anywhere.
 */
import { addMultiple, dot, indexOfLargest, indices, tabulate } from "../../numeric/arrays";
import { cholesky, inverseFromFactor } from "../../numeric/cholesky";
import {
  addProductTransposed,
  at,
  columnVector,
  type Dense,
  dense,
  identity,
  inverse,
  plus,
  rowOf,
  sandwich,
  times,
  transpose,
  zeros,
} from "../../numeric/dense";
import type { Slope } from "../../numeric/quasi-newton";
import { sum } from "../../numeric/summary";
import type { RegimeFilter } from "./filter";
import { longRunShares, parameterCount, type RegimeModel } from "./model";

/** Of a regime's variance in any direction, as a share of the sample's. Without it the likelihood has no maximum. */
const VARIANCE_FLOOR = 1e-4;
const LEAST_SQUARE = 1e-14;

export function flooredCovariance(assets: number): Dense {
  return dense(assets, assets, (row, column) => (row === column ? VARIANCE_FLOOR : 0));
}

export interface Surface {
  readonly size: number;
  modelAt(argument: Float64Array): RegimeModel;
  objective(argument: Float64Array): Slope;
}

/** The derivative in each entry of the transition matrix, including its effect on the first row's long-run shares. */
function transitionScore(filter: RegimeFilter, model: RegimeModel): Dense {
  const moves = filter.smooth(model);
  const size = moves.rows;
  const shares = rowOf(filter.predicted, 0);
  const fundamental = inverse(
    dense(size, size, (from, to) => +(from === to) - at(model.transition, from, to) + shares[to]),
  );
  const surprise = rowOf(filter.smoothed, 0).map((chance, regime) => chance / shares[regime]);
  return dense(size, size, (from, to) => at(moves, from, to) + shares[from] * dot(rowOf(fundamental, to), surprise));
}

/** Zero stands for `guess`. */
export function surfaceAround(guess: RegimeModel, filter: RegimeFilter): Surface {
  const [count, assets] = [guess.regimes.length, filter.columns.length];
  const size = parameterCount(count, assets);
  const shares = longRunShares(guess.transition);
  const frames = guess.regimes.map(({ mean, covariance }, regime) => {
    const unit = 1 / Math.sqrt(Math.max(filter.rows * shares[regime], 2));
    const roots = rowOf(guess.transition, regime).map(Math.sqrt);
    const axes = cholesky(covariance) ?? identity(assets);
    return {
      mean,
      unit,
      roots,
      axes,
      factor: cholesky(plus(covariance, flooredCovariance(assets), -1)) ?? zeros(assets, assets),
      // Only the ratios in a row of the transition matrix matter, so its largest root stays put.
      moving: indices(count).filter((to) => to !== indexOfLargest(roots)),
    };
  });
  const stretch = (row: number, column: number) => (row === column ? Math.SQRT1_2 : 1);

  function partsAt(argument: Float64Array) {
    let position = 0;
    const parts = frames.map(({ mean, unit, roots: firstRoots, axes, factor: firstFactor, moving }) => {
      const roots = firstRoots.slice();
      for (const to of moving) roots[to] += (unit / 2) * argument[position++];
      const shift = tabulate(assets, () => unit * argument[position++]);
      const bend = dense(assets, assets, (row, column) =>
        column <= row ? stretch(row, column) * argument[position++] : 0,
      );
      const factor = plus(firstFactor, times(axes, bend), unit);
      return {
        roots,
        squares: dot(roots, roots) + count * LEAST_SQUARE,
        factor,
        mean: mean.map((value, asset) => value + dot(rowOf(axes, asset), shift)),
        covariance: addProductTransposed(flooredCovariance(assets), factor, factor),
      };
    });
    const transition = dense(
      count,
      count,
      (from, to) => (parts[from].roots[to] ** 2 + LEAST_SQUARE) / parts[from].squares,
    );
    return { parts, model: { transition, regimes: parts.map(({ mean, covariance }) => ({ mean, covariance })) } };
  }

  function objective(argument: Float64Array): Slope {
    const { parts, model } = partsAt(argument);
    const value = filter.filter(model);
    const gradient = new Float64Array(size);
    if (!Number.isFinite(value)) return { value, gradient };
    const moves = transitionScore(filter, model);
    let position = 0;
    parts.forEach(({ roots, squares, factor, mean, covariance }, regime) => {
      const { unit, axes, moving } = frames[regime];
      const average = sum(rowOf(moves, regime).map((score, to) => score * at(model.transition, regime, to)));
      for (const to of moving) gradient[position++] = (unit * roots[to] * (at(moves, regime, to) - average)) / squares;

      const seen = filter.weightedMoments(regime);
      addMultiple(seen.mean, -1, mean);
      const miss = columnVector(seen.mean);
      const precision = inverseFromFactor(cholesky(covariance) ?? identity(assets));
      const excess = addProductTransposed(plus(seen.covariance, covariance, -1), miss, miss);
      const byShift = times(transpose(axes), times(precision, miss)).values;
      const byBend = times(transpose(axes), times(sandwich(precision, excess), factor));
      for (const score of byShift) gradient[position++] = unit * seen.rows * score;
      for (let row = 0; row < assets; row++) {
        for (let column = 0; column <= row; column++) {
          gradient[position++] = unit * seen.rows * stretch(row, column) * at(byBend, row, column);
        }
      }
    });
    return { value, gradient };
  }

  return { size, objective, modelAt: (argument) => partsAt(argument).model };
}
