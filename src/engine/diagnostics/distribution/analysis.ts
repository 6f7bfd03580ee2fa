/** Everything that DIST.TEST reports. */
import { InputError, unlessRefused } from "../../errors";
import { holm } from "../../numeric/multiple-testing";
import { sum } from "../../numeric/summary";
import { namesOf, type Series } from "../../timeseries/series";
import { requireGarchRows } from "../../volatility/garch/fit";
import type { GarchSpec } from "../../volatility/garch/model";
import { secondsToFit } from "../../volatility/garch/order-choice";
import { defineDraws, requireDraws, resamplingPValue } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { requireSmoothing, type Smoothing } from "../bandwidth";
import { usableDraws } from "../refit";
import { fewRowsWarnings, requireTestable } from "../residuals";
import { type BuiltInModel, drawForecasted, fitBuiltIn } from "./built-in";
import { type Calibration, calibrationOf, nodeWarnings, scaleWarnings } from "./calibration";
import type { Forecasted, Forecasts } from "./forecasts";
import {
  isFeasible,
  type Job,
  MOST_ROWS_WITH_EVERY_LAG,
  type Powers,
  runJob,
  secondsToRun,
  type StatisticName,
  usualMoments,
} from "./jobs";
import { secondsToJoin } from "./joint";
import { chosenNodes, type NodeChoice, observedNodes } from "./nodes";
import type { QTest } from "./statistic";

export type DistributionModel = Forecasts | { readonly kind: "built-in"; readonly spec: GarchSpec };
export type Part = "moments" | "sweep" | "statistics";

export interface DistributionSettings extends Smoothing, NodeChoice {
  readonly model: DistributionModel;
  readonly statistic: StatisticName | Powers;
  readonly parts: readonly Part[];
  /** A part that would take longer, or that these forecasts cannot supply, is left out. Without it, it is an error. */
  readonly secondsPerPart?: number;
  readonly draws: number;
  readonly seed: number;
  readonly level: number;
}

export interface DistributionResult {
  readonly rows: number;
  readonly nodeCount: number;
  readonly builtIn?: BuiltInModel;
  readonly test: QTest;
  readonly bootstrap?: { readonly pValue: number; readonly draws: number };
  readonly calibrations: readonly Calibration[];
  /** Of the histograms together. */
  readonly shapePValue: number;
  /** A moment that the forecasts lack has no test. */
  readonly moments?: readonly { readonly powers: Powers; readonly test?: QTest }[];
  /** `point` is the pilot bandwidth, or the bandwidth itself if that was given. */
  readonly sweep?: readonly (QTest & { readonly point: number })[];
  readonly statistics?: readonly { readonly name: StatisticName; readonly test?: QTest }[];
  readonly warnings: readonly string[];
}

const FEWEST_ROWS = 30;
const SWEEP = [10, 20, 30, 40];
const STATISTICS = ["qbar", "qhat", "q2"] as const;

interface Input {
  readonly series: readonly Series[];
  readonly settings: DistributionSettings;
}

const prepareStep = defineStep("dist.prepare", ({ series, settings }: Input) => {
  const { model } = settings;
  const fitted =
    model.kind === "built-in"
      ? fitBuiltIn(series, model.spec)
      : { model: undefined, forecasted: { data: series.map(({ values }) => values), forecasts: model }, warnings: [] };
  const { forecasted } = fitted;
  const nodes = settings.statistic === "q2" ? observedNodes(forecasted.data) : chosenNodes(forecasted, settings);
  const slips = fitted.model
    ? []
    : scaleWarnings(
        forecasted,
        series.map(({ name }) => name),
      );
  return {
    builtIn: fitted.model,
    // Forecasts that were handed over need not be sent back.
    forecasted: fitted.model && forecasted,
    nodeCount: nodes.length,
    calibrations: series.map((_, index) => calibrationOf(forecasted, index)),
    warnings: [...fitted.warnings, ...slips, ...nodeWarnings(forecasted, nodes)],
  };
});

const jobStep = defineStep("dist.test", (input: { forecasted: Forecasted; job: Job; optional: boolean }) => {
  const run = () => runJob(input.forecasted, input.job);
  return input.optional ? (unlessRefused(run) ?? []) : run();
});

const drawTask = defineDraws(
  "dist.draws",
  ({ builtIn, rows, job }: { builtIn: BuiltInModel; rows: number; job: Job; seed: number }) =>
    (random) => {
      const forecasted = drawForecasted(builtIn, rows, random);
      return forecasted && unlessRefused(() => runJob(forecasted, job)[0][0].statistic);
    },
);

const SECONDS_PER_CHANCE = {
  normal: 6e-8,
  exponential: 5e-8,
  uniform: 1e-8,
  poisson: 4e-7,
  ged: 5e-7,
  t: 1e-6,
  "skew-t": 1e-6,
};

function secondsToTabulate(model: DistributionModel, rows: number, count: number, nodes: number, quick: boolean) {
  if (model.kind === "table") return 0;
  if (model.kind === "scenarios") return rows * nodes * count * model.scenarios.length * 2e-9;
  const family = model.kind === "built-in" ? model.spec.errors : model.margins[0].family;
  const perChance = quick ? 2e-8 : SECONDS_PER_CHANCE[family];
  const alone = rows * count * (count === 2 ? Math.sqrt(nodes) : nodes) * perChance;
  const copula = model.kind === "margins" && model.copula ? model.copula.name : "gaussian";
  return alone + (count > 1 ? secondsToJoin(rows * nodes, count, copula) : 0);
}

function requireSettings(series: readonly Series[], settings: DistributionSettings): void {
  const { model, statistic, draws } = settings;
  for (const one of series) {
    requireTestable(one, FEWEST_ROWS);
    if (model.kind === "built-in") requireGarchRows(one, model.spec);
  }
  requireSmoothing(settings, series[0].values.length);
  if (typeof statistic !== "string" && (statistic.length !== series.length || sum(statistic) === 0)) {
    throw new InputError(`moment needs a power for each of the ${series.length} series, and not all zero.`);
  }
  if (draws === 0) return;
  if (model.kind !== "built-in") {
    throw new InputError(
      "The bootstrap fits the model again, which it cannot do with your own forecasts. Use draws=0.",
    );
  }
  requireDraws(draws, settings.level);
}

/** From here on a right model is rejected about twice as often as the level says. */
const MOST_SHORTFALL = 1.2;

function wanderingWarnings(series: readonly Series[], { pValue, shortfall = 1 }: QTest, level: number): string[] {
  if (pValue > level || shortfall <= MOST_SHORTFALL) return [];
  return [
    `This may be a false alarm: the forecasts of ${namesOf(series)} move far and slowly, as with a trend, which makes the p-value too small. Use test=qhat, which allows for that.`,
  ];
}

/** With three series the normal tail gave 8% false alarms at the 5% level, most of them narrow ones. */
function narrowWarnings(series: readonly Series[], { pValue }: QTest, level: number): string[] {
  if (series.length < 3 || pValue > level || pValue <= level / 5) return [];
  return [
    "This may be a false alarm: with three series or more the p-value runs somewhat small, and this one is near the level. Test each series alone as well.",
  ];
}

export async function distributionAnalysis(
  series: readonly Series[],
  settings: DistributionSettings,
  runner: Runner,
): Promise<DistributionResult> {
  requireSettings(series, settings);
  const { model, statistic, nodes, grid, kernel, bandwidth, pilot, pilotKernel, parts, secondsPerPart, draws, seed } =
    settings;
  const [rows, count] = [series[0].values.length, series.length];
  const smoothing = { kernel, bandwidth, pilot, pilotKernel };
  const headline: Job = {
    nodes,
    grid,
    statistic: typeof statistic === "string" ? statistic : [statistic],
    smoothings: [smoothing],
  };
  const points = SWEEP.filter((point) => point <= rows / 2);
  const varied = bandwidth === undefined ? "pilot" : "bandwidth";
  const moments = usualMoments(count);
  const sideJobs: Record<Part, Job[]> = {
    moments: [{ ...headline, statistic: moments }],
    sweep: [{ ...headline, smoothings: points.map((point) => ({ ...smoothing, [varied]: point })) }],
    statistics: STATISTICS.map((name) => ({ ...headline, statistic: name })),
  };

  const usualNodes =
    typeof nodes !== "string" ? nodes.length / count : model.kind === "table" ? model.thresholds.length : grid;
  const secondsOf = (job: Job, quick = false) =>
    secondsToRun(job, rows, usualNodes, (size) => secondsToTabulate(model, rows, count, size, quick));
  const isAffordable = (part: Part) =>
    secondsPerPart === undefined ||
    (sideJobs[part].every((job) => isFeasible(job, rows)) &&
      sum(sideJobs[part].map((job) => secondsOf(job))) <= secondsPerPart);
  const chosen = parts.filter(isAffordable);
  const jobs = [headline, ...chosen.flatMap((part) => sideJobs[part])];
  if (!jobs.every((job) => isFeasible(job, rows))) {
    throw new InputError(
      `Above ${MOST_ROWS_WITH_EVERY_LAG} rows this kernel serves qbar only. Use kernel=bartlett or parzen.`,
    );
  }
  const fitSeconds = model.kind === "built-in" ? count * secondsToFit(rows, model.spec) : 0;
  const drawSeconds = draws * (fitSeconds + secondsOf(headline, true));
  runner.plan(fitSeconds + sum(jobs.map((job) => secondsOf(job))) + drawSeconds);

  const { builtIn, calibrations, nodeCount, ...prepared } = await prepareStep(runner, { series, settings }, fitSeconds);
  const forecasted = prepared.forecasted ?? { data: series.map(({ values }) => values), forecasts: model as Forecasts };
  const run = (job: Job, optional: boolean) => jobStep(runner, { forecasted, job, optional }, secondsOf(job));
  const [[test]] = await run(headline, false);
  const runPart = (part: Part) => {
    const optional = secondsPerPart !== undefined || part === "statistics";
    return chosen.includes(part) ? Promise.all(sideJobs[part].map((job) => run(job, optional))) : undefined;
  };
  const [byMoment, swept, byStatistic] = await Promise.all([
    runPart("moments"),
    runPart("sweep"),
    runPart("statistics"),
  ]);
  const { usable, warnings } = usableDraws(
    builtIn && draws > 0
      ? await runner.run({
          task: drawTask,
          input: { builtIn, rows, job: headline, seed },
          count: draws,
          seconds: drawSeconds,
        })
      : [],
  );
  return {
    rows: forecasted.data[0].length,
    nodeCount,
    builtIn,
    test,
    bootstrap: draws > 0 ? { pValue: resamplingPValue(test.statistic, usable), draws: usable.length } : undefined,
    calibrations,
    shapePValue: Math.min(...holm(calibrations.map(({ pValue }) => pValue))),
    moments: byMoment && moments.map((powers, index) => ({ powers, test: byMoment[0][index]?.[0] })),
    sweep: swept?.[0][0]?.map((one, index) => ({ ...one, point: points[index] })),
    statistics: byStatistic && STATISTICS.map((name, index) => ({ name, test: byStatistic[index][0]?.[0] })),
    warnings: [
      ...fewRowsWarnings(rows),
      ...prepared.warnings,
      ...(draws > 0
        ? warnings
        : [...wanderingWarnings(series, test, settings.level), ...narrowWarnings(series, test, settings.level)]),
    ],
  };
}
