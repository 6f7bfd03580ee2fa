import { runModel } from "./likelihood";
import type { GarchData, GarchModel } from "./model";
import { withWorkspace, type Workspace } from "./workspace";

/** What the next period depends on, newest first. See `Workspace` for news and levels. */
export interface GarchState {
  readonly values: readonly number[];
  readonly shocks: readonly number[];
  readonly news: readonly number[];
  readonly badNews: readonly number[];
  readonly levels: readonly number[];
}

/** The arrays begin at `firstRow` of the data, and value = location + scale·standardised in each row. */
export interface GarchPath {
  /** The rows before it only start the recursions. */
  readonly firstRow: number;
  /** The conditional mean; zero for durations. */
  readonly location: Float64Array;
  /** The conditional standard deviation, which for durations is also their expected length. */
  readonly scale: Float64Array;
  readonly standardised: Float64Array;
  /** The scales of the rows just before `firstRow` that count in the likelihood with a shock of zero. */
  readonly startingScale: Float64Array;
  readonly logLikelihood: number;
  /** The number of terms in the likelihood. */
  readonly observations: number;
  /** After the last row. */
  readonly state: GarchState;
}

/** Runs a model with given parameters through the data. */
export function filterGarch(data: GarchData, model: GarchModel): GarchPath {
  return withWorkspace(data, model.spec, (space) => pathIn(space, model));
}

function pathIn(space: Workspace, model: GarchModel): GarchPath {
  const { ar, ma, arch, garch } = model.spec;
  const { data } = space;
  const { logLikelihood } = runModel(space, model);
  const firstRow = Math.max(space.firstShock, space.firstCounted);
  const location = data.values.slice(firstRow);
  const scale = space.inverseScales.slice(firstRow);
  for (let row = 0; row < scale.length; row++) {
    location[row] -= space.shocks[firstRow + row];
    scale[row] = 1 / scale[row];
  }
  const latest = (column: Float64Array, count: number) => Array.from(column.subarray(column.length - count)).reverse();
  return {
    firstRow,
    location,
    scale,
    standardised: space.standardised.slice(firstRow),
    startingScale: space.inverseScales.slice(space.firstCounted, firstRow).map((inverse) => 1 / inverse),
    logLikelihood,
    observations: data.values.length - space.firstCounted,
    state: {
      values: latest(data.values, ar),
      shocks: latest(space.shocks, ma),
      news: latest(space.news, arch),
      badNews: latest(space.badNews, arch),
      levels: latest(space.levels, garch),
    },
  };
}
