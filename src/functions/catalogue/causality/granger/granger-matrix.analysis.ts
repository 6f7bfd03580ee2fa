import { grangerMatrixAnalysis, type Link, type MatrixResult } from "../../../../engine/causality/granger/matrix";
import { counted, grouped, listOf, percent, significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column, columnsOf, type Format, type ReportBody, type Table } from "../../../report/report";
import {
  CAUSE_TO_EFFECT,
  isSignificant,
  lagFact,
  PREDICTION_ONLY,
  pText,
  ROW_PREDICTS_COLUMN,
} from "../../../report/wording";
import { deterministicFact, deterministicOf } from "./deterministic";
import type { grangerMatrix } from "./granger-matrix";

type Settings = Call<typeof grangerMatrix>["settings"];

const MOST_LINKS_NAMED = 4;
const ADJUSTMENTS = {
  holm: { field: "holm", name: "Holm's adjustment" },
  fdr: { field: "falseDiscovery", name: "the false-discovery adjustment" },
  none: { field: "pValue", name: "no adjustment" },
} as const;

export const analyse: Analysis<typeof grangerMatrix> = async ({ series, settings, runner, needs }) => {
  const result = await grangerMatrixAnalysis(
    series.data,
    {
      lags: settings.lags,
      maxLags: settings.max_lags,
      extraLags: settings.augment,
      deterministic: deterministicOf(settings),
      covariance: settings.covariance,
      hacLags: settings.hac_lags,
      conditional: settings.conditional,
      level: settings.level,
      thorough: needs("report"),
    },
    runner,
  );
  const names = series.data.map(({ name }) => name);
  const { links } = result;
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      matrix: () => matrixOf(names, links, "pValue"),
      holm: () => matrixOf(names, links, "holm"),
      fdr: () => matrixOf(names, links, "falseDiscovery"),
      f: () => matrixOf(names, links, "f", "number"),
      links: () => linksTable(names, links),
      lags: () => Math.max(...links.map(({ lags }) => lags)),
    },
    report: () => report(names, result, settings),
  };
};

function matrixOf(names: readonly string[], links: readonly Link[], field: keyof Link, format: Format = "p"): Table {
  const byEffect = names.map(() => names.map(() => NaN));
  for (const link of links) byEffect[link.effect][link.cause] = link[field];
  return {
    title: "p-values, each test taken alone",
    note: ROW_PREDICTS_COLUMN,
    columns: [column(CAUSE_TO_EFFECT, names), ...names.map((name, effect) => column(name, byEffect[effect], format))],
  };
}

function strongestFirst(links: readonly Link[]): Link[] {
  return [...links].sort((first, second) => first.pValue - second.pValue || second.f - first.f);
}

function linksTable(names: readonly string[], links: readonly Link[]): Table {
  return {
    title: "Every pair, strongest evidence first",
    columns: columnsOf(strongestFirst(links), [
      ["Cause", ({ cause }) => names[cause]],
      ["Effect", ({ effect }) => names[effect]],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Holm", ({ holm }) => holm, "p"],
      ["False discovery", ({ falseDiscovery }) => falseDiscovery, "p"],
      ["F", ({ f }) => f],
      ["Lags", ({ lags }) => lags, "whole"],
    ]),
  };
}

function verdictOf(names: readonly string[], standing: readonly Link[], { level, adjust }: Settings): string {
  const tests = `all ${grouped(names.length * (names.length - 1))} tests`;
  if (standing.length === 0) {
    const who = names.length <= 4 ? listOf(names) : `the ${names.length} series`;
    const allowance = adjust === "none" ? "" : `, once ${tests} are allowed for`;
    return `No evidence at ${percent(level)} that any of ${who} helps predict another${allowance}.`;
  }
  const named = standing
    .slice(0, MOST_LINKS_NAMED)
    .map(
      (link) =>
        `${names[link.cause]} helps predict ${names[link.effect]} (${pText(link[ADJUSTMENTS[adjust].field], level)})`,
    );
  const lead = adjust === "none" ? `Without allowing for ${tests}` : `After allowing for ${tests}`;
  const strongest = standing.length > named.length ? ". The strongest" : "";
  return `${lead}, ${counted(standing.length, "link stands", "links stand")}${strongest}: ${named.join("; ")}.`;
}

function report(names: readonly string[], { links, lagChoice }: MatrixResult, settings: Settings): ReportBody {
  const { level, adjust, conditional, augment, covariance } = settings;
  const { field, name: adjustment } = ADJUSTMENTS[adjust];
  const standing = strongestFirst(links).filter((link) => isSignificant(link[field], level));
  const alone = links.filter(({ pValue }) => isSignificant(pValue, level)).length;
  const matrix = matrixOf(names, links, "pValue");
  const adjusted =
    adjust === "none" ? [] : [{ ...matrixOf(names, links, field), title: `p-values after ${adjustment}` }];
  const given = conditional ? "given the past of all the other series" : "leaving the other series out";
  return {
    verdict: verdictOf(names, standing, settings),
    remarks: [
      `Taken one at a time, ${grouped(alone)} of the ${grouped(links.length)} tests would count at ${percent(level)}; chance alone gives about ${significant(level * links.length, 2)}.`,
      ...(names.length > 2 ? [`Each pair is tested ${given}.`] : []),
      ...(standing.length > 0 ? [PREDICTION_ONLY] : []),
    ],
    tables: [matrix, ...adjusted, { ...linksTable(names, links), detail: true }],
    charts: [...adjusted, matrix].map((table) => ({ kind: "heat map", title: table.title, table, scale: "p" })),
    settings: [
      lagChoice ? lagFact(lagChoice) : ["Lags", `chosen for each pair by ${String(settings.lags).toUpperCase()}`],
      ["Extra lags (not tested)", augment],
      deterministicFact(settings),
      ["Covariance", covariance],
      ["Level", level],
    ],
    method:
      `Granger (1969) causality tests for every ordered pair of ${names.length} series, ${given}. ` +
      `The lags of the cause in the effect's equation were tested jointly by an F test (${covariance} covariance), ` +
      `with ${adjustment} for the ${grouped(links.length)} tests.` +
      (augment > 0 ? " Untested extra lags keep the tests valid for integrated series (Toda and Yamamoto 1995)." : ""),
  };
}
