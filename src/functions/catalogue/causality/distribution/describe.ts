/** Words and tables that the reports of both functions share. */
import type { DistributionResult } from "../../../../engine/causality/distribution/analysis";
import { CHECKED_LAGS, type Margin } from "../../../../engine/causality/distribution/margins";
import { LAG_KERNELS } from "../../../../engine/timeseries/lag-kernels";
import { modelName } from "../../../../engine/volatility/garch/model";
import { grouped, percent } from "../../../../engine/words";
import { columnsOf, type Fact, type Table } from "../../../report/report";
import { filterOf, type Region, type SharedSettings } from "./request";
import type { RegionName } from "./settings";

/** A short label, and what completes "... helps predict". */
const WORDS: Record<RegionName, readonly [label: string, object: (effect: string, tail: string) => string]> = {
  all: ["whole distribution", (effect) => `where in its distribution ${effect} lands`],
  centre: ["centre", (effect) => `the ordinary moves of ${effect}`],
  left: ["left tail", (effect) => `large falls in ${effect}`],
  right: ["right tail", (effect) => `large rises in ${effect}`],
  risk: ["downside risk", (effect, tail) => `losses in ${effect} beyond its ${tail} value at risk`],
  upside: ["upside risk", (effect, tail) => `gains in ${effect} among its best ${tail}`],
  mean: ["mean", (effect) => `the mean of ${effect}`],
  variance: ["variance", (effect) => `the volatility of ${effect}`],
};

export function regionLabel(region: Region): string {
  return typeof region === "string" ? WORDS[region][0] : `levels ${region.map((level) => percent(level, 6)).join(" ")}`;
}

export function predicted(region: Region, effect: string, settings: SharedSettings): string {
  if (typeof region !== "string") return `in which of the regions chosen ${effect} lands`;
  return WORDS[region][1](effect, percent(settings.var_level));
}

export function filterText(settings: SharedSettings): string {
  const filter = filterOf(settings);
  if (filter.kind === "caviar") return `${filter.form} CAViaR`;
  const name = filter.kind === "garch" ? modelName(filter.spec) : filter.kind === "none" ? "no filter" : "RiskMetrics";
  return `${name} with ${settings.errors} quantiles`;
}

export function testFacts({ bandwidth }: DistributionResult, settings: SharedSettings): Fact[] {
  const rule = typeof settings.bandwidth === "string" ? `, by the ${settings.bandwidth} rule` : "";
  return [
    ["Kernel", settings.kernel],
    ["Bandwidth", rule ? `${bandwidth}${rule}` : bandwidth],
    ["Level", settings.level],
    ["Draws", settings.draws],
    ["Seed", settings.seed],
  ];
}

export function testMethod({ bandwidth }: DistributionResult, { kernel, draws }: SharedSettings): string {
  const source =
    draws > 0
      ? `${grouped(draws)} random reorderings of the rows, the same for every series so that same-row dependence is kept`
      : "the upper tail of the normal distribution";
  return `Lags are weighted by the ${LAG_KERNELS[kernel].title} kernel with bandwidth ${bandwidth}. P-values come from ${source}.`;
}

export function filtersTable(margins: readonly Margin[]): Table {
  const names = margins.find(({ estimates }) => estimates.length > 0)?.estimates.map(({ name }) => name) ?? [];
  const withRatios = margins.some(({ estimates }) => estimates[0]?.standardError !== undefined);
  const estimateColumns = names.flatMap((name, index) =>
    columnsOf(margins, [
      [name, ({ estimates }) => estimates[index]?.value],
      [`t of ${name}`, ({ estimates }) => estimates[index]?.value / (estimates[index]?.standardError ?? NaN)],
    ]).slice(0, withRatios ? 2 : 1),
  );
  const checks = columnsOf(margins, [
    [`Ljung-Box(${CHECKED_LAGS})`, ({ checks }) => checks?.levels.statistic],
    ["Of squares", ({ checks }) => checks?.squares.statistic],
  ]);
  const checked = margins.some((margin) => margin.checks);
  return {
    title: "Filters",
    detail: true,
    columns: [...columnsOf(margins, [["Series", ({ name }) => name]]), ...estimateColumns, ...(checked ? checks : [])],
    note: checked
      ? "A Ljung-Box statistic above 12.59 (the 5% point) means that the filter has left a pattern."
      : undefined,
  };
}
