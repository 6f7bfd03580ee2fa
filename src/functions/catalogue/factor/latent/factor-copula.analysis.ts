import { copulaAnalysis, type CopulaResult } from "../../../../engine/factor/latent/analysis";
import { LINK_NAMES, linkLabel, nameOfLink } from "../../../../engine/factor/latent/link-names";
import { estimatesFor } from "../../../../engine/factor/latent/posterior";
import { significant } from "../../../../engine/words";
import type { Analysis } from "../../../declaration/analysis";
import { columnsOf, type ReportBody, type Table } from "../../../report/report";
import { correlationMap, factorCharts, slowestCharts } from "./charts";
import type { factorCopula } from "./factor-copula";
import { latentRequest, linksOf } from "./requests";
import { factorRows, meansOf, momentsTable, namedColumns, sampledOutputs, samplingTables, tiesTable } from "./tables";
import { type Fitted, samplingFacts, samplingMethod, tiesSentence, verdictWith, warningsOf } from "./wording";

/** Log-likelihoods closer than this do not tell two families apart. */
const CLEAR_LEAD = 2;

const RANKS_AS_EXACT =
  "The ranks are taken as exact, which makes the intervals a little narrow: in simulations a 95% interval held tau about 91 times in 100.";

function rankingTable({ ranking }: CopulaResult): Table {
  return {
    title: "Link families",
    columns: columnsOf(ranking, [
      ["Family", ({ link }) => linkLabel(link)],
      ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
      ["Behind the best", ({ logLikelihood }) => ranking[0].logLikelihood - logLikelihood],
    ]),
  };
}

function familyRemark({ link, ranking: [best, second] }: CopulaResult): string {
  const side = (link.family === "clayton") === link.survival ? "rises but not falls" : "falls but not rises";
  const tails = { gaussian: "extremes rarely coincide", t: "extreme falls and extreme rises both coincide" };
  const meaning = link.family === "gaussian" || link.family === "t" ? tails[link.family] : `extreme ${side} coincide`;
  const links = `${linkLabel(link)} links, under which ${meaning}`;
  if (!second) return `The model assumes ${links}. family=all compares the alternatives.`;
  const lead = best.logLikelihood - second.logLikelihood;
  const margin = lead < CLEAR_LEAD ? "do about as well" : `are ${significant(lead, 2)} behind in log-likelihood`;
  return `The best fit has ${links}; ${linkLabel(second.link)} links ${margin}.`;
}

function report(fitted: Fitted<CopulaResult>): ReportBody {
  const { request, result } = fitted;
  const { link, ranking, margins, posterior } = result;
  const correlations = correlationMap(fitted);
  const input = margins === "ranks" ? "each series' ranks" : "the probabilities as given";
  return {
    verdict: verdictWith(fitted, tiesSentence(fitted)),
    remarks: [familyRemark(result), ...(margins === "ranks" ? [RANKS_AS_EXACT] : [])],
    tables: [
      tiesTable(fitted),
      ...(ranking.length > 1 ? [rankingTable(result)] : []),
      ...correlations.tables,
      ...samplingTables(fitted),
    ],
    charts: [...factorCharts(fitted), ...slowestCharts(fitted, posterior.estimates), ...correlations.charts],
    settings: [
      ["Links", `${linkLabel(link)}${ranking.length > 1 ? `, the best of ${ranking.length}` : ""}`],
      ["Fitted to", input],
      ["Log-likelihood", ranking[0].logLikelihood],
      ...samplingFacts(fitted),
    ],
    method: `A single factor copula with ${linkLabel(link)} links was fitted to ${input}, with uniform priors on each link's Kendall's tau and on the factor of each row. ${samplingMethod(request)}`,
  };
}

export const analyse: Analysis<typeof factorCopula> = async ({ series: { data }, settings, timeline, runner }) => {
  const links = linksOf(settings.family === "all" ? LINK_NAMES : settings.family, settings.df);
  const request = { ...latentRequest(settings, settings.level), links, margins: settings.margins };
  const result = await copulaAnalysis(data, request, runner);
  const fitted = { series: data, request, result, timeline };
  const taus = estimatesFor(result.posterior, "tau");
  return {
    observations: data[0].values.length,
    warnings: warningsOf(fitted),
    outputs: {
      tau: () => meansOf(fitted, "tau"),
      factor: () => factorRows(fitted, ["mean"]),
      factor_interval: () => factorRows(fitted, ["lower", "upper"]),
      lower: () => taus.map(({ interval }) => interval[0]),
      upper: () => taus.map(({ interval }) => interval[1]),
      loglik: () => result.ranking[0].logLikelihood,
      family: () => nameOfLink(result.link),
      ranking: () => rankingTable(result),
      correlations: () => momentsTable(fitted, "correlations"),
      simulation: () => ({ title: "Simulation", columns: namedColumns(data, result.simulation) }),
      ...sampledOutputs(fitted),
    },
    report: () => report(fitted),
  };
};
