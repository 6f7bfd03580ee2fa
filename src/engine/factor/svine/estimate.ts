/**
 * The rotation and the vine together. Han and Li, (2.6). Choosing families or a structure inside the objective would
 * take hours, so the two alternate: rotate with them fixed, then choose them again.
 */
import { indices } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { defineStep, type Runner } from "../../work/task";
import type { Columns } from "../columns";
import { choiceOf } from "../vine/edge-copula";
import type { EdgeFamily } from "../vine/family-names";
import { fitVine, marginsOf, parameterCount, type VineFit } from "../vine/fit";
import { isSelected, structureFor, vineSeconds, type VineShape } from "../vine/selection";
import { edgeCount, pathStructure } from "../vine/structure";
import { kernelLogDensities, type OwnPoint } from "./entropy";
import { objectiveSeconds, type RotationProblem } from "./objective";
import { type Ascent, ascentFrom, hasConverged, usualEvaluations, WIDEST_STEP } from "./pattern-search";
import { logVolume, noRotation, rotatedFactors, rotationAt, withPositiveLoadings } from "./rotation";
import { ascendAll, GRID_ANGLES, peaksOf, scatteredStarts, type Surface, surfaceOf } from "./search";

export interface RotationSettings extends VineShape {
  readonly families: readonly EdgeFamily[];
  readonly rotate: boolean;
  /** They fix the rotation. */
  readonly angles?: readonly number[];
  readonly starts: number;
  readonly ownPoint: OwnPoint;
  readonly seed: number;
}

export interface RotatedVine {
  readonly rotation: Columns;
  /** F·H */
  readonly factors: Columns;
  readonly vine: VineFit;
  /** Per rotated factor and row. */
  readonly logDensities: Columns;
  /** T·Q */
  readonly logLikelihood: number;
}

export interface RotationSearch {
  /** The family that steered it. */
  readonly family: EdgeFamily;
  /** The end of each start, highest first. */
  readonly peaks: readonly Ascent[];
  readonly converged: boolean;
  readonly surface?: Surface;
  readonly unrotated: RotatedVine;
}

export interface Estimate extends RotatedVine {
  readonly search?: RotationSearch;
}

/** Families that are too slow to fit thousands of times, and the nearest quick one that steers the search for them. */
const STAND_INS: Partial<Record<EdgeFamily, EdgeFamily>> = {
  t: "gaussian",
  plackett: "frank",
  bb1: "gaussian",
  bb7: "gaussian",
};
const ALTERNATIONS = 2;
/** On the grid of two factors. */
const USUAL_PEAKS = 4;
/** If all the starts would take longer, the Gaussian vine scouts them, and only the best go on. */
const SECONDS_FOR_STARTS = 20;

export const standIn = (family: EdgeFamily) => STAND_INS[family] ?? family;

/** The stages of the search. They depend on the sizes alone, so that their time is known beforehand. */
function campaignOf(size: number, rows: number, settings: RotationSettings) {
  const { families, starts, lags } = settings;
  // Unlike the Gaussian copula, Frank's tells rotations apart even where the margins are normal.
  const family = families.length === 1 ? standIn(families[0]) : size === 2 ? "frank" : "gaussian";
  const everyEdge = (name: EdgeFamily) => indices(edgeCount(size, lags)).map(() => name);
  const ascentSeconds = (name: EdgeFamily) => usualEvaluations(size) * objectiveSeconds(rows, everyEdge(name));
  const affordable = Math.max(Math.ceil(starts / 16), Math.floor(SECONDS_FOR_STARTS / ascentSeconds(family)));
  const carried = size === 2 || family === "gaussian" ? starts : Math.min(starts, affordable);
  const alternations = families.length > 1 || isSelected(settings) ? ALTERNATIONS : 0;
  const finalists = alternations > 0 && size === 2 ? 3 : 1;
  const seconds =
    (size === 2 ? GRID_ANGLES.length ** 2 * objectiveSeconds(rows, everyEdge(family)) : 0) +
    (carried < starts ? starts * ascentSeconds("gaussian") : 0) +
    (size === 2 ? Math.min(carried, USUAL_PEAKS) : carried) * ascentSeconds(family) +
    (alternations * sum(families.map((name) => ascentSeconds(standIn(name))))) / (2 * families.length);
  return { family, everyEdge, carried, alternations, finalists, seconds };
}

const searches = (size: number, { rotate, angles }: RotationSettings) => rotate && !angles && size > 1;

export function estimateSeconds(size: number, rows: number, settings: RotationSettings): number {
  const fit = vineSeconds(size, rows, settings, choiceOf(settings.families));
  if (!searches(size, settings)) return fit;
  const { seconds, finalists, alternations } = campaignOf(size, rows, settings);
  return seconds + (1 + finalists + alternations) * fit;
}

const rotateStep = defineStep(
  "rotated factors",
  ({ factors, rotation, ownPoint }: { factors: Columns; rotation: Columns; ownPoint: OwnPoint }) => {
    const rotated = rotatedFactors(factors, rotation);
    return { rotated, logDensities: rotated.map((values) => kernelLogDensities(values, ownPoint)) };
  },
);

async function fitAt(factors: Columns, rotation: Columns, settings: RotationSettings, runner: Runner) {
  const { rotated, logDensities } = await rotateStep(runner, { factors, rotation, ownPoint: settings.ownPoint });
  const choice = choiceOf(settings.families);
  const margins = await marginsOf(rotated, choice.scale, runner);
  const { vine } = await fitVine(margins, await structureFor(margins, settings, choice, runner), choice, runner);
  const logLikelihood = factors[0].length * logVolume(rotation) + sum(logDensities.map(sum)) + vine.logLikelihood;
  const fit: RotatedVine = { rotation, factors: rotated, vine, logDensities, logLikelihood };
  return fit;
}

async function openingSearch(factors: Columns, settings: RotationSettings, runner: Runner) {
  const { starts, seed, lags, ownPoint } = settings;
  const { family, everyEdge, carried } = campaignOf(factors.length, factors[0].length, settings);
  const structure = pathStructure(indices(factors.length), lags, settings.structure === "d");
  const problem: RotationProblem = { factors, structure, ownPoint, families: everyEdge(family) };
  const surface = factors.length === 2 ? await surfaceOf(problem, runner) : undefined;
  let ascents: Ascent[] = surface ? peaksOf(surface, starts) : scatteredStarts(factors.length, starts, seed);
  if (carried < starts) {
    const scouted = await ascendAll({ ...problem, families: everyEdge("gaussian") }, ascents, runner);
    ascents = scouted.slice(0, carried).map(({ rotation }) => ascentFrom(rotation));
  }
  return { surface, ascents: await ascendAll(problem, ascents, runner) };
}

/** Akaike's criterion, so that a family with two parameters has to earn its place. */
const merit = ({ logLikelihood, vine }: RotatedVine) => logLikelihood - parameterCount(vine);

export async function estimateRotatedVine(
  { factors, loadings }: { factors: Columns; loadings: Columns },
  settings: RotationSettings,
  runner: Runner,
): Promise<Estimate> {
  const size = factors.length;
  if (settings.angles) return fitAt(factors, rotationAt(settings.angles, size), settings, runner);
  if (!searches(size, settings)) return fitAt(factors, noRotation(size), settings, runner);
  const settle = (rotation: Columns) => fitAt(factors, withPositiveLoadings(rotation, loadings), settings, runner);
  const unrotated = await settle(noRotation(size));

  const { family, finalists, alternations } = campaignOf(size, factors[0].length, settings);
  const { surface, ascents } = await openingSearch(factors, settings, runner);
  let best = unrotated;
  let converged = hasConverged(ascents[0]);
  const improvesOnBest = async (ascent: Ascent) => {
    const candidate = await settle(ascent.rotation);
    if (merit(candidate) <= merit(best)) return false;
    [best, converged] = [candidate, hasConverged(ascent)];
    return true;
  };
  for (const ascent of ascents.slice(0, finalists)) await improvesOnBest(ascent);
  for (let round = 0; round < alternations; round++) {
    const { structure, copulas } = best.vine;
    const families = copulas.map((copula) => standIn(copula.family));
    const start = ascentFrom(best.rotation, WIDEST_STEP / 2);
    const [ascent] = await ascendAll({ factors, structure, families, ownPoint: settings.ownPoint }, [start], runner);
    if (!(await improvesOnBest(ascent))) break;
  }
  return { ...best, search: { family, peaks: ascents, converged, surface, unrotated } };
}
