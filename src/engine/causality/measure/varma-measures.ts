/** Exact measures of a VARMA model. Taamouti (2007), Theorems 3 to 5. */
import { indices } from "../../numeric/arrays";
import { identity, inverse, plus, sandwich, select, times, transpose } from "../../numeric/dense";
import { EXACT_TOLERANCE, solveRiccati } from "../../timeseries/riccati";
import { fromEachBlock } from "../../timeseries/var-forecasts";
import { stateLoadings, type StateSpace, varmaErrors } from "../../timeseries/varma";
import { type Direction, forecastGains, withoutCauses } from "./measures";

export function varmaMeasures(model: StateSpace, direction: Direction, horizons: number) {
  const { transition, input, covariance } = model;
  const count = covariance.rows;
  const states = indices(transition.rows);
  const seen = withoutCauses(count, direction);
  const observation = select(identity(states.length), seen, states);
  const precision = inverse(select(covariance, seen, seen));
  const cross = select(covariance, indices(count), seen);
  // The part of the shocks that the seen series' errors reveal is moved into the transition.
  const terms = {
    transition: plus(transition, times(times(input, times(cross, precision)), observation), -1),
    information: sandwich(transpose(observation), precision),
    shocks: sandwich(input, plus(covariance, sandwich(cross, precision), -1)),
  };
  const { covariance: hidden, converged } = solveRiccati(terms, EXACT_TOLERANCE);
  const loadings = fromEachBlock(stateLoadings(model, horizons), count, direction.effects, states);
  const errors = fromEachBlock(varmaErrors(model, horizons), count, direction.effects, direction.effects);
  return { measures: forecastGains(loadings, hidden, errors), converged };
}
