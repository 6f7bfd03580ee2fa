import { output, worksheetFunction } from "../../../declaration/declaration";
import { whole, word } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";
import { DUFOUR_TAAMOUTI } from "../../causality/measure/settings";
import { DUFOUR_GARCIA_TAAMOUTI, VOLATILITY_RANGES, VOLATILITY_SETTINGS } from "./settings";

export const volNews = worksheetFunction({
  name: "VOL.NEWS",
  title: "Impact of bad and good news",
  summary: "Measures whether falls say more than rises about later volatility, and for how many periods.",
  questions: ["volatility"],
  arguments: ["returns", "variance", "horizons", "output", "implied", "dates"],
  ranges: VOLATILITY_RANGES,
  settings: {
    ...VOLATILITY_SETTINGS,
    window: setting(
      whole(0, 10_000),
      0,
      "News is the return less its mean over this many earlier rows. 0 takes it as it is; the paper also has 15, 30, 90, 120 and 240.",
    ),
    news: setting(
      word(["returns", "premium"]),
      "returns",
      "premium takes implied less realized variance as the news, bad when positive, and measures its impact on returns.",
    ),
  },
  prominent: ["lags", "window"],
  outputs: {
    bad: output("column", "Per horizon: the causality measure of bad news, given good news, before bias correction."),
    good: output("column", "Per horizon: the measure of good news, given bad news."),
    difference: output("column", "Per horizon: bad less good. Above 0, bad news matters more."),
    bad_p: output("column", "Per horizon: the p-value of no impact of bad news.", "inference"),
    good_p: output("column", "Per horizon: the same for good news.", "inference"),
    difference_p: output("column", "Per horizon: the two-sided p-value of equal impact.", "inference"),
    tests: output(
      "table",
      "A row per kind of news: its size, its p-value at any horizon, and the Wald test one period ahead.",
      "all",
    ),
    bands: output(
      "table",
      "Per horizon: each measure and the difference, with the ends of their intervals.",
      "inference",
    ),
    noise_floor: output("value", "What either measure at horizon 1 averages when there is no link."),
    lags: output("value", "The number of lags in the model."),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Do the falls of a simulated share raise its volatility more than its rises do?",
    sample: "simulated-volatility",
    columns: { returns: ["return"], variance: ["realized_variance"], dates: ["date"] },
    settings: { horizons: 10, draws: 499 },
  },
  reading: [
    "Each curve is the share of the error in forecasting log variance that one kind of news removes, once the other kind is known. The verdict compares the two one period ahead.",
    "A measure is never negative, so judge each kind of news by its p-value, not by whether its interval touches zero.",
    "With implied, its past is allowed for as well. With news=premium it must be a variance in the units of the realized one, or a yearly volatility such as the VIX beside daily rows; the report says how it was read.",
  ],
  limits: [
    "The paper defines the measure one period ahead only. Further ahead, Lagwise forecasts the two signed parts too, in one vector autoregression.",
    "The measures say how much news improves the forecast, not in which direction it moves volatility.",
    "Realized variance is itself noisy, so the size of any return can say a little about the next one. Both kinds of news may then show a link; the comparison of the two is the finding.",
    "The variance must be measured within each period, as from intraday prices, over the same hours as the return.",
  ],
  citations: [DUFOUR_GARCIA_TAAMOUTI, DUFOUR_TAAMOUTI],
  load: () => import("./vol-news.analysis"),
});
