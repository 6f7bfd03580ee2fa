import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { either } from "../../../declaration/kinds";
import { automatic } from "../../../declaration/settings";
import { CITATIONS, DISTRIBUTION_SETTINGS, levelList, regionWord, SHARED_LIMITS } from "./settings";

const withOwnVar = (what: string) =>
  seriesRange(`${what} Further columns, if any, are its own VaR at each level, lowest level first.`, { most: 52 });

export const dcauseTest = worksheetFunction({
  name: "DCAUSE.TEST",
  title: "Causality in distribution and risk",
  summary:
    "Tests whether a crash, a calm day or a boom in one market changes the odds of where another lands on later days, allowing for each market's own volatility.",
  questions: ["tails", "crash"],
  arguments: ["cause", "effect", "region", "output", "dates"],
  ranges: {
    cause: withOwnVar("The returns that may lead."),
    effect: withOwnVar("The returns to be predicted."),
    dates: datesRange,
  },
  settings: {
    region: automatic(
      either(regionWord, levelList),
      "all; risk with caviar or your own VaR",
      "Where to look: all, centre, left or right tail, risk or upside (one VaR), mean, variance, or levels such as 0 0.01 0.05.",
    ),
    cause_levels: automatic(
      levelList,
      "as region",
      "Other levels for the cause, such as 0.95 1 to ask whether its booms matter.",
    ),
    ...DISTRIBUTION_SETTINGS,
  },
  prominent: ["filter"],
  outputs: {
    p: output("value", "The p-value of no link, from random reorderings of the rows.", "draws"),
    statistic: output("value", "The statistic V, which is U for one VaR level. Large values speak for a link."),
    normal_p: output("value", "The paper's p-value from the normal distribution, which is too small in the tails."),
    profile: output("column", "Q at lags 1, 2, ...: where in time the link lies. Each is about df by chance."),
    df: output("value", "The degrees of freedom of each Q."),
    bandwidth: output("value", "The bandwidth M that was used."),
    two_way_statistic: output("value", "The statistic for a link in either direction.", "reverse"),
    two_way_p: output("value", "The p-value of no link in either direction.", "two-way"),
    same_day_statistic: output("value", "Pearson's chi-square for dependence within a row, which is not causality."),
    same_day_p: output("value", "Its p-value."),
    ratios: output(
      "table",
      "How much more often than by chance each region of the cause (row) is followed by each of the effect (column).",
    ),
    filters: output("table", "Each filter's estimates, t-ratios and Ljung-Box checks.", "errors"),
    backtests: output("table", "The breaches of each VaR, with tests of their number and independence."),
    cause_var: output("rows", "The cause's VaR at each level, as a positive loss.", "lines"),
    effect_var: output("rows", "The effect's VaR at each level, as a positive loss.", "lines"),
    cause_breaches: output("rows", "Per level, 1 where the cause went beyond its VaR.", "lines"),
    effect_breaches: output("rows", "Per level, 1 where the effect went beyond its VaR.", "lines"),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Does a crash in London change the odds of a crash in Frankfurt on the following days?",
    sample: "eu-stock-markets",
    columns: { cause: ["FTSE"], effect: ["DAX"], dates: ["time"] },
    settings: { region: "left", transform: "logdiff" },
  },
  reading: [
    "Each return is first measured against its own market's volatility at the time, and then sorted into regions: the worst 1%, the next 4%, and so on. The test asks whether the cause's region tells anything about the effect's region in later rows. A link in the left tail is usually read as contagion, and one in the centre as everyday interdependence.",
    "The statistic has no sign. The table of ratios shows which way the link goes one row later, and the chart shows at which lags it lies.",
    "To use your own value at risk, select it as a second column beside the returns, in cause, effect or both, and set var_level to its level. It may be a positive loss or a negative return. For several levels give one column each, and the levels as the region. Leave transform out, because it would change the VaR too.",
    "Articles report the normal p-value, which in the tails finds two to four times too many links. Both are shown.",
  ],
  limits: SHARED_LIMITS,
  citations: CITATIONS,
  load: () => import("./dcause-test.analysis"),
});
