/** The three analyses: the volatility of one series, a factor copula, and the two together. */
import { InputError } from "../../errors";
import { pooled } from "../../mcmc/diagnostics";
import { RandomStream } from "../../numeric/random";
import { mean, standardDeviation, sum } from "../../numeric/summary";
import { type Risk, riskOfSample } from "../../risk/measures";
import type { Series } from "../../timeseries/series";
import { significant } from "../../words";
import { defineStep, defineTask, type Runner } from "../../work/task";
import type { Model } from "./chain";
import { joined } from "./draws";
import { estimate, type Estimator, requireSampling, secondsPerIteration, stagesOf } from "./estimation";
import { likelihoodSeconds, logLikelihoods } from "./likelihood";
import type { Link } from "./link-names";
import type { PersistencePrior } from "./margin-block";
import { type Posterior, posteriorOf, summarySeconds } from "./posterior";
import {
  forecastDraws,
  type Holding,
  impliedMoments,
  nextPortfolioReturns,
  nextReturns,
  nextVolatilities,
  type Predictive,
  simulatedPeriods,
  simulationSeconds,
} from "./predictive";
import { type MarginKind, type Prepared, prepareReturns, prepareScores } from "./preparation";
import { FIRST_FREE_STREAM, keepingOf, type Sampling } from "./sampling";

export interface LatentRequest {
  readonly sampling: Sampling;
  /** The chance outside a credible interval. */
  readonly level: number;
  /** Of the simulated tables. */
  readonly simulatedRows: number;
}

export interface VolatilityRequest extends LatentRequest {
  readonly prior: PersistencePrior;
  readonly centred: boolean;
}

export interface JointRequest extends VolatilityRequest, Holding {
  readonly link: Link;
  readonly estimator: Estimator;
  readonly riskLevel: number;
  readonly scenarioCount: number;
}

/** What follows from the draws. Tables are lists of columns. */
interface Implications {
  readonly simulation: readonly Float64Array[];
  readonly scenarios: readonly Float64Array[];
  readonly nextVolatilities: readonly number[];
  /** With Gaussian links only. */
  readonly moments?: ReturnType<typeof impliedMoments>;
}

export interface LatentResult extends Implications, Pick<Prepared, "tied" | "warnings"> {
  readonly posterior: Posterior;
}

export interface CopulaResult extends LatentResult {
  readonly margins: MarginKind;
  readonly link: Link;
  /** Every family tried, best first, with the log-likelihood at its posterior means. */
  readonly ranking: readonly { link: Link; logLikelihood: number }[];
}

export interface JointResult extends LatentResult {
  readonly risk: Risk;
  /** Next period's simulated returns of the portfolio, ascending. */
  readonly portfolioReturns: Float64Array;
}

export const prepareReturnsStep = defineStep("latent-factor.returns", (input: Parameters<typeof prepareReturns>) =>
  prepareReturns(...input),
);
const prepareScoresStep = defineStep("latent-factor.scores", (input: Parameters<typeof prepareScores>) =>
  prepareScores(...input),
);

const implicationsStep = defineStep(
  "latent-factor.implications",
  (input: { predictive: Predictive; estimator: Estimator; request: LatentRequest }): Implications => {
    const { predictive, estimator, request } = input;
    const random = new RandomStream(request.sampling.seed, FIRST_FREE_STREAM);
    const next = { ...predictive, draws: forecastDraws(predictive.draws, estimator) };
    const isJoint = next.link && next.draws.h.length > 0;
    return {
      simulation: simulatedPeriods(predictive, request.simulatedRows, random),
      scenarios: isJoint ? nextReturns(next, request.simulatedRows, random) : [],
      nextVolatilities: nextVolatilities(next),
      moments: next.link?.family === "gaussian" ? impliedMoments(next, next.link) : undefined,
    };
  },
);

const SCENARIOS_PER_BLOCK = 10_000;

const portfolioTask = defineTask(
  "latent-factor.portfolio",
  ({ predictive, request }: { predictive: Predictive; request: JointRequest }, first, end) =>
    Array.from({ length: end - first }, (_, offset) => {
      const block = first + offset;
      const count = Math.min(SCENARIOS_PER_BLOCK, request.scenarioCount - block * SCENARIOS_PER_BLOCK);
      const random = new RandomStream(request.sampling.seed, FIRST_FREE_STREAM + 1 + block);
      return nextPortfolioReturns(predictive, request, count, random);
    }),
);

const riskStep = defineStep("latent-factor.risk", ({ blocks, level }: { blocks: Float64Array[]; level: number }) => {
  const portfolioReturns = pooled(blocks).sort();
  return { portfolioReturns, risk: riskOfSample(portfolioReturns)(level) };
});

const likelihoodTask = defineTask(
  "latent-factor.likelihood",
  ([columns, link, taus]: Parameters<typeof logLikelihoods>, first, end) => {
    const rows = columns.map((scores) => scores.subarray(first, end));
    return Array.from(logLikelihoods(rows, link, taus));
  },
);

function samplingSeconds(model: Model, estimator: Estimator, { sampling }: LatentRequest): number {
  const seconds = secondsPerIteration(model.columns[0].length, model.columns.length, stagesOf(model, estimator));
  return sampling.chains * sampling.iterations * seconds;
}

function reportingSeconds({ columns, link }: Model, { sampling, simulatedRows }: LatentRequest): number {
  const [rows, seriesCount] = [columns[0].length, columns.length];
  const { paths, draws } = keepingOf(rows, seriesCount, sampling);
  const summaries = summarySeconds(rows, seriesCount, sampling.chains * paths, sampling.chains * draws);
  return summaries + simulationSeconds(2 * simulatedRows * seriesCount, link);
}

async function fitted(prepared: Prepared, model: Model, estimator: Estimator, request: LatentRequest, runner: Runner) {
  const fit = await estimate(model, estimator, request.sampling, runner);
  const predictive = { draws: joined(fit.chains), units: prepared.units, link: model.link };
  async function result(): Promise<LatentResult> {
    const seconds = simulationSeconds(2 * request.simulatedRows * model.columns.length, model.link);
    const [posterior, implications] = await Promise.all([
      posteriorOf(fit, prepared.units, request.level, runner),
      implicationsStep(runner, { predictive, estimator, request }, seconds),
    ]);
    return { ...implications, posterior, tied: prepared.tied, warnings: prepared.warnings };
  }
  return { predictive, result };
}

export async function volatilityAnalysis(returns: Series, request: VolatilityRequest, runner: Runner) {
  requireSampling(request.sampling);
  const prepared = await prepareReturnsStep(runner, [[returns], request.centred]);
  const model = { columns: prepared.columns, prior: request.prior };
  runner.plan(samplingSeconds(model, "joint", request) + reportingSeconds(model, request));
  return (await fitted(prepared, model, "joint", request, runner)).result();
}

export async function copulaAnalysis(
  series: readonly Series[],
  request: LatentRequest & { readonly links: readonly Link[]; readonly margins?: MarginKind },
  runner: Runner,
): Promise<CopulaResult> {
  requireSampling(request.sampling);
  const prepared = await prepareScoresStep(runner, [series, request.margins]);
  const { columns } = prepared;
  const count = columns[0].length;
  const seconds = likelihoodSeconds(count, columns.length);
  const fitting = request.links.map((link) => samplingSeconds({ columns, link }, "joint", request) + seconds);
  runner.plan(sum(fitting) + reportingSeconds({ columns, link: request.links[0] }, request));
  const candidates = await Promise.all(
    request.links.map(async (link) => {
      const { predictive, result } = await fitted(prepared, { columns, link }, "joint", request, runner);
      const input: Parameters<typeof logLikelihoods> = [columns, link, predictive.draws.tau.map(mean)];
      return { link, result, logLikelihood: sum(await runner.run({ task: likelihoodTask, input, count, seconds })) };
    }),
  );
  const [best] = candidates.sort((first, second) => second.logLikelihood - first.logLikelihood);
  const ranking = candidates.map(({ link, logLikelihood }) => ({ link, logLikelihood }));
  return { ...(await best.result()), margins: prepared.margins, link: best.link, ranking };
}

/** No asset's log returns are this volatile, so they must be in percent. */
const LARGEST_LOG_DEVIATION = 0.5;

function requireCompoundable(series: readonly Series[], { weights, compounding }: Holding): void {
  if (compounding === "none") return;
  if (Math.abs(sum(weights) - 1) > 1e-6 || Math.min(...weights) < 0) {
    throw new InputError(
      `The log of the portfolio's value needs weights that are not negative and add up to 1; these add up to ${significant(sum(weights), 7)}. Mend them, or use compounding=none.`,
    );
  }
  const whole = compounding === "log" ? 1 : 100;
  const wild = series.find(({ values }) => standardDeviation(values) > whole * LARGEST_LOG_DEVIATION);
  if (wild) {
    throw new InputError(
      `${wild.name} has a standard deviation of ${significant(standardDeviation(wild.values))}, too large for log returns${whole === 1 ? ". If they are in percent, use compounding=log-percent; otherwise" : " in percent;"} use compounding=none.`,
    );
  }
}

export async function jointAnalysis(
  series: readonly Series[],
  request: JointRequest,
  runner: Runner,
): Promise<JointResult> {
  const { prior, link, estimator, scenarioCount } = request;
  requireSampling(request.sampling);
  const prepared = await prepareReturnsStep(runner, [series, request.centred]);
  requireCompoundable(series, request);
  const model = { columns: prepared.columns, prior, link };
  const seconds = simulationSeconds(scenarioCount * series.length, link);
  runner.plan(samplingSeconds(model, estimator, request) + reportingSeconds(model, request) + seconds);
  const { predictive, result } = await fitted(prepared, model, estimator, request, runner);
  const input = { predictive: { ...predictive, draws: forecastDraws(predictive.draws, estimator) }, request };
  const [described, blocks] = await Promise.all([
    result(),
    runner.run({ task: portfolioTask, input, count: Math.ceil(scenarioCount / SCENARIOS_PER_BLOCK), seconds }),
  ]);
  return { ...described, ...(await riskStep(runner, { blocks, level: request.riskLevel })) };
}
