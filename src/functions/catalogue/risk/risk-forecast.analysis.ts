import { riskForecast as forecastRisk, type Outlook, type RiskForecast } from "../../../engine/risk/next-period";
import { FEWEST_ROWS_TO_FILTER } from "../../../engine/volatility/filter";
import { counted, significant } from "../../../engine/words";
import type { Analysis } from "../../declaration/analysis";
import type { Timeline } from "../../reading/timeline";
import { type Chart, column, type Table } from "../../report/report";
import { pastOf } from "./model-settings";
import type { riskForecast } from "./risk-forecast";
import { POSITIVE_LOSSES, riskSentence, varName, weightsFact } from "./wording";

const RECENT_ROWS = 250;

function levelTable(levels: readonly number[], [own, ...others]: readonly Outlook[]): Table {
  const figures = ({ risks }: Outlook, headers: readonly string[]) => [
    column(
      headers[0],
      risks.map(({ valueAtRisk }) => valueAtRisk),
    ),
    column(
      headers[1],
      risks.map(({ shortfall }) => shortfall),
    ),
  ];
  return {
    title: "Risk in the next period",
    columns: [
      column(
        "Confidence",
        levels.map((level) => 1 - level),
        "percent",
      ),
      ...figures(own, ["VaR", "Expected shortfall"]),
      ...others.flatMap((other) => figures(other, ["Historical VaR", "Historical shortfall"])),
    ],
  };
}

function recentChart({ returns, risk }: RiskForecast, level: number, timeline: Timeline): Chart {
  const first = Math.max(0, returns.values.length - RECENT_ROWS);
  const losses = returns.values.subarray(first).map((value) => -value);
  return {
    kind: "curves",
    title: "Recent losses against the next period's risk",
    x: timeline.column(first),
    yTitle: "Loss",
    series: [
      { column: column("Loss", losses), role: "main" },
      {
        column: column(
          varName(level),
          losses.map(() => risk.valueAtRisk),
        ),
        role: "second",
      },
      {
        column: column(
          "Expected shortfall",
          losses.map(() => risk.shortfall),
        ),
        role: "threshold",
      },
    ],
  };
}

export const analyse: Analysis<typeof riskForecast> = async ({ series, settings, timeline, runner, needs }) => {
  const data = pastOf(series.returns, settings);
  const { level, window } = settings;
  const name = settings.model ?? ((window ?? timeline.keys.length) < FEWEST_ROWS_TO_FILTER ? "historical" : "garch");
  const result = await forecastRisk(data, { name, level, window, compared: needs("report") }, runner);
  const { risk, levels, outlooks, returns } = result;
  const [{ model, fit }, historical] = outlooks;
  return {
    observations: result.window,
    warnings: result.warnings,
    outputs: {
      var: () => risk.valueAtRisk,
      es: () => risk.shortfall,
      levels: () => levelTable(levels, outlooks.slice(0, 1)),
    },
    report: () => ({
      verdict: riskSentence(returns.name, "in the next period", level, risk),
      remarks: [
        POSITIVE_LOSSES,
        ...(historical
          ? [
              `Past returns alone, with no model, put the ${varName(level)} at ${significant(historical.risks[levels.indexOf(level)].valueAtRisk)}.`,
            ]
          : []),
        "To see whether this model would have been right in the past, use RISK.ROLLING.",
      ],
      tables: [levelTable(levels, outlooks)],
      charts: [recentChart(result, level, timeline)],
      settings: [
        ["Model", `${model.name}: ${fit.description}`],
        ["Last row", timeline.at(timeline.keys.length - 1)],
        weightsFact(data),
        ["Chance of a breach", level],
      ],
      method: `One-period-ahead value at risk and expected shortfall, estimated from the last ${counted(result.window, "row")}. ${model.method}`,
    }),
  };
};
