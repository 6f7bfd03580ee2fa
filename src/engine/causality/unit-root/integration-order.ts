import { unlessRefused } from "../../errors";
import type { Series } from "../../timeseries/series";
import {
  differenced,
  type StandardTest,
  standardTests,
  type UnitRootSettings,
  type UnitRootTest,
} from "./standard-tests";

export const HIGHEST_ORDER = 2;

/** The tests on the series, or on its changes, and what most of them say. */
export interface Stage {
  readonly tests: readonly (UnitRootTest & { readonly name: StandardTest })[];
  readonly stationary: boolean;
}

export function stageOf(series: Series, names: readonly StandardTest[], settings: UnitRootSettings): Stage {
  const tests = names.map((name) => ({ name, ...standardTests[name](series, settings) }));
  return { tests, stationary: 2 * tests.filter(({ stationary }) => stationary).length > tests.length };
}

/** Tests the changes of a drifting series, and then their changes, until they look stationary. */
export function differenceStages(series: Series, names: readonly StandardTest[], settings: UnitRootSettings): Stage[] {
  // Differencing turns a trend into a constant.
  const deterministic = settings.deterministic === "none" ? "none" : "constant";
  const stages: Stage[] = [];
  let changes = series;
  while (stages.length < HIGHEST_ORDER && !stages.at(-1)?.stationary) {
    changes = differenced(changes);
    const stage = unlessRefused(() => stageOf(changes, names, { ...settings, deterministic }));
    if (!stage) break;
    stages.push(stage);
  }
  return stages;
}

/** The order of integration of a drifting series, given its `differenceStages`. */
export function orderFrom(stages: readonly Stage[]): number {
  return stages.length === 0 || stages[0].stationary ? 1 : HIGHEST_ORDER;
}
