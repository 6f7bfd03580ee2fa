/** From series to ranks: the checks, the optional filter, and the warnings about both. */
import { InputError } from "../errors";
import { pairsOf } from "../numeric/arrays";
import { averageRanks } from "../numeric/ranks";
import { standardise, sum } from "../numeric/summary";
import { ljungBox, priceLevelWarnings } from "../timeseries/autocorrelation";
import { namesOf, requireSameLength, requireVariation, type Series } from "../timeseries/series";
import { FEWEST_ROWS_TO_FILTER, type FilterChoices, type FilteredSeries, filterSeries } from "../volatility/filter";
import { percent } from "../words";
import { defineStep, defineTask, type Runner } from "../work/task";

export interface MarginSettings extends Pick<FilterChoices, "arch" | "garch" | "regressors"> {
  /** When absent, GARCH if there are rows enough. */
  readonly filter?: "garch" | "none";
  readonly meanLags: number;
}

export type Ranks = readonly Float64Array[];

export interface Margins {
  readonly filtered?: readonly FilteredSeries[];
  readonly ranks: Ranks;
  /** Per series, the share of its values that equal another of them, before any filter. */
  readonly tiedShares: readonly number[];
  readonly warnings: readonly string[];
}

const FEWEST_ROWS = 20;
const MANY_TIES = 0.1;
const FAINT_ARCH = 0.001;

export function requireDistinctRanks(series: readonly Series[], ranks: Ranks): void {
  for (const [first, second] of pairsOf(series.length)) {
    const identical = ranks[first].every((rank, row) => rank === ranks[second][row]);
    const opposite = ranks[first].every((rank, row) => rank + ranks[second][row] === ranks[first].length + 1);
    if (identical || opposite) {
      throw new InputError(
        `${namesOf([series[first], series[second]])} have ${identical ? "identical" : "exactly reversed"} ranks: ` +
          "one is a perfect function of (collinear with) the other, so there is no copula to fit. Leave one out.",
      );
    }
  }
}

/** From average ranks, the share of the values that equal another of them. */
export function shareOfTiedRanks(ranks: Float64Array): number {
  // Average ranks that differ are at least 1 apart.
  const counts = new Int32Array(ranks.length + 1);
  for (let row = 0; row < ranks.length; row++) counts[Math.floor(ranks[row])]++;
  let tied = 0;
  for (let rank = 1; rank < counts.length; rank++) if (counts[rank] > 1) tied += counts[rank];
  return tied / ranks.length;
}

export function tieWarnings(series: readonly Series[], tiedShares: readonly number[]): string[] {
  return series.flatMap(({ name }, index) =>
    tiedShares[index] > MANY_TIES
      ? `${percent(tiedShares[index], 2)} of the values of ${name} are tied (stale or rounded prices, perhaps), which blurs the dependence.`
      : [],
  );
}

function clusters({ values }: Series): boolean {
  const squares = standardise(values);
  for (let row = 0; row < squares.length; row++) squares[row] *= squares[row];
  return ljungBox(squares, Math.min(10, Math.floor(values.length / 5))).pValue < 0.01;
}

interface MarginInput {
  readonly series: readonly Series[];
  readonly settings: MarginSettings;
}

function rankAsGiven({ series, settings }: MarginInput): Margins {
  requireVariation([...series, ...(settings.regressors ?? [])]);
  const ranks = series.map(({ values }) => averageRanks(values));
  requireDistinctRanks(series, ranks);
  const tiedShares = ranks.map(shareOfTiedRanks);
  const warnings = [...priceLevelWarnings(series), ...tieWarnings(series, tiedShares)];
  const clustered = settings.filter === "none" ? series.filter(clusters) : [];
  if (clustered.length > 0) {
    warnings.push(
      `Volatility clusters in ${namesOf(clustered)}, which overstates tail dependence and precision. Use filter=garch.`,
    );
  }
  return { ranks, tiedShares, warnings };
}

const rankStep = defineStep("copula.rank", rankAsGiven, { predictable: true });

const filterTask = defineTask("copula.filter", ({ series, settings }: MarginInput, first, end) =>
  series.slice(first, end).map((column) => {
    const filtered = filterSeries(column, settings.meanLags, settings);
    return { filtered, ranks: averageRanks(filtered.standardised) };
  }),
);

function isFiltered(rows: number, { filter }: MarginSettings): boolean {
  return filter ? filter === "garch" : rows >= FEWEST_ROWS_TO_FILTER;
}

/** The rows that the filter leaves. */
export function rankedRows(rows: number, settings: MarginSettings): number {
  return isFiltered(rows, settings) ? rows - settings.meanLags : rows;
}

export function requireRankable(series: readonly Series[], settings: MarginSettings): void {
  if (series.length < 2) {
    throw new InputError("A copula needs at least 2 columns of data. Select the series side by side.");
  }
  const { regressors = [] } = settings;
  requireSameLength([...series, ...regressors]);
  const [rows, needed] = [series[0].values.length, Math.max(FEWEST_ROWS, series.length + 2)];
  if (rows < needed) throw new InputError(`Too few rows: a copula needs at least ${needed}, and there are ${rows}.`);
  if (regressors.length > 0 && !isFiltered(rows, settings)) {
    throw new InputError(
      `Regressors are removed by the filter, which needs ${FEWEST_ROWS_TO_FILTER} rows or more. Use filter=garch, or leave them out.`,
    );
  }
}

function stepSeconds(series: readonly Series[], settings: MarginSettings) {
  const rows = series[0].values.length;
  const { meanLags, arch = 1, garch = 1, regressors = [] } = settings;
  const perValue = 2.5e-6 * (arch + garch) ** 2 + 2e-9 * (meanLags + regressors.length) ** 2;
  return {
    rank: 1.2e-7 * rows * series.length,
    filter: isFiltered(rows, settings) ? perValue * rows * series.length : 0,
  };
}

export function marginSeconds(series: readonly Series[], settings: MarginSettings): number {
  return sum(Object.values(stepSeconds(series, settings)));
}

/** Chen and Fan (2006), eq. (3.1), with average ranks for ties. */
export async function marginsOf(series: readonly Series[], asked: MarginSettings, runner: Runner): Promise<Margins> {
  const { filter, meanLags, arch, garch, regressors } = asked;
  const input = { series, settings: { filter, meanLags, arch, garch, regressors } };
  const seconds = stepSeconds(series, asked);
  const raw = await rankStep(runner, input, seconds.rank);
  if (!isFiltered(series[0].values.length, asked)) {
    const note = `With fewer than ${FEWEST_ROWS_TO_FILTER} rows no GARCH filter is fitted; the series are ranked as they are.`;
    return filter ? raw : { ...raw, warnings: [...raw.warnings, note] };
  }
  const columns = await runner.run({ task: filterTask, input, count: series.length, seconds: seconds.filter });
  const [filtered, ranks] = [columns.map((column) => column.filtered), columns.map((column) => column.ranks)];
  requireDistinctRanks(series, ranks);
  // With no reaction to shocks, garch = 1 is merely a constant variance.
  const integrated = series.filter(
    (_, index) => filtered[index].integrated && sum(filtered[index].variance.parameters.alpha) > FAINT_ARCH,
  );
  const note = `For ${namesOf(integrated)}, arch + garch reaches 1: volatility never settles, perhaps because of a break.`;
  return { ...raw, filtered, ranks, warnings: integrated.length > 0 ? [...raw.warnings, note] : raw.warnings };
}
