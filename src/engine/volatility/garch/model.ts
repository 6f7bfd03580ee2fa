/**
 * The models of the GARCH family, with z = shock / scale drawn from an error law:
 *
 *   mean     y = constant + Σ ar·y(-i) + Σ ma·shock(-j) + Σ slopes·regressors + shock
 *   garch    h = omega + Σ (alpha + gamma·[shock(-i) < 0])·shock(-i)² + Σ beta·h(-j),   scale = √h;  gamma in gjr only
 *   egarch   ln h = omega + g(-1) + Σ psi·g(-1-i) + Σ beta·ln h(-j),   g = alpha·(|z| - E|z|) + gamma·z   (Nelson 1991)
 *   acd      h = omega + Σ alpha·y(-i) + Σ beta·h(-j),   scale = h;  no mean equation   (Engle and Russell 1998)
 */
import { indices } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { errorLaw, type ErrorLawName } from "./laws/error-law";

export interface GarchSpec {
  /** Pure ARCH is "garch" with no garch lags. */
  readonly kind: "garch" | "gjr" | "egarch" | "acd";
  readonly errors: ErrorLawName;
  readonly constant: boolean;
  readonly ar: number;
  readonly ma: number;
  readonly arch: number;
  readonly garch: number;
  /**
   * How the first max(arch, garch) variances are set, with V the mean squared shock.
   * - benchmark: omega + persistence·V. With an ARMA mean the first max(ar, ma, arch, garch) shocks are zero, and every
   *   row counts. Fiorentini, Calzolari and Panattoni (1996), and R's fGarch.
   * - mean-square: V. The first `ar` rows serve only as lags, and earlier shocks are zero. Chen and Fan (2006).
   * - conditional: the same, but those rows do not count in the likelihood. Engle (1982), and R's tseries.
   *
   * EGARCH has a rule of its own: no news before the sample, and the variance of the data. Hong and Lee (2003).
   */
  readonly start: "benchmark" | "mean-square" | "conditional";
  /** Keeps the persistence below 1. */
  readonly stationary: boolean;
  /** At least this many leading shocks are zero, so that models of different orders can be compared. */
  readonly lead: number;
}

export interface GarchParameters {
  readonly constant: number;
  readonly ar: readonly number[];
  readonly ma: readonly number[];
  readonly slopes: readonly number[];
  readonly omega: number;
  readonly alpha: readonly number[];
  readonly gamma: readonly number[];
  readonly psi: readonly number[];
  readonly beta: readonly number[];
  /** Of the error law: [nu] for t and GED, [xi, nu] for skew-t. */
  readonly shape: readonly number[];
}

export interface GarchModel {
  readonly spec: GarchSpec;
  readonly parameters: GarchParameters;
}

export interface GarchData extends Series {
  /** They enter the mean on the same row. */
  readonly regressors?: readonly Series[];
}

/** Unless told otherwise: a constant mean, GARCH(1,1) and normal errors. */
export function garchSpec(choices: Partial<GarchSpec> = {}): GarchSpec {
  const { kind = "garch", errors = "normal", constant = true, ar = 0, ma = 0, arch = 1, garch = 1 } = choices;
  const { start = kind === "acd" ? "mean-square" : "benchmark", stationary = false, lead = 0 } = choices;
  const spec = { kind, errors, constant, ar, ma, arch, garch, start, stationary, lead };
  return kind === "acd" ? { ...spec, errors: "exponential", constant: false, ar: 0, ma: 0 } : spec;
}

/** Whatever is not given is absent from the model. */
export function garchParameters(given: Partial<GarchParameters>): GarchParameters {
  const none = {
    constant: 0,
    ar: [],
    ma: [],
    slopes: [],
    omega: 0,
    alpha: [],
    gamma: [],
    psi: [],
    beta: [],
    shape: [],
  };
  return { ...none, ...given };
}

export function lawOf({ spec, parameters }: GarchModel) {
  return errorLaw(spec.errors, parameters.shape);
}

/** The power of the scale that the recursion tracks. */
export function powerOf({ kind }: GarchSpec): 1 | 2 {
  return kind === "acd" ? 1 : 2;
}

/** The share of a shock to volatility that is left a period later. */
export function persistenceOf(model: GarchModel): number {
  const { alpha, gamma, beta } = model.parameters;
  if (model.spec.kind === "egarch") return sum(beta);
  return sum(alpha) + sum(beta) + (gamma.length > 0 ? sum(gamma) * lawOf(model).downsideVariance() : 0);
}

/** The parameters in the order of `parameterNames`. */
export function toVector({ spec, parameters }: GarchModel): number[] {
  const { constant, ar, ma, slopes, omega, alpha, gamma, psi, beta, shape } = parameters;
  return (spec.constant ? [constant] : []).concat(ar, ma, slopes, omega, alpha, gamma, psi, beta, shape);
}

/** The inverse of `toVector`, for parameters laid out like those of `pattern`. */
export function fromVector(pattern: GarchModel, vector: readonly number[]): GarchModel {
  const { spec, parameters: like } = pattern;
  let taken = 0;
  const take = ({ length }: readonly number[]) => vector.slice(taken, (taken += length));
  const parameters = {
    constant: spec.constant ? vector[taken++] : 0,
    ar: take(like.ar),
    ma: take(like.ma),
    slopes: take(like.slopes),
    omega: vector[taken++],
    alpha: take(like.alpha),
    gamma: take(like.gamma),
    psi: take(like.psi),
    beta: take(like.beta),
    shape: take(like.shape),
  };
  return { spec, parameters };
}

export function parameterNames({ spec, parameters }: GarchModel): string[] {
  const numbered = (group: "ar" | "ma" | "slopes" | "alpha" | "gamma" | "psi" | "beta", stem: string = group) =>
    indices(parameters[group].length, 1).map((lag) => `${stem}${lag}`);
  return [
    ...(spec.constant ? ["mu"] : []),
    ...numbered("ar"),
    ...numbered("ma"),
    ...numbered("slopes", "slope"),
    "omega",
    ...numbered("alpha"),
    ...numbered("gamma"),
    ...numbered("psi"),
    ...numbered("beta"),
    ...["xi", "nu"].slice(2 - parameters.shape.length),
  ];
}

/** "AR(1)-GJR(1,1)", with the arch order first. */
export function modelName({ kind, ar, ma, arch, garch }: GarchSpec): string {
  const variance = kind === "garch" && garch === 0 ? `ARCH(${arch})` : `${kind.toUpperCase()}(${arch},${garch})`;
  if (ar > 0 && ma > 0) return `ARMA(${ar},${ma})-${variance}`;
  if (ar > 0) return `AR(${ar})-${variance}`;
  return ma > 0 ? `MA(${ma})-${variance}` : variance;
}
