/** Fits a VARMA with a constant to series that are already `rescaled`, by damped Gauss-Newton steps. */
import { InputError } from "../errors";
import { dot, indexOfLargest, indices } from "../numeric/arrays";
import { cholesky, inverseFromFactor, logDeterminant, solveLower, solveLowerTransposed } from "../numeric/cholesky";
import { at, columnVector, type Dense, dense, select, zeros } from "../numeric/dense";
import { coefficientsOf } from "../numeric/least-squares";
import { counted, grouped } from "../words";
import { criterionPenalty } from "./criteria";
import { lagTerms, type Term } from "./lag-design";
import { triangleSource } from "./lag-products";
import type { LagChoice, LagRequest } from "./lag-selection";
import { namesOf, type Series } from "./series";
import { fitVar, isStable, largestRoot, varResiduals } from "./var";
import type { VarmaModel } from "./varma";
import { VarmaLikelihood, type VarmaOrder, type VarmaPoint } from "./varma-likelihood";

export type FitStatus = "converged" | "at bound" | "unsettled";

export interface VarmaFit extends VarmaModel {
  readonly intercepts: Dense;
  readonly deviance: number;
  readonly status: FitStatus;
  residuals(): Float64Array[];
  /** Of the free coefficients, equation by equation: the constant, then A, then M. Undefined if singular. */
  coefficientCovariance(): Dense | undefined;
}

/** Limits on the largest inverse root of M(L): at the start, during the search, and to count as being at the bound. */
const ROOTS = { start: 0.9, most: 0.99, bound: 0.985 };
const MOST_ITERATIONS = 300;
/** Gains in the deviance. One of 1 would move the coefficients by a standard error. */
const GAINS = { settled: 1e-5, acceptable: 1e-2 };
const MOST_COEFFICIENTS = 150;
const MOST_AUTOMATIC_LAGS = 4;
const START_UP_ROWS = 10;

/** The recursion that turns M(L) e_t back into e_t, with its roots divided by `radius`. */
function inverseFilter(ma: Dense, radius = 1): Dense {
  return dense(
    ma.rows,
    ma.columns,
    (row, column) => -at(ma, row, column) / radius ** (1 + Math.floor(column / ma.rows)),
  );
}

export function isInvertible(ma: Dense, radius = 1): boolean {
  return ma.columns === 0 || isStable(inverseFilter(ma, radius));
}

function maOf(coefficients: Dense, { maStart, width, count }: VarmaLikelihood): Dense {
  return select(coefficients, indices(count), indices(width - maStart, maStart));
}

function isAtBound({ coefficients }: VarmaPoint, likelihood: VarmaLikelihood): boolean {
  return !isInvertible(maOf(coefficients, likelihood), ROOTS.bound);
}

function longOrder(rows: number, { lags, maLags }: VarmaOrder): number {
  return Math.max(lags + maLags, Math.ceil(Math.log(rows)));
}

function obstacle(rows: number, count: number, order: VarmaOrder): string | undefined {
  const { lags, maLags } = order;
  const width = 1 + count * (lags + maLags);
  const model = `${count} series with ${counted(lags, "lag")} and ma=${maLags}`;
  if (count * width > MOST_COEFFICIENTS) {
    return `${model} make ${grouped(count * width)} coefficients; the limit is ${MOST_COEFFICIENTS}. Use fewer lags or series, or ma=0.`;
  }
  const long = longOrder(rows, order);
  const needed = long + count + Math.max(1 + count * long, Math.max(lags, maLags) + width);
  if (rows >= needed) return undefined;
  return `Too few rows: ${model} need at least ${grouped(needed)} rows, and there are ${grouped(rows)}. Add rows, or use fewer lags or ma=0.`;
}

export function requireVarma(rows: number, count: number, order: VarmaOrder): void {
  const message = obstacle(rows, count, order);
  if (message) throw new InputError(message);
}

/** Equation by equation. `terms` go with the columns of the coefficients, and those not `free` stay zero. */
function leastSquares(
  triangleOf: ReturnType<typeof triangleSource>,
  terms: readonly Term[],
  free: readonly number[],
  { count, width }: VarmaLikelihood,
): Dense {
  const fitted = zeros(count, width);
  for (let equation = 0; equation < count; equation++) {
    const own = free.filter((index) => Math.floor(index / width) === equation);
    const triangle = triangleOf([...own.map((index) => terms[index % width]), { series: equation, lag: 0 }]);
    coefficientsOf(triangle, own.length, own.length).forEach((value, index) => (fitted.values[own[index]] = value));
  }
  return fitted;
}

/** Hannan and Rissanen (1982): the residuals of a long VAR stand in for the errors. */
function hannanRissanen(
  series: readonly Series[],
  order: VarmaOrder,
  likelihood: VarmaLikelihood,
  free: readonly number[],
) {
  const { count, width, maStart } = likelihood;
  const long = longOrder(series[0].values.length, order);
  const errors = varResiduals(fitVar(series, long, "constant"), series);
  const columns = [
    ...series.map(({ name, values }) => ({ name, values: values.subarray(long) })),
    ...series.map(({ name }, position) => ({ name, values: errors[position] })),
  ];
  const triangleOf = triangleSource(columns, Math.max(order.lags, order.maLags), "constant");
  const terms: Term[] = [
    "constant",
    ...lagTerms(indices(count), 1, order.lags),
    ...lagTerms(indices(count, count), 1, order.maLags),
  ];
  const start = leastSquares(triangleOf, terms, free, likelihood);
  const ma = maOf(start, likelihood);
  if (isInvertible(ma, ROOTS.start)) return likelihood.at(start);
  const shrunk = inverseFilter(ma, largestRoot(inverseFilter(ma)) / ROOTS.start);
  return likelihood.at(
    dense(count, width, (row, column) =>
      column < maStart ? at(start, row, column) : -at(shrunk, row, column - maStart),
    ),
  );
}

/** Shrinking M can ruin that start. The plain VAR, which the VARMA contains, is the other candidate. */
function startingPoint(
  series: readonly Series[],
  order: VarmaOrder,
  likelihood: VarmaLikelihood,
  free: readonly number[],
) {
  const { count, width, maStart } = likelihood;
  const terms: Term[] = ["constant", ...lagTerms(indices(count), 1, order.lags)];
  const withoutMa = free.filter((index) => index % width < maStart);
  const plain = likelihood.at(
    leastSquares(triangleSource(series, order.lags, "constant"), terms, withoutMa, likelihood),
  );
  const full = hannanRissanen(series, order, likelihood, free);
  return full.deviance < plain.deviance ? full : plain;
}

function dampedStep(information: Dense, slope: Float64Array, damping: number): Float64Array | undefined {
  const damped = { ...information, values: information.values.slice() };
  for (let index = 0; index < slope.length; index++) damped.values[index * (slope.length + 1)] *= 1 + damping;
  const lower = cholesky(damped);
  return lower && solveLowerTransposed(lower, solveLower(lower, columnVector(slope))).values;
}

function descend(likelihood: VarmaLikelihood, start: VarmaPoint, free: readonly number[]) {
  let point = start;
  let damping = 0;
  let promised = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const { information, slope } = likelihood.normalEquations(point, free);
    const full = dampedStep(information, slope, 1e-10);
    promised = full ? dot(full, slope) : Infinity;
    if (promised < GAINS.settled) break;
    const before = point;
    let blocked = false;
    while (point === before && damping < 1e8) {
      const step = damping === 0 ? full : dampedStep(information, slope, damping);
      const trial = { ...point.coefficients, values: point.coefficients.values.slice() };
      step?.forEach((change, index) => (trial.values[free[index]] += change));
      const allowed = isInvertible(maOf(trial, likelihood), ROOTS.most);
      blocked ||= !allowed;
      const reached = allowed ? likelihood.at(trial) : before;
      if (reached.deviance < before.deviance) point = reached;
      // Gauss-Newton steps can overshoot to and fro, so one that gains far less than it promised is damped too.
      const poor = !step || before.deviance - point.deviance < 0.25 * dot(step, slope);
      damping = poor ? Math.max(5 * damping, 1e-3) : damping > 1e-6 ? damping / 5 : 0;
    }
    const gain = before.deviance - point.deviance;
    if (gain < GAINS.settled / 10 || (gain < GAINS.acceptable && blocked && isAtBound(point, likelihood))) break;
  }
  return { point, converged: promised < GAINS.acceptable };
}

/** With `exogenous`, no other series has a place in the first one's equation: the null of no causality. */
export function fitVarma(series: readonly Series[], order: VarmaOrder, exogenous = false): VarmaFit {
  const likelihood = new VarmaLikelihood(series, order);
  const { count, width, maStart } = likelihood;
  const free = indices(count * width).filter(
    (index) => !exogenous || index === 0 || index >= width || (index - 1) % count === 0,
  );
  const start = startingPoint(series, order, likelihood, free);
  if (!Number.isFinite(start.deviance)) {
    throw new InputError(`The forecast errors of ${namesOf(series)} are collinear or zero. Leave a series out.`);
  }
  const found = descend(likelihood, start, free);
  const atBound = isAtBound(found.point, likelihood);
  // The bound stops the whole step, so the other coefficients are finished with M held.
  const { point } = atBound
    ? descend(
        likelihood,
        found.point,
        free.filter((index) => index % width < maStart),
      )
    : found;
  return {
    intercepts: select(point.coefficients, indices(count), [0]),
    ar: select(point.coefficients, indices(count), indices(maStart - 1, 1)),
    ma: maOf(point.coefficients, likelihood),
    covariance: point.covariance,
    deviance: point.deviance,
    status: atBound ? "at bound" : found.converged ? "converged" : "unsettled",
    residuals: () => likelihood.residuals(point),
    coefficientCovariance() {
      const lower = cholesky(likelihood.normalEquations(point, free).information, 1e-13);
      return lower && inverseFromFactor(lower);
    },
  };
}

/** The cap on the search over the autoregressive order. */
export function varmaMaxLags(rows: number, count: number, maLags: number, { maxLags }: LagRequest): number {
  const fits = (lags: number) => rows >= 5 * count * (lags + maLags) && !obstacle(rows, count, { lags, maLags });
  return maxLags ?? Math.max(1, ...indices(MOST_AUTOMATIC_LAGS, 1).filter(fits));
}

/** Chooses the autoregressive order beside a given moving-average order, comparing all on the same rows. */
export function chooseVarmaLags(series: readonly Series[], maLags: number, request: LagRequest): LagChoice {
  const [rows, count] = [series[0].values.length, series.length];
  const criterion = request.lags;
  const maxLags = typeof criterion === "number" ? criterion : varmaMaxLags(rows, count, maLags, request);
  requireVarma(rows, count, { lags: maxLags, maLags });
  if (typeof criterion === "number") return { lags: criterion, warnings: [] };
  // Taking the first errors as zero hurts each order by a different, chance amount, so the first rows are not scored.
  const scored = rows - maxLags - Math.min(START_UP_ROWS, Math.floor(rows / 10));
  const scores = indices(maxLags, 1).map((lags) => {
    const errors = fitVarma(series, { lags, maLags })
      .residuals()
      .map((column) => column.subarray(-scored));
    const products = dense(count, count, (row, column) => dot(errors[row], errors[column]));
    return -scored * logDeterminant(products) - criterionPenalty(criterion, scored) * count ** 2 * lags;
  });
  const lags = 1 + indexOfLargest(scores);
  const capped = `The lag search stopped at its cap of ${counted(maxLags, "lag")}, so more might fit better. If the rows allow, raise max_lags.`;
  return { lags, search: { criterion, maxLags }, warnings: lags === maxLags ? [capped] : [] };
}

/** Rough time for `fitVarma`. */
export function varmaSeconds(rows: number, count: number, { lags, maLags }: VarmaOrder): number {
  const size = count * (1 + count * (lags + maLags));
  return 1e-4 + 20 * (4e-5 + rows * count * size * (8e-9 + 7e-10 * size));
}
