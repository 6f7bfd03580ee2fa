/** Walks a model through the rows, showing it only the past of each. */
import { InputError, isInputError, unlessRefused } from "../errors";
import { indices } from "../numeric/arrays";
import { RandomStream } from "../numeric/random";
import { defineStep, type Runner } from "../work/task";
import type { Risk } from "./measures";
import type { FitSummary, Past, RiskModel } from "./model";

export interface Schedule {
  /** The rows before the first forecast, and the length of the window unless it expands. */
  readonly window: number;
  readonly expanding: boolean;
  /** One more than the number of rows makes the last forecast that of the row after the data. */
  readonly end: number;
  /** The rows from one estimation to the next: 0 for never, undefined for the model's own choice. */
  readonly refitEvery?: number;
  readonly levels: readonly number[];
}

export interface RowForecast {
  /** At each of the schedule's levels. */
  readonly risks: readonly Risk[];
  /** Present where the model was estimated; "failed" where that was tried in vain and the last estimates stayed. */
  readonly fit?: FitSummary | "failed";
}

export interface Forecaster extends Pick<RiskModel<unknown>, "method" | "refitEvery" | "hasFamily"> {
  seconds(data: Past, schedule: Schedule): number;
  /** A forecast for each row from `schedule.window` to `schedule.end - 1`. */
  run(data: Past, schedule: Schedule, runner: Runner): Promise<RowForecast[]>;
}

/**
 * A lane is a stretch of rows that begins with a fit from scratch and goes on from warm starts. Lanes run side by
 * side. They are counted from the first forecast, so they depend neither on the workers nor on later rows.
 */
const LANE_ROWS = 256;
const LANES_AT_ONCE = 16;
const LEG_SECONDS = 0.4;
/** Clear of the streams that a fit from scratch numbers from 0. */
const FIRST_STREAM = 2 ** 30;

/** A stretch of a lane, short enough for one task. */
interface Leg<State> {
  /** The rows from `offset` on. */
  readonly data: Past;
  readonly offset: number;
  readonly schedule: Schedule & { readonly refitEvery: number };
  readonly laneStart: number;
  readonly first: number;
  readonly end: number;
  readonly state: State;
}

function rowsOf(data: Past, first: number, end: number, cut: "slice" | "subarray" = "slice"): Past {
  return { ...data, assets: data.assets.map(({ name, values }) => ({ name, values: values[cut](first, end) })) };
}

function windowStart({ window, expanding }: Schedule, row: number): number {
  return expanding ? 0 : row - window;
}

function walk<State>(model: RiskModel<State>, leg: Leg<State>): { state: State; forecasts: RowForecast[] } {
  const { data, offset, schedule, laneStart, first, end } = leg;
  let { state } = leg;
  const forecasts = indices(end - first, first).map((row): RowForecast => {
    const past = rowsOf(data, windowStart(schedule, row) - offset, row - offset, "subarray");
    const random = new RandomStream(data.options.seed, FIRST_STREAM + row);
    let fit: RowForecast["fit"];
    if (row === laneStart) fit = model.summarise(state, past);
    else {
      const due = schedule.refitEvery > 0 && (row - laneStart) % schedule.refitEvery === 0;
      const refitted = due ? unlessRefused(() => ({ state: model.refit(state, past, random) })) : undefined;
      state = refitted ? refitted.state : model.update(state, past, random);
      if (due) fit = refitted ? model.summarise(state, past) : "failed";
    }
    const curve = model.forecast(state, past, random);
    return { risks: schedule.levels.map((level) => curve(level)), fit };
  });
  return { state, forecasts };
}

function planOf<State>(model: RiskModel<State>, data: Past, schedule: Schedule) {
  const { window, end, refitEvery = model.refitEvery } = schedule;
  const typicalRows = schedule.expanding ? Math.floor((window + end - 1) / 2) : window;
  const steps = model.seconds(rowsOf(data, 0, typicalRows, "subarray"));
  const laneRows = refitEvery === 0 ? end - window : refitEvery * Math.ceil(LANE_ROWS / refitEvery);
  const lanes = Math.ceil((end - window) / laneRows);
  const refitShare = refitEvery === 0 ? 0 : 1 / refitEvery;
  const moveSeconds = refitShare * steps.refit + (1 - refitShare) * steps.update;
  return {
    schedule: { ...schedule, refitEvery },
    laneRows,
    lanes,
    rowSeconds: moveSeconds + steps.forecast,
    seconds: lanes * steps.fit + (end - window - lanes) * moveSeconds + (end - window) * steps.forecast,
  };
}

/** Defines the model's task, so a module calls it once, as it loads. */
export function defineForecaster<State>(name: string, model: RiskModel<State>): Forecaster {
  const walkLeg = defineStep(`risk.${name}.walk`, (leg: Leg<State>) => walk(model, leg));

  async function run(data: Past, asked: Schedule, runner: Runner): Promise<RowForecast[]> {
    const { schedule, laneRows, lanes, rowSeconds } = planOf(model, data, asked);
    const legRows = Math.max(1, Math.floor(LEG_SECONDS / rowSeconds));
    let failed = false;

    async function runLane(lane: number): Promise<RowForecast[]> {
      const laneStart = schedule.window + lane * laneRows;
      const laneEnd = Math.min(laneStart + laneRows, schedule.end);
      const legs: RowForecast[][] = [];
      try {
        let state: State = await model.fit(rowsOf(data, windowStart(schedule, laneStart), laneStart), runner);
        for (let first = laneStart; first < laneEnd && !failed; first += legRows) {
          const [offset, end] = [windowStart(schedule, first), Math.min(first + legRows, laneEnd)];
          const leg = { data: rowsOf(data, offset, end - 1), offset, schedule, laneStart, first, end, state };
          const walked = await walkLeg(runner, leg, (end - first) * rowSeconds);
          state = walked.state;
          legs.push(walked.forecasts);
        }
        return legs.flat();
      } catch (error) {
        failed = true;
        if (!isInputError(error) || schedule.end - schedule.window === 1) throw error;
        const rows = `${windowStart(schedule, laneStart) + 1} to ${laneStart}`;
        throw new InputError(`The ${name} model could not be fitted to returns ${rows}. ${error.message}`);
      }
    }

    const finished: RowForecast[][] = [];
    for (let first = 0; first < lanes; first += LANES_AT_ONCE) {
      finished.push(...(await Promise.all(indices(Math.min(LANES_AT_ONCE, lanes - first), first).map(runLane))));
    }
    return finished.flat();
  }

  const { method, refitEvery, hasFamily } = model;
  return { method, refitEvery, hasFamily, run, seconds: (data, schedule) => planOf(model, data, schedule).seconds };
}
