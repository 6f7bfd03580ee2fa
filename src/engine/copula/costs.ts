/** Rough times on one core, for the plan of an analysis. */
import { sum } from "../numeric/summary";
import { splitRotation } from "./family-names";

export interface Size {
  readonly rows: number;
  /** Of series. */
  readonly count: number;
}

/** Rows times parameters. Standard errors and mixtures hold a few matrices of this many numbers. */
export const MOST_SCORES = 10_000_000;

export const pairCount = (count: number) => (count * (count - 1)) / 2;

const basesOf = (family: string) => family.split("+").map((part) => splitRotation(part).base);
const isElliptical = (base: string) => base === "gaussian" || base === "t";

function ownParameters(base: string, count: number): number {
  if (isElliptical(base)) return pairCount(count) + (base === "t" ? 1 : 0);
  return base.startsWith("bb") ? 2 : 1;
}

export function parameterCount(family: string, count: number): number {
  const bases = basesOf(family);
  return sum(bases.map((base) => ownParameters(base, count))) + bases.length - 1;
}

function ownDensity(base: string, count: number): number {
  if (isElliptical(base)) return (base === "t" ? 1.5e-7 : 2e-8) + count * (1e-8 + 1e-9 * count);
  if (count === 2) return base.startsWith("bb") ? 3e-7 : 1.2e-7;
  return count * (base === "clayton" ? 4e-8 : 8e-8);
}

/** One row's log-density. */
export function densitySeconds(family: string, count: number): number {
  return sum(basesOf(family).map((base) => ownDensity(base, count)));
}

/** One row's scores. */
function scoreSeconds(family: string, count: number): number {
  const perPart = (base: string) =>
    isElliptical(base)
      ? 3 * ownDensity(base, count) + 8e-9 * pairCount(count)
      : 2 * ownParameters(base, count) * ownDensity(base, count);
  return sum(basesOf(family).map(perPart)) + (family.includes("+") ? densitySeconds(family, count) : 0);
}

function familyFitSeconds(family: string, { rows, count }: Size): number {
  const bases = basesOf(family);
  const evaluations = (base: string) => {
    if (!isElliptical(base)) return base.startsWith("bb") ? 30 : 20;
    return (base === "t" ? 5 : 3) * (count === 2 ? 1 : 2);
  };
  const alone = rows * sum(bases.map((base) => evaluations(base) * ownDensity(base, count)));
  if (bases.length === 1) return alone;
  const parameters = parameterCount(family, count);
  const iteration =
    rows * (scoreSeconds(family, count) + 1.5 * densitySeconds(family, count)) + 5e-10 * parameters ** 3;
  const taus = bases.some(isElliptical) ? 0.01 * pairCount(count) : 0.003;
  return alone + taus + 140 * iteration + 1e-8 * rows * parameters ** 2;
}

export function fitSeconds(families: readonly string[], size: Size): number {
  return sum(families.map((family) => familyFitSeconds(family, size)));
}

/** Each row's effect on the estimates, which is behind standard errors and the nested tests. */
export function parameterInfluenceSeconds(families: readonly string[], { rows, count }: Size): number {
  const secondsOf = (family: string) => {
    const parameters = parameterCount(family, count);
    const differenced = isElliptical(family) ? 1 : parameters;
    const perRow = 2 * (count + differenced + 1) * scoreSeconds(family, count);
    return rows * (perRow + 2e-7 * count + parameters * (1.5e-8 * count + 2e-9 * parameters)) + 3e-9 * parameters ** 3;
  };
  return sum(families.map(secondsOf));
}

/** Each row's effect on the log-likelihood. */
export function likelihoodInfluenceSeconds(families: readonly string[], { rows, count }: Size): number {
  return rows * sum(families.map((family) => (2 * count + 3) * densitySeconds(family, count) + 4e-7 * count));
}

/** One simulated row. */
export function drawSeconds(family: string, count: number): number {
  const perValue = (base: string) => (base === "t" ? 1.5e-6 : base === "joe" || base.startsWith("bb") ? 1e-6 : 3e-7);
  return count * (Math.max(...basesOf(family).map(perValue)) + 1e-9 * count);
}
