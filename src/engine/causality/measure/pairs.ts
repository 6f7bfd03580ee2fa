/** What `impliedMeasures` gives, for the many models of a bootstrap, when each direction is from one series to another. */
import { borrowKernel, type KernelBuilds } from "../../numeric/wasm";
import type { VarModel } from "../../timeseries/var";
import type { DirectionEstimate } from "./estimation";
import pairBuilds from "./pairs.generated";

interface PairKernel {
  configure(count: number, lags: number, lineBytes: number): void;
  forecast(
    slopes: number,
    covariance: number,
    stack: number,
    errors: number,
    horizons: number,
    mostSteps: number,
  ): number;
  filter(
    slopes: number,
    covariance: number,
    cause: number,
    factors: number,
    hidden: number,
    tolerance: number,
    mostPeriods: number,
  ): number;
  gains(loadings: number, estimated: number, hidden: number, vectors: number, results: number, horizons: number): void;
}

export function arePairs(directions: readonly DirectionEstimate[]): boolean {
  return directions.every(({ causes, effects }) => causes.length === 1 && effects.length === 1);
}

/**
 * The function returned writes a model's measures, and those of its departure from the estimate, direction by direction.
 * `settled` is false if a root is too near 1 for the filter, and `stable` is false if there is no quick proof of it.
 */
export function pairEvaluator(
  count: number,
  directions: readonly DirectionEstimate[],
  tolerance: number,
  builds: KernelBuilds = pairBuilds,
) {
  const { rows: horizons, columns: lags } = directions[0].loadings;
  // The zeros after the last lag are read as the coefficient beyond it.
  const stride = 2 * Math.ceil(lags / 2) + 2;
  const lengths = {
    slopes: count * count * stride,
    covariance: count * count,
    stack: (horizons + 3) * count * count * stride,
    errors: horizons * count,
    factors: count * (count + lags),
    hidden: lags * lags,
    estimated: directions.length * horizons * lags,
    vectors: 2 * lags,
    results: 2 * horizons,
  };
  const { kernel, blocks } = borrowKernel<PairKernel, keyof typeof lengths>(builds, lengths);
  const { slopes, covariance, stack, errors, factors, hidden, estimated, vectors, results } = blocks;
  kernel.configure(count, lags, 8 * stride);
  for (let series = 0; series < count; series++) stack[(series * count + series) * stride] = 1;
  directions.forEach(({ loadings }, index) => estimated.set(loadings.values, index * horizons * lags));
  const mostPeriods = 300 + (20 * lags ** 2) / count;

  return (model: VarModel, measures: Float64Array, underNull: Float64Array) => {
    const given = model.slopes.values;
    for (let equation = 0, index = 0; equation < count; equation++) {
      for (let lag = 0; lag < lags; lag++) {
        for (let series = 0; series < count; series++)
          slopes[(equation * count + series) * stride + lag] = given[index++];
      }
    }
    covariance.set(model.covariance.values);
    const stable =
      kernel.forecast(
        slopes.byteOffset,
        covariance.byteOffset,
        stack.byteOffset,
        errors.byteOffset,
        horizons,
        20 + 8 * lags,
      ) === 1;
    let filtered = -1;
    const settled = directions.every(({ causes, effects }, index) => {
      const [cause, effect] = [causes[0], effects[0]];
      if (
        cause !== filtered &&
        !kernel.filter(
          slopes.byteOffset,
          covariance.byteOffset,
          cause,
          factors.byteOffset,
          hidden.byteOffset,
          tolerance,
          mostPeriods,
        )
      )
        return false;
      filtered = cause;
      const line = stack.byteOffset + 8 * stride * ((count + effect) * count + cause);
      const own = estimated.byteOffset + 8 * index * horizons * lags;
      kernel.gains(line, own, hidden.byteOffset, vectors.byteOffset, results.byteOffset, horizons);
      for (let step = 0; step < horizons; step++) {
        const error = errors[step * count + effect];
        measures[index * horizons + step] = Math.log1p(Math.max(results[2 * step], 0) / error);
        underNull[index * horizons + step] = Math.log1p(Math.max(results[2 * step + 1], 0) / error);
      }
      return true;
    });
    return { stable, settled };
  };
}
