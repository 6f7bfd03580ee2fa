import { InputError } from "../errors";
import { isConstant } from "../numeric/summary";
import { ljungBox } from "../timeseries/autocorrelation";
import { counted, percent } from "../words";
import type { Design } from "./design";
import type { Interval } from "./projection";
import { binomialSigns, type SignTest } from "./weighted-signs";

const ALARM_LEVEL = 0.01;
const FEWEST_TO_CHECK = 20;

export function requireUsableRows({ used }: SignTest, name: string): void {
  if (used === 0) {
    throw new InputError(
      `No row of ${name} is left to test: in each, the residual is zero or the null and the alternative agree. Check the ranges and the null.`,
    );
  }
}

/** `leastPValue` is the smallest that the rows could give. */
export function testWarnings({ used, zeros, heaviest = 0 }: SignTest, leastPValue: number, level: number): string[] {
  const warnings: string[] = [];
  if (leastPValue > level) {
    warnings.push(`With ${counted(used, "usable row")} the test can never reject at ${percent(level)}. Add rows.`);
  }
  if (zeros > 0.1 * (used + zeros)) {
    warnings.push(
      `${percent(zeros / (used + zeros), 2)} of the residuals are exactly zero and were left out. The test then needs the others to be as often positive as negative, which counts and rounded data may not be.`,
    );
  }
  if (heaviest > 0.5) {
    warnings.push(
      `One row carries ${percent(heaviest, 2)} of the weight, so the test rests mostly on its sign. Look for an outlier in x.`,
    );
  }
  return warnings;
}

export function runWarnings(name: string, residuals: Float64Array, remedy: string): string[] {
  const signs = residuals.map(Math.sign);
  if (signs.length < FEWEST_TO_CHECK || isConstant(signs) || ljungBox(signs, 3).pValue >= ALARM_LEVEL) return [];
  return [
    `The signs of the residuals of ${name} follow a pattern from row to row, so the p-value cannot be trusted. ${remedy}.`,
  ];
}

export function designWarnings({ response, regressors, residuals }: Design): string[] {
  const throughZero = !regressors.some(({ values }) => isConstant(values));
  const lopsided = throughZero && binomialSigns(residuals, 0.5, "both").pValue < ALARM_LEVEL;
  return [
    ...runWarnings(response.name, residuals, "If the series trend, use transform=diff or logdiff"),
    ...(lopsided
      ? [
          `Most residuals of ${response.name} have the same sign, so a line through zero does not fit. Use constant=yes.`,
        ]
      : []),
  ];
}

export function intervalWarnings(name: string, { lower, upper, connected }: Interval): string[] {
  if (Number.isNaN(lower)) {
    return [
      `The confidence region is empty: the test rejects every value of ${name}. The model may not fit these data.`,
    ];
  }
  if (!Number.isFinite(upper - lower))
    return [`The interval for ${name} is unbounded: these rows cannot limit it. Add rows.`];
  return connected ? [] : [`The values of ${name} that the test keeps are not connected. The interval spans the gaps.`];
}
