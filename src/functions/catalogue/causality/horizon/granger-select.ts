import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { decimal, whole, word } from "../../../declaration/kinds";
import { lagsSetting, setting } from "../../../declaration/settings";
import { MOST_IN_GROUP } from "../shared";
import { HORIZON_CITATIONS, HORIZON_SETTINGS } from "./settings";

const threshold = decimal({ above: 0, below: 1 });

export const grangerSelect = worksheetFunction({
  name: "GRANGER.SELECT",
  title: "Search for the useful indicators",
  summary:
    "Finds which of many indicators help to predict a group of targets, and which of the targets gain from them.",
  questions: ["variables"],
  arguments: ["cause", "effect", "horizon", "output", "dates"],
  ranges: {
    cause: seriesRange("The candidate indicators, side by side.", { most: 100 }),
    effect: seriesRange("The series to be predicted: one, or several side by side.", { most: MOST_IN_GROUP }),
    dates: datesRange,
  },
  settings: {
    search: setting(
      word(["stepwise", "forward", "backward"]),
      "stepwise",
      "The search behind the verdict and outputs: forward adds series one by one, backward drops them, stepwise does both. The report shows all three.",
    ),
    enter: setting(threshold, 0.05, "A series is added if its p-value is below this."),
    remove: setting(threshold, 0.1, "A series is dropped if its p-value is above this."),
    holdout: setting(
      whole(0, 10_000),
      0,
      "Rows at the end that are kept out of the search and then forecast, to compare the chosen sets.",
    ),
    lags: lagsSetting("aic"),
    ...HORIZON_SETTINGS,
  },
  prominent: ["search", "holdout"],
  outputs: {
    causes: output("column", 'The names of the indicators chosen, or "(none)".'),
    effects: output("column", 'The names of the targets that gain from them, or "(none)".'),
    stages: output(
      "table",
      "The p-values at each step of the search: first among the indicators, then among the targets.",
    ),
    searches: output("table", "What each of the three searches chose.", "report"),
    errors: output("table", "Mean squared and mean absolute errors on the held-out rows.", "report"),
    p: output("value", "The p-value of all the indicators together, tested before any search.", "report"),
    lags: output("value", "The number of lags, which stays fixed during the search."),
  },
  mostRows: 200_000,
  expects: "stationary",
  example: {
    story: "Which of five US indicators help to predict the growth of output, consumption and investment?",
    sample: "us-macro-quarterly",
    columns: { cause: ["realgovt", "realdpi", "cpi", "m1", "unemp"], effect: ["realgdp", "realcons", "realinv"] },
    settings: { holdout: 12, transform: "logdiff" },
  },
  reading: [
    "All the indicators are first tested together. Then a search picks the indicators, with every target kept in the model, and a second search picks the targets that those indicators help. Each step uses the test of GRANGER.HORIZON on a model of the series then in play.",
    "A series that all three searches choose is a safer finding than one that only some do. Of two indicators that carry the same news, a search keeps only one.",
    "With holdout, the last rows are kept out of the search and forecast from one origin. Smaller errors are better, but a few forecasts cannot rank the searches.",
  ],
  limits: [
    "The p-values steer the search and are not valid after it. Only the test of the whole group holds false alarms to the level.",
    "The series must be stationary, so turn levels into growth rates with transform=logdiff.",
    "The backward search starts from a model of everything, which needs many rows. With many indicators use search=forward.",
  ],
  citations: HORIZON_CITATIONS,
  load: () => import("./granger-select.analysis"),
});
