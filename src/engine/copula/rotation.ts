import type { CopulaFamily, LogPoint, PairCopula, Points } from "./family";
import { reflect } from "./log-point";

/** 90 reflects the first series, 270 the second, and 180 (the survival copula) all of them. */
export type Rotation = 90 | 180 | 270;

export function rotatedPoints(points: Points, rotation: Rotation): Points {
  const reflects = (position: number) => rotation === 180 || position === (rotation === 90 ? 0 : 1);
  return points.map((column, position) => (reflects(position) ? column.reflected() : column));
}

export function rotatedPair(pair: PairCopula, rotation: Rotation): PairCopula {
  const same = (point: LogPoint) => point;
  const first = rotation === 270 ? same : reflect;
  const second = rotation === 90 ? same : reflect;
  const { lower, upper, lowHigh, highLow } = pair.tails;
  const tails = {
    90: { lower: highLow, upper: lowHigh, lowHigh: upper, highLow: lower },
    180: { lower: upper, upper: lower, lowHigh: highLow, highLow: lowHigh },
    270: { lower: lowHigh, upper: highLow, lowHigh: lower, highLow: upper },
  };
  return {
    tau: rotation === 180 ? pair.tau : -pair.tau,
    tails: tails[rotation],
    conditional: (u, v) => second(pair.conditional(first(u), second(v))),
    conditionalInverse: (u, w) => second(pair.conditionalInverse(first(u), second(w))),
  };
}

/** The parameters keep their signs. */
export function rotated(family: CopulaFamily, rotation: Rotation): CopulaFamily {
  return {
    ...family,
    name: rotation === 180 ? `survival-${family.name}` : `${family.name}-${rotation}`,
    mostSeries: rotation === 180 ? family.mostSeries : 2,
    logDensities: (points, parameters) => family.logDensities(rotatedPoints(points, rotation), parameters),
    estimate: (points) => family.estimate(rotatedPoints(points, rotation)),
    scores: (points, parameters) => family.scores(rotatedPoints(points, rotation), parameters),
    pair: (parameters, position) => rotatedPair(family.pair(parameters, position), rotation),
  };
}
