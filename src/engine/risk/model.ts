/** What RISK.FORECAST and RISK.ROLLING ask of a model. To add one, see `registry.ts`. */
import type { RandomStream } from "../numeric/random";
import type { ErrorLawName } from "../volatility/garch/laws/error-law";
import type { Runner } from "../work/task";
import type { RiskCurve } from "./measures";
import type { Portfolio } from "./portfolio";

/** The user's choices. A model reads those that concern it, and has its own default for any that is undefined. */
export interface RiskOptions {
  readonly seed: number;
  /** Simulated returns per forecast. */
  readonly draws?: number;
  /** A copula family in lower case, such as "survival-gumbel". A model refuses one that it does not know. */
  readonly family?: string;
  readonly errors?: Exclude<ErrorLawName, "exponential">;
  readonly regimes?: number;
  readonly factors?: number;
  /** The Markov order. */
  readonly lags?: number;
  /** Whether the factors are rotated. */
  readonly rotate?: boolean;
  /** Sampler iterations in a warm refit. */
  readonly iterations?: number;
  /** Whether volatilities and dependence are sampled together or one after the other. */
  readonly estimator?: "joint" | "two-step";
}

/** All that a model may see: the rows of the window, which ends just before the row to forecast. */
export interface Past extends Portfolio {
  readonly options: RiskOptions;
}

/** Rough times on one core, for one call of each step. */
export interface StepSeconds {
  readonly fit: number;
  readonly refit: number;
  readonly update: number;
  readonly forecast: number;
}

export interface FitSummary {
  /** The model as fitted, in a few words: "GARCH(1,1) with t errors". */
  readonly description: string;
  /** Reasons to doubt this fit, such as a search that did not converge. */
  readonly warnings: readonly string[];
}

/**
 * `State` is plain data, since it travels between workers. Each call of `refit` or `update` has a window that ends
 * one row later than the one before; it has also lost its first row, unless the window is expanding. They may reuse
 * the arrays of the state they are given, but must leave it whole if they throw. `random` is the stream of the row to
 * forecast, so no number depends on how the work is shared out.
 */
export interface RiskModel<State> {
  /** One sentence for the paragraph of method, with author and year. */
  readonly method: string;
  /** The rows from one estimation to the next, unless the user says otherwise. 0 keeps the first estimates. */
  readonly refitEvery: number;
  /** Present in the models that read the option `family`. */
  readonly hasFamily?: (family: string) => boolean;
  /** Called first, on the pane's thread: the place to refuse too few or too many columns, or an unknown family. */
  seconds(past: Past): StepSeconds;
  /** From scratch. It runs on the pane's thread and hands its work to `runner`, whose `plan` does nothing here. */
  fit(past: Past, runner: Runner): Promise<State>;
  /** Estimates afresh from a warm start. After an InputError a rolling run calls `update` instead, and says so. */
  refit(state: State, past: Past, random: RandomStream): State;
  /** Takes in the window's last row, and keeps the parameters. */
  update(state: State, past: Past, random: RandomStream): State;
  /** The weighted sum of the assets' returns in the row after the window. */
  forecast(state: State, past: Past, random: RandomStream): RiskCurve;
  /** Called after each fit and refit, so it should be cheap. */
  summarise(state: State, past: Past): FitSummary;
}
