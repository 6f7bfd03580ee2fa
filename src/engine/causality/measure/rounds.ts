/** Runs the rounds of draws that the settings call for, and sorts their results by direction. */
import { addMultiple } from "../../numeric/arrays";
import { plus, zeros } from "../../numeric/dense";
import { sum } from "../../numeric/summary";
import { factorSeconds } from "../../timeseries/lag-design";
import type { VarFit } from "../../timeseries/var";
import { defineStep, type Runner } from "../../work/task";
import { covarianceDrawTask, type DrawInput, drawTask, furtherMeasures } from "./bootstrap";
import { gathered } from "./draw-blocks";
import { scaledErrorsStep } from "./fixed-design";
import { withoutBias } from "./kilian";
import { type Direction, impliedMeasures } from "./measures";
import { arePairs } from "./pairs";
import type { DirectionDraws } from "./summaries";

const MOST_COVARIANCE_DRAWS = 199;

/** Rough time for one evaluation of the measures. */
export function evaluationSeconds({ slopes, lags }: VarFit, directions: readonly Direction[], horizons: number) {
  const { rows: count, columns: width } = slopes;
  const causeSets = new Map(directions.map(({ causes }) => [causes.join(), causes.length]));
  const targets = new Set(directions.flatMap(({ effects }) => effects)).size;
  const filters = [...causeSets.values()].map(
    (size) => 1e-5 + (20 + 8 * lags) * size * count * (3e-8 + 4e-9 * size * lags),
  );
  const gains = directions.map(({ causes, effects }) => {
    const products = 2e-9 * effects.length * (causes.length * lags) ** 2;
    return 5e-6 + horizons * (effects.length > 1 ? 5e-6 + 2 * products : 2e-7 + products);
  });
  return sum(filters) + sum(gains) + 2e-9 * horizons * targets * count * width;
}

export function roundSeconds({ fit, directions, estimator, scheme, keepSlopes }: DrawInput, count: number) {
  const { rows: series, columns: width } = fit.slopes;
  const general = evaluationSeconds(fit, directions, directions[0].measures.length);
  const evaluation = arePairs(directions) ? 0.4 * general : general;
  const causeSets = new Set(directions.map(({ causes }) => causes.join())).size;
  const reduced = estimator === "refit" ? causeSets * (2e-5 + 1e-9 * width ** 3) + general : 0;
  const measuring = 2e-5 + (arePairs(directions) ? 4e-9 : 1e-8) * series * width ** 2 + evaluation + reduced;
  const recursive = count * (measuring + fit.sampleRows * (6e-8 + 3.5e-9 * series * width) + 3e-10 * width ** 3);
  const fixed = scheme === "fixed";
  const draws = fixed
    ? 0.6 * count * (measuring + fit.sampleRows * (4e-9 * series + 2.5e-10 * (series + 3) * width))
    : recursive;
  const errors = fixed ? factorSeconds(fit.sampleRows, width) : 0;
  const covariance = 0.5 * evaluation + fit.sampleRows * series * (5e-9 + 1e-9 * series);
  const covariances = scheme === "residual" ? 0 : Math.min(count, MOST_COVARIANCE_DRAWS) * covariance;
  const kilian = keepSlopes ? recursive * (fixed ? 2.3 : 1.3) : 0;
  return { errors, draws, recursive, covariances, total: errors + draws + kilian + covariances };
}

/** The measures of the model that generates the draws. */
const truthStep = defineStep("measure.truths", (input: DrawInput) => {
  const { fit, directions, slopeBias } = input;
  const model = slopeBias ? { ...fit, slopes: withoutBias(fit.slopes, slopeBias) } : fit;
  const own = slopeBias ? impliedMeasures(model, directions, directions[0].measures.length) : directions;
  return [...own.map(({ measures }) => measures), ...furtherMeasures(model, input)];
});

/** The draws of the measures, those under the null, and the true measures of the model behind the former. */
async function measureRounds(input: DrawInput, count: number, runner: Runner) {
  const { fit, scheme, seed } = input;
  const seconds = roundSeconds(input, count);
  const scaledErrors = scheme === "fixed" ? await scaledErrorsStep(runner, input, seconds.errors) : undefined;
  const [plain, truths] = await Promise.all([
    runner.run({ task: drawTask, input: { ...input, scaledErrors }, count, seconds: seconds.draws }),
    truthStep(runner, input),
  ]);
  if (!input.keepSlopes) return { plain, truths, draws: plain };

  // Kilian's bias comes from the lags being random, which only rebuilt series show.
  const rebuilt: DrawInput = scaledErrors ? { ...input, scheme: "wild" } : input;
  const first = scaledErrors
    ? await runner.run({ task: drawTask, input: rebuilt, count, seconds: seconds.recursive })
    : plain;
  const slopes = first.flatMap((chunk) => chunk.slopes);
  const average = zeros(fit.slopes.rows, fit.slopes.columns);
  for (const { values } of slopes) addMultiple(average.values, 1 / slopes.length, values);
  // Users' seeds are never negative, so the further rounds have streams of their own.
  const second = { ...rebuilt, keepSlopes: false, slopeBias: plus(average, fit.slopes, -1), seed: -1 - seed };
  return {
    plain,
    truths: await truthStep(runner, second),
    draws: await runner.run({ task: drawTask, input: second, count, seconds: 1.3 * seconds.recursive }),
  };
}

function covarianceRound(input: DrawInput, count: number, runner: Runner) {
  return runner.run({
    task: covarianceDrawTask,
    input: { ...input, seed: -2 - input.seed },
    count: Math.min(count, MOST_COVARIANCE_DRAWS),
    seconds: roundSeconds(input, count).covariances,
  });
}

export async function runRounds(input: DrawInput, count: number, runner: Runner) {
  const [{ plain, truths, draws }, covarianceDraws] = await Promise.all([
    measureRounds(input, count, runner),
    input.scheme === "residual" ? undefined : covarianceRound(input, count, runner),
  ]);
  const [measures, underNull] = [draws.map((chunk) => chunk.measures), plain.map((chunk) => chunk.underNull)];
  return {
    explosive: sum(plain.map((chunk) => chunk.explosive)),
    underNull: (direction: number) => gathered(underNull, direction),
    drawsOf: (direction: number): DirectionDraws => ({
      truth: truths[direction],
      measures: gathered(measures, direction),
      covarianceEffects: covarianceDraws && gathered(covarianceDraws, direction),
    }),
  };
}

export type Rounds = Awaited<ReturnType<typeof runRounds>>;
