/** Hamilton's filter (Taamouti 2007, eqs. 3.17 and 3.18) and Kim's smoother, on the joint density of all the assets. */
import { indices } from "../../numeric/arrays";
import { cholesky, logDeterminantFromFactor, solveLower } from "../../numeric/cholesky";
import { type Dense, identity, zeros } from "../../numeric/dense";
import { longRunShares, type Regime, type RegimeModel } from "./model";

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
const LEAST_CHANCE = 1e-150;

/** Holds its arrays, because a fit passes over the same rows a hundred times. */
export class RegimeFilter implements RegimePath {
  readonly predicted: Dense;
  readonly filtered: Dense;
  readonly smoothed: Dense;
  readonly rows: number;
  /** The returns row by row. */
  readonly returns: Dense;

  constructor(columns: readonly Float64Array[], regimes: number) {
    this.rows = columns[0].length;
    this.predicted = zeros(this.rows + 1, regimes);
    [this.filtered, this.smoothed] = indices(2).map(() => zeros(this.rows, regimes));
    this.returns = zeros(this.rows, columns.length);
    columns.forEach((values, asset) => {
      for (let row = 0; row < this.rows; row++) this.returns.values[row * columns.length + asset] = values[row];
    });
  }

  /** Leaves them where the filtered chances will go. False unless the covariance is positive definite. */
  private storeLogDensities({ mean, covariance }: Regime, regime: number): boolean {
    const lower = cholesky(covariance);
    if (!lower) return false;
    const { rows, columns: assets, values: returns } = this.returns;
    const { columns: regimes, values: target } = this.filtered;
    const undo = solveLower(lower, identity(assets)).values;
    const constant = -(assets * Math.log(2 * Math.PI) + logDeterminantFromFactor(lower)) / 2;
    const deviation = new Float64Array(assets);
    for (let row = 0; row < rows; row++) {
      let distance = 0;
      for (let asset = 0; asset < assets; asset++) {
        deviation[asset] = returns[row * assets + asset] - mean[asset];
        let shock = 0;
        for (let other = 0; other <= asset; other++) shock += undo[asset * assets + other] * deviation[other];
        distance += shock * shock;
      }
      target[row * regimes + regime] = constant - distance / 2;
    }
    return true;
  }

  /** Fills `predicted` and `filtered`, starting from the long-run shares, and returns the log-likelihood. */
  filter(model: RegimeModel): number {
    if (!model.regimes.every((regime, index) => this.storeLogDensities(regime, index))) return NaN;
    const { rows, columns: regimes, values: filtered } = this.filtered;
    const [predicted, transition] = [this.predicted.values, model.transition.values];
    predicted.set(longRunShares(model.transition).map((share) => share + LEAST_CHANCE));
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
      // One logarithm serves many rows.
      logLikelihood += highest;
      product *= total;
      if (product < 1e-100) {
        logLikelihood += Math.log(product);
        product = 1;
      }
    }
    return logLikelihood + Math.log(product);
  }

  /** After `filter`, fills `smoothed`. Returns the expected count of each move, divided by that move's chance. */
  smooth({ transition: { values: transition } }: RegimeModel): Dense {
    const { rows, columns: regimes, values: smoothed } = this.smoothed;
    const [predicted, filtered] = [this.predicted.values, this.filtered.values];
    const moves = zeros(regimes, regimes);
    const [counts, surprise] = [moves.values, new Float64Array(regimes)];
    smoothed.set(filtered.subarray((rows - 1) * regimes), (rows - 1) * regimes);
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
    return moves;
  }

  /** The rows that `smoothed` gives a regime, and their weighted mean and covariance. */
  weightedMoments(regime: number): Regime & { readonly rows: number } {
    const { rows, columns: assets, values: returns } = this.returns;
    const { columns: regimes, values: smoothed } = this.smoothed;
    const [mean, covariance] = [new Float64Array(assets), zeros(assets, assets)];
    const products = covariance.values;
    let total = LEAST_CHANCE;
    for (let row = 0, first = 0; row < rows; row++, first += assets) {
      const weight = smoothed[row * regimes + regime];
      total += weight;
      for (let asset = 0; asset < assets; asset++) {
        const weighted = weight * returns[first + asset];
        mean[asset] += weighted;
        for (let other = 0; other <= asset; other++)
          products[asset * assets + other] += weighted * returns[first + other];
      }
    }
    for (let asset = 0; asset < assets; asset++) {
      mean[asset] /= total;
      for (let other = 0; other <= asset; other++) {
        const entry = products[asset * assets + other] / total - mean[asset] * mean[other];
        products[asset * assets + other] = products[other * assets + asset] = entry;
      }
    }
    return { rows: total, mean, covariance };
  }
}

export function regimePath(columns: readonly Float64Array[], model: RegimeModel) {
  const filter = new RegimeFilter(columns, model.regimes.length);
  const logLikelihood = filter.filter(model);
  filter.smooth(model);
  const path: RegimePath = { predicted: filter.predicted, filtered: filter.filtered, smoothed: filter.smoothed };
  return { path, logLikelihood };
}
