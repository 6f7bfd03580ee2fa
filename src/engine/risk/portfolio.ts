import { InputError } from "../errors";
import { addMultiple } from "../numeric/arrays";
import { sum } from "../numeric/summary";
import type { Series } from "../timeseries/series";
import { counted, significant } from "../words";

export interface Portfolio {
  readonly assets: readonly Series[];
  readonly weights: readonly number[];
}

/** Equal weights unless some are given. */
export function portfolioOf(assets: readonly Series[], given?: readonly number[]): Portfolio {
  if (!given) return { assets, weights: assets.map(() => 1 / assets.length) };
  if (given.length !== assets.length) {
    throw new InputError(
      `weights holds ${counted(given.length, "number")} for ${counted(assets.length, "column")} of returns. Give one weight per column, in the same order, with 0 for an asset that you do not hold.`,
    );
  }
  if (given.every((weight) => weight === 0)) {
    throw new InputError("All the weights are 0, so nothing is at risk. Leave weights out for equal weights.");
  }
  return { assets, weights: given };
}

/** Allows for weights typed as 0.33 0.33 0.33. */
const ROUNDED_TOTAL = 0.011;

export function weightWarnings({ weights }: Portfolio): string[] {
  if (Math.abs(sum(weights) - 1) < ROUNDED_TOTAL) return [];
  return [
    `The weights add up to ${significant(sum(weights), 6)}, not 1. They are used as given, as the amounts held, so the losses are in the units of the weights times those of the returns.`,
  ];
}

export function portfolioName({ assets, weights }: Portfolio): string {
  const held = assets.filter((_, asset) => weights[asset] !== 0);
  return held.length === 1 && sum(weights) === 1 ? held[0].name : "the portfolio";
}

/** The weighted sum of each row. */
export function portfolioReturns(portfolio: Portfolio): Series {
  const { assets, weights } = portfolio;
  const values = new Float64Array(assets[0].values.length);
  assets.forEach((asset, index) => {
    if (weights[index] !== 0) addMultiple(values, weights[index], asset.values);
  });
  return { name: portfolioName(portfolio), values };
}
