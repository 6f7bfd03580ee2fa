import { quasiNewton } from "../../../src/engine/numeric/quasi-newton";
import { expectClose } from "../../support/close";

test("climbs Rosenbrock's curved ridge", () => {
  const ridge = ([x, y]) => ({
    value: -100 * (y - x * x) ** 2 - (1 - x) ** 2,
    gradient: Float64Array.of(400 * x * (y - x * x) + 2 * (1 - x), -200 * (y - x * x)),
  });
  const { argument, converged } = quasiNewton(ridge, Float64Array.of(-1.2, 1));
  expect(converged).toBe(true);
  expectClose(argument, [1, 1], { absolute: 1e-4 });
});

test("steps back from where the function has no value", () => {
  const gamma = ([x]) => ({ value: Math.log(x) - 50 * x, gradient: Float64Array.of(1 / x - 50) });
  expectClose(quasiNewton(gamma, Float64Array.of(1)).argument, [0.02], { absolute: 1e-6 });
});

test("says so when there is no maximum", () => {
  const slope = ([x]) => ({ value: x, gradient: Float64Array.of(1) });
  expect(quasiNewton(slope, Float64Array.of(0), { longestStep: 1 }).converged).toBe(false);
});
