/** A season or a shift in level that two unrelated series have in common makes each seem to predict the other. */
import { dot, indexOfLargest, indices, tabulate } from "../../numeric/arrays";
import { fUpperTail } from "../../numeric/distributions";
import { standardise, sum } from "../../numeric/summary";
import { autocorrelations } from "../../timeseries/autocorrelation";
import { type CausalSystem, namesOf, type Series } from "../../timeseries/series";

/** Quarters, working days, days, months, hours and weeks. */
const SEASON_LENGTHS = [4, 5, 7, 12, 24, 52];
const FEWEST_SEASONS = 3;

/** The level at which each series is judged. A warning needs two of them. */
const levelFor = ({ series }: CausalSystem) => 0.01 / series.length;

/** What the previous row fails to predict, standardised, so that plain persistence is not taken for a pattern. */
function surprises(values: Float64Array): Float64Array {
  const [memory] = autocorrelations(values, 1);
  const scaled = standardise(values);
  return standardise(tabulate(values.length - 1, (row) => scaled[row + 1] - memory * scaled[row]));
}

/** The F test that every position in the season has the same mean. */
function seasonPValue(centred: Float64Array, length: number): number {
  const rows = centred.length;
  if (rows + 1 < FEWEST_SEASONS * length) return 1;
  const totals = new Float64Array(length);
  for (let row = 0; row < rows; row++) totals[row % length] += centred[row];
  const between = sum(totals.map((total, position) => total ** 2 / Math.ceil((rows - position) / length)));
  const within = dot(centred, centred) - between;
  if (!(within > 0)) return between > 0 ? 0 : 1;
  return fUpperTail(between / (length - 1) / (within / (rows - length)), length - 1, rows - length);
}

/** The CUSUM test. A Brownian bridge strays beyond x with a chance of about 2 exp(-2x²). */
function shifts(standardised: Float64Array, level: number): boolean {
  const line = Math.sqrt((standardised.length * Math.log(2 / level)) / 2);
  let total = 0;
  return standardised.some((value) => Math.abs((total += value)) > line);
}

/** The causes and effects that have a pattern, provided that a cause shares it with an effect. */
function sharing({ series, causes, effects }: CausalSystem, has: (position: number) => boolean) {
  const [from, to] = [causes.filter(has), effects.filter(has)];
  const involved = [...new Set([...from, ...to])];
  return from.length > 0 && to.length > 0 && involved.length > 1 ? involved.map((position) => series[position]) : [];
}

export function sharedSeason(system: CausalSystem): { length: number; series: Series[] } | undefined {
  const pValues = system.series.map(({ values }) => {
    const errors = surprises(values);
    return SEASON_LENGTHS.map((length) => seasonPValue(errors, length));
  });
  const shared = indices(SEASON_LENGTHS.length).map((season) =>
    sharing(system, (position) => pValues[position][season] < levelFor(system)),
  );
  // A season also shows, more faintly, at its multiples and divisors.
  const evidence = shared.map((seasonal, season) =>
    seasonal.length > 0 ? -sum(pValues.map((own) => Math.log(own[season] + Number.MIN_VALUE))) : 0,
  );
  const season = indexOfLargest(evidence);
  return shared[season].length > 0 ? { length: SEASON_LENGTHS[season], series: shared[season] } : undefined;
}

export function seasonWarnings(system: CausalSystem): string[] {
  const season = sharedSeason(system);
  if (!season) return [];
  const { length, series } = season;
  return [
    `${namesOf(series)} follow a seasonal pattern that repeats every ${length} rows, which can fake a link. Use seasonally adjusted data, or each value's change from ${length} rows earlier.`,
  ];
}

export function shiftWarnings(system: CausalSystem): string[] {
  const shifting = sharing(system, (position) => shifts(surprises(system.series[position].values), levelFor(system)));
  if (shifting.length === 0) return [];
  return [
    `The average levels of ${namesOf(shifting)} change during the sample, which can fake a link. Check it on the earlier and the later rows separately.`,
  ];
}

export function sharedPatternWarnings(system: CausalSystem): string[] {
  return [...seasonWarnings(system), ...shiftWarnings(system)];
}
