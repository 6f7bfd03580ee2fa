import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { either, whole, word, yesNo } from "../../../declaration/kinds";
import {
  automatic,
  drawsSetting,
  lagsSetting,
  levelSetting,
  maxLagsSetting,
  seedSetting,
  setting,
} from "../../../declaration/settings";
import { augmentSetting, causeRange, controlsRange, effectRange, MOST_IN_GROUP, trendSetting } from "../shared";

const MOST_ROWS = 100_000;

export const grangerRolling = worksheetFunction({
  name: "GRANGER.ROLLING",
  title: "Time-varying Granger causality",
  summary:
    "Finds the periods in which one series helped to predict another, by repeating the Granger test over moving windows.",
  questions: ["when"],
  arguments: ["cause", "effect", "window", "output", "controls", "dates"],
  ranges: { cause: causeRange(MOST_IN_GROUP), effect: effectRange(), controls: controlsRange, dates: datesRange },
  settings: {
    window: automatic(
      whole(5, MOST_ROWS),
      "a fifth of the rows",
      "The rows in each window. A short window dates a change more sharply but is noisier.",
    ),
    lags: lagsSetting("bic"),
    max_lags: maxLagsSetting,
    augment: augmentSetting(1),
    trend: trendSetting,
    robust: setting(
      yesNo,
      false,
      "Whether to allow for errors of changing size. Slower, and safer for financial data.",
    ),
    critical: setting(
      word(["bootstrap", "pointwise", "asymptotic"]),
      "bootstrap",
      "The critical line: bootstrap holds false alarms to the level over the control span; pointwise and asymptotic, at each date alone.",
    ),
    control: automatic(
      either(whole(1, MOST_ROWS), word(["all"])),
      "12",
      "The number of dates over which the bootstrap line holds false alarms to the level.",
    ),
    min_episode: setting(whole(1, MOST_ROWS), 2, "The fewest dates above the line that count as an episode."),
    step: setting(
      whole(1, MOST_ROWS),
      1,
      "The recursive test tries every step-th start. A larger step is faster on long series.",
    ),
    whole_sample: automatic(
      yesNo,
      "in the pane, or if quick",
      "Whether the report includes the whole-sample p-value, which is the slow part.",
    ),
    level: levelSetting,
    draws: drawsSetting(499, "Bootstrap samples. 0 uses the asymptotic line."),
    seed: seedSetting,
  },
  prominent: ["lags", "trend", "robust"],
  outputs: {
    recursive: output(
      "column",
      "At each window end, oldest first: the largest Wald statistic over all windows that end there.",
    ),
    rolling: output("column", "The Wald statistic of the latest window."),
    episodes: output("table", "The stretches above the critical line, with their dates.", "lines"),
    p: output(
      "value",
      "The whole-sample p-value of the recursive test: the chance of so high a peak with no link at any time.",
      "whole sample",
    ),
    forward: output("column", "The Wald statistic of the window that starts at the first row."),
    ends: output("column", "The date, or row number, of each window end."),
    coefficient_sum: output(
      "column",
      "The sum of the cause's coefficients in the latest window: the sign of the link.",
    ),
    critical: output("table", "The three critical lines at each window end.", "lines"),
    sequences: output("table", "Dates, statistics and critical lines side by side.", "lines"),
    lags: output("value", "The number of lags tested."),
    window: output("value", "The rows in a window."),
  },
  mostRows: MOST_ROWS,
  expects: "anything",
  example: {
    story:
      "When did US money growth help to predict output, allowing for prices and interest rates? The early 1980s stand out.",
    sample: "us-money-income-monthly",
    columns: { cause: ["m1"], effect: ["industrial_production"], controls: ["cpi", "tbill_3m"], dates: ["month"] },
    settings: { window: 72, lags: 2, trend: "yes", transform: "log log log none", whole_sample: "no" },
  },
  reading: [
    "Where a statistic rises above its critical line, the window that ends at that date shows a link. The recursive test detects a link best; the rolling test dates its end best; the forward test is there for comparison.",
    "The dates are dates of detection. They trail the true start, often by a tenth of the sample, and the recursive statistic can stay high long after a link has ended.",
    "The default line holds false alarms to 5% over any 12 dates, not over the whole chart. A long sample will often cross it somewhere by chance. The whole-sample p-value says whether the highest peak is more than that; control=all draws the line for the whole chart.",
  ],
  limits: [
    "The recursive test takes time in proportion to the square of the rows, and with robust=yes to the cube. For long daily series raise step.",
    "A window in which a series is constant, such as a pegged rate, is left blank and counted in a warning.",
    "The asymptotic line gives too many false alarms in short windows.",
  ],
  citations: [
    "Shi, S., Hurn, S. and Phillips, P. C. B. (2020). Causal change detection in possibly integrated systems: revisiting the money-income relationship. Journal of Financial Econometrics 18, 158-180.",
  ],
  load: () => import("./granger-rolling.analysis"),
});
