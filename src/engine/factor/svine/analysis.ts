/** The approximate factor model with an S-vine copula: components, rotation and vine, then forecasts. Han and Li. */
import { InputError } from "../../errors";
import type { Series } from "../../timeseries/series";
import { requireGarchRows } from "../../volatility/garch/fit";
import { grouped, listOf, percent } from "../../words";
import { requireDraws } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { type Columns, rowAt } from "../columns";
import { describeComponents, panelPriceWarnings, type PcaResult } from "../pca/analysis";
import { componentSeconds, type ComponentSettings } from "../pca/components";
import { requireVineSize, vineWarnings } from "../vine/checks";
import { compareFamilies, comparisonSeconds, type FamilyScore } from "../vine/comparison";
import { spreadOver } from "../vine/edge-copula";
import { type Link, linksOf } from "../vine/links";
import { drawAhead, requireSampling, samplingSeconds } from "../vine/sampler";
import { edgeCount } from "../vine/structure";
import { doubtsOf } from "./doubts";
import { type Estimate, estimateRotatedVine, estimateSeconds, type RotationSettings } from "./estimate";
import { forecastTargets, outlookSeconds, type OutlookSettings, type TargetForecast } from "./outlook";
import { folded, foldOf } from "./panel";
import { rotatedLoadings } from "./rotation";

export interface FactorVineRequest extends ComponentSettings, RotationSettings {
  /** Models the sizes of the series' moves, not their values. */
  readonly volatility: boolean;
  /** The positions of the series to forecast. */
  readonly targets: readonly number[];
  /** Undefined for no forecast. */
  readonly outlook?: OutlookSettings;
  /** Families are compared if that takes no longer than this. */
  readonly secondsToCompare: number;
}

export interface FactorVineResult {
  readonly components: PcaResult;
  readonly estimate: Estimate;
  /** On the rotated factors. */
  readonly loadings: Columns;
  readonly links: readonly Link[];
  readonly comparison?: readonly FamilyScore[];
  /** Per target. */
  readonly forecasts?: readonly TargetForecast[];
  readonly isolatedRow?: number;
  readonly warnings: readonly string[];
}

/** Empirical margins need this many rows beyond a quantile. */
const ROWS_IN_TAIL = 5;
const MOST_SCENARIO_CELLS = 1_000_000;
const MOST_NAMED = 5;

const foldPanel = defineStep("sizes of returns", (series: readonly Series[]) => {
  const folds = series.map(foldOf);
  const sizes = series.map((returns, position) => folded(returns, folds[position]));
  return { folds, sizes, warnings: panelPriceWarnings(series) };
});

const rarestOf = ({ level, quantiles }: OutlookSettings) =>
  Math.min(level, ...quantiles.map((share) => Math.min(share, 1 - share)));

function requireOutlook(series: readonly Series[], { targets, outlook, volatility }: FactorVineRequest): void {
  const beyond = targets.find((target) => target >= series.length);
  if (beyond !== undefined) {
    throw new InputError(
      `target names series ${beyond + 1}, but there are ${series.length}. Count the series from 1, leaving out the dates.`,
    );
  }
  if (!outlook) return;
  requireDraws(outlook.draws, rarestOf(outlook));
  if (outlook.residualSpec) requireGarchRows(series[0], outlook.residualSpec);
  if (!outlook.scenarios) return;
  if (volatility) {
    throw new InputError(
      "The volatility model does not say which series fall together, so it has no joint scenarios. Use volatility=no.",
    );
  }
  if (outlook.draws * targets.length > MOST_SCENARIO_CELLS) {
    throw new InputError(
      `The scenarios would fill more than ${grouped(MOST_SCENARIO_CELLS)} cells. Use draws=${Math.floor(MOST_SCENARIO_CELLS / targets.length)}, or choose series with target.`,
    );
  }
}

function forecastWarnings(
  series: readonly Series[],
  request: FactorVineRequest,
  forecasts?: readonly TargetForecast[],
) {
  if (!request.outlook || !forecasts) return [];
  const warnings: string[] = [];
  const [rows, rarest] = [series[0].values.length, rarestOf(request.outlook)];
  if (rarest < ROWS_IN_TAIL / rows) {
    warnings.push(
      `${grouped(rows)} rows are too few for a tail of ${percent(rarest)}. The simulated factors cannot go beyond their past extremes, so that risk may be understated.`,
    );
  }
  const names = request.targets.filter((_, place) => forecasts[place].fellBack).map((target) => series[target].name);
  if (names.length > 0) {
    const named =
      names.length > MOST_NAMED
        ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} others`]
        : names;
    warnings.push(`The GARCH model of the residuals did not converge for ${listOf(named)}, so theirs were resampled.`);
  }
  return warnings;
}

function forecastSeconds(size: number, rows: number, { outlook, families, lags, targets }: FactorVineRequest): number {
  if (!outlook) return 0;
  const edges = spreadOver(families, edgeCount(size, lags));
  return samplingSeconds(edges, size, outlook) + outlookSeconds(targets.length, rows, outlook);
}

export async function factorVineAnalysis(series: readonly Series[], request: FactorVineRequest, runner: Runner) {
  const { lags, outlook } = request;
  const rows = series[0].values.length;
  requireVineSize(request.factors ?? 1, rows, lags);
  requireOutlook(series, request);
  const panel = request.volatility ? await foldPanel(runner, series) : undefined;
  // The time of the rest depends on the number of factors, so this comes before the plan.
  const components = await describeComponents(
    runner,
    { series: panel?.sizes ?? series, settings: request },
    componentSeconds(rows, series.length),
  );
  const size = components.factors.length;
  if (size === 0) {
    throw new InputError(
      "The criterion finds no common factor in these series, so there is nothing for a vine to link. To fit one all the same, use factors=1.",
    );
  }
  requireVineSize(size, rows, lags);
  if (outlook) requireSampling(outlook, size);
  const comparison = comparisonSeconds(edgeCount(size, lags), rows);
  const comparing = comparison > 0 && comparison <= request.secondsToCompare;
  runner.plan(
    estimateSeconds(size, rows, request) + (comparing ? comparison : 0) + forecastSeconds(size, rows, request),
  );

  const estimate = await estimateRotatedVine(components, request, runner);
  const { vine, factors } = estimate;
  const loadings = rotatedLoadings(components.loadings, estimate.rotation);
  const targets = request.targets.map((position) => ({
    centre: components.centres[position],
    loadings: rowAt(loadings, position),
    residuals: components.residuals[position],
    fold: panel?.folds[position],
  }));
  const draws = outlook && (await drawAhead({ model: vine, history: factors, sampling: outlook }, runner));
  const forecasts = draws && (await forecastTargets({ targets, factors: draws, settings: outlook }, runner));
  const doubts = await doubtsOf(runner, estimate);
  const result: FactorVineResult = {
    components,
    estimate,
    loadings,
    links: await linksOf(runner, vine),
    comparison: comparing ? await compareFamilies(factors, vine.structure, runner) : undefined,
    forecasts,
    isolatedRow: doubts.isolatedRow,
    warnings: [
      ...(panel?.warnings ?? []),
      ...components.warnings,
      ...vineWarnings(vine, rows),
      ...doubts.warnings,
      ...forecastWarnings(series, request, forecasts),
    ],
  };
  return result;
}
