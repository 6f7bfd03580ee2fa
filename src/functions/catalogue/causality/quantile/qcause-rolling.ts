import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { whole } from "../../../declaration/kinds";
import { automatic } from "../../../declaration/settings";
import { causeRange, effectRange } from "../shared";
import { JEONG_HAERDLE_SONG, quantileSettings } from "./settings";

export const qcauseRolling = worksheetFunction({
  name: "QCAUSE.ROLLING",
  title: "Causality in quantiles over time",
  summary: "Maps when, and at which of its low, middle or high values, one series helps to predict another.",
  questions: ["tails", "when"],
  arguments: ["cause", "effect", "window", "output", "dates"],
  ranges: { cause: causeRange(), effect: effectRange(), dates: datesRange },
  settings: {
    window: automatic(
      whole(1, 10_000),
      "a quarter of the rows, from 100 to 1,000",
      "The rows in each window. Longer windows find weaker links, shorter ones date them better.",
    ),
    step: automatic(whole(1, 100_000), "for about 40 windows", "The rows from one window to the next."),
    ...quantileSettings(499),
  },
  prominent: ["moment"],
  outputs: {
    map: output(
      "table",
      "A row per window and a column per quantile: the p-value of no link there, as QCAUSE.TEST gives it.",
    ),
    adjusted_map: output("table", "The same after allowing for having looked at every window and quantile."),
    statistic_map: output("table", "In the same layout: the test statistic."),
    joint_p: output("value", "The p-value of no link in any window at any quantile."),
    window_p: output("column", "Per window: the p-value of no link at any quantile, for that window by itself."),
    ends: output("column", "The date or row at which each window ends."),
    quantiles: output("column", "The quantiles tested."),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "In which twenty-year spans did growth in US output help to predict changes in the Treasury bill rate?",
    sample: "us-money-income-monthly",
    columns: { cause: ["industrial_production"], effect: ["tbill_3m"], dates: ["month"] },
    settings: { window: 240, step: 12, draws: 199, transform: "logdiff" },
  },
  reading: [
    "Each row of a map is a window, named by its last date, and each column a quantile. The first map is red only where the link holds after allowing for having looked at every cell. The verdict says the same in words.",
    "The second map shows each cell by itself. It shows weaker patterns too, but one cell in twenty is red by chance, and since neighbouring windows share most of their rows, chance comes in patches.",
    "A window shows a link if there was one in enough of its rows, so the dates are only as sharp as the window is short.",
  ],
  limits: [
    "It needs returns or changes, not prices. Windows of fewer than 200 rows find strong links only.",
    "It tests one direction. Swap the two series for the other.",
  ],
  citations: [JEONG_HAERDLE_SONG],
  load: () => import("./qcause-rolling.analysis"),
});
