import { InputError } from "../errors";
import type { CopulaFamily, Parameters, Points } from "./family";
import { rotatedName, type Rotation } from "./family-names";
import { type LogPoint, probabilityOf, reflect } from "./log-point";
import { integratedCdf, type PairCopula } from "./pair";

export type { Rotation };

const SWAPPED = { 90: 270, 180: 180, 270: 90 } as const;
/** Below this a difference of probabilities has lost too many digits. */
const CANCELLED = 1e-5;
const MOST_SURVIVAL_CDF_SERIES = 16;

const reflects = (rotation: Rotation, position: number) => rotation === 180 || position === (rotation === 90 ? 0 : 1);

function rotatedPoints(points: Points, rotation: Rotation): Points {
  return points.map((column, position) => (reflects(rotation, position) ? column.reflected() : column));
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
  const turned: PairCopula = {
    tails: tails[rotation],
    tau: () => (rotation === 180 ? pair.tau() : -pair.tau()),
    logDensity: (u, v) => pair.logDensity(first(u), second(v)),
    cdf(u, v) {
      const corner = pair.cdf(first(u), second(v));
      const difference =
        rotation === 180
          ? probabilityOf(u) - probabilityOf(reflect(v)) + corner
          : probabilityOf(rotation === 90 ? v : u) - corner;
      return difference > CANCELLED ? difference : integratedCdf(turned, u, v);
    },
    conditional: (u, v) => second(pair.conditional(first(u), second(v))),
    conditionalInverse: (u, w) => second(pair.conditionalInverse(first(u), second(w))),
    swapped: () => rotatedPair(pair.swapped(), SWAPPED[rotation]),
  };
  return turned;
}

/** By inclusion and exclusion over the subsets of the series, whose margins are of the same family. */
function survivalCdf(cdf: NonNullable<CopulaFamily["jointCdf"]>, point: readonly LogPoint[], parameters: Parameters) {
  if (point.length > MOST_SURVIVAL_CDF_SERIES) {
    throw new InputError(
      `The distribution function of a survival copula is limited to ${MOST_SURVIVAL_CDF_SERIES} series. Count the rows of COPULA.SIMULATE that lie below the point instead.`,
    );
  }
  const reflected = point.map(reflect);
  let total = 1;
  for (let members = 1; members < 2 ** point.length; members++) {
    const subset = reflected.filter((_, position) => members & (1 << position));
    total += (subset.length % 2 === 0 ? 1 : -1) * cdf(subset, parameters);
  }
  return Math.max(total, 0);
}

/** The parameters keep their signs. */
export function rotated(family: CopulaFamily, rotation: Rotation): CopulaFamily {
  const { jointCdf, lastGivenOthers, hessianRows } = family;
  return {
    ...family,
    name: rotatedName(family.name, rotation),
    mostSeries: rotation === 180 ? family.mostSeries : 2,
    logDensities: (points, parameters) => family.logDensities(rotatedPoints(points, rotation), parameters),
    jointCdf: jointCdf && ((point, parameters) => survivalCdf(jointCdf, point, parameters)),
    lastGivenOthers:
      lastGivenOthers &&
      ((others, parameters) => {
        const { logDensity, conditional } = lastGivenOthers(others.map(reflect), parameters);
        return { logDensity, conditional: (v) => reflect(conditional(reflect(v))) };
      }),
    hessianRows: hessianRows && ((points, parameters) => hessianRows(rotatedPoints(points, rotation), parameters)),
    estimate(points) {
      const estimate = family.estimate(rotatedPoints(points, rotation));
      return estimate.reducesTo ? { ...estimate, reducesTo: rotatedName(estimate.reducesTo, rotation) } : estimate;
    },
    scores: (points, parameters) => family.scores(rotatedPoints(points, rotation), parameters),
    pair: (parameters, position) => rotatedPair(family.pair(parameters, position), rotation),
    sampler(parameters, seriesCount) {
      const draw = family.sampler(parameters, seriesCount);
      return (random, row) => {
        draw(random, row);
        for (let position = 0; position < row.length; position++) {
          if (reflects(rotation, position)) row[position] = 1 - row[position];
        }
      };
    },
  };
}
