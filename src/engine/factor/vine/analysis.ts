import { InputError } from "../../errors";
import { largest, pairsOf } from "../../numeric/arrays";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { RandomStream } from "../../numeric/random";
import { averageRanks, tieSizes } from "../../numeric/ranks";
import { quantileOfSorted } from "../../numeric/summary";
import { autocorrelations } from "../../timeseries/autocorrelation";
import { requireSameLength, requireVariation, type Series } from "../../timeseries/series";
import { percent } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import type { Columns } from "../columns";
import { panelPriceWarnings } from "../pca/analysis";
import { requireVineSize, vineWarnings } from "./checks";
import { compareFamilies, comparisonSeconds, type FamilyScore } from "./comparison";
import { choiceOf, type EdgeChoice, type Scale, spreadOver } from "./edge-copula";
import type { EdgeFamily } from "./family-names";
import { fitVine, marginsOf, type VineFit, type VineModel } from "./fit";
import { evaluateVine, evaluationSeconds, type GivenVine, givenVine, type TypedVine } from "./given";
import { type Link, linksOf } from "./links";
import { simulateVine, simulationSeconds } from "./paths";
import { structureFor, vineSeconds } from "./selection";
import { edgeCount } from "./structure";

interface VineRequest extends TypedVine {
  readonly families: readonly EdgeFamily[];
  /** Families are compared if that takes no longer than this. */
  readonly secondsToCompare: number;
  /** Of a simulated history; 0 for none. */
  readonly simulatedRows: number;
  readonly seed: number;
}

export interface VineResult {
  readonly vine: VineFit;
  readonly links: readonly Link[];
  /** Rosenblatt's transform from row `lags` on: independent and uniform if the model is right. */
  readonly residuals: Columns;
  /** Per series, the autocorrelations of their normal scores from lag 1 on. */
  readonly leftOver: readonly (readonly number[])[];
  readonly comparison?: readonly FamilyScore[];
  readonly simulation?: Columns;
  readonly warnings: readonly string[];
}

const MANY_TIES = 0.1;
const LAGS_BEYOND = 10;
const ON_PROBABILITIES: EdgeChoice = { families: [], scale: "probabilities" };

function requireDistinctRanks(series: readonly Series[]): void {
  const ranks = series.map(({ values }) => averageRanks(values));
  const rows = ranks[0].length;
  for (const [first, second] of pairsOf(series.length)) {
    const same = ranks[first].every((rank, row) => rank === ranks[second][row]);
    if (same || ranks[first].every((rank, row) => rank === rows + 1 - ranks[second][row])) {
      throw new InputError(
        `${series[first].name} and ${series[second].name} have ${same ? "identical" : "exactly opposite"} ranks, so one determines the other. Leave one out.`,
      );
    }
  }
}

const screen = defineStep("vine screening", (series: readonly Series[]) => {
  requireVariation(series);
  requireDistinctRanks(series);
  const ties = series.flatMap(({ name, values }) => {
    const share = largest(tieSizes(values)) / values.length;
    if (!(share > MANY_TIES)) return [];
    return `${name} has the same value in ${percent(share, 2)} of its rows. A copula assumes few ties, so its links are estimated with a bias.`;
  });
  return [...panelPriceWarnings(series), ...ties];
});

const describeResiduals = defineStep(
  "vine residuals",
  ({ residuals, scale, lags }: { residuals: Columns; scale: Scale; lags: number }) => {
    const scores = scale === "scores" ? residuals : residuals.map((column) => column.map(normalQuantile));
    return {
      residuals: scale === "scores" ? residuals.map((column) => column.map(normalCdf)) : residuals,
      leftOver: scores.map((column) => autocorrelations(column, Math.min(lags + LAGS_BEYOND, column.length >> 2))),
    };
  },
);

const simulate = defineStep(
  "vine history",
  ({ model, columns, rows, seed }: { model: VineModel; columns: Columns; rows: number; seed: number }) =>
    simulateVine(model, rows, new RandomStream(seed)).map((levels, variable) => {
      const sorted = columns[variable].slice().sort();
      return levels.map((level) => quantileOfSorted(sorted, level));
    }),
);

async function vineOf(columns: Columns, request: VineRequest, given: GivenVine, runner: Runner) {
  const choice = given.copulas ? ON_PROBABILITIES : choiceOf(request.families);
  const margins = await marginsOf(columns, choice.scale, runner);
  const structure = given.structure ?? (await structureFor(margins, request, choice, runner));
  const { vine, residuals } = given.copulas
    ? await evaluateVine(runner, { margins, model: { structure, copulas: given.copulas } })
    : await fitVine(margins, structure, choice, runner);
  return { vine, ...(await describeResiduals(runner, { residuals, scale: choice.scale, lags: request.lags })) };
}

export async function vineAnalysis(series: readonly Series[], request: VineRequest, runner: Runner) {
  const { lags, families, simulatedRows, seed } = request;
  requireSameLength(series);
  const rows = series[0].values.length;
  const edges = edgeCount(series.length, lags);
  requireVineSize(series.length, rows, lags);
  if (edges === 0) throw new InputError("One series with no lags has nothing to link. Use lags=1, or add a column.");
  const given = givenVine(series.length, request);
  const comparing = comparisonSeconds(edges, rows) <= request.secondsToCompare;
  const simulating = simulationSeconds(
    given.copulas?.map(({ family }) => family) ?? spreadOver(families, edges),
    simulatedRows,
  );
  const fitting = given.copulas
    ? evaluationSeconds(edges, rows)
    : vineSeconds(series.length, rows, request, choiceOf(families));
  runner.plan(fitting + (comparing ? comparisonSeconds(edges, rows) : 0) + simulating);

  const dataWarnings = await screen(runner, series);
  const columns = series.map(({ values }) => values);
  const { vine, residuals, leftOver } = await vineOf(columns, request, given, runner);
  const history = { model: vine, columns, rows: simulatedRows, seed };
  const result: VineResult = {
    vine,
    links: await linksOf(runner, vine),
    residuals,
    leftOver,
    comparison: comparing ? await compareFamilies(columns, vine.structure, runner) : undefined,
    simulation: simulatedRows > 0 ? await simulate(runner, history, simulating) : undefined,
    warnings: [...dataWarnings, ...vineWarnings(vine, rows)],
  };
  return result;
}
