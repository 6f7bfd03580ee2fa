import fc from "fast-check";
import { integrate } from "../../../src/engine/numeric/integrate";
import { logAddExp, logExpMinusOne, logOneMinusExp, logOnePlusExp } from "../../../src/engine/numeric/log-space";
import { maximise } from "../../../src/engine/numeric/maximise";
import { maximiseScalar } from "../../../src/engine/numeric/maximise-scalar";
import { expectClose } from "../../support/close";

test("integrals are exact, even with a singular end", () => {
  expectClose(integrate(Math.sin, 0, Math.PI), 2, { relative: 1e-13 });
  expectClose(integrate(Math.log, 0, 1), -1, { relative: 1e-13 });
  expectClose(
    integrate((value) => value / Math.expm1(value), 0, 200),
    Math.PI ** 2 / 6,
    { relative: 1e-12 },
  );
});

test("arithmetic on logarithms neither overflows nor cancels", () => {
  const values = [logOnePlusExp(800), logOnePlusExp(-50), logOneMinusExp(-1e-20), logExpMinusOne(800)];
  expectClose(values, [800, Math.exp(-50), Math.log(1e-20), 800], { relative: 1e-14 });
  expectClose(logAddExp(-1000, -1000), Math.LN2 - 1000, { relative: 1e-14 });
  expect([logAddExp(-Infinity, -Infinity), logAddExp(3, -Infinity)]).toEqual([-Infinity, 3]);
});

describe("maximiseScalar", () => {
  const search = { lower: 0, upper: 10, scan: 7, tolerance: 1e-7 };

  test("finds a skewed peak anywhere in the interval", () => {
    fc.assert(
      fc.property(fc.double({ min: 0.001, max: 9.999, noNaN: true }), (peak) => {
        const { argument, bound } = maximiseScalar((value) => value - peak - Math.expm1(value - peak), search);
        expectClose(argument, peak, { absolute: 1e-6 });
        expect(bound).toBeUndefined();
      }),
    );
  });

  test("names the bound on which it stops", () => {
    expect(maximiseScalar((value) => -value, search)).toMatchObject({ argument: 0, bound: "lower" });
    expect(maximiseScalar((value) => value, search)).toMatchObject({ argument: 10, bound: "upper" });
  });
});

describe("maximise", () => {
  const rosenbrock = ([x, y]) => ({
    value: -((1 - x) ** 2) - 100 * (y - x * x) ** 2,
    gradient: [2 * (1 - x) + 400 * x * (y - x * x), -200 * (y - x * x)],
  });

  test.each([
    ["inside the box", 5, [1, 1]],
    ["on a face of the box", 0.5, [0.5, 0.25]],
  ])("follows Rosenbrock's valley to a maximum %s", (_, limit, expected) => {
    const { argument, converged } = maximise(rosenbrock, [-1.2, 1], { lower: [-5, -5], upper: [limit, 5] });
    expect(converged).toBe(true);
    expectClose(argument, expected, { absolute: 1e-5 });
  });

  test("does not claim convergence when it cannot climb", () => {
    const misleading = () => ({ value: 0, gradient: [1] });
    expect(maximise(misleading, [0], { lower: [-1], upper: [1] }).converged).toBe(false);
  });
});
