/** What every sampled model says about its chains. */
import type { LatentRequest, LatentResult, VolatilityRequest } from "../../../../engine/factor/latent/analysis";
import { type Estimate, estimatesFor, type Posterior } from "../../../../engine/factor/latent/posterior";
import {
  FEWEST_EFFECTIVE_DRAWS,
  HIGHEST_RHAT,
  type Interval,
  LOWEST_ACCEPTANCE,
} from "../../../../engine/mcmc/summary";
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import type { Series } from "../../../../engine/timeseries/series";
import { counted, grouped, percent, significant } from "../../../../engine/words";
import { fewestDraws } from "../../../../engine/work/resampling";
import type { Timeline } from "../../../reading/timeline";
import type { Fact } from "../../../report/report";

export interface Fitted<Result = LatentResult, Request = LatentRequest> {
  readonly series: readonly Series[];
  readonly request: Request;
  readonly result: Result;
  readonly timeline: Timeline;
}

const MOST_ITERATIONS = 1_000_000;
const NEARLY_THE_FACTOR = 0.9;
/** With this sigma, volatility would typically triple or fall to a third from one period to the next. */
const WILD_SIGMA = 2.2;
const VAGUE_PHI_DEVIATION = 0.2;

export function extreme<Item>(items: readonly Item[], size: (item: Item) => number): Item {
  return items[indexOfLargest(items.map(size))];
}

export function labelOf({ quantity, series: position }: Estimate, series: readonly Series[]): string {
  return `${quantity} of ${series[position].name}`;
}

export function intervalText([lower, upper]: Interval, level: number, digits = 3): string {
  return `${percent(1 - level, 6)} interval ${significant(lower, digits)} to ${significant(upper, digits)}`;
}

export function chainsConverged({ unsettled, acceptance }: Posterior): boolean {
  return unsettled.length === 0 && Math.min(...acceptance) >= LOWEST_ACCEPTANCE;
}

function convergenceWarnings({ series, request: { sampling }, result: { posterior } }: Fitted): string[] {
  if (chainsConverged(posterior)) return [];
  const apart = extreme(posterior.estimates, ({ rhat }) => rhat);
  const scarce = extreme(posterior.estimates, ({ effectiveSize }) => -effectiveSize);
  const acceptance = Math.min(...posterior.acceptance);
  const signs = [
    apart.rhat > HIGHEST_RHAT &&
      `they disagree on ${labelOf(apart, series)} (R-hat ${significant(apart.rhat, 4)}, above ${HIGHEST_RHAT})`,
    scarce.effectiveSize < FEWEST_EFFECTIVE_DRAWS &&
      `the draws of ${labelOf(scarce, series)} are worth only ${Math.floor(scarce.effectiveSize)} independent ones (ESS, below ${FEWEST_EFFECTIVE_DRAWS})`,
    acceptance < LOWEST_ACCEPTANCE && `one accepted only ${percent(acceptance, 2)} of its moves`,
  ].filter((sign) => sign !== false);
  const growth = Math.min(10, Math.max(3, Math.ceil((3 * FEWEST_EFFECTIVE_DRAWS) / scarce.effectiveSize)));
  const longer = Math.min(MOST_ITERATIONS, Math.max(1000, growth * sampling.iterations));
  const burnIn = sampling.burnIn < Math.floor(sampling.iterations / 4) ? ` with burn_in=${Math.floor(longer / 4)}` : "";
  const remedy = longer > sampling.iterations ? `iterations=${longer}${burnIn}` : "another family, or fewer series";
  return [`The chains have not converged: ${signs.join("; ")}. Try ${remedy}.`];
}

export function warningsOf(fitted: Fitted): string[] {
  const { series, request, result } = fitted;
  const { posterior } = result;
  const leading = estimatesFor(posterior, "tau").filter(({ mean }) => Math.abs(mean) > NEARLY_THE_FACTOR);
  const wild = estimatesFor(posterior, "sigma").filter(({ mean }) => mean > WILD_SIGMA);
  const coarse = posterior.pathCount < fewestDraws(request.level / 2);
  return [
    ...convergenceWarnings(fitted),
    ...result.warnings,
    ...leading.map(
      (tau) =>
        `${series[tau.series].name} is nearly the factor itself (tau ${significant(tau.mean, 2)}), which slows the chains. If it is an index of the others, leave it out.`,
    ),
    ...wild.map(
      (sigma) =>
        `The volatility of ${series[sigma.series].name} jumps implausibly (sigma ${significant(sigma.mean, 2)}). Check it for wrong values and for returns of zero.`,
    ),
    ...(coarse
      ? [
          `The bands rest on ${grouped(posterior.pathCount)} draws, too few for ${percent(1 - request.level, 6)}, so they are too narrow.`,
        ]
      : []),
  ];
}

/** Puts the doubt before the finding, where nobody can miss it. */
export function verdictWith({ result }: Fitted, finding: string): string {
  if (chainsConverged(result.posterior)) return finding;
  return `The chains have not converged, so these figures are provisional: see the warnings. ${finding}`;
}

export function tiesSentence({ series, request, result }: Fitted): string {
  const taus = estimatesFor(result.posterior, "tau");
  const tied = taus.filter((tau) => result.tied[tau.series]);
  const all = series.length === 2 ? `${series[0].name} and ${series[1].name}` : `the ${series.length} series`;
  if (tied.length === 0) return `No evidence that ${all} share a common factor.`;
  const [closest, loosest] = [
    extreme(tied, ({ mean }) => Math.abs(mean)),
    extreme(taus, ({ mean }) => -Math.abs(mean)),
  ];
  const tauText = ({ mean, interval }: Estimate) =>
    `${significant(mean, 2)}, ${intervalText(interval, request.level, 2)}`;
  if (series.length === 2)
    return `${all} share a common factor, but two series cannot show which follows it more closely.`;
  const least = loosest === closest ? "" : `, and ${series[loosest.series].name} least (${tauText(loosest)})`;
  return `Of ${all}, ${series[closest.series].name} follows the common factor most closely (Kendall's tau ${tauText(closest)})${least}.`;
}

export function priorRemarks({ request: { prior }, result }: Fitted<LatentResult, VolatilityRequest>): string[] {
  if (!estimatesFor(result.posterior, "phi").some(({ deviation }) => deviation > VAGUE_PHI_DEVIATION)) return [];
  const expected = significant((prior.a - prior.b) / (prior.a + prior.b), 2);
  const advice = prior.a < 20 ? " For daily returns prior_a=20, which expects more, is usual." : "";
  return [
    `The data say little about how long turbulence lasts, so its persistence (phi) leans on what was assumed beforehand, ${expected}.${advice}`,
  ];
}

export function samplingFacts({ request: { sampling }, result: { posterior } }: Fitted): Fact[] {
  const { estimates, acceptance } = posterior;
  const { chains, iterations, burnIn, seed } = sampling;
  return [
    [
      "Sampler",
      `${counted(chains, "chain")} of ${grouped(iterations)} iterations, the first ${grouped(burnIn)} discarded`,
    ],
    ["Draws kept", chains * estimates[0].chains[0].length],
    ["Converged", chainsConverged(posterior) ? "yes" : "no"],
    ["Highest R-hat", Math.max(...estimates.map(({ rhat }) => rhat))],
    ["Lowest ESS", Math.floor(Math.min(...estimates.map(({ effectiveSize }) => effectiveSize)))],
    ["Lowest acceptance", Math.min(...acceptance)],
    ["Seed", seed],
  ];
}

export function volatilityFacts({ prior, centred }: VolatilityRequest): Fact[] {
  return [
    ["Prior of (phi + 1) / 2", `Beta(${prior.a}, ${prior.b})`],
    ["Mean", centred ? "taken out" : "taken as zero"],
  ];
}

export function volatilityMethod({ prior }: VolatilityRequest): string {
  return `The log-variance is a stationary Gaussian AR(1) with mean mu, persistence phi and shock deviation sigma. The priors are Beta(${prior.a}, ${prior.b}) for (phi + 1) / 2, chi-square(1) for sigma squared, and for mu a normal with variance 100 centred on a robust estimate of the log-variance.`;
}

export function samplingMethod({ sampling }: LatentRequest): string {
  return `The posterior was sampled by Hamiltonian Monte Carlo with analytic gradients (Kreuzer and Czado 2018), in ${counted(sampling.chains, "chain")} of ${grouped(sampling.iterations)} iterations. Estimates are posterior means, and intervals have equal tails. R-hat is the rank-normalised split version, and ESS comes from the spectrum at zero.`;
}
