/** Exact sign tests and confidence regions for a linear median regression. */
import { InputError } from "../errors";
import { indices } from "../numeric/arrays";
import { RandomStream } from "../numeric/random";
import { drawPermutation } from "../numeric/random-variates";
import { requireSameLength, requireVariation } from "../timeseries/series";
import { counted } from "../words";
import { defineStep, defineTask, type Runner } from "../work/task";
import { comparisons } from "./comparisons";
import { type Design, designOf, fittedValues, firstStage, type Model, residualsAt } from "./design";
import { judgeOf, optimalWeights, type PointOptimal, type Procedure } from "./judge";
import { type Interval, profiler, projectedInterval } from "./projection";
import { basisWithout, quadraticDraws, quadraticPValue, quadraticStatistic } from "./quadratic";
import { confidenceRegion, gridPoints, MOST_IN_REGION } from "./region";
import { secondsForLaw } from "./sum-law";
import { designWarnings, intervalWarnings, requireUsableRows, testWarnings } from "./warnings";
import { type Direction, type SignTest, weightedSigns } from "./weighted-signs";
import type { SignLaw } from "./weights";

/** A linear function of the coefficients. */
export interface Target {
  readonly name: string;
  readonly weights: readonly number[];
}

export interface SignSettings {
  /** One value per regressor, with NaN for those left free. */
  readonly hypothesis: readonly number[];
  /** With neither an alternative nor a split, the weights are the regressors themselves. */
  readonly alternative?: readonly number[];
  readonly split?: { readonly share: number; readonly random: boolean; readonly estimator: "lad" | "ols" };
  readonly errors: SignLaw;
  readonly scale?: number;
  readonly direction: Direction;
  readonly level: number;
  readonly draws: number;
  readonly seed: number;
  /** The intervals wanted. */
  readonly targets: readonly Target[];
  readonly withRegion: boolean;
}

type Request = { readonly design: Design; readonly procedure: Procedure; readonly settings: SignSettings };

function firstRowsOf({ response, regressors }: Model, { split, seed }: SignSettings): number[] {
  if (!split) return [];
  const rows = response.values.length;
  const count = Math.max(Math.floor(split.share * rows + 1e-9), regressors.length + 1);
  if (count >= rows) {
    throw new InputError(`The split takes all ${rows} rows, so none is left to test. Add rows, or leave split out.`);
  }
  return split.random ? [...drawPermutation(new RandomStream(seed), rows).subarray(0, count)] : indices(count);
}

const prepare = defineStep("signs.prepare", ({ model, settings }: { model: Model; settings: SignSettings }) => {
  const { hypothesis, split, errors, scale } = settings;
  const design = designOf(model);
  const firstRows = firstRowsOf(model, settings);
  const chosen = split ? firstStage(model, firstRows, split.estimator) : settings.alternative;
  const alternative = chosen && Float64Array.from(chosen);
  const optimal: PointOptimal | undefined = alternative && {
    kind: "point-optimal",
    alternative,
    target: residualsAt(model, alternative),
    firstRows,
    errors,
    scale,
  };
  const underNull = hypothesis.some(Number.isNaN) ? undefined : residualsAt(model, hypothesis);
  const dropsRows = !optimal && hypothesis.length > 1 && underNull?.includes(0);
  return {
    design,
    optimal,
    /** Of the rows that the quadratic test keeps, if that is not all. */
    keptBasis: underNull && dropsRows ? basisWithout(design.basis, underNull) : undefined,
    comparisons: comparisons(design, hypothesis, settings.direction),
    warnings: designWarnings(design),
  };
});

function projectedTest({ design, procedure, settings: { hypothesis } }: Request): SignTest {
  const free = design.regressors.filter((_, index) => Number.isNaN(hypothesis[index])).map(({ values }) => values);
  const start = hypothesis.map((value, index) => (Number.isNaN(value) ? design.estimates[index] : value));
  const best = profiler(design, judgeOf(design, procedure), free)(residualsAt(design, start));
  const rows = design.residuals.length;
  if (procedure.kind === "point-optimal") {
    const used = rows - procedure.firstRows.length;
    return {
      statistic: best.misfit,
      pValue: best.pValue(),
      method: used > 500 ? "saddlepoint" : "lattice",
      used,
      zeros: 0,
    };
  }
  const method = procedure.kind === "quadratic" && procedure.draws.length > 0 ? "simulation" : "chi-square";
  return { statistic: best.misfit, pValue: best.pValue(), method, used: rows, zeros: 0 };
}

const testNull = defineStep("signs.test", (request: Request): SignTest => {
  const { design, procedure, settings } = request;
  const { hypothesis, direction } = settings;
  if (hypothesis.some(Number.isNaN)) return projectedTest(request);
  const residuals = residualsAt(design, hypothesis);
  if (procedure.kind === "single") return weightedSigns(design.regressors[0].values, residuals, { direction });
  if (procedure.kind === "quadratic") {
    const statistic = quadraticStatistic(design.basis, residuals);
    const used = residuals.filter((value) => value !== 0).length;
    const pValue = quadraticPValue(statistic, procedure.draws, design.basis.length);
    const method = procedure.draws.length > 0 ? "simulation" : "chi-square";
    return { statistic, pValue, method, used, zeros: residuals.length - used };
  }
  const gaps = procedure.alternative.map((value, index) => value - hypothesis[index]);
  if (direction !== "both") gaps[0] = Math.abs(gaps[0]) * (direction === "above" ? 1 : -1);
  return weightedSigns(optimalWeights(procedure, residuals, fittedValues(design, gaps)), residuals);
});

const intervalTask = defineTask("signs.intervals", ({ design, procedure, settings }: Request, first, end) =>
  settings.targets.slice(first, end).map(({ name, weights }): Interval & { readonly name: string } => {
    const underNull = weights.reduce(
      (total, weight, index) => total + (weight && weight * settings.hypothesis[index]),
      0,
    );
    return { name, ...projectedInterval(design, procedure, weights, [underNull], settings.level) };
  }),
);

const findRegion = defineStep("signs.region", ({ design, procedure, settings }: Request) =>
  confidenceRegion(design, procedure, settings.level),
);

function timesFor({ response, regressors }: Model, settings: SignSettings) {
  const [rows, size] = [response.values.length, regressors.length];
  const optimal = Boolean(settings.alternative ?? settings.split);
  const point = 2e-6 + rows * (optimal ? 8e-8 : 2e-8);
  const law = optimal || size === 1 ? secondsForLaw(rows) : 0;
  const profile = (free: number) =>
    optimal || free === 0 ? point * 30 ** free : (1e-5 + 8e-8 * rows) * 30 ** (free - 1);
  return {
    prepare: 1e-6 * rows * size * (1 + size / 4),
    draws: optimal || size === 1 ? 0 : settings.draws * (1e-6 + rows * (1e-9 + 4e-10 * size)),
    test: profile(settings.hypothesis.filter(Number.isNaN).length) + law,
    intervals: settings.targets.length * (90 * (profile(size - 1) + (law && 4e-7 * rows)) + (optimal ? 35 : 2) * law),
    region: settings.withRegion ? gridPoints(size) * (optimal ? 6 * point + 0.08 * law : 1.5 * point) : 0,
  };
}

function requireSearchable({ response, regressors }: Model, { hypothesis, targets, withRegion }: SignSettings): void {
  requireSameLength([response, ...regressors]);
  requireVariation([response]);
  if (response.values.length <= regressors.length) {
    throw new InputError(
      `Too few rows: ${counted(regressors.length, "coefficient needs", "coefficients need")} at least ${regressors.length + 1}, and there are ${response.values.length}. Add rows.`,
    );
  }
  if (hypothesis.filter(Number.isNaN).length >= MOST_IN_REGION) {
    throw new InputError(
      `At most ${MOST_IN_REGION - 1} coefficients can be free, the constant included. Give the others a value.`,
    );
  }
  if ((withRegion || targets.length > 0) && regressors.length > MOST_IN_REGION) {
    throw new InputError(
      `Intervals and regions come from a grid, which takes at most ${MOST_IN_REGION} coefficients, and this model has ${regressors.length}. Use fewer columns of x.`,
    );
  }
}

export async function signAnalysis(model: Model, settings: SignSettings, runner: Runner) {
  requireSearchable(model, settings);
  const { level, seed, targets, direction } = settings;
  const times = timesFor(model, settings);
  runner.plan(Object.values(times).reduce((total, seconds) => total + seconds));

  const { design, optimal, keptBasis, comparisons, warnings } = await prepare(
    runner,
    { model, settings },
    times.prepare,
  );
  const quadratic = async (basis: Design["basis"]): Promise<Procedure> => {
    const count = basis.length > 0 ? settings.draws : 0;
    const draws = await runner.run({ task: quadraticDraws, input: { basis, seed }, count, seconds: times.draws });
    return { kind: "quadratic", draws: Float64Array.from(draws).sort() };
  };
  const procedure =
    optimal ?? (design.basis.length === 1 ? { kind: "single" as const } : await quadratic(design.basis));
  const request = { design, procedure, settings };
  const kept = keptBasis && {
    design: { ...design, basis: keptBasis },
    procedure: await quadratic(keptBasis),
    settings,
  };
  const test = await testNull(runner, kept ?? request, times.test);
  requireUsableRows(test, model.response.name);
  const intervals = await runner.run({
    task: intervalTask,
    input: request,
    count: targets.length,
    seconds: times.intervals,
  });
  const region = settings.withRegion ? await findRegion(runner, request, times.region) : undefined;

  const sides = !optimal && direction === "both" ? 2 : 1;
  return {
    design,
    procedure,
    test,
    intervals,
    region,
    comparisons,
    warnings: [
      ...warnings,
      ...testWarnings(test, sides * 2 ** -test.used, level),
      ...intervals.flatMap((interval) => intervalWarnings(interval.name, interval)),
      ...(region?.open
        ? ["The confidence region goes on beyond its grid, so its outermost points are not limits."]
        : []),
    ],
  };
}

export type SignResult = Awaited<ReturnType<typeof signAnalysis>>;
