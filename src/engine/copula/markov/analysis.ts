/** Everything that COPULA.MARKOV reports. */
import { InputError } from "../../errors";
import { sum } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { counted } from "../../words";
import { requireDraws } from "../../work/resampling";
import type { Runner } from "../../work/task";
import { scenarioMarginsStep } from "../scenario-margins";
import { bootstrapMarkov, secondsPerDraw } from "./bootstrap";
import { isSkewed, MARKOV_FAMILIES, type MarkovFamily } from "./families";
import { fitTask, type MarkovFit, requireMarkovRows, secondsToFit } from "./fit";
import { dataUnitsStep, placeAmong, quantilesTask } from "./forecast";
import { IMPLIED_ROWS, impliedLinksStep } from "./links";
import { type MarkovSpec, specName } from "./model";
import { fitWarnings, prepareStep, shifted } from "./preparation";
import { secondsToDraw, simulateChain } from "./simulate";

interface MarkovSettings {
  /** These three are compared where they are absent. */
  readonly family?: MarkovFamily;
  readonly memory?: boolean;
  readonly commonSkew?: boolean;
  readonly shifts?: readonly number[];
  /** In place of the last row, in the units of the data. */
  readonly last?: readonly number[];
  /** The next three ask for no such work when empty or 0. */
  readonly probabilities: readonly number[];
  readonly scenarios: number;
  readonly draws: number;
  readonly level: number;
  readonly seed: number;
  readonly withLinks: boolean;
  readonly withMargins: boolean;
}

export interface RankedFit extends MarkovFit {
  readonly aic: number;
  readonly bic: number;
}

/** With no family given, the comparison of Qu (2020, section 6) and the Gaussian chain. The largest model is first. */
function specsOf({ family, memory, commonSkew }: MarkovSettings, series: number): MarkovSpec[] {
  if (memory === false && series === 1) {
    throw new InputError("One series without memory has nothing to depend on. Use memory=yes, or select more columns.");
  }
  const specFor = (each: MarkovFamily, remembers: boolean, common = commonSkew ?? false) => ({
    family: each,
    memory: remembers,
    commonSkew: common && isSkewed(each) && series > 1,
  });
  const specs = (family ? [family] : MARKOV_FAMILIES).map((each) => specFor(each, memory ?? true));
  if (family || memory !== undefined || series === 1) return specs;
  return [
    ...specs,
    ...(commonSkew === undefined ? [false, true] : [commonSkew]).map((common) => specFor("skew-t", false, common)),
  ];
}

function lastRowOf(series: readonly Series[], given?: readonly number[]): number[] {
  if (given && given.length !== series.length) {
    throw new InputError(
      `last holds ${counted(given.length, "number")} for ${counted(series.length, "column")}. Give one return per column, in their order.`,
    );
  }
  return series.map(({ values }, index) => placeAmong(values, given?.[index] ?? values[values.length - 1]));
}

function ranked(fits: readonly MarkovFit[], rows: number): RankedFit[] {
  const ranking = fits
    .filter(({ logLikelihood }) => Number.isFinite(logLikelihood))
    .map((fit) => {
      const penalised = (penalty: number) => penalty * fit.place.length - 2 * fit.logLikelihood;
      return { ...fit, aic: penalised(2), bic: penalised(Math.log(rows)) };
    });
  if (ranking.length === 0)
    throw new InputError("No model could be fitted. Leave out any column that is nearly a copy of the others.");
  return ranking.sort((first, second) => first.aic - second.aic);
}

export async function markovAnalysis(data: readonly Series[], settings: MarkovSettings, runner: Runner) {
  const { shifts, probabilities, scenarios, draws, level, seed } = settings;
  const series = shifted(data, shifts);
  const [size, rows] = [series.length, series[0].values.length];
  const specs = specsOf(settings, size);
  requireMarkovRows(specs[0], size, rows);
  if (draws > 0) requireDraws(draws, level, 2);
  const last = lastRowOf(series, settings.last);

  const seconds = {
    ranks: 5e-7 * rows * size,
    fits: sum(specs.map((spec) => secondsToFit(spec, size, rows))),
    links: +settings.withLinks * 1.5 * secondsToDraw(size, IMPLIED_ROWS),
    quantiles: 6e-4 * size * probabilities.length,
    scenarios: secondsToDraw(size, scenarios),
    bootstrap: draws * secondsPerDraw(specs[0], size, rows),
  };
  runner.plan(sum(Object.values(seconds)));
  const { ranks, observed, warnings } = await prepareStep(
    runner,
    { series, isShifted: shifts !== undefined },
    seconds.ranks,
  );
  const ranking = ranked(
    await runner.run({ task: fitTask, input: { ranks, specs }, count: specs.length, seconds: seconds.fits }),
    rows,
  );
  const [best, ...others] = ranking;
  const { model } = best;
  warnings.push(...fitWarnings(best, series));
  for (const { spec } of others.filter(({ converged }) => !converged)) {
    warnings.push(
      `The fit of the ${specName(spec)} did not converge, so it may deserve a better place in the ranking.`,
    );
  }

  const columns = series.map(({ values }) => values);
  const drawNext = async () =>
    dataUnitsStep(runner, {
      uniforms: await simulateChain({ model, last, isPath: false }, scenarios, seed, runner),
      columns,
    });
  const [implied, quantiles, drawn, margins, uncertainty] = await Promise.all([
    settings.withLinks ? impliedLinksStep(runner, { model, seed }, seconds.links) : undefined,
    probabilities.length > 0
      ? runner.run({
          task: quantilesTask,
          input: { model, columns, last, probabilities },
          count: size,
          seconds: seconds.quantiles,
        })
      : undefined,
    scenarios > 0 ? drawNext() : undefined,
    settings.withMargins ? scenarioMarginsStep(runner, { series }) : undefined,
    draws > 0 ? bootstrapMarkov(best, rows, { draws, level, seed }, runner) : undefined,
  ]);
  if (draws > 0 && !uncertainty)
    warnings.push("There are no standard errors, because too many bootstrap refits did not converge. Try family=t.");
  if (uncertainty && uncertainty.failures > 0.02 * draws) {
    warnings.push(`${uncertainty.failures} of the ${draws} bootstrap refits did not converge and were left out.`);
  }
  return {
    series,
    rows,
    ranking,
    last,
    observed,
    implied,
    quantiles,
    scenarios: drawn,
    margins,
    uncertainty,
    warnings,
  };
}

export type MarkovResult = Awaited<ReturnType<typeof markovAnalysis>>;
