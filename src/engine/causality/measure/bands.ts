/** Intervals for sums and differences of measures, from their paired draws. */
import { addMultiple } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { resamplingPValue } from "../../work/resampling";
import { defineStep } from "../../work/task";
import type { InferenceSettings } from "./inference";
import { type DirectionDraws, drawsAt, type Interval, shiftedInterval } from "./summaries";

export interface Band {
  readonly intervals: readonly Interval[];
  /** For a difference: the two-sided p-value of its being 0, small exactly when the corrected interval leaves out 0. */
  readonly pValues: readonly number[];
}

interface BandInput {
  readonly parts: readonly (DirectionDraws & { readonly sign: number })[];
  readonly settings: Pick<InferenceSettings, "interval" | "level">;
}

export const bandStep = defineStep("measure.band", ({ parts, settings: { interval, level } }: BandInput): Band => {
  const kind = interval === "raw" || interval === "published" ? interval : "corrected";
  const floor = kind !== "raw" && parts.every(({ sign }) => sign > 0) ? 0 : -Infinity;
  const horizons = parts[0].truth.map((_, step) => {
    const all = new Float64Array(parts[0].measures.rows);
    for (const part of parts) addMultiple(all, part.sign, drawsAt(part, step));
    const draws = all.filter(Number.isFinite);
    const truth = sum(parts.map((part) => part.sign * part.truth[step]));
    const { bias, lower, upper } = shiftedInterval(truth, draws, kind, level);
    const tails = [1, -1].map((side) =>
      resamplingPValue(
        0,
        Array.from(draws, (draw) => side * (draw - 2 * bias)),
      ),
    );
    const ends: Interval = [Math.max(lower, floor), Math.max(upper, floor)];
    return { ends, pValue: Math.min(1, 2 * Math.min(...tails)) };
  });
  return { intervals: horizons.map(({ ends }) => ends), pValues: horizons.map(({ pValue }) => pValue) };
});
