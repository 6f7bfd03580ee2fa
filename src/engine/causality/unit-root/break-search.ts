/**
 * Dickey-Fuller tests around a mean that shifts once (Perron and Vogelsang 1992) or twice (Clemente, Montañés and
 * Reyes 1998) at unknown dates. The statistic is the smallest t-ratio over all the dates.
 *
 * The papers' dummies amount to cutting the sample into segments. A gradual shift (innovational outlier) gives each
 * segment its own intercept and drops the row after a break. A sudden shift (additive outlier) measures the level from
 * the segment's mean and drops every row whose lags reach across a break. So running sums give each date's regression
 * with no pass over the data.
 */
import { indices } from "../../numeric/arrays";

export interface BreakModel {
  /** 1 or 2. */
  readonly breaks: number;
  readonly shift: "gradual" | "sudden";
}

export interface BreakFit {
  /** Infinite if no date leaves a regression that can be fitted. */
  readonly statistic: number;
  /** The last row before each shift, where the t-ratio is smallest. */
  readonly breakRows: readonly number[];
}

/** Of a column's sum of squares over the whole sample; less than this is rounding in the running sums. */
const SMALLEST_PIVOT = 1e-11;

/** Cross-products of [lagged changes, lagged level, change], as a packed lower triangle followed by the residual df. */
class Segments {
  readonly length: number;
  private readonly size: number;
  /** Per row, totals over the rows before it: the columns, then their products. */
  private readonly totals: Float64Array;
  private readonly levelTotals: Float64Array;
  private readonly sums: Float64Array;
  private readonly centres: Float64Array;
  private readonly floors: Float64Array;

  constructor(
    values: Float64Array,
    private readonly lags: number,
    private readonly sudden: boolean,
  ) {
    const size = (this.size = lags + 2);
    this.length = (size * (size + 1)) / 2 + 1;
    const width = size + this.length - 1;
    const totals = (this.totals = new Float64Array((values.length + 1) * width));
    const terms = (this.sums = new Float64Array(size));
    this.centres = new Float64Array(size);
    this.levelTotals = new Float64Array(values.length + 1);
    for (let row = 0; row < values.length; row++) {
      this.levelTotals[row + 1] = this.levelTotals[row] + values[row];
      if (row <= lags) continue;
      for (let lag = 1; lag <= lags; lag++) terms[lag - 1] = values[row - lag] - values[row - lag - 1];
      terms[lags] = values[row - 1];
      terms[lags + 1] = values[row] - values[row - 1];
      let product = row * width + size;
      for (let i = 0; i < size; i++) {
        totals[(row + 1) * width + i] = totals[row * width + i] + terms[i];
        for (let j = 0; j <= i; j++, product++) totals[product + width] = totals[product] + terms[i] * terms[j];
      }
    }
    this.floors = terms.map((_, i) => SMALLEST_PIVOT * totals[values.length * width + size + (i * (i + 3)) / 2]);
  }

  /** Adds the segment of rows `first` to `end - 1`. */
  add(target: Float64Array, first: number, end: number): Float64Array {
    const { size, lags, totals, sums, centres } = this;
    const from = first + (this.sudden || first === 0 ? lags + 1 : 1);
    const rows = end - from;
    if (rows <= 0) return target;
    const width = size + this.length - 1;
    const upper = end * width;
    const lower = from * width;
    for (let i = 0; i < size; i++) sums[i] = totals[upper + i] - totals[lower + i];
    if (this.sudden) centres[lags] = (this.levelTotals[end] - this.levelTotals[first]) / (end - first);
    else for (let i = 0; i < size; i++) centres[i] = sums[i] / rows;
    let entry = 0;
    for (let i = 0; i < size; i++) {
      const offCentre = sums[i] - rows * centres[i];
      for (let j = 0; j <= i; j++, entry++) {
        const raw = totals[upper + size + entry] - totals[lower + size + entry];
        target[entry] += raw - centres[i] * sums[j] - offCentre * centres[j];
      }
    }
    target[entry] += this.sudden ? rows : rows - 1;
    return target;
  }

  /** The square of the level's t-ratio, with its sign. It uses up `products`. */
  signedSquare(products: Float64Array): number {
    const { size, lags, floors } = this;
    for (let pivot = 0; pivot < lags; pivot++) {
      const diagonal = products[(pivot * (pivot + 3)) >> 1];
      if (!(diagonal > floors[pivot])) return Infinity;
      for (let i = pivot + 1; i < size; i++) {
        const start = (i * (i + 1)) >> 1;
        const factor = products[start + pivot] / diagonal;
        for (let j = pivot + 1; j <= i; j++) products[start + j] -= factor * products[((j * (j + 1)) >> 1) + pivot];
      }
    }
    const last = this.length - 2;
    const level = products[last - size];
    const cross = products[last - 1];
    const determinant = level * products[last] - cross * cross;
    const df = products[last + 1] - lags - 1;
    if (!(level > floors[lags] && determinant > level * floors[lags + 1] && df > 0)) return Infinity;
    return (cross * Math.abs(cross) * df) / determinant;
  }
}

/** `trim` is the share of the rows at each end in which no shift is sought. */
function marginOf(rows: number, trim: number): number {
  return Math.max(Math.round(trim * rows), 2);
}

export function searchBreaks(values: Float64Array, model: BreakModel, lags: number, trim: number): BreakFit {
  const rows = values.length;
  const segments = new Segments(values, lags, model.shift === "sudden");
  const margin = marginOf(rows, trim);
  // A cut is the first row of a new segment.
  const [firstCut, lastCut] = [Math.max(margin, lags + 2), rows - margin];
  const { length } = segments;
  const tails = new Float64Array((rows + 1) * length);
  const [head, work] = indices(2).map(() => new Float64Array(length));
  for (let cut = firstCut; cut <= lastCut; cut++) tails.set(segments.add(work.fill(0), cut, rows), cut * length);

  let smallest = Infinity;
  let breakRows: number[] = [];
  for (let cut = firstCut; cut <= lastCut; cut++) {
    segments.add(head.fill(0), 0, cut);
    // One break is the case of an empty middle segment.
    const firstSecond = model.breaks === 1 ? cut : cut + 2;
    const lastSecond = model.breaks === 1 ? cut : lastCut;
    for (let second = firstSecond; second <= lastSecond; second++) {
      for (let entry = 0; entry < length; entry++) work[entry] = head[entry] + tails[second * length + entry];
      const square = segments.signedSquare(segments.add(work, cut, second));
      if (square < smallest) {
        smallest = square;
        breakRows = [cut - 1, second - 1].slice(0, model.breaks);
      }
    }
  }
  return { statistic: Math.sign(smallest) * Math.sqrt(Math.abs(smallest)), breakRows };
}

/**
 * The last row before each shift of the step function that fits best. The smallest t-ratio is a poor guide to the
 * dates: it often falls a few rows before even a very large shift.
 */
export function bestStepRows(values: Float64Array, breaks: number, trim: number): number[] {
  const rows = values.length;
  const margin = marginOf(rows, trim);
  const totals = new Float64Array(rows + 1);
  values.forEach((value, row) => (totals[row + 1] = totals[row] + value));
  const explained = (first: number, end: number) => (totals[end] - totals[first]) ** 2 / (end - first || 1);
  let most = -Infinity;
  let stepRows: number[] = [];
  for (let cut = margin; cut <= rows - margin; cut++) {
    const lastSecond = breaks === 1 ? cut : rows - margin;
    for (let second = breaks === 1 ? cut : cut + 2; second <= lastSecond; second++) {
      const fit = explained(0, cut) + explained(cut, second) + explained(second, rows);
      if (fit > most) [most, stepRows] = [fit, [cut - 1, second - 1].slice(0, breaks)];
    }
  }
  return stepRows;
}

/** Rough time for `searchBreaks`. */
export function searchSeconds(rows: number, { breaks }: BreakModel, lags: number): number {
  const dates = breaks === 1 ? 4 * rows : 0.4 * rows ** 2;
  return dates * (2e-8 + 4e-9 * (lags + 2) ** 2 + 4e-10 * lags ** 3);
}
