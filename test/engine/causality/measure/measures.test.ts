import fc from "fast-check";
import { hiddenPastCovariance } from "../../../../src/engine/causality/measure/hidden-past";
import { impliedMeasures, noiseFloor, shareRemoved } from "../../../../src/engine/causality/measure/measures";
import { indices } from "../../../../src/engine/numeric/arrays";
import { cholesky, inverseFromFactor } from "../../../../src/engine/numeric/cholesky";
import {
  at,
  dense,
  identity,
  plus,
  sandwich,
  select,
  timesTransposed,
  zeros,
} from "../../../../src/engine/numeric/dense";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { expectClose } from "../../../support/close";
import { referenceCases } from "../../../support/data";

const autoregressive = referenceCases("causality-measures").filter(({ inputs }) => inputs.ma.length === 0);

test.each(autoregressive)("$name", ({ inputs: { ar, sigma }, settings, expected, tolerance }) => {
  const count = sigma.length;
  const model = {
    slopes: dense(count, count * ar.length, (row, column) => ar[Math.floor(column / count)][row][column % count]),
    covariance: dense(count, count, (row, column) => sigma[row][column]),
  };
  const [{ measures, converged }] = impliedMeasures(
    model,
    [{ causes: settings.causing, effects: settings.caused }],
    settings.horizons,
  );
  expect(converged).toBe(true);
  expectClose(measures, expected.implied, { absolute: tolerance.abs });
});

/** A stable VAR of four series with correlated errors. */
const models = fc.tuple(fc.nat(), fc.integer({ min: 1, max: 3 })).map(([seed, lags]) => {
  const random = new RandomStream(seed);
  const mixing = dense(4, 4, () => random.normal());
  return {
    slopes: dense(4, 4 * lags, () => (random.uniform() - 0.5) / (2 * lags)),
    covariance: plus(identity(4), timesTransposed(mixing, mixing)),
  };
});

/** The textbook Kalman filter on the whole companion state, run until it has settled. */
function filteredCovariance({ slopes, covariance }, seen) {
  const all = indices(slopes.columns);
  const companion = dense(all.length, all.length, (row, column) =>
    row < 4 ? at(slopes, row, column) : +(row - 4 === column),
  );
  const shocks = dense(all.length, all.length, (row, column) =>
    row < 4 && column < 4 ? at(covariance, row, column) : 0,
  );
  let state = zeros(all.length, all.length);
  for (let step = 0; step < 200; step++) {
    const predicted = plus(sandwich(companion, state), shocks);
    const precision = inverseFromFactor(cholesky(select(predicted, seen, seen)));
    const updated = plus(predicted, sandwich(select(predicted, all, seen), precision), -1);
    state = dense(all.length, all.length, (row, column) => (at(updated, row, column) + at(updated, column, row)) / 2);
  }
  return state;
}

test("the fast filter gives the Kalman filter's covariance of the hidden past", () => {
  fc.assert(
    fc.property(models, fc.subarray([0, 1, 2, 3], { minLength: 1, maxLength: 3 }), (model, hidden) => {
      const seen = indices(4).filter((position) => !hidden.includes(position));
      const hiddenLags = indices(model.slopes.columns).filter((column) => hidden.includes(column % 4));
      const expected = select(filteredCovariance(model, seen), hiddenLags, hiddenLags);
      expectClose(hiddenPastCovariance(model, hidden, 1e-13).covariance.values, expected.values, { absolute: 1e-9 });
    }),
    { numRuns: 25 },
  );
});

test("a group of causes matters at least as much as one member, and nothing matters far ahead", () => {
  fc.assert(
    fc.property(models, (model) => {
      const [one, both] = [[0], [0, 1]].map(
        (causes) => impliedMeasures(model, [{ causes, effects: [2, 3] }], 80)[0].measures,
      );
      expect(one.every((measure, step) => measure >= 0 && measure <= both[step] + 1e-12)).toBe(true);
      expect(both.at(-1)).toBeLessThan(1e-8);
    }),
    { numRuns: 25 },
  );
});

test("the noise floor and the share of variance follow their definitions", () => {
  expectClose(noiseFloor(367, 16, 4, { causes: [1], effects: [3] }), Math.log(318 / 302), { relative: 1e-12 });
  expectClose(shareRemoved(Math.log(4)), 0.75, { relative: 1e-12 });
});

test("a hidden series with a root next to 1 gets its whole variance", () => {
  const root = 1 - 1e-7;
  const model = { slopes: dense(2, 2, (row, column) => (row + column === 0 ? root : 0)), covariance: identity(2) };
  const { covariance, converged } = hiddenPastCovariance(model, [0], 1e-13);
  expect(converged).toBe(true);
  expectClose(covariance.values, [1 / (1 - root * root)], { relative: 1e-7 });
});
