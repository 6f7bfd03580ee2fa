/** Which copula joins the series' shocks? Chen and Fan (2006). */
import { indexOfLargest, pairsOf } from "../numeric/arrays";
import { sum } from "../numeric/summary";
import type { Series } from "../timeseries/series";
import { grouped } from "../words";
import { requireDraws } from "../work/resampling";
import type { Runner } from "../work/task";
import { type Contest, contenders, contestOf, contestSeconds } from "./comparison/contest";
import type { Drawing } from "./comparison/many-models";
import { fitSeconds, MOST_SCORES, pairCount, parameterCount, parameterInfluenceSeconds, type Size } from "./costs";
import { byAic, type FamilyFit, fitFamilies, settleFamilies } from "./fit";
import { fitWarnings } from "./fit-warnings";
import {
  type Margins,
  marginSeconds,
  type MarginSettings,
  marginsOf,
  rankedRows,
  type Ranks,
  requireRankable,
} from "./margins";
import { type ObservedPair, observeSeconds, observeTask, type PairPicture, pictureStep } from "./observed";
import { type ScenarioMargins, scenarioMarginsStep } from "./scenario-margins";
import { type Uncertainty, uncertaintyTask } from "./uncertainty";

/**
 * What can be computed besides the fits: the best fit's standard errors, the other fits' too, the test against the
 * Gaussian, the margins for scenarios, and the data set beside the best fit.
 */
export const COPULA_PARTS = ["errors", "estimates", "test", "model", "picture"] as const;

interface CopulaSettings extends MarginSettings, Drawing {
  readonly families: readonly string[];
  readonly level: number;
  readonly parts: readonly (typeof COPULA_PARTS)[number][];
}

export interface Picture extends PairPicture {
  /** In the order 12, 13, ..., 23, ... */
  readonly pairs: readonly ObservedPair[];
  /** The pair that is drawn: the one whose falls coincide most. */
  readonly position: number;
  /** Those of the concentration curves: the best fit, then the Gaussian. */
  readonly families: readonly string[];
}

export interface CopulaResult {
  readonly margins: Margins;
  readonly observations: number;
  /** Best AIC first. */
  readonly ranking: readonly FamilyFit[];
  /** By family. */
  readonly uncertainties: ReadonlyMap<string, Uncertainty>;
  /** Absent also when the Gaussian is the only family, or has too many parameters for the rows. */
  readonly againstGaussian?: Contest;
  readonly scenarioMargins?: ScenarioMargins;
  readonly picture?: Picture;
  readonly warnings: readonly string[];
}

const BENCHMARK = "gaussian";
/** With more series, a full ranking's standard errors would take far longer than its fits. */
const MOST_SERIES_FOR_EVERY_ERROR = 5;
const PICTURE_SECONDS = 0.03;

function hasRoomForErrors(family: string, { rows, count }: Size): boolean {
  return rows * parameterCount(family, count) <= MOST_SCORES;
}

/** Of the families, best first, those that get standard errors. */
function familiesWithErrors(families: readonly string[], size: Size, { parts, families: named }: CopulaSettings) {
  const isWanted = (family: string, place: number) =>
    parts.includes("estimates")
      ? place === 0 || size.count <= MOST_SERIES_FOR_EVERY_ERROR || named.includes(family)
      : place === 0 && parts.includes("errors");
  return families.filter((family, place) => isWanted(family, place) && hasRoomForErrors(family, size));
}

async function uncertaintiesOf(ranks: Ranks, fits: readonly FamilyFit[], level: number, runner: Runner) {
  if (fits.length === 0) return new Map<string, Uncertainty>();
  const families = fits.map(({ family }) => family);
  const seconds = parameterInfluenceSeconds(families, { rows: ranks[0].length, count: ranks.length });
  const found = await runner.run({ task: uncertaintyTask, input: { ranks, fits, level }, count: fits.length, seconds });
  return new Map(families.map((family, index) => [family, found[index]]));
}

function errorWarnings({ family }: FamilyFit, uncertainty: Uncertainty | undefined, size: Size): string[] {
  if (uncertainty?.flat) return [`The ${family} likelihood is too flat at its maximum to give standard errors.`];
  if (hasRoomForErrors(family, size)) return [];
  const parameters = grouped(parameterCount(family, size.count));
  return [
    `${parameters} parameters on ${grouped(size.rows)} rows are too many for standard errors, which are left blank.`,
  ];
}

async function pictureOf(ranks: Ranks, fits: readonly FamilyFit[], seed: number, runner: Runner): Promise<Picture> {
  const seriesCount = ranks.length;
  const seconds = observeSeconds(ranks[0].length, seriesCount);
  const pairs = await runner.run({ task: observeTask, input: ranks, count: pairCount(seriesCount), seconds });
  const position = indexOfLargest(pairs.map(({ jointFalls }) => jointFalls));
  const input = {
    ranks: pairsOf(seriesCount)[position].map((series) => ranks[series]),
    fits,
    seriesCount,
    position,
    seed,
  };
  const families = fits.map(({ family }) => family);
  return { ...(await pictureStep(runner, input, PICTURE_SECONDS)), pairs, position, families };
}

export async function copulaAnalysis(
  series: readonly Series[],
  settings: CopulaSettings,
  runner: Runner,
): Promise<CopulaResult> {
  requireRankable(series, settings);
  const { parts, draws, seed, level } = settings;
  const size = { rows: rankedRows(series[0].values.length, settings), count: series.length };
  const families = settleFamilies(settings.families, size);
  const rivals = families.filter((family) => family !== BENCHMARK);
  const isTested = parts.includes("test") && rivals.length > 0 && size.rows > pairCount(size.count) + 1;
  if (isTested && rivals.length > 1 && draws > 0) requireDraws(draws, level);
  const fitted = isTested ? [BENCHMARK, ...rivals] : families;
  const rules = { weighed: [], draws, seed };
  const likelyOrder = families.includes("t") ? ["t", ...families.filter((family) => family !== "t")] : families;
  runner.plan(
    sum([
      marginSeconds(series, settings),
      fitSeconds(fitted, size),
      parameterInfluenceSeconds(familiesWithErrors(likelyOrder, size, settings), size),
      isTested ? contestSeconds(BENCHMARK, rivals, size, rules) : 0,
      parts.includes("picture") ? observeSeconds(size.rows, size.count) + PICTURE_SECONDS : 0,
    ]),
  );

  const margins = await marginsOf(series, settings, runner);
  const { ranks, filtered } = margins;
  const fits = await fitFamilies(series, ranks, fitted, runner);
  const ranking = byAic(families.map((family) => fits[fitted.indexOf(family)]));
  const [best] = ranking;
  const withErrors = familiesWithErrors(
    ranking.map(({ family }) => family),
    size,
    settings,
  ).map((family) => fits[fitted.indexOf(family)]);
  const drawn = [best, ...fits.filter((fit) => fit.family === BENCHMARK && fit !== best)];
  const [uncertainties, againstGaussian, scenarioMargins, picture] = await Promise.all([
    uncertaintiesOf(ranks, withErrors, level, runner),
    isTested ? contestOf(ranks, contenders(fits, settings.families), rules, runner) : undefined,
    parts.includes("model") ? scenarioMarginsStep(runner, { series, filtered }) : undefined,
    parts.includes("picture") ? pictureOf(ranks, drawn, seed, runner) : undefined,
  ]);
  const warnings = [
    ...margins.warnings,
    ...fitWarnings(ranking, [best.family, ...settings.families], ranks),
    ...(parts.includes("errors") ? errorWarnings(best, uncertainties.get(best.family), size) : []),
  ];
  const observations = size.rows;
  return { margins, observations, ranking, uncertainties, againstGaussian, scenarioMargins, picture, warnings };
}
