/** Everything that RESID.CHECK reports. */
import { InputError, unlessRefused } from "../../errors";
import { holm } from "../../numeric/multiple-testing";
import type { RandomStream } from "../../numeric/random";
import { isConstant } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { defineDraws, requireDraws, resamplingPValue } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { requireSmoothing } from "../bandwidth";
import { requireDimension } from "../bds/analysis";
import { isOffCentre, portmanteauLags } from "../portmanteau";
import { usableDraws } from "../refit";
import { requireTestable, shuffled } from "../residuals";
import { type Battery, type BatteryDesign, type Reading, runBattery, secondsToRun, type TestName } from "./battery";
import {
  type CheckedModel,
  fitModel,
  type Fitted,
  ordersOf,
  requireRowsFor,
  residualRemaker,
  secondsToMake,
} from "./models";

export interface CheckSettings extends Pick<BatteryDesign, "spectral" | "bds" | "dimension" | "maxLags"> {
  readonly model: CheckedModel;
  readonly lags?: number;
  readonly bootstrap: "refit" | "shuffle";
  readonly draws: number;
  readonly seed: number;
  readonly level: number;
}

export interface CheckReading extends Reading {
  readonly resampledPValue?: number;
}

export interface CheckedTest extends CheckReading {
  readonly name: TestName;
  /** Holm's adjustment over the tests that count towards the verdict; undefined for the others. */
  readonly adjustedPValue?: number;
  readonly curve: readonly CheckReading[];
}

export interface CheckResult extends Pick<Battery, "bandwidth" | "dependence"> {
  readonly fitted: Fitted;
  readonly tests: readonly CheckedTest[];
  /** The smallest adjusted p-value. */
  readonly pValue: number;
  /** Those that gave a result. */
  readonly draws: number;
  /** The residuals are not centred near zero, as those of durations are not. */
  readonly offCentre: boolean;
  readonly warnings: readonly string[];
}

const fitStep = defineStep("resid.check.fit", ({ series, model }: { series: Series; model: CheckedModel }) =>
  fitModel(series, model),
);

const batteryStep = defineStep("resid.check", (input: { residuals: Float64Array; design: BatteryDesign }) =>
  runBattery(input.residuals, input.design),
);

/** BDS is two-sided; the other tests reject for large values only. */
const sizeOf = (name: TestName, { statistic }: Reading) => (name === "bds" ? Math.abs(statistic) : statistic);

interface DrawInput extends CheckSettings {
  readonly series: Series;
  readonly fitted: Fitted;
  readonly design: BatteryDesign;
}

const drawTask = defineDraws("resid.check.draws", ({ series, model, fitted, design, bootstrap }: DrawInput) => {
  const remake =
    bootstrap === "refit"
      ? residualRemaker(series, model, fitted)
      : (random: RandomStream) => shuffled(fitted.residuals, random);
  return (random) => {
    const residuals = remake(random);
    if (!residuals || isConstant(residuals) || !residuals.every(Number.isFinite)) return undefined;
    return unlessRefused(() => runBattery(residuals, design))?.tests.map(({ name, headline, curve }) =>
      [headline, ...curve].map((reading) => sizeOf(name, reading)),
    );
  };
});

function withDraws({ tests }: Battery, draws: readonly number[][][]): CheckedTest[] {
  return tests.map(({ name, headline, curve }, position) => {
    const [first, ...rest] = [headline, ...curve].map((reading, point): CheckReading => {
      const { at, statistic, pValue } = reading;
      if (draws.length === 0 || Number.isNaN(statistic)) return { at, statistic, pValue };
      // A draw in which the test does not exist counts as extreme, which errs towards a larger p-value.
      const sizes = draws.map((draw) => (Number.isNaN(draw[position][point]) ? Infinity : draw[position][point]));
      return { at, statistic, pValue, resampledPValue: resamplingPValue(sizeOf(name, reading), sizes) };
    });
    return { name, ...first, curve: rest };
  });
}

/** Ljung-Box, the test of squares, the spectral test and BDS. Box-Pierce only repeats the first. */
const MOST_COUNTED = 4;

function designFor(settings: CheckSettings, rows: number): BatteryDesign {
  const { model, spectral, bds, dimension } = settings;
  const { armaTerms, archOrder } = ordersOf(model);
  const lags = portmanteauLags(settings.lags, rows, Math.max(armaTerms, archOrder));
  requireSmoothing(spectral, rows);
  requireDimension(bds.maxDimension, rows);
  const maxLags = Math.max(lags, Math.min(settings.maxLags, Math.floor(rows / 2)));
  return { armaTerms, archOrder, lags, maxLags, spectral, bds, dimension };
}

export async function checkAnalysis(series: Series, settings: CheckSettings, runner: Runner): Promise<CheckResult> {
  const { model, draws, bootstrap } = settings;
  const rows = series.values.length;
  requireTestable(series);
  requireRowsFor(series, model);
  if (draws > 0 && model.kind === "given" && bootstrap === "refit") {
    throw new InputError(
      "The bootstrap fits the model again, and only residuals were given. Give the data and a model, or use bootstrap=shuffle, which ignores estimation.",
    );
  }
  if (draws > 0) requireDraws(draws, settings.level / MOST_COUNTED);

  const [fitSeconds, testSeconds] = [secondsToMake(rows, model), secondsToRun(rows, designFor(settings, rows))];
  // In the benchmark a draw takes this share of the time allowed for a single test.
  const drawSeconds = 0.6 * draws * (testSeconds + (bootstrap === "refit" ? fitSeconds : 0));
  runner.plan(fitSeconds + testSeconds + drawSeconds);
  const fitted = await fitStep(runner, { series, model }, fitSeconds);
  const { residuals } = fitted;
  requireTestable({ name: `The residual of ${series.name}`, values: residuals });
  const design = designFor(settings, residuals.length);
  const battery = await batteryStep(runner, { residuals, design }, testSeconds);
  const input = { ...settings, series, fitted, design };
  const { usable, warnings } = usableDraws(
    draws > 0 ? await runner.run({ task: drawTask, input, count: draws, seconds: drawSeconds }) : [],
  );

  const tests = withDraws(battery, usable);
  const { modelsVariance } = ordersOf(model);
  const refitted = draws > 0 && bootstrap === "refit";
  // A variance model changes the distribution of BDS however long the series is.
  const trustsBds = refitted || (!modelsVariance && (draws > 0 || !battery.isBdsDoubtful));
  const counted = tests.filter(
    ({ name, statistic }) => !Number.isNaN(statistic) && name !== "box-pierce" && (name !== "bds" || trustsBds),
  );
  const adjusted = holm(
    counted.map((test) => test.resampledPValue ?? battery.tests[tests.indexOf(test)].correctedPValue),
  );
  return {
    fitted,
    tests: tests.map((test) => ({ ...test, adjustedPValue: adjusted[counted.indexOf(test)] })),
    pValue: Math.min(...adjusted),
    bandwidth: battery.bandwidth,
    dependence: battery.dependence,
    draws: usable.length,
    offCentre: isOffCentre(residuals),
    warnings: [...fitted.warnings, ...warnings],
  };
}
