import { InputError, isInputError } from "../../errors";
import { largest } from "../../numeric/arrays";
import type { LagChoice } from "../../timeseries/lag-selection";
import { type CausalData, reversed } from "../../timeseries/series";
import { counted, grouped } from "../../words";
import { requireDraws, resamplingPValue } from "../../work/resampling";
import type { Runner } from "../../work/task";
import { limitSeconds } from "./asymptotic";
import { drawPairTask, drawSeconds } from "./bootstrap";
import {
  asymptoticLines,
  type CriticalKind,
  type CriticalLines,
  pointwiseStep,
  sizeControlledLines,
  usableMaxima,
} from "./critical-lines";
import { type Episode, findEpisodes } from "./episodes";
import { type ObservedSequences, observedSequences } from "./observed";
import { type Prepared, prepareStep, type WindowRequest } from "./preparation";
import { type ByProcedure, byProcedure, sequenceSeconds, type WindowModel } from "./sequences";

export interface RollingSettings extends WindowRequest {
  /** Absent when only the sequences are wanted. */
  readonly critical?: CriticalKind;
  /** The span of dates over which the bootstrap line holds false alarms to the level; 12 when absent. */
  readonly control?: number | "all";
  readonly level: number;
  readonly draws: number;
  readonly seed: number;
  readonly shortestEpisode: number;
  readonly wholeSample: "yes" | "no" | "if quick";
  readonly bothDirections: boolean;
}

export interface RollingDirection {
  readonly sequences: ObservedSequences;
  /** At the requested level first. */
  readonly lines: readonly CriticalLines[];
  readonly episodes: ByProcedure<readonly Episode[]>;
  /** The chance of a maximum this high anywhere in the sample when there is no link. */
  readonly wholeSamplePValues?: ByProcedure<number>;
  readonly warnings: readonly string[];
}

export interface RollingResult extends RollingDirection {
  readonly model: WindowModel;
  readonly lagChoice: LagChoice;
  readonly control: number;
  readonly reverse?: RollingDirection;
}

const DEFAULT_CONTROL = 12;
const QUICK_SECONDS = 1;
const MOST_KEPT_VALUES = 5_000_000;

/** The parts of one direction's work, with their costs in seconds. */
interface Work {
  readonly ends: number;
  readonly control: number;
  readonly observed: number;
  readonly controlDraws?: number;
  readonly wholeSampleDraws?: number;
  readonly limit?: number;
}

function planWork({ system, model }: Prepared, settings: RollingSettings): Work {
  const { critical, draws, wholeSample } = settings;
  const ends = system.rows - model.window + 1;
  const control = settings.control === "all" ? ends : (settings.control ?? Math.min(DEFAULT_CONTROL, ends));
  if (control > ends) {
    throw new InputError(
      `control=${control} is more than the ${ends} window ends. Use control=all or a shorter window.`,
    );
  }
  if (critical === "pointwise" && draws * ends > MOST_KEPT_VALUES) {
    throw new InputError(
      `critical=pointwise allows ${grouped(Math.floor(MOST_KEPT_VALUES / ends))} draws at most here.`,
    );
  }
  const whole = draws * drawSeconds(system, model, ends);
  const wholeWanted = draws > 0 && (wholeSample === "yes" || (wholeSample === "if quick" && whole < QUICK_SECONDS));
  const wholeNeeded = critical === "pointwise" || (critical === "bootstrap" && control === ends);
  const work = {
    ends,
    control,
    observed: sequenceSeconds(system, model, system.rows),
    controlDraws: critical === "bootstrap" && control < ends ? draws * drawSeconds(system, model, control) : undefined,
    wholeSampleDraws: wholeWanted || wholeNeeded ? whole : undefined,
    limit: critical === "asymptotic" ? limitSeconds(model.lags * system.causes.length, ends) : undefined,
  };
  if (work.controlDraws !== undefined || work.wholeSampleDraws !== undefined) requireDraws(draws, settings.level);
  return work;
}

function totalSeconds({ observed, controlDraws = 0, wholeSampleDraws = 0, limit = 0 }: Work): number {
  return observed + controlDraws + wholeSampleDraws + limit;
}

async function analyseDirection(prepared: Prepared, work: Work, settings: RollingSettings, runner: Runner) {
  const { system, model, nullModel, nullRoot } = prepared;
  const { critical, draws, seed, level } = settings;
  const { ends } = work;
  const drawSamples = async (span: number, seconds?: number) => {
    if (seconds === undefined) return [];
    const input = { nullModel, model, ends: span, draws, seed, keepSequences: critical === "pointwise" };
    return runner.run({ task: drawPairTask, input, count: Math.ceil(draws / 2), seconds });
  };
  const [sequences, controlDraws] = await Promise.all([
    observedSequences(system, model, runner),
    drawSamples(work.control, work.controlDraws),
  ]);
  const leftOut = sequences.rolling.filter(Number.isNaN).length;
  if (sequences.recursive.every(Number.isNaN)) {
    throw new InputError("In every window a column is constant or collinear, or the fit is perfect. Check the data.");
  }
  const wholeDraws = await drawSamples(ends, work.wholeSampleDraws);

  let lines: CriticalLines[] = [];
  if (critical === "bootstrap") {
    lines = sizeControlledLines(work.control < ends ? controlDraws : wholeDraws, ends, level);
  } else if (critical === "pointwise") {
    lines = await pointwiseStep(runner, { draws: wholeDraws, ends, level });
  } else if (critical === "asymptotic") {
    const shape = { restrictions: model.lags * system.causes.length, window: model.window, ends };
    lines = await asymptoticLines(shape, level, runner, work.limit ?? 0);
  }

  const warnings: string[] = [];
  if (leftOut > 0) {
    warnings.push(
      `${counted(leftOut, "rolling window was", "rolling windows were")} left out, because a column is constant or collinear there or the fit is perfect.`,
    );
  }
  const longestSample = wholeDraws.length > 0 ? system.rows : model.window + work.control - 1;
  if (controlDraws.length + wholeDraws.length > 0 && nullRoot ** longestSample > 100) {
    warnings.push(
      "The model behind the bootstrap is explosive, so its results are unreliable. Try transform=log or diff.",
    );
  }
  const pValueOf = (procedure: keyof ByProcedure<number>) => {
    const maximum = largest(sequences[procedure]);
    return Number.isNaN(maximum) ? NaN : resamplingPValue(maximum, usableMaxima(wholeDraws, procedure, level));
  };
  return {
    sequences,
    lines,
    episodes: byProcedure((procedure) =>
      lines.length > 0 ? findEpisodes(sequences[procedure], lines[0][procedure], settings.shortestEpisode) : [],
    ),
    wholeSamplePValues: wholeDraws.length > 0 ? byProcedure(pValueOf) : undefined,
    warnings,
  };
}

/** When did the causes help to predict the effect? Shi, Hurn and Phillips (2020). */
export async function rollingAnalysis(
  data: CausalData,
  settings: RollingSettings,
  runner: Runner,
): Promise<RollingResult> {
  const prepared = await prepareStep(runner, { data, request: settings });
  const { model, lagChoice } = prepared;
  const work = planWork(prepared, settings);
  const withReverse = settings.bothDirections && data.causes.length === 1;
  runner.plan(totalSeconds(work) * (withReverse ? 2 : 1));

  const direction = await analyseDirection(prepared, work, settings, runner);
  const warnings = [...prepared.warnings, ...direction.warnings];
  let reverse: RollingDirection | undefined;
  try {
    if (withReverse) {
      const opposite = await prepareStep(runner, { data: reversed(data), request: { ...settings, lags: model.lags } });
      reverse = await analyseDirection(opposite, work, settings, runner);
    }
  } catch (error) {
    if (!isInputError(error)) throw error;
    warnings.push(`The other direction could not be tested. ${error.message}`);
  }
  return { ...direction, model, lagChoice, control: work.control, reverse, warnings };
}
