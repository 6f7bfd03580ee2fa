import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { MOST_IN_GROUP } from "../shared";
import { DUFOUR_TAAMOUTI, horizonsSetting, MEASURE_SETTINGS } from "./settings";

export const causalMatrix = worksheetFunction({
  name: "CAUSAL.MATRIX",
  title: "Causality measures for every pair",
  summary: "Shows which of several series help to predict which, by how much, and at which horizons.",
  questions: ["horizon", "variables"],
  arguments: ["data", "horizons", "output", "dates"],
  ranges: {
    data: seriesRange("The series, side by side. Each pair is measured given all the others.", {
      fewest: 2,
      most: MOST_IN_GROUP,
    }),
    dates: datesRange,
  },
  settings: { horizons: horizonsSetting(12), ...MEASURE_SETTINGS },
  prominent: ["lags"],
  outputs: {
    grid: output("table", "A row per link and a column per horizon: the p-value of no link there.", "inference"),
    measures: output("table", "In the same layout: the measure, before bias correction."),
    shares: output("table", "In the same layout: the share of forecast error variance that the cause removes."),
    links: output("table", "A row per link: its size, its p-values and the horizons at which it shows.", "inference"),
    matrix: output(
      "table",
      "The p-value of no link at any horizon, each link taken alone. The row is the cause and the column the effect.",
      "inference",
    ),
    adjusted: output(
      "table",
      "The same after allowing for having looked at every pair. The verdict uses these.",
      "inference",
    ),
    lower: output("table", "In the layout of grid: the lower end of the interval for the measure.", "inference"),
    upper: output("table", "The upper end.", "inference"),
    corrected: output("table", "In the layout of grid: the measure less its bootstrap bias.", "inference"),
    noise_floor: output("value", "What a measure at horizon 1 averages when there is no link."),
    lags: output("value", "The number of lags in the model."),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "Among US output, consumption and investment, which growth rates help to predict which, and how far ahead?",
    sample: "us-macro-quarterly",
    columns: { data: ["realgdp", "realcons", "realinv"], dates: ["year", "quarter"] },
    settings: { horizons: 8, transform: "logdiff" },
  },
  reading: [
    "The verdict names the links that remain after allowing for having looked at every pair and every horizon. The first map shows the same, from row to column.",
    "The grid shows how far ahead each link reaches. Its p-values are for one cell at a time, so about one cell in twenty is small by chance.",
    "A link can be absent one period ahead and present later. The cause then acts through one of the other series.",
  ],
  limits: [
    "The series must be stationary: use changes or returns, not prices. The full report has a unit-root test for each.",
    "Every series is in one model, so each added series costs rows. With fewer than three rows per coefficient the measures are mostly noise.",
  ],
  citations: [DUFOUR_TAAMOUTI, "Westfall, P. H. and Young, S. S. (1993). Resampling-Based Multiple Testing. Wiley."],
  load: () => import("./causal-matrix.analysis"),
});
