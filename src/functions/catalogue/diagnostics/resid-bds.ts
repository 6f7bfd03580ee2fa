import { datesRange, output, worksheetFunction } from "../../declaration/declaration";
import { drawsSetting, levelSetting, seedSetting } from "../../declaration/settings";
import { bdsSettings, residualsRange, SOURCES } from "./settings";

export const residBds = worksheetFunction({
  name: "RESID.BDS",
  title: "BDS test of independence",
  summary: "Tests whether short sequences of residuals repeat more or less often than they would by chance.",
  questions: ["adequate"],
  arguments: ["series", "dimension", "output", "dates"],
  ranges: { series: residualsRange, dates: datesRange },
  settings: {
    ...bdsSettings,
    draws: drawsSetting(
      0,
      "Shuffles of the rows behind the p-value. 0 uses the normal distribution; below 500 rows use 999.",
    ),
    seed: seedSetting,
    level: levelSetting,
  },
  prominent: ["distance", "draws"],
  outputs: {
    p: output("value", "The two-sided p-value at this dimension and distance; from the shuffles, if there are draws."),
    statistic: output("value", "The BDS statistic, which is near standard normal for a long independent series."),
    normal_p: output("value", "The p-value from the normal distribution, whatever the draws."),
    tests: output("table", "The test at each dimension and distance.", "tests"),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "Are daily mark-pound returns independent of each other?",
    sample: "dem-gbp",
    columns: { series: ["return_pct"] },
  },
  reading: [
    "The test counts pairs of short histories that stay close to each other, row for row. A p-value at or below the level is evidence that the rows are not independent draws from one distribution. It does not say what the pattern is.",
    "A positive statistic means that histories repeat too often, as they do when calm and turbulent spells alternate. A negative one means too seldom.",
    "The table shows whether the finding depends on the dimension and the distance. Do not pick its smallest p-value.",
  ],
  limits: [
    "Below about 500 rows, and for flat or two-humped distributions, the normal p-value gives too many false alarms. The report then says so; draws=999 mends it.",
    "After a GARCH or other variance model neither the normal nor the shuffled p-value holds. Use the bootstrap of RESID.CHECK.",
    "One outlier can make the range so wide that distance_in=range finds nothing.",
  ],
  citations: [SOURCES.bds, SOURCES.hongLee],
  load: () => import("./resid-bds.analysis"),
});
