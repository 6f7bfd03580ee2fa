/** Which families to fit, and their fits by maximum pseudo-likelihood. Chen and Fan (2006), eq. (3.2). */
import { InputError } from "../errors";
import { indices } from "../numeric/arrays";
import { sum } from "../numeric/summary";
import type { Series } from "../timeseries/series";
import { grouped } from "../words";
import { defineTask, type Runner } from "../work/task";
import { fitSeconds, MOST_SCORES, pairCount, type Size } from "./costs";
import { familyNamed } from "./families";
import type { CopulaFamily, ParameterEstimate, Parameters, Points } from "./family";
import { FAMILY_NAMES, USUAL_MIXTURES } from "./family-names";
import type { Ranks } from "./margins";
import type { TailDependence } from "./pair";
import { UnitColumn } from "./unit-column";

export interface PairDependence {
  readonly tau: number;
  readonly tails: TailDependence;
}

export interface FamilyFit extends ParameterEstimate {
  readonly family: string;
  readonly parameterNames: readonly string[];
  readonly logLikelihood: number;
  readonly aic: number;
  readonly bic: number;
  /** In the order 12, 13, ..., 23, ... */
  readonly pairs: readonly PairDependence[];
}

/** "all" stands for every single family that suits the number of series, and "mixtures" for the usual mixtures. */
const GROUPS = ["all", "mixtures"];

function membersOf(group: string, count: number): readonly string[] {
  if (group === "mixtures") return USUAL_MIXTURES;
  const suited = FAMILY_NAMES.filter((name) => familyNamed(name).mostSeries >= count);
  // Only for two series is Frank's copula its own mirror image.
  return count > 2 ? [...suited, "survival-frank"] : suited;
}

/** The same for a mixture whichever part is named first. */
export function identityOf(name: string): string {
  return name.split("+").sort().join("+");
}

export function requireSuited(family: CopulaFamily, { rows, count }: Size): void {
  const { name, mostSeries } = family;
  if (mostSeries < count) {
    throw new InputError(
      `${name} exists for 2 series only, and there are ${count}. Choose gaussian, t, clayton, gumbel, frank, joe or a survival form.`,
    );
  }
  const parameters = family.ranges(count).length;
  if (rows <= parameters + 1) {
    throw new InputError(
      `Too few rows: the ${grouped(parameters)} parameters of the ${name} copula need at least ${grouped(parameters + 2)}, and there are ${grouped(rows)}. Use fewer series or another family.`,
    );
  }
  if (name.includes("+") && rows * parameters > MOST_SCORES) {
    throw new InputError(
      `The ${name} mixture has ${grouped(parameters)} parameters here, and can then be fitted to ${grouped(Math.floor(MOST_SCORES / parameters))} rows at most. Use fewer series or rows.`,
    );
  }
}

/** No family is screened out beforehand, so a larger set never scores worse. */
export function settleFamilies(requested: readonly string[], size: Size): string[] {
  const names = requested.flatMap((name) => (GROUPS.includes(name) ? membersOf(name, size.count) : name));
  const distinct = names.filter((name, index) => names.map(identityOf).indexOf(identityOf(name)) === index);
  for (const name of distinct) requireSuited(familyNamed(name, size.count), size);
  return distinct;
}

function dependenceOfPairs(family: CopulaFamily, parameters: Parameters, count: number): PairDependence[] {
  const dependenceAt = (position: number) => {
    const { tau, tails } = family.pair(parameters, position);
    return { tau: tau(), tails };
  };
  const pairs = indices(pairCount(count));
  if (family.ranges(count).some(({ scale }) => scale === "fisher")) return pairs.map(dependenceAt);
  // Without correlations, every pair is alike.
  return new Array<PairDependence>(pairs.length).fill(dependenceAt(0));
}

export function fitFamily(name: string, points: Points, seriesNames: readonly string[]): FamilyFit {
  const family = familyNamed(name, points.length);
  const estimate = family.estimate(points);
  const { parameters } = estimate;
  const logLikelihood = sum(family.logDensities(points, parameters));
  return {
    ...estimate,
    family: name,
    parameterNames: family.parameterNames(seriesNames),
    logLikelihood,
    aic: 2 * parameters.length - 2 * logLikelihood,
    bic: Math.log(points[0].length) * parameters.length - 2 * logLikelihood,
    pairs: dependenceOfPairs(family, parameters, points.length),
  };
}

interface FitInput {
  readonly ranks: Ranks;
  readonly names: readonly string[];
  readonly families: readonly string[];
}

const fitTask = defineTask("copula.fit", ({ ranks, names, families }: FitInput, first, end) => {
  const points = UnitColumn.ofRanks(ranks);
  return families.slice(first, end).map((name) => fitFamily(name, points, names));
});

/** In the order of `families`. */
export function fitFamilies(series: readonly Series[], ranks: Ranks, families: readonly string[], runner: Runner) {
  const input = { ranks, names: series.map(({ name }) => name), families };
  const seconds = fitSeconds(families, { rows: ranks[0].length, count: ranks.length });
  return runner.run({ task: fitTask, input, count: families.length, seconds });
}

export function byAic(fits: readonly FamilyFit[]): FamilyFit[] {
  return [...fits].sort((first, second) => first.aic - second.aic);
}
