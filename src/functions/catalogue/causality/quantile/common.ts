/** What the analyses of causality in quantiles share. */
import { ascendingOrder } from "../../../../engine/numeric/ranks";
import { type CausalData, namesOf } from "../../../../engine/timeseries/series";
import { counted } from "../../../../engine/words";
import type { ValuesOf } from "../../../declaration/settings";
import type { Fact } from "../../../report/report";
import { stretchesOf } from "../../../report/wording";
import type { quantileSettings } from "./settings";

export type QuantileOptions = ValuesOf<ReturnType<typeof quantileSettings>>;

export function engineSettings(options: QuantileOptions) {
  const { quantiles, moment, lags, bandwidth, level, draws } = options;
  const [causeLags, quantileBandwidth] = [options.cause_lags ?? lags, options.quantile_bandwidth];
  return { ownLags: lags, causeLags, moment, quantiles, bandwidth, quantileBandwidth, level, draws };
}

export function unshiftedWarnings({ draws }: QuantileOptions): string[] {
  if (draws > 0) return [];
  return ["With draws=0 the p-values come from the normal distribution and are too large, so links can be missed."];
}

export function predicted({ effects }: CausalData, { moment }: QuantileOptions): string {
  return `${moment === "variance" ? "the size of the moves in " : ""}${namesOf(effects)}`;
}

/** "quantiles 0.1 to 0.3 and 0.9". Empty if it holds at none. */
export function quantilesWhere(quantiles: readonly number[], holds: (position: number) => boolean): string {
  const order = ascendingOrder(quantiles);
  const stretches = stretchesOf(
    order.map((position) => quantiles[position]),
    (rank) => holds(order[rank]),
  );
  return stretches && `${stretches.includes(" ") ? "quantiles" : "quantile"} ${stretches}`;
}

export function quantileMeaning({ moment }: QuantileOptions): string {
  return moment === "variance"
    ? "Low quantiles are the quietest rows, high quantiles the largest moves."
    : "Low quantiles are the lowest values of the series predicted, high quantiles its highest.";
}

export function designFacts({ moment, lags, cause_lags }: QuantileOptions): Fact[] {
  return [
    ["Moment", moment],
    ["Lags", `${lags} of the effect, ${cause_lags ?? lags} of the cause`],
  ];
}

export function testDescription(data: CausalData, { moment, lags, cause_lags }: QuantileOptions): string {
  return (
    `Nonparametric test for causality in quantiles of Jeong, Härdle and Song (2012), applied to the ${moment === "variance" ? "square" : "level"} of ${namesOf(data.effects)} ` +
    `with ${counted(lags, "own lag")}, ${counted(cause_lags ?? lags, "lag")} of ${namesOf(data.causes)} and Gaussian kernels`
  );
}
