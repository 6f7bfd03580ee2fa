import type { CopulaResult, Picture } from "../../../engine/copula/analysis";
import type { FamilyFit } from "../../../engine/copula/fit";
import { TAIL_SHARE } from "../../../engine/copula/observed";
import { pairsOf } from "../../../engine/numeric/arrays";
import { namesOf, type Series } from "../../../engine/timeseries/series";
import { percent } from "../../../engine/words";
import { type Chart, column, columnsOf, type Table } from "../../report/report";
import { pairMatrix, rankingTable, scatter } from "./tables";

/** More pairs than this make a table too long for a formula's report. */
const FEW_PAIRS = 10;

export function estimatesTable(fits: readonly FamilyFit[], { uncertainties }: CopulaResult, level: number): Table {
  const rows = fits.flatMap((fit) =>
    fit.parameters.map((_, index) => ({ fit, index, uncertainty: uncertainties.get(fit.family) })),
  );
  return {
    title: "Parameters of every family",
    detail: true,
    columns: columnsOf(rows, [
      ["Family", ({ fit }) => fit.family],
      ["Parameter", ({ fit, index }) => fit.parameterNames[index]],
      ["Estimate", ({ fit, index }) => fit.parameters[index]],
      ["Standard error", ({ uncertainty, index }) => uncertainty?.standardErrors[index]],
      [`Lower ${percent(1 - level)}`, ({ uncertainty, index }) => uncertainty?.lower[index]],
      [`Upper ${percent(1 - level)}`, ({ uncertainty, index }) => uncertainty?.upper[index]],
    ]),
  };
}

export function pairsTable(series: readonly Series[], best: FamilyFit, { pairs }: Picture): Table {
  return {
    title: "Pairs",
    detail: pairs.length > FEW_PAIRS,
    note: `Joint falls (rises): of one series' lowest (highest) ${percent(TAIL_SHARE)} of rows, the share that are also the other's.`,
    columns: columnsOf(pairsOf(series.length), [
      ["Pair", (pair) => namesOf(pair.map((position) => series[position]))],
      ["Tau in the data", (_, index) => pairs[index].tau],
      ["Tau fitted", (_, index) => best.pairs[index].tau],
      ["Lower tail", (_, index) => best.pairs[index].tails.lower],
      ["Upper tail", (_, index) => best.pairs[index].tails.upper],
      ["Joint falls", (_, index) => pairs[index].jointFalls, "percent"],
      ["Joint rises", (_, index) => pairs[index].jointRises, "percent"],
    ]),
  };
}

export function concentrationTable({ concentration: { levels, observed, fitted }, families }: Picture): Table {
  return {
    title: "Tail concentration",
    detail: true,
    note: "Up to 50%: of one series' rows below that percentile, the share in which the other is below it too. Beyond 50%: the same for rows above it.",
    columns: [
      column("Percentile (falls on the left, rises on the right)", levels, "percent"),
      column("The data", observed, "percent"),
      ...fitted.map((curve, index) => column(`${families[index]} copula`, curve, "percent")),
    ],
  };
}

/** Families that cannot show dependence of this sign all come out as independence, and are summed up in the note. */
function shortRanking({ ranking }: CopulaResult, named: readonly string[]): Table {
  const shown = ranking.filter(
    ({ family, limit }, place) => place === 0 || limit !== "independence" || named.includes(family),
  );
  const idle = ranking.length - shown.length;
  const notes = [
    "A lower AIC is better. Tau is Kendall's rank correlation, from -1 to 1. Lower (upper) tail: the chance of an extreme fall (rise) in one series, given one in another.",
    ranking[0].pairs.length > 1 ? "Tau and the tails are averages over the pairs." : [],
    idle > 0 ? `Not shown: ${idle} more, whose best fit is independence.` : [],
  ];
  return { ...rankingTable(shown), note: notes.flat().join(" ") };
}

function bestParameters(result: CopulaResult, level: number): Table {
  const [best] = result.ranking;
  const isOpen = result.uncertainties.get(best.family)?.upper.includes(Infinity);
  return {
    title: `Parameters of the ${best.family} copula`,
    detail: best.parameters.length > FEW_PAIRS + 3,
    note: isOpen ? "The interval of nu has no upper end: it reaches the Gaussian." : undefined,
    columns: estimatesTable([best], result, level).columns.slice(1),
  };
}

function pictureOf(series: readonly Series[], result: CopulaResult, picture: Picture) {
  const { ranks } = result.margins;
  const pair = pairsOf(series.length)[picture.position];
  const axis = (side: number, values: ArrayLike<number>) => column(`Rank of ${series[pair[side]].name}`, values);
  const observed = pair.map((position, side) =>
    axis(
      side,
      ranks[position].map((rank) => rank / (result.observations + 1)),
    ),
  );
  const drawn = picture.sample.map((values, side) => axis(side, values));
  const concentration = concentrationTable(picture);
  const [levels, ...curves] = concentration.columns;
  const roles = ["main", "second", "threshold"] as const;
  const charts: Chart[] = [
    scatter("The data: joint falls are at the bottom left", observed[0], observed[1]),
    scatter(`Draws from the ${result.ranking[0].family} copula`, drawn[0], drawn[1]),
    {
      kind: "curves",
      title: `Tail concentration of ${namesOf(pair.map((position) => series[position]))}`,
      x: levels,
      xRange: [0, 1],
      yRange: [0, 1],
      yTitle: "Share of extremes that coincide",
      series: curves.map((curve, index) => ({ column: curve, role: roles[index] })),
    },
  ];
  const tables = [pairsTable(series, result.ranking[0], picture), concentration];
  if (series.length === 2) return { tables, charts };
  const [labels, ...shares] = pairMatrix(
    series.map(({ name }) => name),
    picture.pairs.map(({ jointFalls }) => jointFalls),
    NaN,
  );
  const falls: Table = {
    title: `Joint falls: the share of the worst ${percent(TAIL_SHARE)} of rows that two series have in common`,
    detail: true,
    columns: [labels, ...shares.map(({ header, values }) => column(header, values, "percent"))],
  };
  charts.push({ kind: "heat map", title: "Which series (row) falls with which (column)", table: falls, scale: "size" });
  return { tables: [...tables, falls], charts };
}

export function tablesAndCharts(
  series: readonly Series[],
  result: CopulaResult,
  named: readonly string[],
  level: number,
) {
  const { ranking, picture } = result;
  const { tables, charts } = picture ? pictureOf(series, result, picture) : { tables: [], charts: [] };
  const others = ranking.length > 1 ? [estimatesTable(ranking, result, level)] : [];
  return { tables: [shortRanking(result, named), bestParameters(result, level), ...tables, ...others], charts };
}
