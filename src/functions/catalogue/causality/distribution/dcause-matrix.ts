import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { either, list, yesNo } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";
import { CITATIONS, DISTRIBUTION_SETTINGS, levelList, regionWord, SHARED_LIMITS } from "./settings";

export const dcauseMatrix = worksheetFunction({
  name: "DCAUSE.MATRIX",
  title: "Contagion between markets",
  summary:
    "Tests every ordered pair of markets for links on ordinary days, in crashes and in booms, and counts which markets lead and which follow.",
  questions: ["crash", "tails"],
  arguments: ["data", "region", "output", "dates"],
  ranges: {
    data: seriesRange("Returns of two or more markets, side by side.", { fewest: 2, most: 40 }),
    dates: datesRange,
  },
  settings: {
    region: setting(
      either(list(regionWord, 8), levelList),
      ["centre", "left", "right"],
      "Where to look: any of all, centre, left, right, risk, upside, mean and variance, or levels such as 0 0.01 0.05.",
    ),
    ...DISTRIBUTION_SETTINGS,
    pooled: setting(
      yesNo,
      false,
      "Whether one set of draws stands for every pair. It is much quicker, and nearly exact.",
    ),
  },
  prominent: ["filter"],
  outputs: {
    matrix: output(
      "table",
      "The p-value of each test taken alone. The row is the cause and the column the effect. Several regions are stacked.",
      "draws",
    ),
    counts: output(
      "table",
      "Per region: how many markets lead each market, how many it leads, the total and the share.",
      "draws",
    ),
    statistics: output("table", "The statistics V, laid out like the matrix."),
    normal_matrix: output(
      "table",
      "The paper's p-values from the normal distribution, which are too small in the tails.",
    ),
    adjusted: output(
      "table",
      "P-values that allow for having looked at every pair and region. The verdict uses these.",
      "draws",
    ),
    holm: output("table", "Holm's adjustment of each region's p-values.", "draws"),
    fdr: output("table", "Benjamini and Hochberg's false-discovery adjustment of each region's p-values.", "draws"),
    filters: output("table", "Each filter's estimates, t-ratios and Ljung-Box checks.", "errors"),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Which European stock markets lead the others on ordinary days, in crashes and in booms?",
    sample: "eu-stock-markets",
    columns: { data: ["DAX", "SMI", "CAC", "FTSE"], dates: ["time"] },
    settings: { transform: "logdiff", draws: 499 },
  },
  reading: [
    "In each matrix the row is the market that may lead and the column the market predicted. Every cell is the test of DCAUSE.TEST. Many more links in the left tail than in the centre are the usual sign of contagion.",
    "With many pairs some small p-values arise by chance: about one in twenty at 5%. The counts include those. The verdict names only links that survive an adjustment for every pair and region.",
    "A p-value from reordering is never below 1 / (draws + 1), so with many pairs the holm and fdr outputs need many draws, which pooled=yes makes affordable. The adjusted output does not, because it compares each statistic with the largest of each draw.",
  ],
  limits: SHARED_LIMITS,
  citations: CITATIONS,
  load: () => import("./dcause-matrix.analysis"),
});
