import type { CopulaResult, FamilyFit } from "../../../engine/copula/analysis";
import { TAIL_SHARE } from "../../../engine/copula/margins";
import { indexOfLargest, indices, pairsOf } from "../../../engine/numeric/arrays";
import { mean } from "../../../engine/numeric/summary";
import { namesOf, type Series } from "../../../engine/timeseries/series";
import { counted, percent, significant } from "../../../engine/words";
import { type Chart, column, columnsOf, type ReportBody, type Table } from "../../report/report";

/** Tail dependence below this is not worth a sentence. */
const SLIGHT = 0.05;
const CLOSE_AIC = 2;
const MOST_POINTS = 1000;

const average = ({ pairs }: FamilyFit, valueOf: (pair: FamilyFit["pairs"][number]) => number) =>
  mean(pairs.map(valueOf));

export function rankingTable({ ranking }: CopulaResult): Table {
  return {
    title: "Families, best first",
    note: ranking[0].pairs.length > 1 ? "Tau and tail dependence are averages over the pairs." : undefined,
    columns: columnsOf(ranking, [
      ["Family", ({ family }) => family],
      ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
      ["AIC", ({ aic }) => aic],
      ["BIC", ({ bic }) => bic],
      ["Tau", (fit) => average(fit, ({ tau }) => tau)],
      ["Lower tail", (fit) => average(fit, ({ tails }) => tails.lower)],
      ["Upper tail", (fit) => average(fit, ({ tails }) => tails.upper)],
    ]),
  };
}

function tailSentence(best: FamilyFit): string {
  const [lower, upper] = [average(best, ({ tails }) => tails.lower), average(best, ({ tails }) => tails.upper)];
  const [other, chance] = [
    best.pairs.length > 1 ? "another" : "the other",
    (share: number) => `about ${percent(share, 2)}`,
  ];
  if (lower >= SLIGHT) {
    const booms = upper >= SLIGHT ? " Extreme rises coincide too." : " Extreme rises do not coincide in this way.";
    return `Under it they tend to crash together: given an extreme fall in one, the chance of one in ${other} is ${chance(lower)}.${booms}`;
  }
  if (upper >= SLIGHT)
    return `Under it extreme rises coincide (${chance(upper)} of the time), but extreme falls do not.`;
  const opposite = average(best, ({ tails }) => Math.max(tails.lowHigh, tails.highLow));
  if (opposite >= SLIGHT)
    return `Under it extreme moves tend to come in opposite directions (${chance(opposite)} of the time), not as joint crashes.`;
  return "Under it the most extreme falls seldom coincide.";
}

function verdictOf(series: readonly Series[], { ranking }: CopulaResult): string {
  const [best] = ranking;
  const names = series.length > 4 ? `these ${series.length} series` : namesOf(series);
  const tau = `${best.pairs.length > 1 ? "average " : ""}tau = ${significant(
    average(best, (pair) => pair.tau),
    2,
  )}`;
  // Independence has no parameters and a log-likelihood of 0, so its BIC is 0.
  if (ranking.every(({ bic }) => bic > 0)) {
    const tried = ranking.length > 1 ? `the best family, ${best.family},` : `the ${best.family} copula`;
    return `No clear dependence between ${names}: ${tried} does no better than independence (${tau}).`;
  }
  const fit =
    ranking.length > 1
      ? `The ${best.family} copula fits ${names} best of ${ranking.length} families`
      : `The ${best.family} copula was fitted to ${names}`;
  return `${fit} (${tau}). ${tailSentence(best)}`;
}

function remarksOf(series: readonly Series[], { ranking: [best, second], margins }: CopulaResult): string[] {
  const strongest = indexOfLargest(margins.pairs.map(({ jointFalls }) => jointFalls));
  const [first, other] = pairsOf(series.length)[strongest].map((position) => series[position].name);
  const tail = percent(TAIL_SHARE);
  return [
    `In the data, ${percent(margins.pairs[strongest].jointFalls, 2)} of the worst ${tail} of rows for ${first} were also among the worst for ${other}` +
      `${margins.pairs.length > 1 ? ", the most of any pair" : ""}. Unrelated series would give ${tail}.`,
    ...(second && second.aic - best.aic < CLOSE_AIC
      ? [`The ${second.family} copula fits about as well, so the data do not settle the family or its tails.`]
      : []),
  ];
}

function detailTables(series: readonly Series[], { ranking: [best], standardErrors, margins }: CopulaResult): Table[] {
  const many = best.pairs.length > 10;
  const tables: Table[] = [
    {
      title: `Parameters of the ${best.family} copula`,
      detail: many,
      columns: columnsOf(best.parameterNames, [
        ["Parameter", (name) => name],
        ["Estimate", (_, index) => best.parameters[index]],
        ["Standard error", (_, index) => standardErrors?.[index]],
      ]),
    },
    {
      title: "Pairs",
      detail: many,
      note: `Joint falls (rises): of one series' lowest (highest) ${percent(TAIL_SHARE)} of rows, the share that are also the other's.`,
      columns: columnsOf(pairsOf(series.length), [
        ["Pair", (pair) => namesOf(pair.map((position) => series[position]))],
        ["Tau in the data", (_, index) => margins.pairs[index].tau],
        ["Tau fitted", (_, index) => best.pairs[index].tau],
        ["Lower tail", (_, index) => best.pairs[index].tails.lower],
        ["Upper tail", (_, index) => best.pairs[index].tails.upper],
        ["Joint falls", (_, index) => margins.pairs[index].jointFalls, "percent"],
        ["Joint rises", (_, index) => margins.pairs[index].jointRises, "percent"],
      ]),
    },
  ];
  if (!margins.filtered) return tables;
  const filters = columnsOf(margins.filtered, [
    ["Series", (_, index) => series[index].name],
    ["Constant", ({ constant }) => constant],
    ["omega", ({ omega }) => omega],
    ["arch", ({ arch }) => arch],
    ["garch", ({ garch }) => garch],
  ]);
  const lags = indices(margins.filtered[0].autoregression.length).map((lag) =>
    column(`ar${lag + 1}`, margins.filtered?.map(({ autoregression }) => autoregression[lag]) ?? []),
  );
  return [...tables, { title: "Filters", detail: true, columns: [...filters, ...lags] }];
}

function chartsOf(
  [first, second]: readonly Series[],
  { margins: { ranks }, sample = [], ranking }: CopulaResult,
): Chart[] {
  const rows = ranks[0].length;
  const shown = Math.min(rows, MOST_POINTS);
  const observed = indices(shown).map((point) =>
    ranks.slice(0, 2).map((rank) => rank[Math.floor((point * rows) / shown)] / (rows + 1)),
  );
  const scatter = (title: string, points: readonly (readonly number[])[]): Chart => {
    const [x, y] = [first, second].map(({ name }, axis) =>
      column(
        `Rank of ${name}`,
        points.map((point) => point[axis]),
      ),
    );
    return {
      kind: "curves",
      title,
      x,
      xRange: [0, 1],
      yRange: [0, 1],
      yTitle: y.header,
      series: [{ column: y, role: "points" }],
    };
  };
  return [
    scatter("The data: joint falls are at the bottom left", observed),
    scatter(`Draws from the ${ranking[0].family} copula`, sample),
  ];
}

export function report(series: readonly Series[], result: CopulaResult, meanLags: number): ReportBody {
  const filter = result.margins.filtered ? `AR(${meanLags})-GARCH(1,1)` : "none";
  return {
    verdict: verdictOf(series, result),
    remarks: remarksOf(series, result),
    tables: [rankingTable(result), ...detailTables(series, result)],
    charts: chartsOf(series, result),
    settings: [
      ["Filter", filter],
      ["Families", result.ranking.length > 1 ? `${result.ranking.length}, ranked by AIC` : result.ranking[0].family],
    ],
    method:
      "Semiparametric copula model of Chen and Fan (2006). " +
      (result.margins.filtered
        ? `Each series was filtered by an ${filter} model and its standardised residuals were ranked. `
        : "Each series was ranked. ") +
      `${counted(result.ranking.length, "copula family was", "copula families were")} fitted by maximum pseudo-likelihood. ` +
      "Standard errors allow for the use of ranks and for a family that is only an approximation.",
  };
}
