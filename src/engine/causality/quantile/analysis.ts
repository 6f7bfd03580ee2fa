import { isInputError } from "../../errors";
import type { Series } from "../../timeseries/series";
import { defineStep, type Runner } from "../../work/task";
import { levelSeconds, levelTask } from "./conditional-levels";
import {
  ascendingQuantiles,
  type PlanSettings,
  planTest,
  type QuantileCurve,
  testedCurve,
  type TestPlan,
} from "./curve";
import { type DesignSettings, designStep, type QuantileDesign } from "./design";
import { curveSeconds, curveTask } from "./statistic";

export type { QuantileCurve };

export interface QuantileSettings extends DesignSettings, PlanSettings {
  /** Also test the other direction and, for causality in variance, the level. */
  readonly thorough: boolean;
  /** Also test with half and with double the bandwidth. */
  readonly sensitivity?: boolean;
}

export interface QuantileResult extends QuantileCurve {
  readonly quantiles: readonly number[];
  readonly observations: number;
  readonly shifts: number;
  readonly quantileBandwidth: number;
  readonly bandwidth: number;
  readonly reverse?: QuantileCurve;
  /** A link in the level also moves the size, so causality in variance is read after this. */
  readonly inLevel?: QuantileCurve;
  readonly halfBandwidth?: QuantileCurve;
  readonly doubleBandwidth?: QuantileCurve;
  readonly warnings: readonly string[];
}

const testStep = defineStep("quantile.test", ({ curves, plan }: { curves: number[][]; plan: TestPlan }) =>
  testedCurve(curves, plan),
);

function curvesSeconds({ ranks, own, cause, bandwidth }: QuantileDesign, { quantiles, shifts }: TestPlan): number {
  return (1 + shifts.length) * curveSeconds(ranks.length, own.length + cause.length, bandwidth, quantiles.length);
}

function levelsOf({ own, ranks, quantileBandwidth }: QuantileDesign, runner: Runner): Promise<number[]> {
  const [input, seconds] = [{ own, ranks, quantileBandwidth }, levelSeconds(ranks.length, own.length)];
  return runner.run({ task: levelTask, input, count: ranks.length, seconds });
}

async function curveOf(design: QuantileDesign, levels: readonly number[], plan: TestPlan, runner: Runner) {
  const input = { design, levels, quantiles: ascendingQuantiles(plan.quantiles), shifts: [0, ...plan.shifts] };
  const seconds = curvesSeconds(design, plan);
  const curves = await runner.run({ task: curveTask, input, count: input.shifts.length, seconds });
  return testStep(runner, { curves, plan });
}

/** Does the cause's past help to predict some quantile of the effect? Jeong, Härdle and Song (2012). */
export async function quantileAnalysis(
  cause: Series,
  effect: Series,
  settings: QuantileSettings,
  runner: Runner,
): Promise<QuantileResult> {
  const { thorough, sensitivity } = settings;
  const design = await designStep(runner, { cause, effect, settings });
  const observations = design.ranks.length;
  const plan = planTest(settings, observations);
  const withLevel = thorough && settings.moment === "variance";
  const [half, double] = [0.5, 2].map((factor) => ({ ...design, bandwidth: factor * design.bandwidth }));
  const testSeconds = levelSeconds(observations, design.own.length) + curvesSeconds(design, plan);
  runner.plan(
    testSeconds * (1 + Number(thorough) + Number(withLevel)) +
      (sensitivity ? curvesSeconds(half, plan) + curvesSeconds(double, plan) : 0),
  );

  const warnings = [...design.warnings];
  const aside = async (subject: string, test: () => Promise<QuantileCurve>) => {
    try {
      return await test();
    } catch (error) {
      if (!isInputError(error)) throw error;
      warnings.push(`${subject} could not be tested. ${error.message}`);
    }
  };
  const otherTest = (subject: string, input: Parameters<typeof designStep>[1]) =>
    aside(subject, async () => {
      const other = await designStep(runner, input);
      return curveOf(other, await levelsOf(other, runner), plan, runner);
    });
  const levels = await levelsOf(design, runner);
  return {
    ...(await curveOf(design, levels, plan, runner)),
    quantiles: plan.quantiles,
    observations,
    shifts: plan.shifts.length,
    quantileBandwidth: design.quantileBandwidth,
    bandwidth: design.bandwidth,
    reverse: thorough ? await otherTest("The other direction", { cause: effect, effect: cause, settings }) : undefined,
    inLevel: withLevel
      ? await otherTest("The level", { cause, effect, settings: { ...settings, moment: "level" } })
      : undefined,
    halfBandwidth: sensitivity
      ? await aside("Half the bandwidth", () => curveOf(half, levels, plan, runner))
      : undefined,
    doubleBandwidth: sensitivity ? await curveOf(double, levels, plan, runner) : undefined,
    warnings,
  };
}
