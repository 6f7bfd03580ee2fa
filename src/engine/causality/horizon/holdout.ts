import { indices } from "../../numeric/arrays";
import { mean } from "../../numeric/summary";
import { rescaled, scaleOf } from "../../timeseries/lag-design";
import type { Series } from "../../timeseries/series";
import { fitVar, simulateVar } from "../../timeseries/var";

export interface ForecastErrors {
  readonly meanSquared: number;
  readonly meanAbsolute: number;
}

export function withoutLast({ name, values }: Series, rows: number): Series {
  return { name, values: values.subarray(0, values.length - rows) };
}

/**
 * For each series, in its own units: fits a VAR to all but the last `holdout` rows and forecasts those from that one
 * origin, as in Table 9 of Hung and Tseng (2013).
 */
export function holdoutErrors(series: readonly Series[], lags: number, holdout: number): ForecastErrors[] {
  const known = series.map((one) => withoutLast(one, holdout));
  const scaled = rescaled(known, "constant");
  const paths = simulateVar(
    fitVar(scaled, lags, "constant"),
    scaled.map(({ values }) => values.subarray(-lags)),
    series.map(() => new Float64Array(holdout)),
  );
  return series.map(({ values }, position) => {
    const [centre, scale] = [mean(known[position].values), scaleOf(known[position], "constant")];
    const errors = indices(holdout).map(
      (step) => values[values.length - holdout + step] - centre - scale * paths[position][lags + step],
    );
    return { meanSquared: mean(errors.map((error) => error ** 2)), meanAbsolute: mean(errors.map(Math.abs)) };
  });
}
