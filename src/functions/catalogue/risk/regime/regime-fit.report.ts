import { runsWhere } from "../../../../engine/numeric/arrays";
import { at, rowOf, trace } from "../../../../engine/numeric/dense";
import { chancesOf, type RegimeResult, type RegimeSettings } from "../../../../engine/risk/regime/analysis";
import { longRunShares } from "../../../../engine/risk/regime/model";
import { namesOf, type Series } from "../../../../engine/timeseries/series";
import { percent, significant } from "../../../../engine/words";
import type { Timeline } from "../../../reading/timeline";
import { type Chart, column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import {
  correlationsTable,
  durationsOf,
  estimatesTable,
  rankingTable,
  regimesTable,
  seriesTable,
  transitionTable,
} from "./regime-fit.tables";
import { likeliestRegime, modelFacts, modelMethod } from "./wording";

interface Fitted {
  readonly returns: readonly Series[];
  readonly result: RegimeResult;
  readonly errors?: Float64Array;
  readonly settings: RegimeSettings;
  readonly timeline: Timeline;
}

const MOST_SPELLS = 20;

function verdictOf({ returns, result, timeline }: Fitted): string {
  const { score, candidates, path, fit } = result;
  const names = returns.length > 4 ? `these ${returns.length} series` : namesOf(returns);
  if (score.regimes === 1) {
    return candidates.length > 1
      ? `No clear regimes in ${names}: one normal distribution does as well.`
      : `One regime, a single normal distribution, describes ${names} here.`;
  }
  if (fit && fit.collapsed.length > 0)
    return `No usable regimes were found in ${names}: one collapsed onto a few values.`;
  if (fit && candidates[0].bic < score.bic)
    return `No clear regimes in ${names}: by BIC one normal distribution does as well as ${score.regimes}.`;
  const last = path.filtered.rows - 1;
  return `At ${timeline.phrase(last)}, ${names} ${returns.length > 1 ? "are" : "is"} most likely in ${likeliestRegime(result, rowOf(path.filtered, last))}.`;
}

function remarksOf({ model }: RegimeResult): string[] {
  const last = model.regimes.length - 1;
  const duration = durationsOf(model)[last];
  if (last === 0 || !Number.isFinite(duration)) return [];
  const ratio = Math.sqrt(trace(model.regimes[last].covariance) / trace(model.regimes[0].covariance));
  return [
    `Regime ${last + 1} is ${significant(ratio, 2)} times as volatile as regime 1. It holds ${percent(longRunShares(model.transition)[last], 2)} of the time, and lasts about ${significant(duration, 2)} periods at a stretch.`,
  ];
}

function spellsTable({ result: { path, score }, timeline }: Fitted): Table {
  const spells = runsWhere(path.smoothed.rows, (row) => at(path.smoothed, row, score.regimes - 1) > 0.5)
    .sort((one, other) => other.last - other.first - (one.last - one.first))
    .slice(0, MOST_SPELLS);
  return {
    title: `Longest spells in regime ${score.regimes}`,
    detail: true,
    columns: columnsOf(spells, [
      ["From", ({ first }) => timeline.at(first), "plain"],
      ["To", ({ last }) => timeline.at(last), "plain"],
      ["Periods", ({ first, last }) => last - first + 1, "whole"],
    ]),
  };
}

function chartsOf({ returns: [first], result: { path, score }, timeline }: Fitted): Chart[] {
  const x = timeline.column();
  const [smoothed, filtered] = [path.smoothed, path.filtered].map((chances) => chancesOf(chances, score.regimes - 1));
  const chanceChart = (when: string, chances: Float64Array): Chart => ({
    kind: "curves",
    title: `Chance of regime ${score.regimes}, ${when}`,
    x,
    yTitle: "Chance",
    yRange: [0, 1],
    series: [{ column: column(`Chance ${when}`, chances, "percent"), role: "main" }],
  });
  const marked = first.values.map((value, row) => (smoothed[row] > 0.5 ? value : NaN));
  return [
    chanceChart("with hindsight", smoothed),
    {
      kind: "curves",
      title: `${first.name} and the spells of regime ${score.regimes}`,
      x,
      yTitle: "Return",
      series: [
        { column: column(first.name, first.values), role: "main" },
        { column: column(`Regime ${score.regimes}`, marked), role: "highlight" },
      ],
    },
    chanceChart("as seen at the time", filtered),
  ];
}

export function report(fitted: Fitted): ReportBody {
  const { returns, result, errors, settings } = fitted;
  const { model } = result;
  const transition = transitionTable(model);
  return {
    verdict: verdictOf(fitted),
    remarks: remarksOf(result),
    tables: [
      regimesTable(result),
      seriesTable(returns, model),
      ...(returns.length > 1 ? [correlationsTable(returns, model)] : []),
      rankingTable(result),
      transition,
      estimatesTable(returns, model, errors),
      spellsTable(fitted),
    ],
    charts: [...chartsOf(fitted), { kind: "heat map", title: transition.title, table: transition, scale: "size" }],
    settings: modelFacts(result, settings),
    method: `${modelMethod(result)} The first row's regime is drawn from the long-run shares.${errors ? " Standard errors come from the inverse Hessian." : ""}`,
  };
}
