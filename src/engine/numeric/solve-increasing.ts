interface Bracket {
  readonly lower: number;
  readonly upper: number;
  readonly start: number;
  /** On the step, never on the value, which is tiny all along a flat tail. */
  readonly tolerance: number;
}

/**
 * Where an increasing function crosses zero, or the nearer end if it does not. Newton's method, or the secant method if
 * no slope is given; a step that leaves the bracket or fails to shrink gives way to bisection.
 */
export function solveIncreasing(
  evaluate: (argument: number) => { readonly value: number; readonly slope?: number },
  { lower, upper, start, tolerance }: Bracket,
): number {
  let argument = Math.min(Math.max(start, lower), upper);
  let [step, stepBefore, valueBefore] = [Infinity, Infinity, NaN];
  for (let iteration = 0; iteration < 200 && upper - lower > tolerance; iteration++) {
    const { value, slope = (value - valueBefore) / step } = evaluate(argument);
    if (value === 0) break;
    if (value < 0) lower = argument;
    else upper = argument;
    const newton = slope > 0 && slope < Infinity ? -value / slope : NaN;
    if (Math.abs(newton) <= tolerance) return argument + newton;
    const useful =
      argument + newton > lower && argument + newton < upper && Math.abs(2 * newton) < Math.abs(stepBefore);
    [stepBefore, step, valueBefore] = [step, useful ? newton : (lower + upper) / 2 - argument, value];
    argument += step;
  }
  return argument;
}
