/** What the analyses of causality measures share: settings for the engine, and the words, table and chart of one link. */
import { DIFFERENCING } from "../../../../engine/causality/measure/estimation";
import type { DirectionMeasures, InferenceSettings } from "../../../../engine/causality/measure/inference";
import { shareRemoved } from "../../../../engine/causality/measure/measures";
import { InputError } from "../../../../engine/errors";
import { indexOfLargest, indices } from "../../../../engine/numeric/arrays";
import type { LagChoice } from "../../../../engine/timeseries/lag-selection";
import { type CausalData, namesOf } from "../../../../engine/timeseries/series";
import { counted, grouped, percent, significant } from "../../../../engine/words";
import type { ValuesOf } from "../../../declaration/settings";
import { type Chart, column, columnsOf, type Fact, type Table } from "../../../report/report";
import { finding, helpsPredict, isSignificant, lagFact, stretchesOf } from "../../../report/wording";
import type { MEASURE_SETTINGS } from "./settings";

export type MeasureOptions = ValuesOf<typeof MEASURE_SETTINGS> & { readonly horizons: number };

interface Model {
  readonly lagChoice: LagChoice;
  readonly largestRoot: number;
}

export function inferenceSettings(options: MeasureOptions, wanted: boolean): InferenceSettings {
  const { lags, horizons, estimator, level, draws, seed, kilian } = options;
  return {
    lags,
    maxLags: options.max_lags,
    horizons,
    estimator,
    interval: wanted ? options.interval : undefined,
    scheme: options.bootstrap,
    level,
    draws,
    seed,
    kilian,
    finiteSample: options.small_sample,
  };
}

/** Hands over a part of the inference, or says why there is none. */
export function inferenceOf({ largestRoot }: Model, remedy = DIFFERENCING) {
  return <Part>(part: Part | undefined): Part => {
    if (part !== undefined) return part;
    throw new InputError(
      largestRoot >= 1
        ? `The fitted model is not stable, so there are no intervals or p-values. ${remedy}`
        : "Intervals and p-values need the bootstrap. Leave out draws=0, or use interval=delta for intervals alone.",
    );
  };
}

export function horizonColumn(horizons: number) {
  return column("Horizon", indices(horizons, 1), "whole");
}

export function largestShare(measures: readonly number[]): string {
  const best = indexOfLargest(measures);
  return `up to ${percent(shareRemoved(Math.max(measures[best], 0)), 2)} of the forecast error variance (${counted(best + 1, "period")} ahead)`;
}

export function withinHorizons(horizons: number): string {
  return horizons > 1 ? `within ${horizons} periods` : "one period ahead";
}

export function clearHorizons({ measures, bootstrap }: DirectionMeasures, level: number): string {
  return stretchesOf(indices(measures.length, 1), (step) => isSignificant(bootstrap?.pValues[step] ?? 1, level));
}

export function linkVerdict(data: CausalData, link: DirectionMeasures, level: number): string {
  const { measures, bootstrap } = link;
  const [causes, effects] = [data.causes, data.effects].map(namesOf);
  if (!bootstrap) {
    return `In this sample, ${causes} removes ${largestShare(measures)} of ${effects}. This was not tested and may be noise.`;
  }
  const claim = helpsPredict(data, `${effects} ${withinHorizons(measures.length)}`);
  const headline = finding(claim, bootstrap.jointPValue, level);
  if (!isSignificant(bootstrap.jointPValue, level)) return headline;
  const clear = measures.length > 1 && clearHorizons(link, level);
  return `${headline} It removes ${largestShare(measures)}${clear ? `; horizons with a clear link: ${clear}` : ""}.`;
}

export function linkViews(title: string, link: DirectionMeasures, level: number): { table: Table; chart: Chart } {
  const { measures, intervals, bootstrap } = link;
  const coverage = percent(1 - level);
  const shareOf = (measure: number | undefined) => shareRemoved(measure ?? NaN);
  const horizon = horizonColumn(measures.length);
  const figures = columnsOf(measures, [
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
    title: `${title}: gain in forecasting`,
    x: horizon,
    yTitle: "Error variance removed",
    series: [
      { column: figures[0], role: "main" },
      { column: lower, role: "band" },
      { column: upper, role: "band" },
      { column: noise, role: "threshold" },
    ],
  };
  const note =
    "The share is of the forecast error variance. The measure, which articles report, is -ln(1 - share); the interval is for it.";
  return { table: { title, columns: [horizon, ...figures], note }, chart };
}

export function noiseRemark({ noiseFloor }: DirectionMeasures, { small_sample }: MeasureOptions): string[] {
  if (small_sample) return [];
  return [
    `Chance alone would seem to remove about ${percent(shareRemoved(noiseFloor), 2)} of the error variance one period ahead.`,
  ];
}

export function measureFacts(model: Model, link: DirectionMeasures, options: MeasureOptions) {
  const { bootstrap, intervals, explosiveDraws } = link;
  const facts: Fact[] = [
    lagFact(model.lagChoice),
    ["Estimator", `${options.estimator}${options.small_sample ? ", with the small-sample term" : ""}`],
    ["Interval", intervals ? options.interval : "none"],
    ["Largest root", Number(significant(model.largestRoot, 4))],
    ["Level", options.level],
  ];
  if (bootstrap) {
    facts.push(
      ["Bootstrap", `${options.bootstrap}${options.kilian ? ", with Kilian's correction" : ""}`],
      ["Draws", explosiveDraws ? `${options.draws} (${explosiveDraws} explosive)` : options.draws],
      ["Seed", options.seed],
    );
  }
  return facts;
}

const INTERVAL_NAMES = {
  corrected: "bias-corrected percentile",
  published: "mean-shifted percentile",
  raw: "percentile",
  delta: "delta-method",
};

export function measureMethod({ lagChoice }: Model, link: DirectionMeasures, options: MeasureOptions): string {
  const { estimator, interval, draws, bootstrap: scheme } = options;
  const reduced =
    estimator === "implied" ? "implied by that model" : "taken from a second autoregression fitted without the cause";
  const kilian = options.kilian && interval !== "delta" ? ", after Kilian's (1998) correction of the coefficients" : "";
  return (
    `Short- and long-run causality measures of Dufour and Taamouti (2010), from a vector autoregression with ${counted(lagChoice.lags, "lag")}. ` +
    `The measure is the log ratio of the forecast error variances without and with the cause's past, the former ${reduced}.` +
    (link.intervals ? ` Intervals are ${INTERVAL_NAMES[interval]} intervals${kilian}.` : "") +
    (link.bootstrap
      ? ` P-values come from ${grouped(draws)} ${scheme === "fixed" ? "fixed-design wild" : scheme} bootstrap samples, centred on the estimate.`
      : "")
  );
}
