import type { CheckedTest, CheckResult, CheckSettings } from "../../../engine/diagnostics/check/analysis";
import type { TestName } from "../../../engine/diagnostics/check/battery";
import { type CheckedModel, ordersOf } from "../../../engine/diagnostics/check/models";
import { modelName } from "../../../engine/volatility/garch/model";
import { grouped, listOf, percent } from "../../../engine/words";
import { type Chart, columnsOf, type ReportBody, type Table } from "../../report/report";
import { isSignificant, pText } from "../../report/wording";
import {
  bandwidthFact,
  dependenceChart,
  dependenceTable,
  distanceText,
  estimatesTable,
  levelLine,
  LOOKS_FOR,
  SHUFFLED,
  strongestLag,
  TEST_TITLES,
} from "./wording";

export function testsTable({ tests }: CheckResult): Table {
  return {
    title: "Tests of no pattern",
    note: "The adjusted p-values allow for having run several tests, and for outliers. A test without one does not count towards the verdict.",
    columns: columnsOf(tests, [
      ["Test", ({ name }) => TEST_TITLES[name]],
      ["Looks for", ({ name }) => LOOKS_FOR[name]],
      ["Statistic", ({ statistic }) => statistic],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Bootstrap p-value", ({ resampledPValue }) => resampledPValue, "p"],
      ["Adjusted p-value", ({ adjustedPValue }) => adjustedPValue, "p"],
    ]),
  };
}

export function curvesTable({ tests }: CheckResult): Table {
  const readings = tests.flatMap(({ name, curve }) => curve.map((reading) => ({ name, ...reading })));
  return {
    title: "Each test at other settings",
    detail: true,
    note: "The setting is the lags; for the spectral test the pilot or fixed bandwidth; for BDS the dimension.",
    columns: columnsOf(readings, [
      ["Test", ({ name }) => TEST_TITLES[name]],
      ["Setting", ({ at }) => at, "whole"],
      ["Statistic", ({ statistic }) => statistic],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Bootstrap p-value", ({ resampledPValue }) => resampledPValue, "p"],
    ]),
  };
}

/** A logarithmic axis has no place for zero. */
const SMALLEST_DRAWN = 1e-6;

function curveChart({ name, curve }: CheckedTest, { spectral, level, draws }: CheckSettings): Chart {
  const bandwidth = spectral.bandwidth === undefined ? "Pilot bandwidth" : "Bandwidth";
  const [x, usual, resampled] = columnsOf(curve, [
    [name === "bds" ? "Dimension" : name === "spectral" ? bandwidth : "Lags", ({ at }) => at, "whole"],
    ["Large-sample", ({ pValue }) => Math.max(pValue, SMALLEST_DRAWN), "p"],
    ["Bootstrap", ({ resampledPValue }) => resampledPValue, "p"],
  ]);
  return {
    kind: "curves",
    title: `${TEST_TITLES[name]} test: a pattern below the dashed line`,
    x,
    yTitle: `p-value (cut off at ${SMALLEST_DRAWN})`,
    logarithmic: true,
    series: [
      { column: usual, role: "main" },
      ...(draws > 0 ? [{ column: resampled, role: "second" as const }] : []),
      levelLine(`${percent(level)} level`, level, x),
    ],
  };
}

function nameOf(model: CheckedModel): string | undefined {
  if (model.kind === "given") return undefined;
  return model.kind === "ar" ? `AR(${model.order})` : modelName(model.spec);
}

interface Fault {
  readonly what: string;
  readonly advice: string;
}

/** In the order in which to mend them. */
function faultsOf({ tests, offCentre, dependence }: CheckResult, { model, level }: CheckSettings): Fault[] {
  const rejects = (...names: TestName[]) =>
    tests.some(({ name, adjustedPValue = 1 }) => names.includes(name) && isSignificant(adjustedPValue, level));
  const { modelsVariance, armaTerms } = ordersOf(model);
  const durations = model.kind === "volatility" && model.spec.kind === "acd";
  const ar = model.kind === "volatility" ? model.spec.ar : armaTerms;
  const faults: Fault[] = [];
  if (rejects("ljung-box")) {
    const fitted = durations ? "Try more arch lags." : `Try ar=${ar + 1}.`;
    const advice = model.kind === "given" ? "Add AR or MA terms to the model." : fitted;
    faults.push({ what: "autocorrelation", advice: `Earlier values still help to predict the next one. ${advice}` });
  }
  // Away from zero the squares only echo the values.
  if (rejects("mcleod-li", "li-mak") && !(offCentre && faults.length > 0)) {
    const advice = modelsVariance ? "Try more arch or garch lags, or model=gjr or egarch." : "Try model=garch.";
    faults.push({
      what: offCentre ? "clusters of large values" : "volatility clustering",
      advice: `Large misses follow each other. ${durations ? "Try more arch lags." : advice}`,
    });
  }
  if (faults.length === 0 && rejects("spectral", "bds")) {
    const where = rejects("spectral") ? `is strongest at lag ${strongestLag(dependence)}, and ` : "";
    faults.push({
      what: "a nonlinear pattern",
      advice: `The pattern ${where}does not show clearly as autocorrelation or volatility clustering. Look for a different reaction to rises and falls, a threshold, or a change of regime.`,
    });
  }
  return faults;
}

function bdsRemarks({ tests }: CheckResult, { model }: CheckSettings): string[] {
  const bds = tests[tests.length - 1];
  if (bds.adjustedPValue !== undefined || Number.isNaN(bds.statistic)) return [];
  const { modelsVariance } = ordersOf(model);
  const reason = modelsVariance ? "does not hold after a volatility model" : "is unreliable for these residuals";
  const given = modelsVariance ? "give the data, a model and draws=499" : "use draws=499 and bootstrap=shuffle";
  return [
    `The BDS test does not count here, because its usual p-value ${reason}. To include it, ${model.kind === "given" ? given : "use draws=499, which fits the model again in each draw"}.`,
  ];
}

export function report(name: string, result: CheckResult, settings: CheckSettings): ReportBody {
  const { tests, fitted, draws } = result;
  const { level, bds, dimension, spectral } = settings;
  const model = nameOf(settings.model);
  const faults = faultsOf(result, settings);
  const found = listOf(faults.map(({ what }) => what));
  const evidence = pText(result.pValue, level);
  const subject = model ? `${model} model leaves` : `${name} still shows`;
  const resampling = settings.bootstrap === "refit" ? "bootstrap draws, each fitted again" : SHUFFLED;
  const source = draws > 0 ? `${grouped(draws)} ${resampling}` : "large-sample distributions";
  const byLag = dependenceTable(result.dependence);
  const overview = testsTable(result);
  const drawn = tests.filter((test) => test.name !== "box-pierce" && !Number.isNaN(test.statistic));
  return {
    verdict:
      faults.length > 0
        ? `${model ? `The ${subject} ${found} in ${name}` : `${subject} ${found}`} (${evidence}).`
        : `No evidence at ${percent(level)} that ${model ? `the ${subject} a pattern in ${name}` : `${subject} a pattern`} (${evidence}).`,
    remarks: [
      ...faults.map(({ advice }) => advice),
      ...(faults.length > 1 ? ["One fault can fake the other, so mend one and check again."] : []),
      ...(faults.length === 0 ? ["These tests do not look at the distribution of the residuals; DIST.TEST does."] : []),
      ...bdsRemarks(result, settings),
    ],
    tables: [
      { ...overview, columns: overview.columns.filter(({ header }) => draws > 0 || !header.startsWith("Bootstrap")) },
      ...(fitted.names.length > 0 ? [estimatesTable([{ ...fitted, name }])] : []),
      byLag,
      curvesTable(result),
    ],
    charts: [dependenceChart(byLag), ...drawn.map((test) => curveChart(test, settings))],
    settings: [
      [
        "Model",
        model ? `${model}${fitted.volatility ? `, ${fitted.volatility.spec.errors} errors` : ""}` : "none fitted",
      ],
      ["Lags", tests[0].at],
      bandwidthFact(spectral, result.bandwidth),
      ["BDS", `dimension ${dimension}, distance ${distanceText(bds.distances[0], bds)}`],
      ["p-value from", draws > 0 ? `${source} (seed ${settings.seed})` : source],
      ["Level", level],
    ],
    method:
      `${model ? `The ${model} model was fitted to ${name}, and its residuals were` : `${name} was`} tested for independence ` +
      `by the ${listOf(tests.map((test) => TEST_TITLES[test.name]))} tests, following Hong and Lee (2003). ` +
      `P-values are from ${source}, and Holm's (1979) method combines those that count.`,
  };
}
