import { indices } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { granger, pair } from "../../../support/analyses";
import { expectClose } from "../../../support/close";
import { FOLLOWER, LEADER, mapped, sampleData, seriesOf, sliced } from "../../../support/data";
import { autoregression, linkedInVariance, noise } from "../../../../validation/simulate";

const warningsOf = async (data, settings) => (await granger(data, { ...settings, thorough: true })).warnings.join("\n");

test("other lags are listed beside the chosen one", async () => {
  const { byLag } = await granger(pair(LEADER, FOLLOWER), { lags: 3, thorough: true });
  expect(byLag.map(({ lags }) => lags)).toEqual([1, 2, 3]);
  expectClose(
    byLag.map(({ test }) => test.pValue),
    [0.000052, 0.0031, 0.021],
    { relative: 0.03 },
  );
});

test("the automatic search stays well inside what the rows can estimate", async () => {
  const { lagChoice } = await granger(pair(LEADER, FOLLOWER), { lags: "aic" });
  expect(lagChoice).toMatchObject({ lags: 1, search: { criterion: "aic", maxLags: 1 } });
});

describe("refuses", () => {
  const named = (values) => seriesOf("Z", values);
  test.each([
    [
      "too few rows",
      pair(sliced(LEADER, 0, 10), sliced(FOLLOWER, 0, 10)),
      { lags: 3 },
      /at least 11 rows.*at most 2 lags/,
    ],
    ["one row", pair(sliced(LEADER, 0, 1), sliced(FOLLOWER, 0, 1)), { lags: "bic" }, /Too few rows/],
    ["unequal lengths", pair(LEADER, sliced(FOLLOWER, 1)), {}, /X has 12 rows but Y has 11/],
    ["a constant", pair(named(Array(12).fill(5)), FOLLOWER), {}, /Z is constant/],
    ["a column whose lag is constant", pair(named([...Array(11).fill(5), 7]), FOLLOWER), {}, /Z is constant over/],
    ["a shifted copy", pair(LEADER, named([0, ...LEADER.values.subarray(0, 11)])), {}, /Perfect fit: Z .* X/],
    [
      "collinear columns",
      pair(named(FOLLOWER.values.map((value) => 2 * value + 1)), FOLLOWER),
      {},
      /Y and Z are collinear/,
    ],
    ["a series in two roles", pair(LEADER, LEADER), {}, /same series/],
    ["a counter as the effect", pair(LEADER, named(indices(12))), {}, /Z is exactly determined by its own past/],
    [
      "a counter beside a trend",
      pair(named(indices(12)), FOLLOWER),
      { deterministic: "trend" },
      /Z is a straight line/,
    ],
    [
      "hc3 with a one-off spike",
      pair(named(indices(12).map((row) => +(row === 4))), FOLLOWER),
      { covariance: "hc3" },
      /one row alone/,
    ],
    ["more HAC lags than rows", pair(LEADER, FOLLOWER), { covariance: "hac", hacLags: 11 }, /hac_lags/],
  ])("%s", async (_, data, settings, message) => {
    await expect(granger(data, settings)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });
  });

  test("a shifted copy during the lag search too", async () => {
    const original = noise(new RandomStream(1), 102, "X");
    const data = pair(sliced(original, 2), named(original.values.subarray(0, 100)));
    await expect(granger(data, { lags: "bic" })).rejects.toThrow(/Perfect fit/);
  });
});

describe("warns", () => {
  test("when one degree of freedom remains", async () => {
    const data = pair(sliced(LEADER, 0, 11), sliced(FOLLOWER, 0, 11));
    expect(await warningsOf(data, { lags: 3 })).toMatch("Only 1 degree of freedom remains");
  });

  test("of unit roots unless a lag is added for them", async () => {
    const { chicken, egg } = sampleData("chick-egg");
    expect(await warningsOf(pair(egg, chicken), { lags: 3 })).toMatch(/unit root.*augment=1/);
    expect(await warningsOf(pair(egg, chicken), { lags: 3, extraLags: 1 })).not.toMatch("unit root");
  });

  test("of errors that grow with the cause unless the covariance is robust", async () => {
    const [cause, effect] = linkedInVariance(new RandomStream(1), 500);
    expect(await warningsOf(pair(cause, effect))).toMatch("covariance=hc3");
    expect(await warningsOf(pair(cause, effect), { covariance: "hc3" })).toBe("");
  });

  test("of too few lags", async () => {
    const { sales, leading_indicator } = sampleData("box-jenkins-sales");
    expect(await warningsOf(pair(leading_indicator, sales))).toMatch("still autocorrelated");
  });

  test("of a test that rests on one spike", async () => {
    const random = new RandomStream(1);
    const cause = mapped(noise(random, 100), (value, row) => (row === 40 ? 1000 : value));
    expect(await warningsOf(pair(cause, noise(random, 100)))).toMatch("one unusual value");
  });

  test("seldom on sound data, where a true null is rejected about 5% of the time", async () => {
    const results = [];
    for (const sample of indices(400)) {
      const random = new RandomStream(1, sample);
      results.push(
        await granger(pair(autoregression(random, 100, 0.5), autoregression(random, 100, 0.5)), {
          lags: "bic",
          thorough: true,
        }),
      );
    }
    // Three standard errors.
    expectClose(results.filter(({ test }) => test.pValue <= 0.05).length / 400, 0.05, { absolute: 0.033 });
    expect(results.filter(({ warnings }) => warnings.length > 0).length / 400).toBeLessThan(0.06);
  });
});
