import type { BreachTests } from "../../../../engine/risk/backtest";
import { type Portfolio, portfolioName } from "../../../../engine/risk/portfolio";
import type { RegimeRisk } from "../../../../engine/risk/regime/risk-analysis";
import { counted, grouped, significant } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import type { Timeline } from "../../../reading/timeline";
import { type Chart, column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import { isSignificant, pText } from "../../../report/wording";
import { POSITIVE_LOSSES, riskSentence, varName, weightsFact } from "../wording";
import type { regimeRisk } from "./regime-risk";
import { standpointRemarks, type View } from "./standpoint";
import { horizonPhrase, modelFacts, modelMethod } from "./wording";

interface Assessed {
  readonly portfolio: Portfolio;
  readonly result: RegimeRisk;
  readonly settings: Call<typeof regimeRisk>["settings"];
  readonly seen: View;
  readonly timeline: Timeline;
}

export function risksTable({ next, alone, total }: RegimeRisk, { horizon: { periods } }: View): Table {
  const spans = [
    { span: "Next period", ...next },
    ...(periods > 1
      ? [
          { span: `Period ${periods} alone`, ...alone },
          { span: `Total over ${periods} periods`, ...total },
        ]
      : []),
  ];
  const rows = spans.flatMap(({ span, conditional, unconditional }) => [
    { span, basis: "Now", ...conditional },
    { span, basis: "Long run", ...unconditional },
  ]);
  return {
    title: "Risk",
    note: `"Now" uses the chances of the next regime (conditional); "Long run" ignores them (unconditional).`,
    columns: columnsOf(rows, [
      ["Return", ({ span }) => span],
      ["Basis", ({ basis }) => basis],
      ["VaR", ({ valueAtRisk }) => valueAtRisk],
      ["Expected shortfall", ({ shortfall }) => shortfall],
      ["Mean", ({ mean }) => mean],
      ["Standard deviation", ({ spread }) => spread],
    ]),
  };
}

export function horizonsTable({ curve }: RegimeRisk): Table {
  const measures = [
    ["VaR", "valueAtRisk"],
    ["Shortfall", "shortfall"],
  ] as const;
  const views = [
    ["now", "conditional"],
    ["long run", "unconditional"],
  ] as const;
  const risks = (["total", "alone"] as const).flatMap((span) =>
    measures.flatMap(([name, measure]) =>
      views.map(([basis, view]) =>
        column(
          `${name} ${span === "total" ? "of the total" : "of one period"}, ${basis}`,
          curve.map((point) => point[span][view][measure]),
        ),
      ),
    ),
  );
  return {
    title: "Risk against the horizon",
    detail: true,
    columns: [
      column(
        "Periods ahead",
        curve.map(({ periods }) => periods),
        "whole",
      ),
      ...risks,
    ],
  };
}

export function distributionTable({ grid, distribution: { conditional, unconditional } }: RegimeRisk): Table {
  return {
    title: "Distribution of the return",
    detail: true,
    columns: columnsOf(grid, [
      ["Return", (value) => value],
      ["Chance of less, now", (_, index) => conditional[index].chance],
      ["Chance of less, long run", (_, index) => unconditional[index].chance],
      ["Density now", (_, index) => conditional[index].density],
      ["Density in the long run", (_, index) => unconditional[index].density],
    ]),
  };
}

export function lossChances({ grid, distribution }: RegimeRisk, { view }: View): number[] {
  return distribution[view].slice(grid.length).map(({ chance }) => chance);
}

export function backtestTable(tests: BreachTests): Table {
  return {
    title: "In-sample backtest of the one-period VaR",
    detail: true,
    note: "A small p-value speaks against the VaR: too many or too few breaches (Kupiec), breaches in clusters (Christoffersen), or too many (binomial).",
    columns: [
      column("Breaches", [tests.breaches], "whole"),
      column("Expected", [tests.expected]),
      column("Kupiec p", [tests.coverage.pValue], "p"),
      column("Christoffersen p", [tests.independenceTestable ? tests.independence.pValue : NaN], "p"),
      column("Binomial p", [tests.binomialP], "p"),
    ],
  };
}

function remarksOf({ result, seen, timeline, settings }: Assessed): string[] {
  const { chosen, backtest, fit, score } = result;
  const remarks = standpointRemarks(result, seen, timeline);
  if (settings.conditional && score.regimes > 1) {
    remarks.push(
      `Ignoring the present regime, the ${varName(settings.level)} would be ${significant(chosen.unconditional.valueAtRisk)}.`,
    );
  }
  if (backtest) {
    const { breaches, expected, coverage } = backtest;
    const judgement = !isSignificant(coverage.pValue, settings.test_level)
      ? "in line with"
      : breaches > expected
        ? "clearly more than"
        : "clearly fewer than";
    remarks.push(
      `The one-period VaR was breached ${counted(breaches, "time")}, ${judgement} the ${grouped(Math.round(expected))} expected (${pText(coverage.pValue, settings.test_level)}).` +
        (fit ? " That is in sample: the parameters come from the same rows." : ""),
    );
  }
  return [...remarks, POSITIVE_LOSSES];
}

function chartsOf(
  { result: { backtest }, timeline, settings }: Assessed,
  horizons: Table,
  distribution: Table,
): Chart[] {
  const pair = (title: string, { columns }: Table, first: number, yTitle: string): Chart => ({
    kind: "curves",
    title,
    x: columns[0],
    yTitle,
    series: [
      { column: columns[first], role: "main" },
      { column: columns[first + 1], role: "second" },
    ],
  });
  const name = varName(settings.level);
  const ahead = [
    pair(`${name} of the total, against the horizon`, horizons, 1, "Loss"),
    pair(`${name} of a single period, against the horizon`, horizons, 5, "Loss"),
    pair(distribution.title, distribution, 3, "Density"),
  ];
  if (!backtest) return ahead;
  const losses = backtest.returns.map((value) => -value);
  const history: Chart = {
    kind: "curves",
    title: `Losses and the one-period ${name}, in sample`,
    x: timeline.column(),
    yTitle: "Loss",
    series: [
      { column: column("Loss", losses), role: "main" },
      { column: column(name, backtest.valueAtRisk), role: "threshold" },
      {
        column: column(
          "Breach",
          losses.map((loss, row) => (backtest.hits[row] ? loss : NaN)),
        ),
        role: "flags",
      },
    ],
  };
  return [history, ...ahead];
}

export function report(assessed: Assessed): ReportBody {
  const { portfolio, result, settings, seen } = assessed;
  const [horizons, distribution] = [horizonsTable(result), distributionTable(result)];
  const losses: Table[] = settings.loss
    ? [
        {
          title: "Chance of a loss",
          columns: [
            column("Loss", settings.loss),
            column("Chance of losing more", lossChances(result, seen), "percent"),
          ],
        },
      ]
    : [];
  return {
    verdict: riskSentence(
      portfolioName(portfolio),
      horizonPhrase(seen.horizon),
      settings.level,
      result.chosen[seen.view],
    ),
    remarks: remarksOf(assessed),
    tables: [
      risksTable(result, seen),
      ...losses,
      ...(result.backtest ? [backtestTable(result.backtest)] : []),
      horizons,
      distribution,
    ],
    charts: chartsOf(assessed, horizons, distribution),
    settings: [["Chance of a breach", settings.level], weightsFact(portfolio), ...modelFacts(result, settings)],
    method: `${modelMethod(result)} The portfolio's future return is then a mixture of normal distributions, whose quantile and expected shortfall are computed without simulation.`,
  };
}
