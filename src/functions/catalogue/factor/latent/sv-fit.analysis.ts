import {
  type LatentResult,
  volatilityAnalysis,
  type VolatilityRequest,
} from "../../../../engine/factor/latent/analysis";
import { clearlyVaries } from "../../../../engine/factor/latent/posterior";
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import { counted, significant } from "../../../../engine/words";
import type { Analysis } from "../../../declaration/analysis";
import { column, type ReportBody } from "../../../report/report";
import { drawCharts, volatilityChart } from "./charts";
import { volatilityRequest } from "./requests";
import type { svFit } from "./sv-fit";
import { intervalColumns, parametersOf, sampledOutputs, samplingTables, volatilityRows } from "./tables";
import {
  type Fitted,
  intervalText,
  priorRemarks,
  samplingFacts,
  samplingMethod,
  verdictWith,
  volatilityFacts,
  volatilityMethod,
  warningsOf,
} from "./wording";

const MEANINGS = [
  "The usual log-variance",
  "The share of a departure from it that is left a period later",
  "The size of a period's change in the log-variance",
];

function findingOf({ series: [{ name }], request: { level }, result }: Fitted): string {
  const [mu, phi] = parametersOf(result);
  const [{ mean, lower, upper }] = result.posterior.volatilities;
  const last = mean.length - 1;
  const now = `The volatility of ${name} is now ${significant(mean[last])} (${intervalText([lower[last], upper[last]], level)}), against a usual ${significant(Math.exp(mu.median / 2))}.`;
  if (!clearlyVaries(result.posterior, 0, level)) return `${now} These data do not rule out a constant volatility.`;
  const halfLife = Math.LN2 / -Math.log(Math.abs(phi.median));
  return `${now} Half of a shock to it fades ${halfLife < 1 ? "within a period" : `in about ${counted(Math.round(halfLife), "period")}`}.`;
}

function report(fitted: Fitted<LatentResult, VolatilityRequest>): ReportBody {
  const { series, request, result, timeline } = fitted;
  const parameters = parametersOf(result);
  const names = parameters.map(({ quantity }) => quantity);
  const [{ mean }] = result.posterior.volatilities;
  const peak = indexOfLargest(mean);
  return {
    verdict: verdictWith(fitted, findingOf(fitted)),
    remarks: [
      `The volatility expected in the next period is ${significant(result.nextVolatilities[0])}. Its peak was ${significant(mean[peak])}, at ${timeline.phrase(peak)}.`,
      "Volatility is the standard deviation of one period's return, in the units of the data.",
      ...priorRemarks(fitted),
    ],
    tables: [
      {
        title: "Parameters",
        columns: [
          column("Parameter", names),
          ...intervalColumns(parameters, "Estimate", request.level),
          column("Meaning", MEANINGS),
        ],
        note: "ESS is how many independent draws the estimate rests on.",
      },
      ...samplingTables(fitted),
    ],
    charts: [volatilityChart(fitted, 0), ...parameters.flatMap((estimate) => drawCharts(fitted, estimate))],
    settings: [...volatilityFacts(request), ...samplingFacts(fitted)],
    method: `A stochastic volatility model with normal shocks was fitted to ${series[0].name}. ${volatilityMethod(request)} ${samplingMethod(request)}`,
  };
}

export const analyse: Analysis<typeof svFit> = async ({ series: { returns }, settings, timeline, runner }) => {
  const request = volatilityRequest(settings, settings.level);
  const result = await volatilityAnalysis(returns[0], request, runner);
  const fitted = { series: returns, request, result, timeline };
  return {
    observations: returns[0].values.length,
    warnings: warningsOf(fitted),
    outputs: {
      volatility: () => volatilityRows(fitted, "mean"),
      forecast: () => result.nextVolatilities[0],
      lower: () => volatilityRows(fitted, "lower"),
      upper: () => volatilityRows(fitted, "upper"),
      simulation: () => result.simulation[0],
      ...sampledOutputs(fitted),
    },
    report: () => report(fitted),
  };
};
