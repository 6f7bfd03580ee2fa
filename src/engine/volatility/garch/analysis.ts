/** Everything that GARCH.FIT reports. */
import { InputError } from "../../errors";
import { kurtosis, sum } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { grouped } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import {
  clusteringOf,
  fitWarnings,
  neverSettles,
  type Portmanteau,
  type ResidualChecks,
  residualChecks,
} from "./checks";
import { fitGarch, type GarchFit, requireConverged, requireGarchRows } from "./fit";
import { cumulativeVolatility, forecastGarch, type GarchForecast, longRunLevel } from "./forecast";
import { type GarchSpec, lawOf, persistenceOf } from "./model";
import { type Candidate, candidateSpecs, type GarchSearch, rankCandidates, secondsToFit } from "./order-choice";
import { type GarchCovariance, garchStandardErrors, reactsToNews } from "./standard-errors";

export interface GarchSettings {
  readonly spec: GarchSpec;
  readonly search?: GarchSearch;
  readonly horizons: number;
  /** Of the Ljung-Box tests. */
  readonly lags: number;
  readonly withErrors: boolean;
  readonly withProbabilities: boolean;
}

export interface GarchResult {
  readonly fit: GarchFit;
  readonly ranking?: readonly Candidate[];
  readonly standardErrors?: Record<GarchCovariance, number[]>;
  /** The error law's distribution function at each residual. */
  readonly probabilities?: Float64Array;
  readonly persistence: number;
  /** NaN, like the long-run level, where there is none. */
  readonly halfLife: number;
  readonly longRunLevel: number;
  readonly forecasts: readonly GarchForecast[];
  readonly cumulativeVolatility: readonly number[];
  /** Whether large shocks (or long durations) follow each other before the model is applied. */
  readonly clustering: Portmanteau;
  readonly checks: ResidualChecks;
  readonly kurtosis: number;
  readonly warnings: readonly string[];
}

function describe({ series, settings }: { series: Series; settings: GarchSettings }): GarchResult {
  const { spec } = settings;
  const remedy = spec.errors === "normal" ? "try fewer lags or errors=t" : "try fewer lags or a simpler model";
  const fit = requireConverged(fitGarch(series, spec), series.name, remedy);
  const armaTerms = spec.ar + spec.ma;
  const lags = Math.max(settings.lags, armaTerms + 1);
  const shocks = series.values.slice(fit.firstRow);
  for (let row = 0; row < shocks.length; row++) shocks[row] -= fit.location[row];
  const persistence = persistenceOf(fit);
  const settles = !neverSettles(fit);
  const forecasts = forecastGarch(fit, fit.state, settings.horizons);
  return {
    fit,
    standardErrors: settings.withErrors ? garchStandardErrors(series, fit) : undefined,
    probabilities: settings.withProbabilities ? fit.standardised.map(lawOf(fit).cdf) : undefined,
    persistence,
    halfLife: settles && persistence > 0 && reactsToNews(fit) ? Math.log(0.5) / Math.log(persistence) : NaN,
    longRunLevel: settles ? longRunLevel(fit) : NaN,
    forecasts,
    cumulativeVolatility: cumulativeVolatility(fit, forecasts),
    clustering: spec.kind === "acd" ? residualChecks(shocks, lags).levels : clusteringOf(shocks, lags),
    checks: residualChecks(fit.standardised, lags, armaTerms),
    kurtosis: kurtosis(fit.standardised),
    warnings: fitWarnings(series, fit),
  };
}

const describeStep = defineStep("garch.fit", describe);

export async function garchAnalysis(series: Series, settings: GarchSettings, runner: Runner): Promise<GarchResult> {
  const { search, lags } = settings;
  const rows = series.values.length;
  const specs = search ? candidateSpecs(settings.spec, search) : [settings.spec];
  const largest = specs[specs.length - 1];
  requireGarchRows(series, largest);
  if (lags >= rows / 2)
    throw new InputError(`${lags} lags are too many to check on ${grouped(rows)} rows. Use lags=10.`);

  const searchSeconds = search ? sum(specs.map((spec) => secondsToFit(rows, spec))) : 0;
  const seconds = secondsToFit(rows, largest);
  runner.plan(searchSeconds + seconds);
  const ranking = search && (await rankCandidates(series, specs, search.criterion, runner, searchSeconds));
  const spec = ranking?.[0].spec ?? settings.spec;
  return { ...(await describeStep(runner, { series, settings: { ...settings, spec } }, seconds)), ranking };
}
