import {
  type DirectionMeasures,
  measureAnalysis,
  type MeasureResult,
} from "../../../../engine/causality/measure/analysis";
import { shareRemoved } from "../../../../engine/causality/measure/measures";
import { InputError } from "../../../../engine/errors";
import { indexOfLargest, indices } from "../../../../engine/numeric/arrays";
import { type CausalData, namesOf, reversed } from "../../../../engine/timeseries/series";
import { counted, grouped, percent, significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { type Chart, column, columnsOf, type Fact, type ReportBody } from "../../../report/report";
import {
  arrow,
  finding,
  helpsPredict,
  isSignificant,
  lagFact,
  PREDICTION_ONLY,
  stretchesOf,
} from "../../../report/wording";
import type { causalMeasure } from "./causal-measure";

type Settings = Call<typeof causalMeasure>["settings"];

export const analyse: Analysis<typeof causalMeasure> = async ({ series, settings, runner, needs }) => {
  const data = { causes: series.cause, effects: series.effect, controls: series.controls };
  const { lags, horizons, estimator, level, draws, seed } = settings;
  const interval = needs("inference") ? settings.interval : undefined;
  const request = {
    lags,
    maxLags: settings.max_lags,
    horizons,
    estimator,
    interval,
    scheme: settings.bootstrap,
    level,
    draws,
    seed,
  };
  const result = await measureAnalysis(data, { ...request, bothDirections: needs("report") }, runner);

  const inferred = <Part>(part: Part | undefined): Part => {
    if (part) return part;
    throw new InputError(
      result.largestRoot >= 1
        ? "The fitted model is not stable, so there are no intervals or p-values. Use transform=diff or logdiff."
        : "Intervals and p-values need the bootstrap. Leave out draws=0, or use interval=delta for intervals alone.",
    );
  };
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      measure: () => result.measures,
      share: () => result.measures.map(shareRemoved),
      p: () => inferred(result.bootstrap).pValues,
      lower: () => inferred(result.intervals).map(([lower]) => lower),
      upper: () => inferred(result.intervals).map(([, upper]) => upper),
      joint_p: () => inferred(result.bootstrap).jointPValue,
      corrected: () => inferred(result.bootstrap).corrected,
      noise_floor: () => result.noiseFloor,
      instantaneous: () => result.instantaneous,
      dependence: () => result.dependence,
      lags: () => result.lagChoice.lags,
    },
    report: () => report(data, result, settings),
  };
};

function verdictOf(data: CausalData, { measures, bootstrap }: DirectionMeasures, level: number): string {
  const best = indexOfLargest(measures);
  const size = `up to ${percent(shareRemoved(measures[best]), 2)} of the forecast error variance (${counted(best + 1, "period")} ahead)`;
  if (!bootstrap)
    return `In this sample, ${namesOf(data.causes)} removes ${size} of ${namesOf(data.effects)}. This was not tested and may be noise.`;
  const within = measures.length > 1 ? ` within ${measures.length} periods` : " one period ahead";
  const headline = finding(helpsPredict(data, namesOf(data.effects) + within), bootstrap.jointPValue, level);
  if (!isSignificant(bootstrap.jointPValue, level)) return headline;
  const clear = stretchesOf(indices(measures.length, 1), (step) => isSignificant(bootstrap.pValues[step], level));
  return `${headline} It removes ${size}${clear && measures.length > 1 ? `; horizons with a clear link: ${clear}` : ""}.`;
}

function sideOf(data: CausalData, { measures, intervals, bootstrap }: DirectionMeasures, level: number) {
  const coverage = percent(1 - level);
  const shareOf = (measure: number | undefined) => shareRemoved(measure ?? NaN);
  const [horizon, ...figures] = columnsOf(measures, [
    ["Horizon", (_, step) => step + 1, "whole"],
    ["Share removed", shareOf, "percent"],
    ["p-value", (_, step) => bootstrap?.pValues[step], "p"],
    ["Measure", (measure) => measure],
    ["Bias-corrected", (_, step) => bootstrap?.corrected[step]],
    [`${coverage} lower`, (_, step) => intervals?.[step][0]],
    [`${coverage} upper`, (_, step) => intervals?.[step][1]],
  ]);
  const [lower, upper, noise] = columnsOf(measures, [
    [`${coverage} lower`, (_, step) => shareOf(intervals?.[step][0]), "percent"],
    [`${coverage} upper`, (_, step) => shareOf(intervals?.[step][1]), "percent"],
    ["Expected with no link", (_, step) => shareOf(bootstrap?.noise[step]), "percent"],
  ]);
  const chart: Chart = {
    kind: "curves",
    title: `${arrow(data)}: gain in forecasting`,
    x: horizon,
    yTitle: "Error variance removed",
    series: [
      { column: figures[0], role: "main" },
      { column: lower, role: "band" },
      { column: upper, role: "band" },
      { column: noise, role: "threshold" },
    ],
  };
  return { table: { title: arrow(data), columns: [horizon, ...figures] }, chart };
}

function methodOf(
  { lagChoice, bootstrap, intervals }: MeasureResult,
  { estimator, interval, draws, bootstrap: scheme }: Settings,
): string {
  const reduced =
    estimator === "implied" ? "implied by that model" : "taken from a second autoregression fitted without the cause";
  const kinds = {
    corrected: "bias-corrected percentile",
    published: "mean-shifted percentile",
    raw: "percentile",
    delta: "delta-method",
  };
  return (
    `Short- and long-run causality measures of Dufour and Taamouti (2010), from a vector autoregression with ${counted(lagChoice.lags, "lag")}. ` +
    `The measure is the log ratio of the forecast error variances without and with the cause's past, the former ${reduced}.` +
    (intervals ? ` Intervals are ${kinds[interval]} intervals.` : "") +
    (bootstrap ? ` P-values come from ${grouped(draws)} ${scheme} bootstrap samples, centred on the estimate.` : "")
  );
}

function report(data: CausalData, result: MeasureResult, settings: Settings): ReportBody {
  const { level } = settings;
  const { reverse, bootstrap } = result;
  const sides = [sideOf(data, result, level), sideOf(reversed(data), reverse, level)];
  const draws: Fact[] = bootstrap
    ? [
        ["Draws", `${settings.draws}, ${settings.bootstrap}`],
        ["Seed", settings.seed],
      ]
    : [];
  return {
    verdict: verdictOf(data, result, level),
    remarks: [
      `The other way round: ${verdictOf(reversed(data), reverse, level)}`,
      `With no link at all, about ${percent(shareRemoved(result.noiseFloor), 2)} would seem to be removed at horizon 1.`,
      ...(bootstrap && isSignificant(bootstrap.jointPValue, level) ? [PREDICTION_ONLY] : []),
    ],
    tables: [
      ...sides.map(({ table }) => table),
      {
        title: "Total dependence and its three parts",
        detail: true,
        columns: [
          column("Horizon", indices(settings.horizons, 1), "whole"),
          column("Dependence", result.dependence),
          column(arrow(data), result.measures),
          column(arrow(reversed(data)), reverse.measures),
          column("Instantaneous", result.instantaneous),
        ],
      },
    ],
    charts: sides.map(({ chart }) => chart),
    settings: [
      lagFact(result.lagChoice),
      ["Estimator", settings.estimator],
      ["Interval", result.intervals ? settings.interval : "none"],
      ["Largest root", Number(significant(result.largestRoot, 4))],
      ["Level", level],
      ...draws,
    ],
    method: methodOf(result, settings),
  };
}
