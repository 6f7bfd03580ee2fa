import { unlessRefused } from "../errors";
import { indexOfLargest, indices } from "../numeric/arrays";
import { logDeterminant } from "../numeric/cholesky";
import { residualProducts } from "../numeric/least-squares";
import { counted } from "../words";
import { type Criterion, criterionPenalty } from "./criteria";
import { type Deterministic, MOST_REGRESSORS, regressorCount, requireEstimable, rescaled } from "./lag-design";
import { systemTriangle } from "./lag-products";
import type { Series } from "./series";

/** Each criterion at 0, 1, ..., `maxLags` lags, all on the same rows. Lütkepohl (2005), section 4.3. */
export function lagCriteria(series: readonly Series[], maxLags: number, deterministic: Deterministic) {
  const count = series.length;
  const allRows = series[0].values.length;
  requireEstimable({ rows: allRows, seriesCount: count, lags: maxLags, extraLags: 0, deterministic, spare: count });
  const rows = allRows - maxLags;
  const triangle = systemTriangle(rescaled(series, deterministic), maxLags, deterministic);
  const responses = indices(count, triangle.rows - count);
  const penalised = (criterion: Criterion) =>
    indices(maxLags + 1).map((lags) => {
      const regressors = regressorCount(count, lags, deterministic);
      const logVariance = logDeterminant(residualProducts(triangle, responses, regressors)) - count * Math.log(rows);
      return logVariance + (criterionPenalty(criterion, rows) * count * regressors) / rows;
    });
  // These are for the rescaled series, which moves every entry by the same amount.
  return { aic: penalised("aic"), bic: penalised("bic"), hq: penalised("hq") };
}

export interface LagRequest {
  readonly lags: number | Criterion;
  /** Replaces the method's own cap on the search. */
  readonly maxLags?: number;
}

export interface LagChoice {
  readonly lags: number;
  /** Absent when the user fixed the lags. */
  readonly search?: { readonly criterion: Criterion; readonly maxLags: number };
  readonly warnings: readonly string[];
}

interface Room {
  readonly rows: number;
  readonly seriesCount: number;
  readonly extraLags: number;
  readonly deterministic: Deterministic;
  readonly rowsPerRegressor: number;
}

/** The most lags, up to `cap`, that leave enough rows for each regressor; at least 1. */
export function affordableLags(cap: number, room: Room): number {
  const fits = (lags: number) => {
    const regressors = regressorCount(room.seriesCount, lags + room.extraLags, room.deterministic);
    return regressors <= MOST_REGRESSORS && room.rows - lags - room.extraLags >= room.rowsPerRegressor * regressors;
  };
  let lags = Math.max(cap, 1);
  while (lags > 1 && !fits(lags)) lags--;
  return lags;
}

export function chooseLags(
  series: readonly Series[],
  request: LagRequest,
  deterministic: Deterministic,
  defaultMaxLags: number,
): LagChoice {
  if (typeof request.lags === "number") return { lags: request.lags, warnings: [] };
  const criterion = request.lags;
  const maxLags = request.maxLags ?? defaultMaxLags;
  const search = () => lagCriteria(series, maxLags, deterministic)[criterion];
  // With room for one lag only there is no choice, and the method's own checks explain a refusal better.
  const scores = maxLags === 1 ? unlessRefused(search) : search();
  const lags = scores ? 1 + indexOfLargest(scores.slice(1).map((score) => -score)) : 1;

  const label = criterion.toUpperCase();
  const warnings: string[] = [];
  if (scores && scores[0] < scores[lags]) {
    warnings.push(
      `${label} prefers no lags at all, so the past says little here. A test needs at least one; ${lags} is used.`,
    );
  } else if (lags === maxLags) {
    warnings.push(
      `The lag search stopped at its cap of ${counted(maxLags, "lag")}, so more might fit better. If the rows allow, raise max_lags.`,
    );
  }
  return { lags, search: { criterion, maxLags }, warnings };
}
