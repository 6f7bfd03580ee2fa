/** The size of the covariance matrix of one set of columns with the past of another, lag by lag. */
import { addMultiple } from "../numeric/arrays";
import { columnProducts } from "../numeric/column-products";
import { CrossProducts } from "../numeric/fourier";
import { sum } from "../numeric/summary";

export interface LaggedColumns {
  readonly later: readonly Float64Array[];
  /** The same list as `later` halves the work. */
  readonly earlier: readonly Float64Array[];
  /** Each side loses its mean over the rows that the lag leaves it. The divisor is always the number of those rows. */
  readonly centred: boolean;
}

/** Entry j is the mean without the first j rows, or without the last j. */
function windowMeans(values: Float64Array, lastLag: number, trimmed: "first" | "last"): Float64Array {
  const rows = values.length;
  const means = new Float64Array(lastLag + 1);
  const [start, step] = trimmed === "first" ? [0, 1] : [rows - 1, -1];
  let total = sum(values);
  for (let lag = 0; lag <= lastLag; lag++) {
    means[lag] = total / (rows - lag);
    total -= values[start + step * lag];
  }
  return means;
}

function meansOf({ later, earlier, centred }: LaggedColumns, lastLag: number) {
  const none = new Float64Array(lastLag + 1);
  return {
    laterMeans: later.map((values) => (centred ? windowMeans(values, lastLag, "first") : none)),
    earlierMeans: earlier.map((values) => (centred ? windowMeans(values, lastLag, "last") : none)),
  };
}

/** Hands over each pair's covariances at lags 0 to `lastLag`, found by FFT. The array is reused for the next pair. */
export function visitCovariances(
  columns: LaggedColumns,
  lastLag: number,
  visit: (later: number, earlier: number, covariances: Float64Array) => void,
): void {
  const { later, earlier } = columns;
  const rows = later[0].length;
  const products = new CrossProducts(rows, lastLag);
  const laterSpectra = later.map((values) => products.spectrumOf(values));
  const earlierSpectra = earlier === later ? laterSpectra : earlier.map((values) => products.spectrumOf(values));
  const { laterMeans, earlierMeans } = meansOf(columns, lastLag);
  const covariances = new Float64Array(lastLag + 1);
  const hand = (first: number, second: number, sums: Float64Array, direction: 1 | -1) => {
    const [firstMeans, secondMeans, wrap] = [laterMeans[first], earlierMeans[second], sums.length - 1];
    for (let lag = 0; lag <= lastLag; lag++) {
      covariances[lag] = sums[(direction * lag) & wrap] / (rows - lag) - firstMeans[lag] * secondMeans[lag];
    }
    visit(first, second, covariances);
  };
  for (let first = 0; first < later.length; first++) {
    for (let second = 0; second < (earlier === later ? first + 1 : earlier.length); second++) {
      const sums = products.between(laterSpectra[first], earlierSpectra[second]);
      hand(first, second, sums, 1);
      if (earlier === later && second < first) hand(second, first, sums, -1);
    }
  }
}

/** Beyond this many lags the FFT is quicker than a matrix product for each. */
const MOST_DIRECT_LAGS = 60;

export function secondsToProfile(rows: number, laterCount: number, earlierCount: number, lags: number): number {
  const pairs = laterCount * earlierCount;
  if (lags > MOST_DIRECT_LAGS) return (pairs + 2 * (laterCount + earlierCount)) * (rows + lags) * 1.6e-8;
  return (lags + 1) * rows * (pairs * 3.5e-10 + (laterCount + earlierCount) * 3e-9);
}

/** Grows as later lags are asked for. A lag once computed never changes. */
export class LagProfile {
  readonly rows: number;
  /** H_j: the sum of the squared entries of the matrix at lag j. */
  readonly squares: number[] = [];
  /** A_j: its trace. */
  readonly traces: number[] = [];

  constructor(private readonly columns: LaggedColumns) {
    this.rows = columns.later[0].length;
  }

  reach(lastLag: number): this {
    const missing = lastLag + 1 - this.squares.length;
    if (missing > MOST_DIRECT_LAGS) this.extendByTransform(lastLag);
    else if (missing > 0) this.extendDirectly(lastLag);
    return this;
  }

  private extendDirectly(lastLag: number): void {
    const { later, earlier } = this.columns;
    const { laterMeans, earlierMeans } = meansOf(this.columns, lastLag);
    for (let lag = this.squares.length; lag <= lastLag; lag++) {
      const { values } = columnProducts(later, earlier, lag);
      let [square, trace] = [0, 0];
      for (let first = 0; first < later.length; first++) {
        for (let second = 0; second < earlier.length; second++) {
          const moment = values[first * earlier.length + second] / (this.rows - lag);
          const covariance = moment - laterMeans[first][lag] * earlierMeans[second][lag];
          square += covariance * covariance;
          if (first === second) trace += covariance;
        }
      }
      this.squares.push(square);
      this.traces.push(trace);
    }
  }

  private extendByTransform(lastLag: number): void {
    const [squares, traces] = [new Float64Array(lastLag + 1), new Float64Array(lastLag + 1)];
    visitCovariances(this.columns, lastLag, (first, second, covariances) => {
      for (let lag = 0; lag <= lastLag; lag++) squares[lag] += covariances[lag] * covariances[lag];
      if (first === second) addMultiple(traces, 1, covariances);
    });
    for (let lag = this.squares.length; lag <= lastLag; lag++) {
      this.squares.push(squares[lag]);
      this.traces.push(traces[lag]);
    }
  }
}
