import type { DistributionResult, DistributionSettings } from "../../../engine/diagnostics/distribution/analysis";
import type { Calibration } from "../../../engine/diagnostics/distribution/calibration";
import { MOST_OBSERVED_NODES } from "../../../engine/diagnostics/distribution/nodes";
import { indexOfLargest } from "../../../engine/numeric/arrays";
import { holm } from "../../../engine/numeric/multiple-testing";
import { LAG_KERNELS } from "../../../engine/timeseries/lag-kernels";
import { grouped, listOf, percent, significant } from "../../../engine/words";
import type { Chart, Column, ReportBody } from "../../report/report";
import { isSignificant, pText } from "../../report/wording";
import {
  histogramTable,
  momentName,
  momentsTable,
  parametersTable,
  STATISTIC_TITLES,
  statisticsTable,
} from "./dist-test.tables";
import { bandwidthFact, statisticChart, sweepTable } from "./wording";

function momentRemarks({ moments }: DistributionResult, names: readonly string[], rejected: boolean, level: number) {
  if (!moments)
    return ['The tests of each moment would take long here, so they are left out. The output "moments" has them.'];
  const tested = moments.flatMap(({ powers, test }) => (test ? [{ powers, pValue: test.pValue }] : []));
  if (tested.length === 0) return [];
  // Once the model is rejected the question is only where. Otherwise a hint must allow for having looked at every moment.
  const pValues = tested.map(({ pValue }) => pValue);
  const lowest = tested[(rejected ? pValues : holm(pValues)).findIndex((pValue) => isSignificant(pValue, level))];
  if (!lowest)
    return rejected
      ? [
          "None of the mean, variance, skewness and kurtosis stands out, so the fault may lie in the shape of the distribution.",
        ]
      : [];
  const moment = `${momentName(lowest.powers, names)} (${pText(lowest.pValue, level)})`;
  return [
    rejected
      ? `Look first at the forecast of the ${moment}.`
      : `There is a hint of a fault in the forecast of the ${moment}.`,
  ];
}

function shapeRemark(calibrations: readonly Calibration[], names: readonly string[]): string {
  const worst = indexOfLargest(calibrations.map(({ pValue }) => -pValue));
  const { shares } = calibrations[worst];
  const [low, middle, high] = [shares[0], shares[4] + shares[5], shares[9]].map((share) => percent(share, 2));
  return `Of the outcomes of ${names[worst]}, ${low} fell in the lowest tenth of their forecast, ${middle} in the middle fifth and ${high} in the highest tenth, where a right model has 10%, 20% and 10%.`;
}

function histogramChart(x: Column, shares: Column): Chart {
  return {
    kind: "bars",
    title: `${shares.header}: a right model has every bar near 10%`,
    x,
    yTitle: "Share of the outcomes",
    series: [{ column: shares, role: "main" }],
  };
}

export function report(
  names: readonly string[],
  layout: string,
  result: DistributionResult,
  settings: DistributionSettings,
): ReportBody {
  const { test, bootstrap, builtIn, calibrations, moments, sweep, statistics, shapePValue } = result;
  const { level, statistic, model } = settings;
  const pValue = bootstrap?.pValue ?? test.pValue;
  const [rejected, misshapen] = [pValue, shapePValue].map((value) => isSignificant(value, level));
  const series = listOf(names);
  const subject = builtIn ? `the ${layout} for ${series}` : `the forecasts of ${series}`;
  const isMoment = typeof statistic !== "string";
  const misses = isMoment ? `misses in the ${momentName(statistic, names)}` : "misses";
  const dynamics = rejected
    ? `The data reject ${subject}: the past helps to predict ${builtIn ? "its" : "their"} ${misses} (${pText(pValue, level)}).`
    : `No evidence at ${percent(level)} that the past predicts the ${misses} of ${subject} (${pText(pValue, level)}).`;
  const shape = ` ${rejected ? "The" : "But the"} shape of the forecast distribution does not fit${rejected ? " either" : ""} (${pText(shapePValue, level)}).`;
  const errors = model.kind === "built-in" ? model.spec.errors : undefined;
  const otherLaws =
    errors === "normal" ? " Try errors=t or skew-t." : errors === "t" ? " Try errors=skew-t or ged." : "";
  const title = isMoment ? `Q for the ${momentName(statistic, names)}` : STATISTIC_TITLES[statistic];
  const source = bootstrap
    ? `${grouped(bootstrap.draws)} bootstrap draws, each fitted again`
    : "the normal distribution";
  const thinned =
    statistic === "q2" && result.rows > MOST_OBSERVED_NODES ? " of the observations, standing for all" : "";
  const histogram = histogramTable(calibrations, names);
  const [tenths, ...shares] = histogram.columns;
  const sweeps = sweep ? [{ ...sweepTable(sweep, settings.bandwidth), detail: true }] : [];
  return {
    verdict: `${dynamics}${misshapen ? shape : ""}`,
    remarks: [
      ...momentRemarks(result, names, rejected, level),
      ...(misshapen ? [`${shapeRemark(calibrations, names)}${otherLaws}`] : []),
      ...(rejected || misshapen
        ? []
        : ["That does not show that the distribution is right, only that these tests found no fault."]),
      ...(builtIn && !bootstrap && !rejected
        ? ["Fitting the model makes this p-value too large; draws=499 allows for that."]
        : []),
    ],
    tables: [
      ...(moments?.some((row) => row.test) ? [momentsTable(moments, names)] : []),
      histogram,
      ...sweeps,
      ...(statistics ? [statisticsTable(statistics)] : []),
      ...(builtIn ? [parametersTable(builtIn, names)] : []),
    ],
    charts: [
      ...shares.map((column) => histogramChart(tenths, column)),
      ...sweeps.map(({ columns }) => statisticChart("Statistic", columns[0], columns.slice(-2, -1), level, 1)),
    ],
    settings: [
      [builtIn ? "Model" : "Forecasts", layout],
      [`Statistic (${title})`, test.statistic],
      bandwidthFact(settings, test.bandwidth),
      ["Nodes", thinned ? `${result.nodeCount}${thinned}` : result.nodeCount],
      ["p-value from", bootstrap ? `${source} (seed ${settings.seed})` : source],
      ["Level", level],
    ],
    method:
      `Generalized Cramér-von Mises test (${title}) of Chen and Hong (2014), applied to ${subject}. The forecast distribution function was compared with the outcome at ${grouped(result.nodeCount)} nodes, ` +
      `and the dependence of the differences on the past was summed with a ${LAG_KERNELS[settings.kernel].title} kernel of bandwidth ${significant(test.bandwidth)}. ` +
      `The upper-tail p-value is from ${source}. The shape was checked by Pearson's test on the tenths of the forecast distribution.`,
  };
}
