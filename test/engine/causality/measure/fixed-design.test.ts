import { fixedDesignSampler } from "../../../../src/engine/causality/measure/fixed-design";
import { indices } from "../../../../src/engine/numeric/arrays";
import { rowOf } from "../../../../src/engine/numeric/dense";
import { coefficientsOf, factorColumns, residualProducts } from "../../../../src/engine/numeric/least-squares";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { termColumn } from "../../../../src/engine/timeseries/lag-design";
import { systemTerms } from "../../../../src/engine/timeseries/lag-products";
import { fitVar, varResiduals } from "../../../../src/engine/timeseries/var";
import { vectorAutoregression } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";

test("a draw is the regression of the fitted values plus signed errors on the same lags", () => {
  const series = vectorAutoregression(new RandomStream(1), 77, [
    [0.5, 0.2],
    [0, 0.7],
  ]);
  const fit = fitVar(series, 2, "constant");
  const residuals = varResiduals(fit, series);
  // Every third row keeps its sign.
  const drawn = fixedDesignSampler(series, fit, residuals)({ below: () => Number.parseInt("001".repeat(10), 2) });

  const columns = systemTerms(2, 2, "constant").map((term) => termColumn(series, term, 2));
  const responses = columns
    .slice(5)
    .map((values, index) => values.map((value, row) => value - (row % 3 === 0 ? 0 : 2 * residuals[index][row])));
  const { triangle } = factorColumns([...columns.slice(0, 5), ...responses]);
  for (const index of indices(2)) {
    expectClose(rowOf(drawn.slopes, index), coefficientsOf(triangle, 5 + index, 5).subarray(1), { absolute: 1e-12 });
  }
  expectClose(
    drawn.covariance.values,
    residualProducts(triangle, [5, 6], 5).values.map((value) => value / 75),
    { absolute: 1e-12 },
  );
});
