/** What every model needs of the rows that it learns from. */
import { InputError } from "../errors";
import { priceLevelWarnings } from "../timeseries/autocorrelation";
import { requireVariation, type Series } from "../timeseries/series";
import { grouped, percent } from "../words";
import type { Past } from "./model";
import { weightWarnings } from "./portfolio";

const FEWEST_ROWS = 30;

export function requireWindow(returns: Series, window: number): void {
  if (window < FEWEST_ROWS)
    throw new InputError(`Too few rows: a risk model needs at least ${FEWEST_ROWS} to learn from, and has ${window}.`);
  requireVariation([returns]);
}

export function dataWarnings(data: Past, window: number, level: number): string[] {
  const thin = `A window of ${grouped(window)} rows holds few losses beyond the ${percent(1 - level, 6)} VaR, so the figures rest on the model's assumptions or on a handful of rows.`;
  return [
    ...priceLevelWarnings(data.assets).slice(0, 3),
    ...weightWarnings(data),
    ...(window * level < 5 ? [thin] : []),
  ];
}
