/** What the declarations of SV.FIT, FACTOR.COPULA and FACTOR.SV share. */
import { USUAL_PRIOR, USUAL_SAMPLING } from "../../../../engine/factor/latent/defaults";
import { LINK_NAMES, USUAL_DF } from "../../../../engine/factor/latent/link-names";
import { output } from "../../../declaration/declaration";
import { decimal, whole, word, yesNo } from "../../../declaration/kinds";
import { automatic, levelSetting, seedSetting, setting } from "../../../declaration/settings";

export const linkWord = word(LINK_NAMES, {
  normal: "gaussian",
  student: "t",
  "student-t": "t",
  "gumbel-180": "survival-gumbel",
  "clayton-180": "survival-clayton",
});

export const dfSetting = automatic(
  decimal({ least: 1, most: 300 }),
  String(USUAL_DF),
  "The degrees of freedom of t links. Fewer make joint extremes likelier.",
);

export const intervalSetting = {
  ...levelSetting,
  description: "The chance that a credible interval leaves out. 0.05 gives 95% intervals.",
};

export const samplingSettings = {
  iterations: setting(
    whole(40, 1_000_000),
    USUAL_SAMPLING.iterations,
    "The length of each chain, burn-in included. Raise it if the chains have not converged.",
  ),
  burn_in: automatic(
    whole(0, 1_000_000),
    "a quarter of the iterations",
    "The first iterations of each chain, which tune the sampler and are thrown away.",
  ),
  chains: setting(whole(1, 16), USUAL_SAMPLING.chains, "Independent runs of the sampler. They should agree."),
  rows: setting(whole(1, 10_000), 1000, "The rows of a simulated output."),
  seed: seedSetting,
};

const shape = decimal({ least: 0.5, most: 1000 });

export const volatilitySettings = {
  centre: setting(yesNo, false, "Whether to take out each series' mean first. The model itself has none."),
  prior_a: setting(
    shape,
    USUAL_PRIOR.a,
    "Before the data, (phi + 1) / 2 is Beta(prior_a, prior_b). 5 expects little persistence; 20 is usual for daily returns.",
  ),
  prior_b: setting(shape, USUAL_PRIOR.b, "The second shape of that prior."),
};

export const samplingOutputs = {
  names: output("column", "The names of the parameters."),
  standard_errors: output("column", "Their posterior standard deviations."),
  estimates: output(
    "table",
    "Each parameter's mean, median, mode and standard deviation, and its 90% and 95% intervals.",
  ),
  diagnostics: output(
    "table",
    "Each parameter's effective sample size (ESS) and R-hat, and the share of moves accepted.",
  ),
  converged: output(
    "value",
    "TRUE if every R-hat is at most 1.05, every ESS at least 100, and half the moves were accepted.",
  ),
  draws: output("table", "The draws of the parameters, chain after chain."),
};

export const READING_CHAINS =
  "The estimates are averages of random draws. ESS is how many independent draws they are worth, and R-hat compares the halves of all chains, which agree when it is near 1. With an ESS below 100 or an R-hat above 1.05 the verdict says that the chains have not converged: raise iterations. A 95% credible interval holds the true value with a chance of 95%, given the model and its priors.";

export const READING_LINKS =
  "tau is Kendall's tau between a series and the hidden factor: 0 for no tie, 1 for a perfect one. Gaussian links make joint extremes rare; t links allow them both ways, survival Gumbel and Clayton in falls, Gumbel and survival Clayton in rises.";

export const ONE_FACTOR_ONLY =
  "One factor cannot describe groups, such as sectors, whose members are closer to each other than to the rest. All links have the same family.";

export const KREUZER_CZADO =
  "Kreuzer, A. and Czado, C. (2018). Bayesian inference for a single factor copula stochastic volatility model using Hamiltonian Monte Carlo. Preprint, Technical University of Munich.";
