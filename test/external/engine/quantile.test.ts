import { RandomStream } from "../../../src/engine/numeric/random";
import { noise } from "../../../validation/simulate";
import { quantile } from "../../support/analyses";
import { expectClose } from "../../support/close";
import { caseNamed, externalCases, externalData, logReturns, mapped, seriesOf } from "../../support/data";
import { cellsOf } from "../../support/formula";
import { checkQuantileCase } from "../../support/quantile-cases";

const cases = externalCases("quantile-causality");
const prices = externalData("oil-gold-gbp");
const returnsOf = (name) => mapped(logReturns(prices[name]), (value) => Number(value.toFixed(6)));

test("heavily tied gold returns match an independent implementation", async () => {
  const reference = caseNamed(cases, "heavy ties");
  const { cause, effect } = reference.inputs;
  const { warnings } = await checkQuantileCase(seriesOf("oil", cause), seriesOf("gold", effect), reference);
  expect(warnings.join()).toMatch("One value makes up");
});

test("oil to gold over the full sample matches an independent implementation", async () => {
  const { observations } = await checkQuantileCase(
    returnsOf("oil"),
    returnsOf("gold"),
    caseNamed(cases, "oil to gold"),
  );
  expect(observations).toBe(3235);
});

test.each([
  ["oil", "gold_paper", "level", 0.99],
  ["gbp", "gold_paper", "level", 0.92],
  ["oil", "gold", "level", 0.63],
  ["gbp", "gold", "level", 0.93],
  ["oil", "gold", "variance", 0.29],
  ["gbp", "gold", "variance", 0.44],
])("the paper's link from %s to %s is not there in the %s: joint p = %d", async (cause, effect, moment, joint) => {
  const { shiftPValues } = await quantile(returnsOf(cause), returnsOf(effect), { moment, draws: 199 });
  // The figures are rounded to two decimals.
  expectClose(shiftPValues.joint, joint, { absolute: 0.0051 });
});

test("the published code draws the paper's hump for gold, whether the cause is oil or noise", async () => {
  const gold = returnsOf("gold_paper").values;
  for (const cause of [returnsOf("oil"), noise(new RandomStream(1), gold.length)]) {
    const statistics = await cellsOf(
      "QCAUSE.TEST",
      cause.values,
      gold,
      [0.1, 0.3, 0.9],
      "statistic",
      null,
      "variant=published",
    );
    expect(statistics[1]).toBeGreaterThan(100);
    expect(Math.max(statistics[0], statistics[2])).toBeLessThan(1.96);
  }
});
