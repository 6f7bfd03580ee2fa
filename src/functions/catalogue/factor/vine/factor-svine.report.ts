import type { FactorVineRequest, FactorVineResult } from "../../../../engine/factor/svine/analysis";
import type { RotationSearch } from "../../../../engine/factor/svine/estimate";
import type { OutlookSettings, TargetForecast } from "../../../../engine/factor/svine/outlook";
import type { Series } from "../../../../engine/timeseries/series";
import { modelName } from "../../../../engine/volatility/garch/model";
import { counted, grouped, percent } from "../../../../engine/words";
import { type Chart, column, columnsOf, type Fact, type ReportBody, type Table } from "../../../report/report";
import { POSITIVE_LOSSES, riskSentence, varName } from "../../risk/wording";
import {
  componentFacts,
  countTable,
  factorNames,
  factorsAccount,
  loadingsTable,
  memoryOf,
  MOST_ROWS_SHOWN,
  panelName,
  shareOf,
} from "../pca/tables";
import { rotationTable, startsTable, surfaceMap, surfaceTable } from "./rotation-tables";
import { edgesTable, familyFact, rankingTable, STRUCTURE_NAMES, strongestTable, tauMap } from "./tables";

interface Run {
  readonly data: readonly Series[];
  readonly targetNames: readonly string[];
  readonly request: FactorVineRequest;
  readonly result: FactorVineResult;
}

interface Section {
  readonly remarks: readonly string[];
  readonly tables: readonly Table[];
  readonly charts: readonly Chart[];
}

/** In log-likelihood: starts that end this close to the best fit as well as it does. */
const SAME_PEAK = 2;
const NO_SECTION: Section = { remarks: [], tables: [], charts: [] };

export function forecastTable(
  names: readonly string[],
  forecasts: readonly TargetForecast[],
  { quantiles, level }: Pick<OutlookSettings, "quantiles" | "level">,
): Table {
  const rows = forecasts.flatMap(({ outlooks }, place) =>
    outlooks.map((outlook, step) => ({ ...outlook, name: names[place], horizon: step + 1 })),
  );
  return {
    title: "Forecast",
    note: POSITIVE_LOSSES,
    detail: rows.length > MOST_ROWS_SHOWN,
    columns: [
      ...columnsOf(rows, [
        ["Series", ({ name }) => name],
        ["Horizon", ({ horizon }) => horizon, "whole"],
        ["Mean", ({ mean }) => mean],
      ]),
      ...quantiles.map((share, position) =>
        column(
          `${percent(share, 6)} quantile`,
          rows.map((row) => row.quantiles[position]),
        ),
      ),
      ...columnsOf(rows, [
        [varName(level), ({ valueAtRisk }) => valueAtRisk],
        ["Expected shortfall", ({ shortfall }) => shortfall],
      ]),
    ],
  };
}

function forecastSection({ targetNames, request: { outlook, volatility }, result: { forecasts } }: Run): Section {
  if (!outlook || !forecasts) return NO_SECTION;
  const riskiest = forecasts
    .map(({ outlooks: [next] }, place) => ({ ...next, name: targetNames[place] }))
    .sort((first, second) => second.valueAtRisk - first.valueAtRisk)
    .slice(0, MOST_ROWS_SHOWN);
  const [names, risks, shortfalls] = columnsOf(riskiest, [
    ["Series", ({ name }) => name],
    [varName(outlook.level), ({ valueAtRisk }) => valueAtRisk],
    ["Expected shortfall", ({ shortfall }) => shortfall],
  ]);
  const table = forecastTable(targetNames, forecasts, outlook);
  const title = "The most at risk in the next period";
  const lead = forecasts.length > 1 ? `${riskiest[0].name} is the most at risk. ` : "";
  return {
    remarks: [
      lead + riskSentence(riskiest[0].name, "in the next period", outlook.level, riskiest[0]),
      ...(volatility
        ? []
        : ["If these are daily returns, volatility=yes lets the risk follow calm and turbulent spells."]),
    ],
    tables: table.detail ? [{ title, note: POSITIVE_LOSSES, columns: [names, risks, shortfalls] }, table] : [table],
    charts: [
      {
        kind: "bars",
        title,
        x: names,
        yTitle: "Loss",
        series: [
          { column: risks, role: "main" },
          { column: shortfalls, role: "second" },
        ],
      },
    ],
  };
}

function searchSection(search: RotationSearch, logLikelihood: number): Section {
  const { surface, unrotated } = search;
  const peaks = search.peaks.map(({ value }) => value);
  const gain = logLikelihood - unrotated.logLikelihood;
  const agreeing = peaks.filter((peak) => peak > peaks[0] - SAME_PEAK).length;
  const spread =
    surface || peaks.length === 1
      ? ""
      : agreeing > 1
        ? ` ${agreeing} of the ${peaks.length} starts ended at about the same height.`
        : ` The ${peaks.length} starts ended up to ${(peaks[0] - peaks[peaks.length - 1]).toFixed(1)} apart and only one reached the best, so more starts may find a better rotation.`;
  const map = surface && surfaceMap(surface);
  return {
    remarks: [
      `Mixing (rotating) the factors changes the model's fit, its log-likelihood, by ${gain < 0 ? "" : "+"}${gain.toFixed(1)}.${spread}`,
    ],
    tables: [startsTable(search), ...(map ? [surfaceTable(surface), map.table] : [])],
    charts: map ? [map] : [],
  };
}

function vineSection({ estimate, links, comparison }: FactorVineResult): Section {
  if (links.length === 0) return NO_SECTION;
  const names = factorNames(estimate.rotation.length);
  const map = tauMap(names, links);
  const families = comparison && {
    ...rankingTable(comparison),
    detail: true,
    note: 'Of the copula alone, at this rotation. A lower AIC is better. "all" chooses a family for each link.',
  };
  return {
    remarks: [],
    tables: [strongestTable(names, links), ...(families ? [families] : []), edgesTable(names, links), map.table],
    charts: [map.chart],
  };
}

function componentSection({ data, request, result: { components, loadings, estimate } }: Run): Section {
  const unit = request.volatility
    ? "the size of each series' move, in its standard deviations, changes"
    : "each series moves";
  const table = {
    ...loadingsTable(data, loadings),
    detail: true,
    note: `How far ${unit} when a factor rises by one standard deviation.`,
  };
  const memory = memoryOf(components);
  return {
    remarks: [],
    tables: [table, rotationTable(estimate.rotation), { ...countTable(components), detail: true }, memory.table],
    charts: [
      { kind: "heat map", title: "Loadings of each series on each factor", table, scale: "signed" },
      memory.chart,
    ],
  };
}

function factsOf({ request, result: { components, estimate, links } }: Run): Fact[] {
  const { outlook, angles } = request;
  const { search } = estimate;
  const searched = search?.surface
    ? "best of a grid of both angles, refined"
    : `best of ${counted(request.starts, "start")}`;
  const residuals = outlook?.residualSpec ? modelName(outlook.residualSpec) : "resampled";
  return [
    ["Modelled", request.volatility ? "the sizes of the standardised moves" : "the values"],
    ...componentFacts(components, request),
    ["Lags", request.lags],
    ["Structure", `${STRUCTURE_NAMES[request.structure]}, ${counted(links.length, "edge")}`],
    familyFact(request.families),
    ["Rotation", search ? `${searched}; own point ${request.ownPoint}` : angles ? "as given" : "none"],
    ["Log-likelihood", estimate.logLikelihood],
    ["Forecast", outlook ? `${grouped(outlook.draws)} draws, residuals ${residuals}` : "none"],
    ["Seed", request.seed],
  ];
}

function methodOf({ data, request, result: { estimate } }: Run): string {
  const subject = request.volatility ? `the absolute standardised values of ${panelName(data)}` : panelName(data);
  return [
    `Approximate factor model with an S-vine copula (Han and Li). ${counted(estimate.rotation.length, "principal component")} of ${subject} entered a stationary vine of Markov order ${request.lags}, fitted to ranks tree by tree.`,
    ...(estimate.search
      ? [
          "An oblique rotation was chosen by a global search to maximise the likelihood, with Gaussian kernel estimates of the margins.",
        ]
      : []),
    ...(request.outlook
      ? [
          "Forecasts simulate the factors from the vine and their empirical margins, and add residuals drawn from whole past rows.",
        ]
      : []),
  ].join(" ");
}

export function report(run: Run): ReportBody {
  const { data, request, result } = run;
  const { components, estimate } = result;
  const count = estimate.rotation.length;
  const sections = [
    forecastSection(run),
    vineSection(result),
    estimate.search ? searchSection(estimate.search, estimate.logLikelihood) : NO_SECTION,
    componentSection(run),
  ];
  const what = request.volatility ? "the variation in the size of the moves" : "the variance";
  return {
    verdict: `${factorsAccount(count)} ${percent(shareOf(components, count), 2)} of ${what} of ${panelName(data)}.`,
    remarks: sections.flatMap(({ remarks }) => remarks),
    tables: sections.flatMap(({ tables }) => tables),
    charts: sections.flatMap(({ charts }) => charts),
    settings: factsOf(run),
    method: methodOf(run),
  };
}
