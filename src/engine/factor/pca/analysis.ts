import { dot, indexOfLargest } from "../../numeric/arrays";
import { standardDeviation, sum } from "../../numeric/summary";
import { autocorrelations, priceLevelWarnings } from "../../timeseries/autocorrelation";
import type { Series } from "../../timeseries/series";
import { counted, percent } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import type { Columns } from "../columns";
import {
  type Components,
  componentSeconds,
  type ComponentSettings,
  principalComponents,
  residualsOf,
} from "./components";

export interface PcaResult extends Components {
  readonly residuals: Columns;
  /** Per series, the share of its variation that the factors account for. */
  readonly explained: readonly number[];
  /** Per factor, from lag 1 on. */
  readonly autocorrelations: readonly (readonly number[])[];
  readonly warnings: readonly string[];
}

const MOST_AUTOCORRELATIONS = 20;
/** Bai and Ng's simulations find the criterion unreliable in narrower panels. */
const FEWEST_SERIES_TO_COUNT = 20;
/** A standard deviation this many times the median one gives a series a factor of its own. */
const OUTSIZED = 10;

/** One warning for a whole panel of prices, not one for each column. */
export function panelPriceWarnings(series: readonly Series[]): string[] {
  const [first, ...others] = priceLevelWarnings(series);
  if (others.length === 0) return first ? [first] : [];
  return [`${first} The same goes for ${counted(others.length, "other column")}.`];
}

function countWarnings({ criterion, chosen }: Components, width: number, { factors, mostFactors }: ComponentSettings) {
  if (factors !== undefined) return [];
  if (chosen === criterion.length - 1) {
    const remedy = chosen === mostFactors && width >= FEWEST_SERIES_TO_COUNT ? "raise max_factors, or " : "";
    return [
      `The criterion chose the most factors that it tried, its upper limit of ${chosen}, so it has not settled their number. Judge by the shares of variance: ${remedy}set the number yourself, as in factors=1.`,
    ];
  }
  if (width >= FEWEST_SERIES_TO_COUNT) return [];
  return [
    `The criterion for the number of factors is made for wide panels, and ${width} series are few. Check its choice against the shares of variance.`,
  ];
}

function unitWarnings(series: readonly Series[], { standardise }: ComponentSettings): string[] {
  const spreads = Float64Array.from(series, ({ values }) => standardDeviation(values));
  const widest = indexOfLargest(spreads);
  const median = spreads.slice().sort()[Math.floor((series.length - 1) / 2)];
  if (standardise || spreads[widest] < OUTSIZED * median) return [];
  const share = percent(spreads[widest] ** 2 / sum(spreads.map((spread) => spread ** 2)), 2);
  return [
    `${series[widest].name} alone has ${share} of all the variance, so it dominates the factors. If the columns differ in units, use standardise=yes.`,
  ];
}

export const describeComponents = defineStep(
  "principal components",
  ({ series, settings }: { series: readonly Series[]; settings: ComponentSettings }): PcaResult => {
    const components = principalComponents(series, settings);
    const { factors, centres } = components;
    const residuals = series.map(({ values }, position) => residualsOf(values, position, factors, components));
    const explained = series.map(({ values }, position) => {
      const centred = values.map((value) => value - centres[position]);
      return 1 - dot(residuals[position], residuals[position]) / dot(centred, centred);
    });
    const lags = Math.min(MOST_AUTOCORRELATIONS, Math.floor(series[0].values.length / 4));
    return {
      ...components,
      residuals,
      explained,
      autocorrelations: factors.map((factor) => autocorrelations(factor, lags)),
      warnings: [
        ...panelPriceWarnings(series),
        ...unitWarnings(series, settings),
        ...countWarnings(components, series.length, settings),
      ],
    };
  },
);

export function pcaAnalysis(series: readonly Series[], settings: ComponentSettings, runner: Runner) {
  const seconds = componentSeconds(series[0].values.length, series.length);
  runner.plan(seconds);
  return describeComponents(runner, { series, settings }, seconds);
}
