import type { JointRequest, JointResult } from "../../../../engine/factor/latent/analysis";
import { linkLabel } from "../../../../engine/factor/latent/link-names";
import { estimatesFor } from "../../../../engine/factor/latent/posterior";
import { indices, tabulate } from "../../../../engine/numeric/arrays";
import { ascendingOrder } from "../../../../engine/numeric/ranks";
import { quantileOfSorted } from "../../../../engine/numeric/summary";
import { type Portfolio, portfolioName } from "../../../../engine/risk/portfolio";
import { grouped, percent } from "../../../../engine/words";
import { type Chart, column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import { POSITIVE_LOSSES, riskSentence, varName, weightsFact } from "../../risk/wording";
import { correlationMap, factorCharts, slowestCharts, volatilityChart } from "./charts";
import { samplingTables, tiesTable } from "./tables";
import {
  type Fitted,
  priorRemarks,
  samplingFacts,
  samplingMethod,
  tiesSentence,
  verdictWith,
  volatilityFacts,
  volatilityMethod,
} from "./wording";

type Joint = Fitted<JointResult, JointRequest>;

const MOST_VOLATILITY_CHARTS = 7;
const BINS = 60;

function volatilityTable({ series, request, result }: Joint): Table {
  const { posterior, nextVolatilities } = result;
  const last = series[0].values.length - 1;
  const share = percent(1 - request.level, 6);
  const [mu, phi] = [estimatesFor(posterior, "mu"), estimatesFor(posterior, "phi")];
  return {
    title: "Volatility",
    columns: columnsOf(posterior.volatilities, [
      ["Series", (_, asset) => series[asset].name],
      ["Now", ({ mean }) => mean[last]],
      [`Lower ${share}`, ({ lower }) => lower[last]],
      [`Upper ${share}`, ({ upper }) => upper[last]],
      ["Next period", (_, asset) => nextVolatilities[asset]],
      ["Usual", (_, asset) => Math.exp(mu[asset].median / 2)],
      ["Persistence", (_, asset) => phi[asset].mean],
    ]),
    note: "Volatility is the standard deviation of one period's return, in the units of the data. Persistence (phi) is the share of a shock to it that is left a period later.",
  };
}

function outlookChart({ request, result: { portfolioReturns, risk } }: Joint): Chart {
  const tail = Math.min(0.002, request.riskLevel / 4);
  const [lowest, highest] = [tail, 1 - tail].map((share) => quantileOfSorted(portfolioReturns, share));
  const width = (highest - lowest) / BINS;
  const centres = tabulate(BINS, (bin) => lowest + (bin + 0.5) * width);
  const chances = new Float64Array(BINS);
  for (const value of portfolioReturns) {
    if (value >= lowest && value < highest)
      chances[Math.floor((value - lowest) / width)] += 1 / portfolioReturns.length;
  }
  const cut = column("Return at the VaR", [-risk.valueAtRisk, -risk.valueAtRisk]);
  return {
    kind: "curves",
    title: "The portfolio's return in the next period",
    x: column("Return", centres),
    yTitle: "Chance",
    series: [
      { column: column("Chance", chances, "percent"), role: "main" },
      { column: column(varName(request.riskLevel), [0, Math.max(...chances)]), role: "threshold", x: cut },
    ],
  };
}

/** The largest holdings, in the order of the columns. */
function chartedAssets(weights: readonly number[]): number[] {
  const largest = ascendingOrder(weights.map((weight) => -Math.abs(weight))).slice(0, MOST_VOLATILITY_CHARTS);
  return indices(weights.length).filter((asset) => largest.includes(asset));
}

function methodOf(request: JointRequest): string {
  const { link, estimator, scenarioCount, compounding } = request;
  const joint = estimator === "joint";
  const stages = joint
    ? "All parts were estimated jointly, block by block."
    : "The volatilities were estimated first, and the copula then on the returns standardised by them.";
  const total = compounding === "none" ? "the weighted sum of the returns" : "the log of the portfolio's value";
  return [
    `Each asset has a stochastic volatility, and its shocks are tied by a ${linkLabel(link)} copula to one latent factor, with a uniform prior on Kendall's tau.`,
    volatilityMethod(request),
    stages,
    samplingMethod(request),
    `The risk is that of ${total} in ${grouped(scenarioCount)} scenarios, simulated from ${joint ? "the posterior predictive distribution" : "the point estimates"}.`,
  ].join(" ");
}

export function report(fitted: Joint, portfolio: Portfolio): ReportBody {
  const { request, result } = fitted;
  const { riskLevel, estimator } = request;
  const correlations = correlationMap(fitted);
  const certainty =
    estimator === "joint"
      ? "They allow for the uncertainty of the estimates."
      : "They take the estimates and next period's volatility as certain, which understates rare losses; estimator=joint does not.";
  return {
    verdict: verdictWith(fitted, riskSentence(portfolioName(portfolio), "in the next period", riskLevel, result.risk)),
    remarks: [tiesSentence(fitted), `${POSITIVE_LOSSES} ${certainty}`, ...priorRemarks(fitted)],
    tables: [tiesTable(fitted), volatilityTable(fitted), ...correlations.tables, ...samplingTables(fitted)],
    charts: [
      outlookChart(fitted),
      ...chartedAssets(portfolio.weights).map((asset) => volatilityChart(fitted, asset)),
      ...factorCharts(fitted),
      ...slowestCharts(fitted, result.posterior.estimates),
      ...correlations.charts,
    ],
    settings: [
      [varName(riskLevel), result.risk.valueAtRisk],
      ["Expected shortfall", result.risk.shortfall],
      weightsFact(portfolio),
      ["Portfolio return", request.compounding === "none" ? "weighted sum" : "log of the portfolio's value"],
      ["Links", linkLabel(request.link)],
      ["Estimator", estimator],
      ...volatilityFacts(request),
      ...samplingFacts(fitted),
    ],
    method: methodOf(request),
  };
}
