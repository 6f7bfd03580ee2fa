/** The bias correction of a VAR's slopes by Kilian (1998), as Taamouti (2007), section 1.8, applies it. */
import { dot, tabulate } from "../../numeric/arrays";
import { type Dense, dense, plus, rowOf } from "../../numeric/dense";
import { mean } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { isStable, type VarFit } from "../../timeseries/var";

/** Takes off as much of the bias, in steps of 1%, as leaves the model stable. An unstable model is left as it is. */
export function withoutBias(slopes: Dense, bias: Dense): Dense {
  if (!isStable(slopes)) return slopes;
  for (let percent = 100; percent > 0; percent--) {
    const corrected = plus(slopes, bias, -percent / 100);
    if (isStable(corrected)) return corrected;
  }
  return slopes;
}

/** The corrected VAR, with constants that keep the sample's means. */
export function correctedFit(fit: VarFit, series: readonly Series[], bias: Dense): VarFit {
  const slopes = withoutBias(fit.slopes, bias);
  const means = series.map(({ values }) => mean(values));
  const lagged = tabulate(slopes.columns, (column) => means[column % slopes.rows]);
  return { ...fit, slopes, intercepts: dense(slopes.rows, 1, (row) => means[row] - dot(rowOf(slopes, row), lagged)) };
}
