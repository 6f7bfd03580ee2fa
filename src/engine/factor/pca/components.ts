/** Principal components of a panel, and their number by Bai and Ng (2002). Han and Li, section 2.2. */
import { InputError } from "../../errors";
import { dot, indexOfLargest, indices } from "../../numeric/arrays";
import { leadingEigenpairs } from "../../numeric/leading-eigenpairs";
import { mean, standardDeviation, sum } from "../../numeric/summary";
import { requireSameLength, requireVariation, type Series } from "../../timeseries/series";
import { counted } from "../../words";
import { type Columns, combine, rowAt } from "../columns";

export interface ComponentSettings {
  /** Undefined lets the criterion choose, from 0 to `mostFactors`. */
  readonly factors?: number;
  readonly mostFactors: number;
  readonly centre: boolean;
  readonly standardise: boolean;
}

/** Series i is centres[i] + Σ loadings[k][i]·factor k + a residual, in its own units. */
export interface FactorBasis {
  readonly centres: readonly number[];
  /** What each series was divided by before the decomposition. */
  readonly scales: readonly number[];
  readonly loadings: Columns;
}

export interface Components extends FactorBasis {
  /** F'F / T = I */
  readonly factors: Columns;
  /** The largest of XX' / (TN), and the sum of them all. */
  readonly eigenvalues: readonly number[];
  readonly trace: number;
  /** IC_p2 for 0, 1, ... factors, and where it is lowest. */
  readonly criterion: readonly number[];
  readonly chosen: number;
}

const FEWEST_ROWS = 10;
/** A share of the whole variance that only rounding leaves. */
const NEGLIGIBLE = 1e-12;

function requirePanel(series: readonly Series[], factors = 1): void {
  if (series.length < 2) throw new InputError("Factors need at least 2 series. Select more columns.");
  requireSameLength(series);
  const rows = series[0].values.length;
  if (rows < FEWEST_ROWS) {
    throw new InputError(`Too few rows: factors need at least ${FEWEST_ROWS}, and there are ${rows}. Add rows.`);
  }
  requireVariation(series);
  const most = Math.min(rows, series.length) - 1;
  if (factors > most) {
    throw new InputError(
      `${counted(factors, "factor")} are too many for ${series.length} series of ${rows} rows: there must be fewer factors than either. Use factors=${most} or fewer.`,
    );
  }
}

function criterionOf(eigenvalues: readonly number[], trace: number, rows: number, width: number): number[] {
  const penalty = ((rows + width) / (rows * width)) * Math.log(Math.min(rows, width));
  return indices(eigenvalues.length + 1).map((count) => {
    const unexplained = trace - sum(eigenvalues.slice(0, count));
    // The floor makes a panel without noise choose its rank.
    return Math.log(Math.max(unexplained, NEGLIGIBLE * trace)) + count * penalty;
  });
}

/** Scaled to a mean square of 1, with the first element that is not zero positive. */
function normalised(scores: Float64Array): Float64Array {
  const size = Math.sqrt(dot(scores, scores) / scores.length);
  const sign = Math.sign(scores.find((score) => Math.abs(score) > NEGLIGIBLE * size) ?? 1);
  return scores.map((score) => (sign * score) / size);
}

function centredColumns(series: readonly Series[], { centres, scales }: Omit<FactorBasis, "loadings">): Columns {
  return series.map(({ values }, position) => {
    const column = new Float64Array(values.length);
    for (let row = 0; row < values.length; row++) column[row] = (values[row] - centres[position]) / scales[position];
    return column;
  });
}

export function principalComponents(series: readonly Series[], settings: ComponentSettings): Components {
  requirePanel(series, settings.factors);
  const [rows, width] = [series[0].values.length, series.length];
  const centres = series.map(({ values }) => (settings.centre ? mean(values) : 0));
  const scales = series.map(({ values }) => (settings.standardise ? standardDeviation(values) : 1));
  const panel = centredColumns(series, { centres, scales });
  const squares = sum(panel.map((column) => dot(column, column)));
  const trace = squares / (rows * width);
  const multiply = (vector: Float64Array) => {
    const scores = combine(panel, vector);
    return Float64Array.from(panel, (column) => dot(column, scores) / squares);
  };

  const tried = Math.min(settings.mostFactors, width - 1, rows - (settings.centre ? 2 : 1));
  const pairs = leadingEigenpairs(multiply, width, Math.max(tried, settings.factors ?? 0));
  const eigenvalues = pairs.map(({ value }) => Math.max(value, 0) * trace);
  const criterion = criterionOf(eigenvalues.slice(0, tried), trace, rows, width);
  const chosen = indexOfLargest(criterion.map((value) => -value));
  const count = settings.factors ?? chosen;
  const rank = pairs.filter(({ value }) => value > NEGLIGIBLE).length;
  if (settings.factors !== undefined && count > rank) {
    throw new InputError(
      `The series have rank ${rank}, too low for ${counted(count, "factor")}: some are combinations of others, or tiny beside them. Use factors=${rank}, or standardise=yes if their units differ.`,
    );
  }
  const factors = pairs.slice(0, count).map(({ vector }) => normalised(combine(panel, vector)));
  const loadings = factors.map((factor) =>
    Float64Array.from(panel, (column, position) => (scales[position] * dot(column, factor)) / rows),
  );
  return { centres, scales, loadings, factors, eigenvalues, trace, criterion, chosen };
}

/** The factors of any rows, (L'L)^-1 L'x with the centres of the fit. L'L is diagonal. */
export function projected(series: readonly Series[], basis: FactorBasis): Columns {
  if (series.length !== basis.centres.length) {
    throw new InputError(
      `The factors were fitted to ${basis.centres.length} series, but the new rows have ${series.length}. Use the same columns.`,
    );
  }
  const panel = centredColumns(series, basis);
  return basis.loadings.map((loadings) => {
    const weights = loadings.map((loading, position) => loading / basis.scales[position]);
    const squares = dot(weights, weights);
    return combine(panel, weights).map((score) => score / squares);
  });
}

/** What the factors leave of the series at `position`. */
export function residualsOf(values: Float64Array, position: number, factors: Columns, basis: FactorBasis) {
  const common = factors.length > 0 ? combine(factors, rowAt(basis.loadings, position)) : undefined;
  return values.map((value, row) => value - basis.centres[position] - (common?.[row] ?? 0));
}

export function componentSeconds(rows: number, width: number): number {
  return 6e-9 * rows * width * (Math.min(width, 90) + 10);
}
