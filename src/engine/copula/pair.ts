/** Copulas of two series with their parameters set, and what can be derived for any of them. */
import { indices } from "../numeric/arrays";
import { integrate } from "../numeric/integrate";
import { solveIncreasing } from "../numeric/solve-increasing";
import { logitOf, type LogPoint, pointAt, pointFromLogit, probabilityOf } from "./log-point";

/** The limits of P(V in a tail | U in a tail), by corner of the unit square. */
export interface TailDependence {
  readonly lower: number;
  readonly upper: number;
  /** U low with V high, and U high with V low. */
  readonly lowHigh: number;
  readonly highLow: number;
}

export interface PairCopula {
  readonly tails: TailDependence;
  /** Kendall's tau. For some families it is a numerical integral. */
  tau(): number;
  logDensity(u: LogPoint, v: LogPoint): number;
  cdf(u: LogPoint, v: LogPoint): number;
  /** h(v | u) = P(V <= v | U = u) */
  conditional(u: LogPoint, v: LogPoint): LogPoint;
  /** The v at which h(v | u) = w. */
  conditionalInverse(u: LogPoint, w: LogPoint): LogPoint;
  /** The copula of (V, U). Its `conditional(v, u)` is the other h-function, P(U <= u | V = v). */
  swapped(): PairCopula;
}

export const NO_TAILS: TailDependence = { lower: 0, upper: 0, lowHigh: 0, highLow: 0 };

/** A copula that treats its two series alike. */
export function exchangeable(formulas: Omit<PairCopula, "swapped">): PairCopula {
  const pair: PairCopula = { ...formulas, swapped: () => pair };
  return pair;
}

export const INDEPENDENT_PAIR = exchangeable({
  tails: NO_TAILS,
  tau: () => 0,
  logDensity: () => 0,
  cdf: (u, v) => Math.exp(u.log + v.log),
  conditional: (_, v) => v,
  conditionalInverse: (_, w) => w,
});

export const FARTHEST_LOGIT = 740;

/** For families with no closed inverse. Logit h is nearly a straight line in logit v, in the tails too. */
export function solvedInverse({ conditional, logDensity }: Pick<PairCopula, "conditional" | "logDensity">) {
  return (u: LogPoint, w: LogPoint): LogPoint => {
    const gap = (logit: number) => {
      const v = pointFromLogit(logit);
      const h = conditional(u, v);
      const slope = Math.exp(logDensity(u, v) + v.log + v.logComplement - h.log - h.logComplement);
      return { value: logitOf(h) - logitOf(w), slope };
    };
    const start = (logitOf(u) + logitOf(w)) / 2;
    return pointFromLogit(
      solveIncreasing(gap, { lower: -FARTHEST_LOGIT, upper: FARTHEST_LOGIT, start, tolerance: 1e-11 }),
    );
  };
}

/** The distribution function as an integral of h, which keeps its digits where a closed form would cancel. */
export function integratedCdf(pair: PairCopula, u: LogPoint, v: LogPoint): number {
  if (v.log < u.log) return integratedCdf(pair.swapped(), v, u);
  return integrate((first) => probabilityOf(pair.conditional(pointAt(first), v)), 0, probabilityOf(u));
}

/**
 * 4 E[C(U, V)] - 1, for C the second copula and (U, V) drawn from the first: Kendall's tau when the two are the same.
 * Nelsen (2006), Theorem 5.1.1. A tanh-sinh rule with `nodesEachSide` in U and in h(V | U).
 */
export function concordance(first: PairCopula, second: PairCopula, nodesEachSide = 24): number {
  const step = 2.6 / nodesEachSide;
  const nodes = indices(2 * nodesEachSide + 1, -nodesEachSide).map((node) => {
    const point = pointFromLogit(Math.PI * Math.sinh(node * step));
    return { point, weight: step * Math.PI * Math.cosh(node * step) * Math.exp(point.log + point.logComplement) };
  });
  let total = 0;
  for (const u of nodes) {
    for (const w of nodes)
      total += u.weight * w.weight * second.cdf(u.point, first.conditionalInverse(u.point, w.point));
  }
  return 4 * total - 1;
}
