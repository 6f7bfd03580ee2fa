import { shareRemoved } from "../../../../engine/causality/measure/measures";
import type { Series } from "../../../../engine/timeseries/series";
import type { FeedbackResult } from "../../../../engine/volatility/feedback/feedback";
import type { VolatilityData } from "../../../../engine/volatility/feedback/preparation";
import { significant } from "../../../../engine/words";
import { column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import { isSignificant, PREDICTION_ONLY, pText } from "../../../report/wording";
import {
  horizonColumn,
  linkVerdict,
  linkViews,
  measureFacts,
  measureMethod,
  noiseRemark,
} from "../../causality/measure/common";
import {
  type Banded,
  bandTable,
  isFound,
  type NamedLink,
  preparationFacts,
  sharesAndPValues,
  sharesOf,
  testTable,
  type VolatilityCall,
} from "./common";

const LINK_NAMES = ["Leverage", "Feedback", "Implied leverage", "Implied feedback"];

export function namedLinks({ links }: FeedbackResult): NamedLink[] {
  return links.map((link, index) => ({ name: LINK_NAMES[index], link }));
}

export function bandsOf(result: FeedbackResult): Table {
  const links = namedLinks(result).map(({ name, link }): Banded => [name, link.measures, link.intervals]);
  return bandTable([
    ...links.slice(0, 2),
    ["Instantaneous", result.instantaneous, result.instantaneousBand?.intervals],
    ["Dependence", result.dependence, result.dependenceBand?.intervals],
    ...links.slice(2),
  ]);
}

export function regressionTable(
  { returns, variance, implied }: VolatilityData,
  { regressions }: FeedbackResult,
): Table {
  const names = [returns.name, `ln ${variance.name}`, `ln ${implied?.name}`];
  const rows = regressions.flatMap((equation, response) => equation.map((row) => ({ ...row, response })));
  return {
    title: "Regressions with the same period's term",
    detail: true,
    columns: columnsOf(rows, [
      ["Equation", ({ response }) => names[response]],
      ["Term", ({ term }) => (term ? names[term.series] : "constant")],
      ["Lag", ({ term }) => term?.lag, "whole"],
      ["Coefficient", ({ estimate }) => estimate],
      ["Standard error", ({ standardError }) => standardError],
      ["p-value", ({ pValue }) => pValue, "p"],
    ]),
    note: "Standard errors are White's. A term at lag 0 shows that the two move together, not which leads.",
  };
}

export function aggregationTable({ aggregations }: FeedbackResult): Table {
  return {
    title: "Dependence over longer periods",
    detail: true,
    columns: columnsOf(aggregations, [
      ["Rows in a period", ({ size }) => size, "whole"],
      ["Dependence", ({ fit }) => fit && fit.leverage + fit.feedback + fit.instantaneous],
      ["Leverage", ({ fit }) => fit?.leverage],
      ["Feedback", ({ fit }) => fit?.feedback],
      ["Instantaneous", ({ fit }) => fit?.instantaneous],
      ["Expected with no link", ({ fit }) => fit?.noise],
      ["Periods", ({ fit }) => fit?.blocks, "whole"],
      ["Lags", ({ fit }) => fit?.lags, "whole"],
    ]),
    note: "All at horizon 1. Longer periods are fewer, which by itself raises the measures.",
  };
}

function sameRowRemark({ correlation, regressions }: FeedbackResult, level: number): string {
  const { pValue } = regressions[0][1];
  const figures = `correlation ${significant(correlation, 2)}, ${pText(pValue, level)}`;
  if (!isSignificant(pValue, level))
    return `Within the same period, no link shows between return and volatility (${figures}).`;
  return `Within the same period, high volatility goes with ${correlation < 0 ? "falls" : "rises"} (${figures}). That does not say which leads.`;
}

export function report(data: VolatilityData, result: FeedbackResult, options: VolatilityCall["settings"]): ReportBody {
  const { returns, variance, implied } = data;
  const { level } = options;
  const links = namedLinks(result);
  const [leverage, feedback] = links;
  const sentence = ({ name, link }: NamedLink, cause: Series, effect: Series, control?: Series) =>
    `${name}: ${linkVerdict({ causes: [cause], effects: [effect], controls: control ? [control] : [] }, link, level)}`;
  // In (2.11), the constant and the same row's return come first.
  const lastReturn = result.regressions[1][2];
  const hasSign = isFound(leverage.link, level) && isSignificant(lastReturn.pValue, level);
  const horizon = horizonColumn(options.horizons);
  const instantaneous = column("Instantaneous", result.instantaneous.map(shareRemoved), "percent");
  return {
    verdict: `${sentence(leverage, returns, variance, implied)} ${sentence(feedback, variance, returns, implied)}`,
    remarks: [
      ...(hasSign
        ? [
            `A fall is followed by ${lastReturn.estimate < 0 ? "higher" : "lower"} volatility than a rise of the same size.`,
          ]
        : []),
      sameRowRemark(result, level),
      ...(implied
        ? [sentence(links[2], returns, implied, variance), sentence(links[3], implied, returns, variance)]
        : []),
      ...noiseRemark(leverage.link, options),
      ...(links.some(({ link }) => isFound(link, level)) ? [PREDICTION_ONLY] : []),
    ],
    tables: [
      testTable(links, result.walds, level),
      {
        title: "Share of error variance removed, by horizon",
        columns: [horizon, ...links.flatMap(sharesAndPValues), instantaneous],
      },
      bandsOf(result),
      aggregationTable(result),
      regressionTable(data, result),
    ],
    charts: [
      {
        kind: "curves",
        title: `${returns.name} and ${variance.name}: which leads`,
        x: horizon,
        yTitle: "Error variance removed",
        series: [
          { column: sharesOf(leverage), role: "main" },
          { column: sharesOf(feedback), role: "second" },
          { column: instantaneous, role: "third" },
        ],
      },
      ...links.map(({ name, link }) => linkViews(name, link, level).chart),
    ],
    settings: [...preparationFacts(options), ...measureFacts(result, leverage.link, options)],
    method:
      `Leverage and volatility feedback as in Dufour, Garcia and Taamouti (2012), between ${returns.name} and the logarithm of ${variance.name}${implied ? `, with that of ${implied.name}` : ""}. ` +
      measureMethod(result, leverage.link, options),
  };
}
