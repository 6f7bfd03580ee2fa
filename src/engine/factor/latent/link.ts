/**
 * The links of Kreuzer and Czado (2018), section 8.1. Shocks and the factor are held as normal scores throughout, and a
 * table takes a score to the scale on which its link's density is simplest. So u = Φ(e) is never formed, which would
 * round to 1 on a crash day.
 */
import gammaln from "@stdlib/math-base-special-gammaln";
import { clayton } from "../../copula/families/clayton";
import { gumbel } from "../../copula/families/gumbel";
import { pointAt, symmetricCdf, symmetricQuantile } from "../../copula/log-point";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import type { RandomStream } from "../../numeric/random";
import { drawStudent } from "../../numeric/random-variates";
import { studentCdf, studentQuantile } from "../../numeric/student";
import type { Link } from "./link-names";
import { lookUp, tableOf } from "./piecewise";

export function thetaOf({ family }: Link, tau: number): number {
  if (family === "gumbel") return 1 / (1 - tau);
  return family === "clayton" ? (2 * tau) / (1 - tau) : Math.sin((Math.PI * tau) / 2);
}

/** The derivative of theta in logit tau. */
export function thetaSlopeOf({ family }: Link, tau: number): number {
  if (family === "gumbel" || family === "clayton") return ((family === "gumbel" ? 1 : 2) * tau) / (1 - tau);
  return (Math.PI / 2) * Math.cos((Math.PI * tau) / 2) * tau * (1 - tau);
}

/** The terms of the log-density that the kernel leaves out, because they are the same in every row. */
export function rowConstantOf({ family, df }: Link, theta: number): number {
  if (family === "gumbel") return 0;
  if (family === "clayton") return Math.log1p(theta);
  const logUnexplained = Math.log1p(-theta * theta);
  if (family === "gaussian") return -logUnexplained / 2;
  const logGammas = gammaln(df / 2 + 1) + gammaln(df / 2) - 2 * gammaln((df + 1) / 2);
  return logGammas + ((df + 1) / 2) * logUnexplained - (df / 2) * Math.log(df);
}

const KEPT_TABLES = 16;
const tables = new Map<string, Float64Array>();

function keptTable(key: string, valueAt: (argument: number) => number): Float64Array {
  if (tables.size > KEPT_TABLES) tables.clear();
  const table = tables.get(key) ?? tableOf(valueAt);
  tables.set(key, table);
  return table;
}

/** From a normal score to the t quantile of u, to -ln u (Clayton) or to ln(-ln u) (Gumbel). Gaussian links need none. */
export function scaleTable({ family, survival, df }: Link): Float64Array | undefined {
  if (family === "gaussian") return undefined;
  return keptTable(`${family} ${survival} ${df}`, (score) => {
    const point = symmetricCdf(survival ? -score : score, normalCdf);
    if (family === "t") return symmetricQuantile(point, (tail) => studentQuantile(tail, df));
    return family === "gumbel" ? Math.log(-point.log) : -point.log;
  });
}

/** Draws a series' shock given the factor, both as normal scores. */
export type ShockSampler = (random: RandomStream, factor: number) => number;

/** For each tau, the sampler of a shock. */
export function shockSamplers(link: Link): (tau: number) => ShockSampler {
  const { family, survival, df } = link;
  const toStudent = family === "t" && scaleTable(link);
  const toNormal =
    toStudent &&
    keptTable(`normal score of t ${df}`, (angle) => {
      return -Math.sign(angle) * normalQuantile(studentCdf(-Math.abs(Math.sinh(angle)), df));
    });
  return (tau) => {
    const theta = thetaOf(link, tau);
    const unexplained = 1 - theta * theta;
    if (family === "gaussian") return (random, factor) => theta * factor + Math.sqrt(unexplained) * random.normal();
    if (toStudent && toNormal) {
      return (random, factor) => {
        const given = lookUp(toStudent, factor);
        const spread = Math.sqrt(((df + given * given) * unexplained) / (df + 1));
        return lookUp(toNormal, Math.asinh(theta * given + spread * drawStudent(random, df + 1)));
      };
    }
    const pair = (family === "gumbel" ? gumbel : clayton).pair([theta], 0);
    const side = survival ? -1 : 1;
    return (random, factor) => {
      const point = pair.conditionalInverse(symmetricCdf(side * factor, normalCdf), pointAt(random.uniform()));
      return side * symmetricQuantile(point, normalQuantile);
    };
  };
}
