import { output, worksheetFunction } from "../../declaration/declaration";
import { whole } from "../../declaration/kinds";
import { seedSetting, setting } from "../../declaration/settings";
import { MODEL_READING, modelRange } from "./model/range";
import { CHEN_FAN, JOE } from "./settings";

const MOST_ROWS = 1_000_000;

export const copulaSimulate = worksheetFunction({
  name: "COPULA.SIMULATE",
  title: "Copula scenarios",
  summary:
    "Draws scenarios from a copula model: in the units of your data if the model was fitted, and otherwise as numbers between 0 and 1.",
  questions: ["copula"],
  arguments: ["model", "rows"],
  ranges: { model: modelRange },
  settings: {
    rows: setting(whole(1, MOST_ROWS), 1000, "How many scenarios to draw."),
    seed: seedSetting,
  },
  outputs: {
    scenarios: output(
      "table",
      "A column per series: in the data's units if the model has margins, otherwise uniforms.",
    ),
    uniforms: output("table", "The same draws as numbers between 0 and 1, to feed your own distributions."),
    summary: output("table", "The mean, standard deviation and percentiles of each series' scenarios.", "summary"),
  },
  defaultOutput: "scenarios",
  mostRows: MOST_ROWS,
  expects: "anything",
  example: {
    story: "What do 500 days look like for two shares that tend to fall together?",
    tables: {
      model: [
        ["family", "survival-gumbel", ""],
        ["series", "Bank", "Insurer"],
        ["theta", 2, ""],
        ["mean", 0.03, 0.02],
        ["volatility", 1.8, 1.2],
        ["shocks", "normal", ""],
      ],
    },
    settings: { rows: 500 },
  },
  reading: [
    "Each row is one scenario. From a fitted model it is mean + volatility × shock, where the shocks follow the quantiles at the foot of the table and are joined by the copula. If the fit filtered the series, the mean and the volatility are those forecast for the row after the data, so the rows are alternatives for the next period and not a path.",
    'The option "output=uniforms" gives the draws as numbers between 0 and 1, which NORM.INV or any other inverse distribution turns into values. A model without the rows mean, volatility and shocks always gives these.',
    'A model from COPULA.MARKOV gives one path, each row following the one above, unless its row "rows" says next.',
    ...MODEL_READING,
    "The draws are fixed by the seed, so they do not change when the workbook recalculates, and asking for more rows keeps the earlier ones.",
  ],
  limits: [
    "No shock is larger than the largest in the data. To allow for worse, edit the quantiles at probability 0 and 1.",
    "Scenarios are in the units that were fitted: with transform=logdiff they are log returns, not prices.",
    "The uncertainty of the estimates is not included. Rows times series may be at most 2 million.",
  ],
  citations: [JOE, CHEN_FAN],
  load: () => import("./copula-simulate.analysis"),
});
