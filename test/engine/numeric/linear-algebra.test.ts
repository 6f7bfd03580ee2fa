import {
  cholesky,
  inverseFromFactor,
  inverseQuadraticForm,
  logDeterminant,
  logDeterminantGain,
} from "../../../src/engine/numeric/cholesky";
import { dense, identity, inverse, plus, times, zeros } from "../../../src/engine/numeric/dense";
import {
  coefficientsOf,
  factorColumns,
  residualProducts,
  residualsOf,
} from "../../../src/engine/numeric/least-squares";
import { expectClose } from "../../support/close";
import { FOLLOWER, LEADER } from "../../support/data";

const EXACT = { relative: 1e-12 };
const matrix = dense(3, 3, (row, column) => [4, 2, -1, 2, 5, 1.5, -1, 1.5, 3][3 * row + column]);

// R 4.2.2: determinant and solve.
test("the Cholesky factor gives the determinant, the inverse and a quadratic form", () => {
  const lower = cholesky(matrix);
  expectClose(logDeterminant(matrix), 3.332204510175204, EXACT);
  expectClose(inverseFromFactor(lower).values.subarray(0, 3), [0.4553571428571428, -0.2678571428571428, 2 / 7], EXACT);
  expectClose(inverseQuadraticForm(lower, [1, 2, 3]), 4.383928571428571, EXACT);
});

test("a matrix that is not positive definite has no factor", () => {
  expect(cholesky(dense(2, 2, () => 1))).toBeUndefined();
  expect(logDeterminant(plus(matrix, identity(3), -10))).toBeNaN();
});

test("a matrix with zeros on its diagonal is inverted by exchanging rows", () => {
  const unsymmetric = dense(3, 3, (row, column) => [0, 2, 1, 3, 0, -1, 1, 5, 0][3 * row + column]);
  expectClose(times(unsymmetric, inverse(unsymmetric)).values, identity(3).values, { absolute: 1e-14 });
});

test("the gain in log determinant keeps its digits when it is tiny", () => {
  expectClose(logDeterminantGain(matrix, identity(3)), logDeterminant(plus(matrix, identity(3))) - Math.log(28), EXACT);
  expectClose(logDeterminantGain(matrix, plus(zeros(3, 3), matrix, 1e-20)), 3e-20, EXACT);
});

const ones = new Float64Array(12).fill(1);
const squares = LEADER.values.map((value) => value * value);

// R 4.2.2: lm(y ~ x + I(x^2)) and lm(y ~ x).
test("one factorisation holds a regression and the smaller ones inside it", () => {
  const factored = factorColumns([ones, LEADER.values, squares, FOLLOWER.values]);
  const { triangle } = factored;
  expectClose(coefficientsOf(triangle, 3, 3), [5.308950914340718, -0.9428938081488623, 0.1091995508501765], EXACT);
  expectClose(residualsOf(factored, 3, 3).subarray(0, 2), [-1.463065447545709, -0.4752566570420304], EXACT);
  expectClose(residualProducts(triangle, [3], 3).values, [38.54527590632016], EXACT);
  expectClose(residualProducts(triangle, [3], 2).values, [44.15566037735847], EXACT);
});

test("a dependent column is reported with the columns it depends on", () => {
  const copy = LEADER.values.map((value) => 2 * value + 1);
  expect(() => factorColumns([ones, squares, LEADER.values, copy])).toThrow(
    expect.objectContaining({ column: 3, partners: [0, 2] }),
  );
});
