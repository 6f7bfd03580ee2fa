/** Each asset has its own AR(1)-GARCH(1,1) and its own past shocks; a copula joins the shocks. Chen and Fan (2006). */
import { drawSeconds, fitSeconds } from "../../copula/costs";
import { familyNamed } from "../../copula/families";
import { FAMILY_CHOICES, standardFamilyName } from "../../copula/family-names";
import { fitFamily, requireSuited } from "../../copula/fit";
import { fitWarnings } from "../../copula/fit-warnings";
import { requireDistinctRanks } from "../../copula/margins";
import { shockAt, tabulateShocks } from "../../copula/scenario-margins";
import { drawRows } from "../../copula/simulate";
import { UnitColumn } from "../../copula/unit-column";
import { InputError } from "../../errors";
import { addMultiple } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { averageRanks } from "../../numeric/ranks";
import { requireVariation } from "../../timeseries/series";
import { type Filter, filterSeries, nextRowUnder } from "../../volatility/filter";
import { grouped } from "../../words";
import { defineStep } from "../../work/task";
import { defineForecaster } from "../forecaster";
import { riskOfSample } from "../measures";
import type { FitSummary, Past, StepSeconds } from "../model";

const DRAWS = 10_000;
const MOST_ASSETS = 50;
const MOST_SHOCKS = 5_000_000;

interface State {
  readonly filters: readonly Filter[];
  /** A column per asset. Between two fits only the means and volatilities change, so the same shocks serve each row. */
  readonly shocks: readonly Float64Array[];
  readonly summary: FitSummary;
}

function familyOf({ options: { family = "t" } }: Past): string {
  const name = standardFamilyName(family);
  if (name) return name;
  throw new InputError(`The garch-copula model does not know the family "${family}". Use ${FAMILY_CHOICES}.`);
}

function estimate(past: Past, random: RandomStream, earlier?: State): State {
  const { assets, options } = past;
  const draws = options.draws ?? DRAWS;
  requireVariation(assets);
  const filtered = assets.map((asset, index) =>
    filterSeries(asset, 1, { warmStart: earlier?.filters[index], remedy: "use the historical model" }),
  );
  const ranks = filtered.map(({ standardised }) => averageRanks(standardised));
  requireDistinctRanks(assets, ranks);
  const names = assets.map(({ name }) => name);
  const fit = fitFamily(familyOf(past), UnitColumn.ofRanks(ranks), names);
  const table = tabulateShocks(filtered.map(({ standardised }) => standardised));
  // Spreading each column evenly by its ranks (Stein 1987) leaves simulation noise in the dependence alone.
  const shocks = drawRows({ ...fit, seriesCount: assets.length }, draws, () => random).map((uniforms, asset) =>
    averageRanks(uniforms).map((rank) => shockAt(table, asset, (rank - 0.5) / draws)),
  );
  return {
    filters: filtered.map(({ constant, autoregression, slopes, variance }) => ({
      constant,
      autoregression,
      slopes,
      variance,
    })),
    shocks,
    summary: {
      description: `AR(1)-GARCH(1,1) margins with a ${fit.family} copula`,
      // A t copula that has become the Gaussian forecasts as well as ever.
      warnings: fit.limit === "gaussian" ? [] : fitWarnings([fit], [fit.family], ranks),
    },
  };
}

const estimateStep = defineStep("risk.garch-copula.fit", (past: Past) =>
  estimate(past, new RandomStream(past.options.seed)),
);

function seconds(past: Past): StepSeconds {
  const [rows, count, draws] = [past.assets[0].values.length, past.assets.length, past.options.draws ?? DRAWS];
  if (count < 2 || count > MOST_ASSETS) {
    throw new InputError(
      `The garch-copula model takes 2 to ${MOST_ASSETS} columns of returns, not ${count}. Use the ${count < 2 ? "garch" : "svine"} model.`,
    );
  }
  if (draws * count > MOST_SHOCKS) {
    throw new InputError(
      `${grouped(draws)} draws of ${count} assets are too many. Use draws=${Math.floor(MOST_SHOCKS / count)} or fewer.`,
    );
  }
  const [family, size] = [familyOf(past), { rows: rows - 1, count }];
  requireSuited(familyNamed(family, count), size);
  const copula = 0.6 * fitSeconds([family], size) + draws * (drawSeconds(family, count) + 1e-7 * count);
  return {
    fit: copula + 3e-6 * rows * count,
    refit: copula + 1e-6 * rows * count,
    update: 0,
    forecast: draws * (5e-8 + 2e-9 * count) + 1e-7 * rows * count,
  };
}

export const forecaster = defineForecaster<State>("garch-copula", {
  method:
    "GARCH-copula filters each asset by an AR(1)-GARCH(1,1), fits a copula to the ranks of the shocks (Chen and Fan 2006), and simulates the next row from it and each asset's own past shocks.",
  refitEvery: 20,
  hasFamily: (family) => standardFamilyName(family) !== undefined,
  seconds,
  fit: (past, runner) => estimateStep(runner, past, seconds(past).fit),
  refit: (state, past, random) => estimate(past, random, state),
  update: (state) => state,
  forecast({ filters, shocks }, { assets, weights }) {
    const returns = new Float64Array(shocks[0].length);
    let centre = 0;
    assets.forEach((asset, index) => {
      const { mean, volatility } = nextRowUnder(filters[index], asset);
      centre += weights[index] * mean;
      addMultiple(returns, weights[index] * volatility, shocks[index]);
    });
    return riskOfSample(returns.map((value) => centre + value));
  },
  summarise: ({ summary }) => summary,
});
