import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { word } from "../../../declaration/kinds";
import { lagsSetting, maxLagsSetting, setting } from "../../../declaration/settings";
import { maSetting, METRIC_CITATIONS, termsSetting } from "./settings";

export const armaDistance = worksheetFunction({
  name: "ARMA.DISTANCE",
  title: "Distance between series' dynamics",
  summary: "Measures how alike several series are in the way that each depends on its own past (Piccolo's distance).",
  questions: ["variables"],
  arguments: ["data", "lags", "output", "dates"],
  ranges: {
    data: seriesRange("Two or more series, side by side.", { fewest: 2, most: 200 }),
    dates: datesRange,
  },
  settings: {
    lags: lagsSetting("bic"),
    max_lags: maxLagsSetting,
    ma: maSetting,
    terms: termsSetting("all that matter"),
    input: setting(
      word(["series", "coefficients"]),
      "series",
      "With coefficients, each column is a model typed in: its autoregressive coefficients, then as many moving-average ones as ma says.",
    ),
  },
  prominent: ["ma"],
  outputs: {
    matrix: output("table", "The distance between every two series. 0 means the same dynamics."),
    weights: output("table", "Each model's weights on its series' past values (pi weights)."),
    models: output("table", "Each model's coefficients."),
    nearest: output("table", "The series most like each one."),
  },
  mostRows: 100_000,
  expects: "anything",
  example: {
    story: "Which US growth rates behave alike over time?",
    sample: "us-macro-quarterly",
    columns: { data: ["realgdp", "realcons", "realinv", "realgovt", "cpi", "m1"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "Each series gets its own model, which forecasts it by a weighted sum of its past values. The distance is the root of the summed squared differences between two series' weights. It has no units; two one-lag models with coefficients 0.2 and 0.7 are 0.5 apart.",
    "A small distance means that the same forecasting rule suits both series. It says nothing about whether they move together.",
  ],
  limits: [
    "It is a description, not a test. With n rows, estimation error alone puts two series with the same dynamics about the root of 2 × lags / n apart.",
    "Drifting levels all look alike, because each is best forecast by its last value. Compare their changes, with transform.",
  ],
  citations: METRIC_CITATIONS,
  load: () => import("./arma-distance.analysis"),
});
