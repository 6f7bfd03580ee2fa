/** Tests and intervals for part of the coefficients: the best p-value over all the rest. Taamouti (2007), section 4.5. */
import { addMultiple, dot, indexOfLargest, indices, runsWhere, tabulate } from "../numeric/arrays";
import { inverseQuadraticForm } from "../numeric/cholesky";
import { factorColumns } from "../numeric/least-squares";
import { ascendingOrder } from "../numeric/ranks";
import { type Design, fittedValues, spreadOf } from "./design";
import { bestOf, type Candidate, type Judge, judgeOf, type Procedure, singleLaw } from "./judge";
import { criticalSum } from "./sum-law";

/** In robust standard errors: where searches start, before they widen. */
export const OPENING_WIDTH = 4;
const GRID_STEPS = 8;
const ZOOMS = 2;
const MOST_WIDENINGS = 6;
const FARTHEST_DOUBLING = 20;
const BISECTIONS = 16;
const SCAN_STEPS = 48;

function moved(residuals: Float64Array, step: number, along: Float64Array): Float64Array {
  const result = residuals.slice();
  addMultiple(result, -step, along);
  return result;
}

/** A grid that widens while its best point is on the edge, and then closes in on that point. */
function searchLine(at: (step: number) => Candidate, width: number): Candidate {
  let [centre, spacing] = [0, width / GRID_STEPS];
  let best = at(0);
  const improve = (steps: number) => {
    const offsets = indices(steps, 1).flatMap((step) => [step, -step]);
    const candidates = [best, ...offsets.map((offset) => at(centre + offset * spacing))];
    const chosen = bestOf(candidates);
    const offset = offsets[chosen - 1] ?? 0;
    [best, centre] = [candidates[chosen], centre + offset * spacing];
    return Math.abs(offset) === steps;
  };
  for (let widening = 0; improve(GRID_STEPS) && widening < MOST_WIDENINGS; widening++) spacing *= 2;
  for (let zoom = 0; zoom < ZOOMS; zoom++) {
    spacing /= 4;
    improve(3);
  }
  return best;
}

function search(judge: Judge, residuals: Float64Array, free: readonly Float64Array[], width: number): Candidate {
  const [along, ...others] = free;
  if (!along) return judge.at(residuals);
  if (others.length === 0 && judge.along) return judge.along(residuals, along);
  return searchLine((step) => search(judge, moved(residuals, step, along), others, width), width);
}

/** The function from residuals under a null to the best fit that moving them along any of `columns` gives. */
export function profiler(design: Design, judge: Judge, columns: readonly Float64Array[]) {
  const free = factorColumns(columns).basis;
  return (residuals: Float64Array): Candidate => {
    if (free.length === 0) return judge.at(residuals);
    const start = residuals.slice();
    const change = moved(residuals, 1, design.residuals);
    for (const along of free) addMultiple(start, -dot(change, along), along);
    const onGrid = free.length > (judge.along ? 1 : 0);
    const width = onGrid ? OPENING_WIDTH * Math.max(spreadOf(start), design.spread) + judge.reach : 0;
    // The first column is the constant, if there is one. It goes innermost, where ties are resolved exactly.
    return search(judge, start, [...free].reverse(), width);
  };
}

export interface Interval {
  readonly estimate: number;
  /** Infinite if the test rejects nothing on that side, and NaN if it rejects everything. */
  readonly lower: number;
  readonly upper: number;
  /** False if some values between the limits are rejected. */
  readonly connected: boolean;
  /** The p-value of each of some values, ascending. */
  readonly curve: { readonly values: readonly number[]; readonly pValues: readonly number[] };
}

/** The function from a value of Σ weights·coefficients to its p-value. */
function pValueOfCombination(design: Design, judge: Judge, weights: readonly number[]): (value: number) => number {
  const columns = design.regressors.map(({ values }) => values);
  const pivot = indexOfLargest(
    weights.map((weight, index) => Math.abs(weight) / Math.sqrt(dot(columns[index], columns[index]))),
  );
  const along = columns[pivot].map((value) => value / weights[pivot]);
  const others = indices(columns.length).filter((index) => index !== pivot);
  const best = profiler(
    design,
    judge,
    others.map((index) => moved(columns[index], weights[index], along)),
  );
  const rest = design.estimates.slice();
  rest[pivot] -= dot(rest, Float64Array.from(weights)) / weights[pivot];
  const atZero = moved(design.response.values, 1, fittedValues(design, rest));
  return (value) => best(moved(atZero, value, along)).pValue();
}

/** One coefficient needs no search: its limits are two of the ratios y/x. */
function exactLimits(design: Design, level: number): number[] {
  const { law, ratios } = singleLaw(design);
  const critical = criticalSum(law, level / 2);
  if (critical > law.total) return [-Infinity, Infinity];
  const order = ascendingOrder(ratios);
  return [order, [...order].reverse()].map((rows) => {
    let beyond = law.total;
    return ratios[rows.find((row) => (beyond -= law.sizes[row]) < critical) ?? 0];
  });
}

/** For Σ weights·coefficients. `anchors` are values that the scan must not miss, such as the null. */
export function projectedInterval(
  design: Design,
  procedure: Procedure,
  weights: readonly number[],
  anchors: readonly number[],
  level: number,
): Interval {
  const judge = judgeOf(design, procedure, level);
  const searched = pValueOfCombination(design, judge, weights);
  const valueAt = (coefficients: Float64Array) => dot(coefficients, Float64Array.from(weights));
  // At the alternative every weight vanishes, so nothing speaks against it.
  const certain = procedure.kind === "point-optimal" ? [valueAt(procedure.alternative)] : [];
  const pValueAt = (value: number) => (certain.includes(value) ? 1 : searched(value));
  const estimate = valueAt(design.estimates);
  const width =
    (OPENING_WIDTH * design.spread + judge.reach) * Math.sqrt(inverseQuadraticForm(design.triangle, weights));

  const edges = [-1, 1].map((side) => {
    const keptAt = (doubling: number) => pValueAt(estimate + side * width * 2 ** doubling) > level;
    const open = keptAt(FARTHEST_DOUBLING);
    let doubling = open ? 2 : 0;
    while (!open && doubling < FARTHEST_DOUBLING && (keptAt(doubling) || keptAt(doubling + 1))) doubling++;
    return { open, value: estimate + side * width * 2 ** doubling };
  });
  const [first, last] = edges.map(({ value }) => value);
  const scan = tabulate(SCAN_STEPS + 1, (step) => first + ((last - first) * step) / SCAN_STEPS);
  const inside = [estimate, ...certain, ...anchors].filter((value) => value > first && value < last);
  const values = [...scan, ...inside].sort((one, other) => one - other);
  const pValues = values.map(pValueAt);
  const runs = runsWhere(values.length, (index) => pValues[index] > level);
  const found = { estimate, connected: runs.length <= 1, curve: { values, pValues } };
  if (procedure.kind === "single") {
    const [lower, upper] = exactLimits(design, level)
      .map((limit) => limit * weights[0])
      .sort((one, other) => one - other);
    return { ...found, lower, upper };
  }
  if (runs.length === 0) return { ...found, lower: NaN, upper: NaN };

  const limit = (index: number, side: number) => {
    if (edges[+(side > 0)].open) return side * Infinity;
    let [kept, rejected] = [values[index], values[index + side] ?? values[index]];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (kept + rejected) / 2;
      if (pValueAt(middle) > level) kept = middle;
      else rejected = middle;
    }
    return rejected;
  };
  return { ...found, lower: limit(runs[0].first, -1), upper: limit(runs[runs.length - 1].last, 1) };
}
