import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { principalComponents, projected } from "../../../src/engine/factor/pca/components";
import { dot, indices } from "../../../src/engine/numeric/arrays";
import { leadingEigenpairs } from "../../../src/engine/numeric/leading-eigenpairs";
import { RandomStream } from "../../../src/engine/numeric/random";
import { noise } from "../../../validation/simulate";
import { expectClose } from "../../support/close";

const panelOf = (seed, rows, width) => indices(width).map((column) => noise(new RandomStream(seed, column), rows));

test("agrees with a full decomposition, tall or wide; the factors are orthonormal and are their own projection", () =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 10, max: 70 }), fc.integer({ min: 4, max: 70 }), (seed, rows, width) => {
      const series = panelOf(seed, rows, width);
      const fit = principalComponents(series, { factors: 3, mostFactors: 3, centre: false, standardise: false });
      const { diagonal } = new SingularValueDecomposition(new Matrix(series.map(({ values }) => [...values])), {
        autoTranspose: true,
      });
      expectClose(
        fit.eigenvalues,
        diagonal.slice(0, 3).map((value) => value ** 2 / (rows * width)),
        { relative: 1e-10 },
      );
      const products = fit.factors.map((first) => fit.factors.map((second) => dot(first, second) / rows));
      expectClose(products, Matrix.eye(3).to2DArray(), { absolute: 1e-9 });
      expectClose(projected(series, fit), fit.factors, { absolute: 1e-8 });
    }),
    { numRuns: 10 },
  ));

test("finds repeated eigenvalues", () => {
  const pairs = leadingEigenpairs((vector) => vector.map((value, index) => (index < 3 ? 5 : 1) * value), 100, 4);
  expectClose(
    pairs.map(({ value }) => value),
    [5, 5, 5, 1],
    { absolute: 1e-12 },
  );
});

test("refuses new rows of another width", () => {
  const fit = principalComponents(panelOf(1, 20, 5), { factors: 1, mostFactors: 1, centre: true, standardise: false });
  expect(() => projected(panelOf(1, 20, 4), fit)).toThrow(/5 series.*have 4/);
});
