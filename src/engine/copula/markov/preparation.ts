/** From series to ranks: the shift for time zones, the checks and the warnings. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { at } from "../../numeric/dense";
import { averageRanks } from "../../numeric/ranks";
import { priceLevelWarnings } from "../../timeseries/autocorrelation";
import { namesOf, requireVariation, type Series } from "../../timeseries/series";
import { counted, significant } from "../../words";
import { defineStep } from "../../work/task";
import { requireDistinctRanks, shareOfTiedRanks, tieWarnings } from "../margins";
import { shapeOf } from "../skew-t/joint-density";
import { MOST_DF } from "./coordinates";
import type { MarkovFit } from "./fit";
import { type Links, linksOf } from "./links";
import { specName, widestLaw } from "./model";
import { nearCopiesAmong } from "./near-copies";

/** A series with a shift of 1 gives each row its value from the row after. Rows that some series then lack are dropped. */
export function shifted(series: readonly Series[], shifts: readonly number[] = series.map(() => 0)): Series[] {
  if (shifts.length !== series.length) {
    throw new InputError(
      `shift holds ${counted(shifts.length, "number")} for ${counted(series.length, "column")}. Give one per column: 1 for a market that has closed before the others open, and 0 for the rest.`,
    );
  }
  const least = Math.min(...shifts);
  const rows = Math.max(series[0].values.length - (Math.max(...shifts) - least), 0);
  return series.map(({ name, values }, index) => ({
    name,
    values: values.slice(shifts[index] - least, shifts[index] - least + rows),
  }));
}

export function ranksOf(series: readonly Series[]): Float64Array[] {
  requireVariation(series);
  const ranks = series.map(({ values }) => averageRanks(values));
  requireDistinctRanks(series, ranks);
  return ranks;
}

/** A market that reacts more the next day than on the same day probably closes earlier. */
function timeZoneWarnings(series: readonly Series[], { sameRow, nextRow }: Links): string[] {
  const all = indices(series.length);
  const clearly = Math.max(0.2, 4 / Math.sqrt(series[0].values.length));
  const isLate = all.map((late) =>
    all.some(
      (other) =>
        at(nextRow, other, late) > Math.max(clearly, at(sameRow, other, late), at(nextRow, late, other) + clearly),
    ),
  );
  if (!isLate.includes(true) || !isLate.includes(false)) return [];
  return [
    `${namesOf(series.filter((_, index) => isLate[index]))} moves more with another series' previous row than with the same row. If its market closes earlier in the day, that is a time-zone effect and no forecast: use shift=${isLate.map(Number).join(" ")}.`,
  ];
}

function nearCopyWarnings(series: readonly Series[], ranks: readonly Float64Array[]): string[] {
  const pair = nearCopiesAmong(ranks);
  if (!pair) return [];
  return [
    `${namesOf(pair.map((index) => series[index]))} are nearly copies: on most rows the rank of one fixes that of the other. The estimates and the ranking of the models mean little. Leave one of them out.`,
  ];
}

export const prepareStep = defineStep(
  "markov.prepare",
  ({ series, isShifted }: { series: readonly Series[]; isShifted: boolean }) => {
    const ranks = ranksOf(series);
    const observed = linksOf(ranks);
    const warnings = [
      ...nearCopyWarnings(series, ranks),
      ...priceLevelWarnings(series.map(({ name }, index) => ({ name, values: ranks[index] }))),
      ...tieWarnings(series, ranks.map(shareOfTiedRanks)),
      ...(isShifted ? [] : timeZoneWarnings(series, observed)),
    ];
    return { ranks, observed, warnings };
  },
);

const MANY_SERIES = 6;

export function fitWarnings({ spec, model, converged, place }: MarkovFit, series: readonly Series[]): string[] {
  const { delta, df } = model;
  const warnings: string[] = [];
  if (!converged)
    warnings.push(
      `The fit of the ${specName(spec)} did not converge, so its estimates are not a maximum. Check for ties, and for a column that is nearly a copy of another or of its last row.`,
    );
  if (series.length > MANY_SERIES) {
    warnings.push(
      `With ${series.length} series the model has ${place.length} parameters, each poorly estimated. Fewer columns would be more reliable.`,
    );
  }
  const extreme = series.filter((_, index) => Math.abs(delta[index]) > 0.99);
  const room = shapeOf(widestLaw(model))?.room ?? 0;
  if (extreme.length > 0 || room < 1e-3) {
    warnings.push(
      `The skew${extreme.length > 0 ? ` of ${namesOf(extreme)}` : ""} is at the limit of what the model allows, so the estimates and their intervals are unreliable. Try family=t.`,
    );
  }
  if (df < Infinity && df > 0.98 * MOST_DF) {
    warnings.push(
      `nu is at its upper limit of ${MOST_DF}: there is no sign of heavy tails. Try family=${spec.family === "t" ? "gaussian" : "skew-normal"}.`,
    );
  }
  if (df < 1.02)
    warnings.push(
      `nu is at its lower limit (${significant(df, 2)}). Check for stale prices or columns that are nearly copies.`,
    );
  return warnings;
}
