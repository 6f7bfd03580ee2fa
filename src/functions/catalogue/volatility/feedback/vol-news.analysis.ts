import { indices } from "../../../../engine/numeric/arrays";
import { newsAnalysis, type NewsResult } from "../../../../engine/volatility/feedback/news";
import { PERSISTENCE_REMEDY, type VolatilityData } from "../../../../engine/volatility/feedback/preparation";
import { counted, percent } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column, type ReportBody } from "../../../report/report";
import { finding, isSignificant, PREDICTION_ONLY, stretchesOf } from "../../../report/wording";
import {
  horizonColumn,
  inferenceOf,
  inferenceSettings,
  linkVerdict,
  linkViews,
  measureFacts,
  measureMethod,
  noiseRemark,
} from "../../causality/measure/common";
import {
  bandColumns,
  bandTable,
  isFound,
  preparationFacts,
  preparedData,
  sharesAndPValues,
  sharesOf,
  testTable,
} from "./common";
import type { volNews } from "./vol-news";

type Settings = Call<typeof volNews>["settings"];

const capitalised = (sentence: string) => sentence[0].toUpperCase() + sentence.slice(1);

const namedLinks = ({ bad, good }: NewsResult) => [
  { name: "Bad news", link: bad },
  { name: "Good news", link: good },
];

function bandsOf({ bad, good, difference, band }: NewsResult) {
  return bandTable([
    ["Bad news", bad.measures, bad.intervals],
    ["Good news", good.measures, good.intervals],
    ["Difference", difference, band?.intervals],
  ]);
}

export const analyse: Analysis<typeof volNews> = async (call) => {
  const { settings, runner, needs } = call;
  const data = await preparedData(call);
  const request = { ...inferenceSettings(settings, needs("inference") || needs("all")), thorough: needs("all") };
  const result = await newsAnalysis(data, { ...request, news: settings.news, window: settings.window }, runner);
  const { bad, good } = result;
  const inferred = inferenceOf(result, PERSISTENCE_REMEDY);
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      bad: () => bad.measures,
      good: () => good.measures,
      difference: () => result.difference,
      bad_p: () => inferred(bad.bootstrap).pValues,
      good_p: () => inferred(good.bootstrap).pValues,
      difference_p: () => inferred(result.band).pValues,
      tests: () => testTable(namedLinks(result), result.walds, settings.level),
      bands: () => inferred(bad.intervals && bandsOf(result)),
      noise_floor: () => bad.noiseFloor,
      lags: () => result.lagChoice.lags,
    },
    report: () => report(data, result, settings),
  };
};

function verdictOf(target: string, { difference, band }: NewsResult, level: number): string {
  const [more, less] = difference[0] >= 0 ? ["bad", "good"] : ["good", "bad"];
  const claim = `${more} news says more than ${less} news about the next period's ${target}`;
  if (!band) return `In this sample, ${claim}. This was not tested and may be noise.`;
  const [pValue] = band.pValues;
  if (!isSignificant(pValue, level)) {
    return finding(`bad and good news differ in how much they say about the next period's ${target}`, pValue, level);
  }
  const clear = stretchesOf(
    indices(difference.length, 1),
    (step) => isSignificant(band.pValues[step], level) && difference[step] * difference[0] > 0,
  );
  const horizons = difference.length > 1 ? ` Horizons with a clear difference: ${clear}.` : "";
  return finding(capitalised(claim), pValue, level) + horizons;
}

function report({ returns, variance, implied }: VolatilityData, result: NewsResult, options: Settings): ReportBody {
  const { level, window } = options;
  const { band, impliedUnits } = result;
  const premium = options.news === "premium";
  const target = premium ? returns : variance;
  const controls = implied && !premium ? [implied] : [];
  const links = namedLinks(result);
  const centring = window > 0 ? `, less its mean over the ${counted(window, "period")} before` : "";
  const meaning = premium
    ? `Bad news is the positive part of ${implied?.name} less ${variance.name}${centring}; good news is the negative part.`
    : `Bad news is the negative part of ${returns.name}${centring}; good news is the positive part.`;
  const horizon = horizonColumn(options.horizons);
  const [difference, lower, upper] = bandColumns(["Difference", result.difference, band?.intervals]);
  return {
    verdict: verdictOf(target.name, result, level),
    remarks: [
      meaning,
      ...links.map(({ name, link }) =>
        capitalised(
          linkVerdict({ causes: [{ ...returns, name: name.toLowerCase() }], effects: [target], controls }, link, level),
        ),
      ),
      ...noiseRemark(result.bad, options),
      ...(links.some(({ link }) => isFound(link, level)) ? [PREDICTION_ONLY] : []),
    ],
    tables: [
      testTable(links, result.walds, level),
      {
        title: "Share of error variance removed, by horizon",
        columns: [horizon, ...links.flatMap(sharesAndPValues), column("Difference p-value", band?.pValues ?? [], "p")],
      },
      bandsOf(result),
    ],
    charts: [
      {
        kind: "curves",
        title: `What news says about ${target.name}`,
        x: horizon,
        yTitle: "Error variance removed",
        series: [
          { column: sharesOf(links[0]), role: "main" },
          { column: sharesOf(links[1]), role: "second" },
        ],
      },
      {
        kind: "curves",
        title: `Bad less good news, with its ${percent(1 - level)} interval`,
        x: horizon,
        yTitle: "Difference of the measures",
        series: [
          { column: difference, role: "main" },
          { column: lower, role: "band" },
          { column: upper, role: "band" },
        ],
      },
      ...links.map(({ name, link }) => linkViews(name, link, level).chart),
    ],
    settings: [
      ...(impliedUnits ? [["Implied, read as", impliedUnits] as const] : []),
      ...preparationFacts(options),
      ...measureFacts(result, result.bad, options),
    ],
    method:
      `The impact of news on ${premium ? "" : "the logarithm of "}${target.name}, after Dufour, Garcia and Taamouti (2012). ${meaning} Each is measured given the other. ` +
      measureMethod(result, result.bad, options),
  };
}
