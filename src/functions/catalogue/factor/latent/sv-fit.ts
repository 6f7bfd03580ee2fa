import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import {
  intervalSetting,
  KREUZER_CZADO,
  READING_CHAINS,
  samplingOutputs,
  samplingSettings,
  volatilitySettings,
} from "./settings";

export const svFit = worksheetFunction({
  name: "SV.FIT",
  title: "Stochastic volatility",
  summary: "Estimates how turbulent a series of returns was in each period, with a band that shows how sure that is.",
  questions: ["volatility"],
  arguments: ["returns", "output", "dates"],
  ranges: { returns: seriesRange("One column of returns, in any units."), dates: datesRange },
  settings: { ...volatilitySettings, level: intervalSetting, ...samplingSettings },
  prominent: ["iterations"],
  outputs: {
    volatility: output("rows", "The standard deviation of each row's return, judged from all the rows."),
    parameters: output("column", "The posterior means of mu, phi and sigma."),
    forecast: output("value", "The volatility expected in the period after the last row."),
    lower: output("rows", "The lower end of the volatility's credible interval."),
    upper: output("rows", "Its upper end."),
    simulation: output("column", "One possible run of returns after the last row, at the posterior means."),
    ...samplingOutputs,
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "How turbulent were German shares in the year to August 1998?",
    sample: "eu-stock-markets-last-year",
    columns: { returns: ["DAX"], dates: ["time"] },
    settings: { transform: "logdiff", stale: "drop" },
  },
  reading: [
    "Volatility is the standard deviation of one period's return, in the units of your data, and is not annualised. Its logarithm wanders at random around a usual level.",
    "mu is the usual log-variance, so the usual volatility is exp(mu / 2). phi is the share of a departure from it that is left a period later, and sigma the size of each period's change.",
    READING_CHAINS,
  ],
  limits: [
    "It needs returns, not prices: at least 30 rows, of which at most 10% are exactly zero.",
    "The volatility of a row draws on later rows too, so it is no forecast of that row. GARCH.FIT gives one.",
    "A few hundred rows say little about phi, so the prior matters. The default expects a phi of 0.54; prior_a=20 expects 0.86.",
    "Shocks are normal and falls count as rises do, so a lone outlier is read as a burst of volatility and lowers phi.",
  ],
  citations: [
    KREUZER_CZADO,
    "Kim, S., Shephard, N. and Chib, S. (1998). Stochastic volatility: likelihood inference and comparison with ARCH models. Review of Economic Studies 65, 361-393.",
  ],
  load: () => import("./sv-fit.analysis"),
});
