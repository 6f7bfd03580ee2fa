/** The copula of one edge: its choice among families and rotations, and its h-functions. */
import { familyNamed } from "../../copula/families";
import type { CopulaFamily, Parameters } from "../../copula/family";
import { indices } from "../../numeric/arrays";
import { correlation, sum } from "../../numeric/summary";
import { copulaName, type EdgeFamily, type EdgeRotation, rotates } from "./family-names";
import { frankKernel } from "./pairs/frank";
import { gaussianKernel, scoreKernel } from "./pairs/gaussian";
import { type ColumnPair, generalKernel, independenceKernel, type PairEstimate, type PairKernel } from "./pairs/kernel";
import { oneTailedKernel } from "./pairs/one-tailed";

export interface EdgeCopula {
  readonly family: EdgeFamily;
  readonly rotation: EdgeRotation;
  readonly parameters: Parameters;
}

export type EdgeFit = EdgeCopula & PairEstimate;

/** What a vine's columns hold. */
export type Scale = "probabilities" | "scores";

export interface EdgeChoice {
  readonly families: readonly EdgeFamily[];
  readonly scale: Scale;
  readonly rough?: boolean;
}

interface Traits {
  readonly kernel: PairKernel;
  /** Rough microseconds per row: to fit it in every rotation and condition on it, and to make one draw. */
  readonly fitCost: number;
  readonly drawCost: number;
}

const TRAITS: Record<EdgeFamily, Traits> = {
  independence: { kernel: independenceKernel, fitCost: 0.005, drawCost: 0.005 },
  gaussian: { kernel: gaussianKernel, fitCost: 0.4, drawCost: 0.5 },
  t: { kernel: generalKernel("t"), fitCost: 16, drawCost: 13 },
  frank: { kernel: frankKernel, fitCost: 0.25, drawCost: 0.1 },
  clayton: { kernel: oneTailedKernel("clayton"), fitCost: 1.8, drawCost: 0.7 },
  gumbel: { kernel: oneTailedKernel("gumbel"), fitCost: 3, drawCost: 0.8 },
  joe: { kernel: oneTailedKernel("joe"), fitCost: 2.4, drawCost: 2.1 },
  plackett: { kernel: generalKernel("plackett"), fitCost: 2.2, drawCost: 0.5 },
  bb1: { kernel: generalKernel("bb1"), fitCost: 25, drawCost: 3 },
  bb7: { kernel: generalKernel("bb7"), fitCost: 45, drawCost: 4 },
};

const SCORE_COST = 0.005;
/** In standard errors: a correlation beyond this rules out the rotations of the other sign. */
const CLEAR_SIGN = 4;

export function scaleFor(families: readonly EdgeFamily[]): Scale {
  return families.every((family) => family === "gaussian" || family === "independence") ? "scores" : "probabilities";
}

export function choiceOf(families: readonly EdgeFamily[]): EdgeChoice {
  return { families, scale: scaleFor(families) };
}

/** Per row, to fit one edge with these candidates. */
export function fitSeconds({ families, scale, rough }: EdgeChoice): number {
  if (scale === "scores") return 1e-6 * SCORE_COST;
  return (rough ? 0.5e-6 : 1e-6) * sum(families.map((family) => TRAITS[family].fitCost));
}

/** Per draw, for edges of these families. */
export function drawSeconds(families: readonly EdgeFamily[]): number {
  const onScores = scaleFor(families) === "scores";
  return 1e-6 * sum(families.map((family) => (onScores ? 1.5 * SCORE_COST : TRAITS[family].drawCost)));
}

/** For timing before the families are chosen: each candidate on an equal share of the edges. */
export function spreadOver(families: readonly EdgeFamily[], edges: number): EdgeFamily[] {
  return indices(edges).map((edge) => families[edge % families.length]);
}

function kernelOf(family: EdgeFamily, scale: Scale): PairKernel {
  return family === "gaussian" && scale === "scores" ? scoreKernel : TRAITS[family].kernel;
}

function reflectInPlace(column: Float64Array): Float64Array {
  for (let row = 0; row < column.length; row++) column[row] = 1 - column[row];
  return column;
}

const reflects = (rotation: EdgeRotation, side: number) => rotation === 180 || rotation === (side ? 270 : 90);

function turned(points: ColumnPair, rotation: EdgeRotation): ColumnPair {
  if (rotation === 0) return points;
  const column = (side: number) => (reflects(rotation, side) ? reflectInPlace(points[side].slice()) : points[side]);
  return [column(0), column(1)];
}

function rotationsFor(points: ColumnPair, rough: boolean): EdgeRotation[] {
  const sign = Math.sqrt(points[0].length) * correlation(...points);
  if (!rough && Math.abs(sign) < CLEAR_SIGN) return [0, 180, 90, 270];
  return sign < 0 ? [90, 270] : [0, 180];
}

/** Maximum likelihood within each family and rotation, then the lowest AIC. */
export function fitEdge(points: ColumnPair, { families, scale, rough = false }: EdgeChoice): EdgeFit {
  const merit = ({ logLikelihood, parameters }: EdgeFit) => logLikelihood - parameters.length;
  let best: EdgeFit | undefined;
  for (const family of families) {
    for (const rotation of rotates(family) ? rotationsFor(points, rough) : ([0] as const)) {
      const { parameters, logLikelihood, atLimit } = kernelOf(family, scale).estimate(turned(points, rotation), rough);
      const fit = { family, rotation, parameters, logLikelihood, atLimit };
      if (!best || merit(fit) > merit(best)) best = fit;
    }
  }
  if (!best) throw new Error("An edge needs at least one family.");
  return best;
}

/** Writes h(first | second) and h(second | first). */
export function conditionOn(copula: EdgeCopula, scale: Scale, points: ColumnPair, into: ColumnPair): void {
  const { family, rotation, parameters } = copula;
  kernelOf(family, scale).condition(parameters, turned(points, rotation), into);
  for (let side = 0; side < 2; side++) if (reflects(rotation, side)) reflectInPlace(into[side]);
}

/** Writes the first argument at which h(first | second) has the given levels. */
export function invertOn(copula: EdgeCopula, scale: Scale, levelsAndSecond: ColumnPair, into: Float64Array): void {
  const { family, rotation, parameters } = copula;
  kernelOf(family, scale).invert(parameters, turned(levelsAndSecond, rotation), into);
  if (reflects(rotation, 0)) reflectInPlace(into);
}

/** The same copula among the general families, which know its tau, its tails and its range. */
export function generalFamilyOf({ family, rotation }: Omit<EdgeCopula, "parameters">): CopulaFamily | undefined {
  return family === "independence" ? undefined : familyNamed(copulaName(family, rotation));
}
