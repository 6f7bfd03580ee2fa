import { RandomStream } from "../../../src/engine/numeric/random";
import { CRITERIA } from "../../../src/engine/timeseries/criteria";
import { chooseLags, lagCriteria } from "../../../src/engine/timeseries/lag-selection";
import { expectClose } from "../../support/close";
import { caseNamed, columnsOf, FOLLOWER, LEADER, referenceCases } from "../../support/data";
import { noise } from "../../../validation/simulate";

const { inputs, settings, expected, tolerance } = caseNamed(referenceCases("granger-wald"), "lag selection");
const macro = columnsOf(inputs.columns, inputs.rows);

test.each([
  ["aic", 3],
  ["bic", 1],
  ["hq", 1],
])("%s matches statsmodels up to the constant that units add, and chooses %d", (criterion, lags) => {
  const scores = lagCriteria(macro, settings.pmax, "constant")[criterion];
  const offset = expected[criterion][0] - scores[0];
  expectClose(
    scores.map((score) => score + offset),
    expected[criterion],
    tolerance,
  );
  expect(chooseLags(macro, { lags: criterion }, "constant", settings.pmax)).toMatchObject({ lags, warnings: [] });
});

test.each(CRITERIA)("%s compares lags on the same rows, and flags a choice on the cap", (criterion) => {
  const choose = (maxLags) => chooseLags([LEADER, FOLLOWER], { lags: criterion, maxLags }, "constant", 1);
  expect(choose(2)).toMatchObject({ lags: 1, warnings: [] });
  expect(choose(3)).toMatchObject({ lags: 3, warnings: [expect.stringContaining("cap of 3 lags")] });
  expect(() => choose(4)).toThrow("at most 3 lags");
});

test("when no lags fit best, one is used and a warning says so", () => {
  const random = new RandomStream(1);
  const choice = chooseLags([noise(random, 300), noise(random, 300)], { lags: "bic" }, "constant", 8);
  expect(choice).toMatchObject({ lags: 1, warnings: [expect.stringContaining("BIC prefers no lags")] });
});
