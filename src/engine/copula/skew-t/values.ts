import { defineTask } from "../../work/task";
import { FARTHEST, type SkewT, skewTCdf, skewTLogDensity, skewTQuantile } from "./distribution";

export type SkewTQuantity = "density" | "cdf" | "quantile";

export interface SkewTCase extends SkewT {
  readonly argument: number;
}

export const SECONDS_PER_VALUE = { density: 3e-6, cdf: 2e-5, quantile: 1.2e-4 };

/** From here on the skew-normal is the same to ten digits or so. */
const AS_GOOD_AS_INFINITE = 1e12;

function valueOf(quantity: SkewTQuantity, { argument, delta, df }: SkewTCase): number {
  const law = { delta, df: df < AS_GOOD_AS_INFINITE ? df : Infinity };
  if (quantity === "quantile") return skewTQuantile(argument, law);
  if (Math.abs(argument) > FARTHEST) return NaN;
  return quantity === "cdf" ? skewTCdf(argument, law) : Math.exp(skewTLogDensity(argument, law));
}

/** Not finite where the value is out of range. */
export const skewTTask = defineTask(
  "skew-t.values",
  (input: { quantity: SkewTQuantity; cases: readonly SkewTCase[] }, first, end) =>
    input.cases.slice(first, end).map((each) => valueOf(input.quantity, each)),
);
