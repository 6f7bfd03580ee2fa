import { dot } from "../../../src/engine/numeric/arrays";
import { LAG_KERNELS, lagWeights } from "../../../src/engine/timeseries/lag-kernels";
import { expectClose } from "../../support/close";

test.each(["daniell", "bartlett", "parzen", "qs"])("the constants of the %s kernel describe its weights", (name) => {
  const { order, curvature, squareIntegral } = LAG_KERNELS[name].smoothness;
  expectClose((1 - lagWeights(name, 1e4, 2)[1]) * 1e4 ** order, curvature, { relative: 2e-4 });
  const weights = lagWeights(name, 100, 100_000);
  expectClose((2 * dot(weights, weights) - 1) / 100, squareIntegral, { relative: 2e-4 });
});

test("the truncated kernel includes the lag at its bandwidth, and no kernel reaches beyond the sample", () => {
  expect([...lagWeights("truncated", 3, 50)]).toEqual([1, 1, 1, 1]);
  expect([...lagWeights("bartlett", 8, 3)]).toEqual([1, 0.875, 0.75]);
  expect([...lagWeights("daniell", 1, 4)]).toEqual([1, 0, 0, 0]);
});
