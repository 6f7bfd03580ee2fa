/** A GARCH-family model for each series, joined by a constant Gaussian correlation. Chen and Hong, 6.1 and 6.8. */
import { correlationMatrix } from "../../copula/families/elliptical-density";
import { InputError } from "../../errors";
import { addMultiple, pairsOf, tabulate } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import { at } from "../../numeric/dense";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import type { RandomStream } from "../../numeric/random";
import { correlation } from "../../numeric/summary";
import { namesOf, type Series } from "../../timeseries/series";
import { fitWarnings } from "../../volatility/garch/checks";
import type { GarchFit } from "../../volatility/garch/fit";
import { type GarchModel, type GarchSpec, lawOf } from "../../volatility/garch/model";
import { BURN_IN, fitForChecking, rebuildAndRefit } from "../refit";
import type { Forecasted } from "./forecasts";

export interface BuiltInModel {
  readonly models: readonly GarchModel[];
  /** Of the normal scores of the residuals, in the order 12, 13, ..., 23, ... */
  readonly correlations: readonly number[];
}

const LEAST_CHANCE = 1e-12;
const inside = (chance: number) => Math.min(Math.max(chance, LEAST_CHANCE), 1 - LEAST_CHANCE);

function correlationsOf(fits: readonly GarchFit[]): number[] {
  if (fits.length === 1) return [];
  const scores = fits.map((fit) => {
    const { cdf } = lawOf(fit);
    return fit.spec.errors === "normal"
      ? fit.standardised
      : fit.standardised.map((value) => normalQuantile(inside(cdf(value))));
  });
  return pairsOf(fits.length).map(([first, second]) => correlation(scores[first], scores[second]));
}

const factorOf = (correlations: readonly number[], count: number) =>
  cholesky(correlationMatrix(correlations, count), 1e-6);

function forecastedBy(
  fitted: readonly { values: Float64Array; fit: GarchFit }[],
  correlations: readonly number[],
  quick: boolean,
): Forecasted {
  const constant = (value: number) => new Float64Array(fitted[0].fit.scale.length).fill(value);
  const margins = fitted.map(({ fit: { spec, location, scale, parameters } }) => ({
    family: spec.errors,
    location,
    scale,
    shapes: parameters.shape.map(constant),
  }));
  const copula = fitted.length > 1 ? { name: "gaussian", parameters: correlations.map(constant) } : undefined;
  return {
    data: fitted.map(({ values, fit }) => values.subarray(fit.firstRow)),
    forecasts: { kind: "margins", margins, copula, quick },
  };
}

export function fitBuiltIn(series: readonly Series[], spec: GarchSpec) {
  const fitted = series.map((one) => ({ values: one.values, fit: fitForChecking(one, spec) }));
  const fits = fitted.map(({ fit }) => fit);
  const correlations = correlationsOf(fits);
  if (!factorOf(correlations, series.length)) {
    throw new InputError(
      `${namesOf(series)} are collinear: one is a copy or a combination of the others. Leave it out.`,
    );
  }
  const model: BuiltInModel = { models: fits.map(({ parameters }) => ({ spec, parameters })), correlations };
  const named = (warning: string, name: string) =>
    series.length > 1 && !warning.includes(name) ? `${name}: ${warning}` : warning;
  return {
    model,
    forecasted: forecastedBy(fitted, correlations, false),
    warnings: fits.flatMap((fit, index) =>
      fitWarnings(series[index], fit).map((warning) => named(warning, series[index].name)),
    ),
  };
}

function drawInnovations({ models, correlations }: BuiltInModel, count: number, random: RandomStream): Float64Array[] {
  const lower = factorOf(correlations, models.length);
  const laws = models.map(lawOf);
  if (models.length === 1 || !lower) return laws.map((law) => tabulate(count, () => law.draw(random)));
  const normals = models.map(() => tabulate(count, () => random.normal()));
  return models.map(({ spec }, series) => {
    const scores = new Float64Array(count);
    for (let other = 0; other <= series; other++) addMultiple(scores, at(lower, series, other), normals[other]);
    return spec.errors === "normal" ? scores : scores.map((score) => laws[series].quantile(inside(normalCdf(score))));
  });
}

/** New data from the model's own error law, which is part of the hypothesis, with the forecasts of their own fit. */
export function drawForecasted(model: BuiltInModel, rows: number, random: RandomStream): Forecasted | undefined {
  const fitted = drawInnovations(model, rows + BURN_IN, random).flatMap(
    (innovations, series) => rebuildAndRefit(model.models[series], innovations) ?? [],
  );
  if (fitted.length < model.models.length) return undefined;
  const correlations = correlationsOf(fitted.map(({ fit }) => fit));
  return factorOf(correlations, fitted.length) && forecastedBy(fitted, correlations, true);
}
