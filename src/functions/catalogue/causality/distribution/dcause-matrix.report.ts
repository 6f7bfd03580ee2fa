import type { DistributionResult } from "../../../../engine/causality/distribution/analysis";
import { counted, grouped, listOf, percent, significant } from "../../../../engine/words";
import type { Chart, ReportBody, Table } from "../../../report/report";
import { isSignificant, PREDICTION_ONLY, pText, ROW_PREDICTS_COLUMN } from "../../../report/wording";
import type { Settings } from "./dcause-matrix.analysis";
import { countsTable, type Grid, linksFound, pValuesOf, stackedMatrix } from "./dcause-matrix.tables";
import { filterText, filtersTable, predicted, testFacts, testMethod } from "./describe";

const MOST_LINKS_NAMED = 3;

/** The links that survive the adjustment, strongest first. */
function clearLinks(grids: readonly Grid[], level: number) {
  return grids
    .flatMap((grid) => grid.links.map((link, pair) => ({ ...link, grid, adjusted: grid.adjusted[pair] })))
    .filter(({ adjusted }) => isSignificant(adjusted, level))
    .sort((first, second) => first.adjusted - second.adjusted || second.statistic - first.statistic);
}

function verdictOf(grids: readonly Grid[], settings: Settings): string {
  const { level } = settings;
  const [{ names, links }] = grids;
  const tests = `${grouped(grids.length * links.length)} tests`;
  const clear = clearLinks(grids, level);
  if (clear.length === 0) {
    const who = names.length <= 4 ? listOf(names) : `the ${names.length} series`;
    const where = listOf(
      grids.map(({ label }) => label),
      "or",
    );
    return `No evidence at ${percent(level)} that any of ${who} helps predict another in the ${where}, once all ${tests} are allowed for.`;
  }
  const named = clear
    .slice(0, MOST_LINKS_NAMED)
    .map(
      ({ grid, cause, effect, adjusted }) =>
        `${names[cause]} helps predict ${predicted(grid.region, names[effect], settings)} (${pText(adjusted, level)})`,
    );
  const strongest = clear.length > named.length ? ". The strongest" : "";
  return `After allowing for all ${tests}, ${counted(clear.length, "link stands", "links stand")}${strongest}: ${named.join("; ")}.`;
}

function countRemark(grids: readonly Grid[], level: number): string {
  const pairs = grids[0].links.length;
  const counts = grids.map((grid) => `${linksFound(grid, level).length} of ${grouped(pairs)} in the ${grid.label}`);
  return `Taken one at a time, the tests that would count at ${percent(level)} are ${listOf(counts)}. Chance alone gives about ${significant(level * pairs, 2)}${grids.length > 1 ? " in each" : ""}.`;
}

export function report(grids: readonly Grid[], result: DistributionResult, settings: Settings): ReportBody {
  const { level, draws, pooled } = settings;
  const matrices = grids.map((grid): Table => ({
    ...stackedMatrix([grid], pValuesOf, "p"),
    title: `p-values in the ${grid.label}`,
    note: ROW_PREDICTS_COLUMN,
  }));
  const filters = filtersTable(result.margins);
  const shares: Chart = {
    kind: "bars",
    title: `Share of pairs with a link at ${percent(level)}`,
    x: { header: "Region", values: grids.map(({ label }) => label) },
    yTitle: "Share of pairs",
    series: [
      {
        column: {
          header: "Share",
          values: grids.map((grid) => linksFound(grid, level).length / grid.links.length),
          format: "percent",
        },
        role: "main",
      },
    ],
  };
  const adjustment =
    draws > 0 && !pooled ? "compares each statistic with the largest of each draw (Westfall and Young)" : "is Holm's";
  return {
    verdict: verdictOf(grids, settings),
    remarks: [countRemark(grids, level), ...(clearLinks(grids, level).length > 0 ? [PREDICTION_ONLY] : [])],
    tables: [
      ...matrices,
      countsTable(grids, level),
      { ...stackedMatrix(grids, ({ adjusted }) => adjusted, "p"), title: "Adjusted p-values", detail: true },
      {
        ...stackedMatrix(grids, ({ links }) => links.map(({ statistic }) => statistic)),
        title: "Statistics",
        detail: true,
      },
      ...(filters.columns.length > 1 ? [filters] : []),
    ],
    charts: [
      ...matrices.map((table): Chart => ({ kind: "heat map", title: table.title, table, scale: "p" })),
      ...(grids.length > 1 ? [shares] : []),
    ],
    settings: [
      ["Filter", filterText(settings)],
      ...testFacts(result, settings),
      ["Pooled draws", pooled ? "yes" : "no"],
    ],
    method:
      `Kernel tests for causality in distribution of Candelon and Tokpavi (2016), for every ordered pair. Each series' own past was allowed for by: ${filterText(settings)}. ` +
      `${testMethod(result, settings)} The adjustment within a region ${adjustment}, and across regions is Bonferroni's.`,
  };
}
