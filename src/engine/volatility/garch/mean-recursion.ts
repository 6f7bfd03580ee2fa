import { addMultiple } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import type { GarchParameters } from "./model";
import { feedBackward, feedForward, laggedDot, type Workspace } from "./workspace";

const negated = (weights: readonly number[]) => weights.map((weight) => -weight);

export function fillShocks({ data, shocks, firstShock }: Workspace, { constant, ar, ma, slopes }: GarchParameters) {
  const { values, regressors = [] } = data;
  for (let row = firstShock; row < values.length; row++) shocks[row] = values[row] - constant;
  const live = shocks.subarray(firstShock);
  ar.forEach((weight, lag) => addMultiple(live, -weight, values.subarray(firstShock - lag - 1)));
  slopes.forEach((slope, index) => addMultiple(live, -slope, regressors[index].values.subarray(firstShock)));
  feedForward(shocks, negated(ma), firstShock);
}

/** Carries `byShock` back to the parameters of the mean. */
export function meanGradient({ data, shocks, byShock, firstShock }: Workspace, { ar, ma }: GarchParameters) {
  feedBackward(byShock, negated(ma), firstShock);
  return {
    constant: -sum(byShock.subarray(firstShock)),
    ar: ar.map((_, lag) => -laggedDot(byShock, data.values, lag + 1, firstShock)),
    ma: ma.map((_, lag) => -laggedDot(byShock, shocks, lag + 1, firstShock)),
    slopes: (data.regressors ?? []).map(({ values }) => -laggedDot(byShock, values, 0, firstShock)),
  };
}
