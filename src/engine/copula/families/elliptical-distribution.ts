/** Probabilities and draws of the Gaussian and t copulas. The Gaussian is the case of infinite degrees of freedom. */
import gammaln from "@stdlib/math-base-special-gammaln";
import { dot, indices, pairsOf } from "../../numeric/arrays";
import { solveLower } from "../../numeric/cholesky";
import { at, columnVector, type Dense, rowOf, select } from "../../numeric/dense";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { integrate } from "../../numeric/integrate";
import { drawChiSquare } from "../../numeric/random-variates";
import { ascendingOrder } from "../../numeric/ranks";
import { studentCdf, studentQuantile } from "../../numeric/student";
import type { LastGivenOthers, Parameters, Sampler } from "../family";
import { type LogPoint, probabilityOf, reflect, symmetricCdf, symmetricQuantile } from "../log-point";
import { exchangeable, type PairCopula } from "../pair";
import { correlationMatrix, factorOf } from "./elliptical-density";

const cdfOf = (value: number, df: number) => (df === Infinity ? normalCdf(value) : studentCdf(value, df));
const quantileOf = (share: number, df: number) =>
  df === Infinity ? normalQuantile(share) : studentQuantile(share, df);
const scoreOf = (point: LogPoint, df: number) => symmetricQuantile(point, (share) => quantileOf(share, df));
const pointOf = (score: number, df: number) => symmetricCdf(score, (value) => cdfOf(value, df));

export function ellipticalPair(rho: number, df: number): PairCopula {
  const normal = df === Infinity;
  const unexplained = (1 - rho) * (1 + rho);
  // Given the first score, the second is rho times it plus this spread times a t with one more degree of freedom.
  const spread = (first: number) => Math.sqrt(unexplained * (normal ? 1 : (df + first * first) / (df + 1)));
  const tail = (signed: number) =>
    normal ? 0 : 2 * studentCdf(-Math.sqrt(((df + 1) * (1 - signed)) / (1 + signed)), df + 1);
  const logKernel = (distance: number, count: number) =>
    normal ? -distance / 2 : (-(df + count) / 2) * Math.log1p(distance / df);
  const logConstant = normal ? 0 : Math.log(df / 2) + 2 * (gammaln(df / 2) - gammaln((df + 1) / 2));
  return exchangeable({
    tails: { lower: tail(rho), upper: tail(rho), lowHigh: tail(-rho), highLow: tail(-rho) },
    tau: () => (2 / Math.PI) * Math.asin(rho),
    logDensity(u, v) {
      const [first, second] = [scoreOf(u, df), scoreOf(v, df)];
      const joint = logKernel(first ** 2 + (second - rho * first) ** 2 / unexplained, 2) - Math.log(unexplained) / 2;
      return logConstant + joint - logKernel(first ** 2, 1) - logKernel(second ** 2, 1);
    },
    // Plackett's (1954) identity, integrated up from rho = -1 so that every term is positive.
    cdf(u, v) {
      const [first, second] = [scoreOf(u, df), scoreOf(v, df)];
      const slope = (angle: number) =>
        Math.exp(logKernel(first ** 2 + ((second + first * Math.cos(angle)) / Math.sin(angle)) ** 2, 0));
      const opposed = Math.max(probabilityOf(u) - probabilityOf(reflect(v)), 0);
      return opposed + integrate(slope, 0, Math.acos(-rho)) / (2 * Math.PI);
    },
    conditional(u, v) {
      const first = scoreOf(u, df);
      return pointOf((scoreOf(v, df) - rho * first) / spread(first), df + 1);
    },
    conditionalInverse(u, w) {
      const first = scoreOf(u, df);
      return pointOf(rho * first + spread(first) * scoreOf(w, df + 1), df);
    },
  });
}

/** Given the others' scores, the last is a shifted and scaled t with one more degree of freedom for each of them. */
export function ellipticalConditional(
  others: readonly LogPoint[],
  lower: Dense,
  df: number,
): LastGivenOthers["conditional"] {
  const last = others.length;
  const whitened = solveLower(lower, columnVector(others.map((point) => scoreOf(point, df)))).values;
  const centre = dot(whitened, rowOf(lower, last));
  const spread =
    at(lower, last, last) * (df === Infinity ? 1 : Math.sqrt((df + dot(whitened, whitened)) / (df + last)));
  return (v) => pointOf((scoreOf(v, df) - centre) / spread, df + last);
}

export function ellipticalSampler(lower: Dense, df: number): Sampler {
  const normals = new Float64Array(lower.rows);
  return (random, row) => {
    for (let index = 0; index < normals.length; index++) normals[index] = random.normal();
    const scale = df === Infinity ? 1 : Math.sqrt(df / drawChiSquare(random, df));
    for (let index = 0; index < normals.length; index++) {
      let score = 0;
      for (let other = 0; other <= index; other++) score += at(lower, index, other) * normals[other];
      row[index] = cdfOf(scale * score, df);
    }
  };
}

export const CDF_NODES = 8192;

function primes(count: number): number[] {
  const found: number[] = [];
  for (let candidate = 2; found.length < count; candidate++) {
    if (found.every((prime) => candidate % prime !== 0)) found.push(candidate);
  }
  return found;
}

/**
 * Each series in turn given those before it, the least likely first, averaged over Richtmyer's lattice. Genz and Bretz
 * (2002). Good to about four decimals.
 */
export function ellipticalCdf(point: readonly LogPoint[], correlations: Parameters, df: number): number {
  const size = point.length;
  const order = ascendingOrder(point.map(({ log }) => log));
  const matrix = select(correlationMatrix(correlations, size), order, order);
  const lower = factorOf(
    pairsOf(size).map(([row, column]) => at(matrix, row, column)),
    size,
  );
  const limits = order.map((position) => scoreOf(point[position], df));
  const strides = primes(size).map(Math.sqrt);
  const whitened = new Float64Array(size);
  let total = 0;
  for (const node of indices(CDF_NODES, 0.5)) {
    let [probability, distance] = [1, 0];
    for (let index = 0; index < size && probability > 0; index++) {
      let rest = limits[index];
      for (let other = 0; other < index; other++) rest -= at(lower, index, other) * whitened[other];
      const scale = df === Infinity ? 1 : Math.sqrt((df + distance) / (df + index));
      const share = cdfOf(rest / (at(lower, index, index) * scale), df + index);
      probability *= share;
      if (index === size - 1) break;
      const position = index === 0 ? node / CDF_NODES : Math.abs(2 * ((node * strides[index - 1]) % 1) - 1);
      whitened[index] = scale * quantileOf(Math.max(position * share, 1e-100), df + index);
      distance += whitened[index] ** 2;
    }
    total += probability;
  }
  return total / CDF_NODES;
}
