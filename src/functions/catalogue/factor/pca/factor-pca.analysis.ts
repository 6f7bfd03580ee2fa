import { InputError } from "../../../../engine/errors";
import { pcaAnalysis, type PcaResult } from "../../../../engine/factor/pca/analysis";
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import type { Series } from "../../../../engine/timeseries/series";
import { percent } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { type Chart, column, type ReportBody } from "../../../report/report";
import type { factorPca } from "./factor-pca";
import {
  componentFacts,
  countTable,
  factorColumns,
  factorsAccount,
  loadingsTable,
  memoryOf,
  panelName,
  shareOf,
} from "./tables";

type Settings = Call<typeof factorPca>["settings"];

export const analyse: Analysis<typeof factorPca> = async ({ series: { data }, settings, runner }) => {
  const result = await pcaAnalysis(data, { ...settings, mostFactors: settings.max_factors }, runner);
  const count = result.factors.length;
  const found = () => {
    if (count > 0) return result;
    throw new InputError(
      "The criterion finds no common factor in these series. To see the strongest all the same, use factors=1.",
    );
  };
  return {
    observations: data[0].values.length,
    warnings: result.warnings,
    outputs: {
      count: () => count,
      factors: () => ({ perRow: factorColumns(found().factors), firstRow: 0 }),
      loadings: () => loadingsTable(data, found().loadings),
      residuals: () => ({
        perRow: data.map(({ name }, position) => column(name, result.residuals[position])),
        firstRow: 0,
      }),
      shares: () =>
        found()
          .eigenvalues.slice(0, count)
          .map((value) => value / result.trace),
      explained: () => result.explained,
      eigenvalues: () => result.eigenvalues,
      criterion: () => result.criterion,
      autocorrelations: () => memoryOf(found()).table,
    },
    report: () => report(data, result, settings),
  };
};

function remarksOn(data: readonly Series[], result: PcaResult): string[] {
  const { explained, loadings } = result;
  const [most, least] = [explained, explained.map((share) => -share)].map(indexOfLargest);
  const rising = loadings[0].filter((loading) => loading > 0).length;
  const together = Math.max(rising, data.length - rising);
  const first = loadings.length > 1 ? `The first alone has ${percent(shareOf(result, 1), 2)}, and` : "It";
  return [
    together === data.length
      ? `${first} moves all the series the same way.`
      : `${first} moves ${together} of the series one way and ${data.length - together} the other.`,
    `The share explained runs from ${percent(explained[least], 2)} for ${data[least].name} to ${percent(explained[most], 2)} for ${data[most].name}.`,
  ];
}

function report(data: readonly Series[], result: PcaResult, settings: Settings): ReportBody {
  const count = result.factors.length;
  const counts = countTable(result);
  const [number, added] = counts.columns.map((whole) => ({ ...whole, values: Array.from(whole.values).slice(1) }));
  const shares: Chart = {
    kind: "bars",
    title: "The share of variance that each factor adds",
    x: { ...number, header: "Factor" },
    yTitle: "Share of variance",
    series: [{ column: added, role: "main" }],
  };
  const common = {
    settings: componentFacts(result, settings),
    method:
      `Principal components of ${panelName(data)}, normalised so that the factors are uncorrelated with a mean square of 1. ` +
      (settings.factors ? "Their number was given." : "Their number minimises the criterion IC2 of Bai and Ng (2002)."),
  };
  if (count === 0) {
    return {
      ...common,
      verdict: `The criterion finds no common factor in ${panelName(data)}.`,
      remarks: [
        `The strongest candidate has ${percent(shareOf(result, 1), 2)} of the variance, too little to stand out from noise.`,
      ],
      tables: [counts],
      charts: [shares],
    };
  }
  const loadings = loadingsTable(data, result.loadings);
  const memory = memoryOf(result);
  const explained = [loadings.columns[0], column("Share of its variance", result.explained, "percent")];
  return {
    ...common,
    verdict: `${factorsAccount(count)} ${percent(shareOf(result, count), 2)} of the variance of ${panelName(data)}.`,
    remarks: remarksOn(data, result),
    tables: [counts, loadings, { title: "What the factors explain", detail: true, columns: explained }, memory.table],
    charts: [
      shares,
      { kind: "heat map", title: "Loadings of each series on each factor", table: loadings, scale: "signed" },
      memory.chart,
    ],
  };
}
