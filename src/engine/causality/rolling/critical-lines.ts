import { InputError } from "../../errors";
import { tabulate } from "../../numeric/arrays";
import { chiSquareCriticalValue } from "../../numeric/distributions";
import { criticalValue, fewestDraws } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { limitStep } from "./asymptotic";
import type { NullDraw } from "./bootstrap";
import { type ByProcedure, byProcedure, type Procedure } from "./sequences";

export const CRITICAL_KINDS = ["bootstrap", "pointwise", "asymptotic"] as const;
export type CriticalKind = (typeof CRITICAL_KINDS)[number];

/** The three critical lines at one level, with a value per window end. */
export interface CriticalLines extends ByProcedure<Float64Array> {
  readonly level: number;
}

/** The requested level first, then the conventional ones that this many draws can resolve. */
function levelsToShow(level: number, draws = Infinity): number[] {
  return [level, ...[0.1, 0.05, 0.01].filter((other) => other !== level && draws >= fewestDraws(other))];
}

function usable(values: readonly number[], needed: number): number[] {
  const finite = values.filter(Number.isFinite);
  if (finite.length < Math.max(needed, values.length / 2)) {
    throw new InputError(
      "Most bootstrap samples could not be tested, because the fitted model is explosive or nearly exact. " +
        "Try transform=log or diff, or critical=asymptotic.",
    );
  }
  return finite;
}

export function usableMaxima(draws: readonly NullDraw[], procedure: Procedure, level: number): number[] {
  return usable(
    draws.map(({ maxima }) => maxima[procedure]),
    fewestDraws(level),
  );
}

/** Flat lines that hold false alarms to the level over as many dates as the draws have. */
export function sizeControlledLines(draws: readonly NullDraw[], ends: number, level: number): CriticalLines[] {
  return levelsToShow(level, draws.length).map((shown) => ({
    level: shown,
    ...byProcedure((procedure) =>
      new Float64Array(ends).fill(criticalValue(usableMaxima(draws, procedure, level), shown)),
    ),
  }));
}

interface PointwiseInput {
  readonly draws: readonly NullDraw[];
  readonly ends: number;
  readonly level: number;
}

/** Lines that hold false alarms to the level at each date taken alone. */
export const pointwiseStep = defineStep("rolling.pointwise", ({ draws, ends, level }: PointwiseInput) => {
  const valuesAt = (procedure: Procedure, end: number) =>
    usable(
      draws.map(({ sequences }) => sequences?.[procedure][end] ?? NaN),
      fewestDraws(level),
    );
  return levelsToShow(level, draws.length).map((shown): CriticalLines => ({
    level: shown,
    ...byProcedure((procedure) => tabulate(ends, (end) => criticalValue(valuesAt(procedure, end), shown))),
  }));
});

export async function asymptoticLines(
  shape: { restrictions: number; window: number; ends: number },
  level: number,
  runner: Runner,
  seconds: number,
): Promise<CriticalLines[]> {
  const levels = levelsToShow(level);
  const recursive = await limitStep(runner, { ...shape, levels }, seconds);
  return levels.map((shown, index) => {
    const flat = new Float64Array(shape.ends).fill(chiSquareCriticalValue(shown, shape.restrictions));
    return { level: shown, forward: flat, rolling: flat, recursive: recursive[index] };
  });
}
