/** Hamilton's filter (Taamouti 2007, eqs. 3.17 and 3.18) and Kim's smoother, on the joint density of all the assets. */
import { dot, indices } from "../../numeric/arrays";
import { cholesky, logDeterminantFromFactor } from "../../numeric/cholesky";
import { at, type Dense, zeros } from "../../numeric/dense";
import { longRunShares, type Regime, type RegimeModel } from "./model";
import { backward, backwardOfTwo, forward, forwardOfTwo, LEAST_CHANCE, type RegimePath } from "./recursions";

/** Holds its arrays, because a fit passes over the same rows a hundred times. */
export class RegimeFilter implements RegimePath {
  readonly predicted: Dense;
  readonly filtered: Dense;
  readonly smoothed: Dense;
  readonly rows: number;
  /** A column per asset. */
  private readonly scratch: Float64Array[];

  constructor(
    readonly columns: readonly Float64Array[],
    regimes: number,
  ) {
    this.rows = columns[0].length;
    this.predicted = zeros(this.rows + 1, regimes);
    [this.filtered, this.smoothed] = indices(2).map(() => zeros(this.rows, regimes));
    this.scratch = columns.map(() => new Float64Array(this.rows));
  }

  /** Leaves them where the filtered chances will go. False unless the covariance is positive definite. */
  private storeLogDensities({ mean, covariance }: Regime, regime: number): boolean {
    const lower = cholesky(covariance);
    if (!lower) return false;
    const { rows, columns: regimes, values: target } = this.filtered;
    const constant = -(mean.length * Math.log(2 * Math.PI) + logDeterminantFromFactor(lower)) / 2;
    for (let asset = 0; asset < mean.length; asset++) {
      const [shocks, centre, precision] = [this.scratch[asset], mean[asset], 1 / at(lower, asset, asset)];
      let rest = this.columns[asset];
      for (let earlier = 0; earlier < asset; earlier++, rest = shocks) {
        const [factor, known] = [at(lower, asset, earlier), this.scratch[earlier]];
        for (let row = 0; row < rows; row++) shocks[row] = rest[row] - factor * known[row];
      }
      for (let row = 0, cell = regime; row < rows; row++, cell += regimes) {
        const shock = (shocks[row] = (rest[row] - centre) * precision);
        target[cell] = (asset === 0 ? constant : target[cell]) - 0.5 * shock * shock;
      }
    }
    return true;
  }

  /** Fills `predicted` and `filtered`, starting from the long-run shares, and returns the log-likelihood. */
  filter({ regimes, transition }: RegimeModel): number {
    if (!regimes.every((regime, index) => this.storeLogDensities(regime, index))) return NaN;
    this.predicted.values.set(longRunShares(transition).map((share) => share + LEAST_CHANCE));
    return (regimes.length === 2 ? forwardOfTwo : forward)(this, transition.values);
  }

  /** After `filter`, fills `smoothed`. Returns the expected count of each move, divided by that move's chance. */
  smooth({ regimes, transition }: RegimeModel): Dense {
    const lastRow = (this.rows - 1) * regimes.length;
    this.smoothed.values.set(this.filtered.values.subarray(lastRow), lastRow);
    return { ...transition, values: (regimes.length === 2 ? backwardOfTwo : backward)(this, transition.values) };
  }

  /** The rows that `smoothed` gives a regime, and their weighted mean and covariance. */
  weightedMoments(regime: number): Regime & { readonly rows: number } {
    const { rows, columns: regimes, values: smoothed } = this.smoothed;
    const [assets, weighted] = [this.columns.length, this.scratch[0]];
    const [mean, covariance] = [new Float64Array(assets), zeros(assets, assets)];
    let total = 0;
    for (let asset = 0; asset < assets; asset++) {
      const values = this.columns[asset];
      let weights = LEAST_CHANCE;
      let sum = 0;
      let squares = 0;
      for (let row = 0, cell = regime; row < rows; row++, cell += regimes) {
        const product = (weighted[row] = smoothed[cell] * values[row]);
        weights += smoothed[cell];
        sum += product;
        squares += product * values[row];
      }
      total = weights;
      mean[asset] = sum / total;
      for (let other = 0; other <= asset; other++) {
        const entry =
          (other === asset ? squares : dot(weighted, this.columns[other])) / total - mean[asset] * mean[other];
        covariance.values[asset * assets + other] = covariance.values[other * assets + asset] = entry;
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
