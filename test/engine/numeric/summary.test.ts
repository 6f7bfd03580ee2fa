import { correlation, isConstant, quantileOfSorted, standardDeviation } from "../../../src/engine/numeric/summary";
import { expectClose } from "../../support/close";
import { FOLLOWER, LEADER } from "../../support/data";

// R 4.2.2: sd, cor and quantile.
test("summaries match R", () => {
  const sorted = LEADER.values.slice().sort();
  expectClose(standardDeviation(LEADER.values), 2.534608929251695, { relative: 1e-14 });
  expectClose(correlation(LEADER.values, FOLLOWER.values), 0.1301638433169772, { relative: 1e-14 });
  expect([0, 0.25, 0.6, 1].map((probability) => quantileOfSorted(sorted, probability))).toEqual([1, 2.75, 5, 9]);
});

test("rounding is not variation, but small units are", () => {
  expect(isConstant([0.3, 0.1 + 0.2])).toBe(true);
  expect(isConstant([1e-20, 2e-20])).toBe(false);
  expect(isConstant([1e12, 1e12 + 1])).toBe(false);
});
