/** The predictive distribution of one series: simulated factors times its loadings, plus a resampled residual. */
import { addMultiple, indices, tabulate } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import type { GarchModel } from "../../volatility/garch/model";
import { filterGarch } from "../../volatility/garch/path";
import { simulateGarch } from "../../volatility/garch/simulate";
import { GarchStepper } from "../../volatility/garch/stepper";
import { type Columns, combine } from "../columns";
import type { Draws, Sampling } from "../vine/sampler";
import { type Fold, unfolded } from "./panel";

export interface Target {
  readonly centre: number;
  /** On the rotated factors. */
  readonly loadings: Float64Array;
  readonly residuals: Float64Array;
  /** The residuals' own dynamics. Without it they are resampled as they are. */
  readonly residualModel?: GarchModel;
  /** Present if the factors describe the size of a return, whose sign is then a toss of a coin. */
  readonly fold?: Fold;
}

/** Clear of the streams of the factors' blocks. */
const FIRST_PICK_STREAM = 2 ** 30;

/** Per horizon and draw, how far through the past rows the residual is taken. All series share it, so rows stay whole. */
export function residualPicks({ draws, horizons, seed }: Sampling): Columns {
  return indices(horizons).map((horizon) => {
    const random = new RandomStream(seed, FIRST_PICK_STREAM + horizon);
    return tabulate(draws, () => random.uniform());
  });
}

function resampled(pool: Float64Array, picks: Float64Array): Float64Array {
  const values = new Float64Array(picks.length);
  for (let draw = 0; draw < picks.length; draw++) values[draw] = pool[Math.floor(picks[draw] * pool.length)];
  return values;
}

function residualDraws({ residuals, residualModel }: Target, picks: Columns): Columns {
  if (!residualModel) return picks.map((day) => resampled(residuals, day));
  const { standardised, state } = filterGarch({ name: "residuals", values: residuals }, residualModel);
  const days = picks.map((day) => resampled(standardised, day));
  if (days.length === 1) {
    const { location, scale } = new GarchStepper(residualModel, state);
    return [days[0].map((shock) => location + scale * shock)];
  }
  for (let draw = 0; draw < days[0].length; draw++) {
    const shocks = tabulate(days.length, (horizon) => days[horizon][draw]);
    simulateGarch(residualModel, shocks, state).forEach((value, horizon) => (days[horizon][draw] = value));
  }
  return days;
}

/** Per horizon. */
export function targetDraws(target: Target, factors: Draws, picks: Columns): Columns {
  return residualDraws(target, picks).map((values, horizon) => {
    addMultiple(values, 1, combine(factors[horizon], target.loadings));
    for (let draw = 0; draw < values.length; draw++) values[draw] += target.centre;
    return target.fold ? unfolded(values, target.fold) : values;
  });
}
