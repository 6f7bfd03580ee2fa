/** The size of the covariance matrix of one set of columns with the past of another, lag by lag. */
import { columnProducts } from "../numeric/column-products";
import { type LaggedColumns, lagSquares, secondsToSquare } from "../numeric/lag-covariances";
import { sum } from "../numeric/summary";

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

/** Beyond this many lags the FFT is quicker than a matrix product for each. */
const MOST_DIRECT_LAGS = 40;

export function secondsToProfile(rows: number, laterCount: number, earlierCount: number, lags: number): number {
  if (lags > MOST_DIRECT_LAGS) return secondsToSquare(rows, laterCount, earlierCount, lags);
  return (lags + 1) * rows * (laterCount * earlierCount * 1.5e-10 + (laterCount + earlierCount) * 1.5e-9);
}

/** Grows as later lags are asked for. A lag once computed never changes. */
export class LagProfile {
  readonly rows: number;
  /** H_j: the sum of the squared entries of the matrix at lag j. */
  squares = new Float64Array(0);
  /** A_j: its trace. */
  traces = new Float64Array(0);

  constructor(private readonly columns: LaggedColumns) {
    this.rows = columns.later[0].length;
  }

  reach(lastLag: number): this {
    const missing = lastLag + 1 - this.squares.length;
    if (missing <= 0) return this;
    const { squares, traces } =
      missing > MOST_DIRECT_LAGS ? lagSquares(this.columns, lastLag) : this.multiplied(lastLag);
    squares.set(this.squares);
    traces.set(this.traces);
    [this.squares, this.traces] = [squares, traces];
    return this;
  }

  /** Only the lags that are not yet known. */
  private multiplied(lastLag: number) {
    const { later, earlier, centred } = this.columns;
    const [none, squares, traces] = [0, 1, 2].map(() => new Float64Array(lastLag + 1));
    const laterMeans = later.map((values) => (centred ? windowMeans(values, lastLag, "first") : none));
    const earlierMeans = earlier.map((values) => (centred ? windowMeans(values, lastLag, "last") : none));
    for (let lag = this.squares.length; lag <= lastLag; lag++) {
      const { values } = columnProducts(later, earlier, lag);
      for (let first = 0; first < later.length; first++) {
        for (let second = 0; second < earlier.length; second++) {
          const moment = values[first * earlier.length + second] / (this.rows - lag);
          const covariance = moment - laterMeans[first][lag] * earlierMeans[second][lag];
          squares[lag] += covariance * covariance;
          if (first === second) traces[lag] += covariance;
        }
      }
    }
    return { squares, traces };
  }
}
