import type { Series } from "../../timeseries/series";
import type { GarchModel } from "./model";
import { GarchStepper, restingState } from "./stepper";

/**
 * The values that standardised `innovations` lead to: draws of `lawOf(model)`, or resampled residuals. A fit's `state`
 * continues its sample. For a fresh sample leave it out, and discard a burn-in.
 */
export function simulateGarch(
  model: GarchModel,
  innovations: Float64Array,
  state = restingState(model),
  regressors: readonly Series[] = [],
): Float64Array {
  const { slopes } = model.parameters;
  const stepper = new GarchStepper(model, state);
  const values = new Float64Array(innovations.length);
  for (let row = 0; row < values.length; row++) {
    let { location } = stepper;
    for (let index = 0; index < regressors.length; index++) location += slopes[index] * regressors[index].values[row];
    values[row] = location + stepper.scale * innovations[row];
    stepper.observe(values[row], location);
  }
  return values;
}
