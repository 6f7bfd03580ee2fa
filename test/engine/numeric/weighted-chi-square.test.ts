import { chiSquareUpperTail, fUpperTail } from "../../../src/engine/numeric/distributions";
import { weightedChiSquareUpperTail } from "../../../src/engine/numeric/weighted-chi-square";
import { expectClose } from "../../support/close";

const repeated = (weight, count) => Array(count).fill(weight);

test.each([1, 2, 7, 300])("%d equal weights give the chi-square tail, however small", (df) => {
  for (const statistic of [1e-6, 0.5, df, 2 * df + 10, 3 * df + 400]) {
    const tail = weightedChiSquareUpperTail(1e-9 * statistic, repeated(1e-9, df));
    expectClose(tail, chiSquareUpperTail(statistic, df), { relative: 1e-9 });
  }
});

test("weights of both signs give the tails of a difference of exponentials", () => {
  const weights = [1.5, 1.5, -0.4, -0.4];
  for (const size of [0, 0.01, 3, 200]) {
    expectClose(weightedChiSquareUpperTail(size, weights), (1.5 / 1.9) * Math.exp(-size / 3), { relative: 1e-9 });
    expectClose(weightedChiSquareUpperTail(-size, weights), 1 - (0.4 / 1.9) * Math.exp(-size / 0.8), {
      relative: 1e-9,
    });
  }
});

test.each([
  [1, 1, 3],
  [190, 1, 0.7],
  [2, 190, 9],
])("at 0 they give the tail of F(%d, %d)", (above, below, ratio) => {
  const weights = [...repeated(1 / above, above), ...repeated(-ratio / below, below)];
  expectClose(weightedChiSquareUpperTail(0, weights), fUpperTail(ratio, above, below), { relative: 1e-9 });
});

test("weights of one sign cannot reach the other", () => {
  expect([weightedChiSquareUpperTail(0.1, [-1, 0]), weightedChiSquareUpperTail(-0.1, [2, 1])]).toEqual([0, 1]);
  expectClose(weightedChiSquareUpperTail(-3, [-1, -1]), -Math.expm1(-1.5), { relative: 1e-9 });
});
