import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { lagsSetting } from "../../../declaration/settings";
import { causeRange, controlsRange, effectRange, MOST_IN_GROUP } from "../shared";
import { HORIZON_CITATIONS, HORIZON_SETTINGS } from "./settings";

export const grangerHorizon = worksheetFunction({
  name: "GRANGER.HORIZON",
  title: "Granger test several steps ahead",
  summary:
    "Tests whether one series helps to predict another at any horizon up to a given one, directly or by way of other series.",
  questions: ["horizon"],
  arguments: ["cause", "effect", "horizon", "output", "controls", "dates"],
  ranges: {
    cause: causeRange(MOST_IN_GROUP),
    effect: effectRange(MOST_IN_GROUP),
    controls: {
      ...controlsRange,
      description: "Other series, through which the cause may reach the effect with a delay.",
    },
    dates: datesRange,
  },
  settings: { lags: lagsSetting("hq"), ...HORIZON_SETTINGS },
  prominent: ["lags"],
  outputs: {
    p: output("value", "The p-value of no link at any horizon up to the one given."),
    wald: output("value", "The modified Wald statistic."),
    df: output("value", "Its degrees of freedom: the number of forecast weights tested."),
    lags: output("value", "The number of lags in the model."),
    horizons: output("table", "The test as each further horizon is taken in."),
    coefficients: output("table", "The weight of each lag of the cause in the forecast at each horizon."),
  },
  mostRows: 200_000,
  expects: "stationary",
  example: {
    story: "Does US inflation help to predict investment, perhaps by way of consumption?",
    sample: "us-macro-quarterly",
    columns: { cause: ["cpi"], effect: ["realinv"], controls: ["realcons"] },
    settings: { horizon: 3, transform: "logdiff" },
  },
  reading: [
    "A series can be useless for the next row and still help further ahead, because it moves a third series that then moves the effect. This test takes in every horizon up to the one given. Put the possible go-betweens under controls.",
    "The table shows the test as each horizon is added. A p-value that falls only after horizon 1 points to an indirect link. The verdict uses the last row alone; do not pick the smallest.",
  ],
  limits: [
    "Without controls there is no indirect route, so looking further ahead only weakens the test. GRANGER.WALD is then the better choice.",
    "The series must be stationary. Extra lags do not mend a unit root beyond horizon 1, so use transform=diff or logdiff.",
    "Without the papers' random noise the test is cautious: it gives fewer false alarms than the level, the more so the longer the horizon. CAUSAL.MEASURE shows each horizon on its own.",
  ],
  citations: HORIZON_CITATIONS,
  load: () => import("./granger-horizon.analysis"),
});
