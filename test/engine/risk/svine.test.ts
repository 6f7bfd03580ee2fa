import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { portfolioOf } from "../../../src/engine/risk/portfolio";
import { loadRiskModel } from "../../../src/engine/risk/registry";
import { inPlace } from "../../../src/engine/work/task";
import { rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { logReturns, mapped, sampleData, sliced } from "../../support/data";
import { formula } from "../../support/formula";
import { inChunksOf } from "../../support/runners";

const { DAX, SMI, CAC, FTSE } = sampleData("eu-stock-markets");
const assets = [DAX, SMI, CAC, FTSE].map((prices) => sliced(logReturns(prices), 1300, 1700));

async function forecasts(series, { weights, runner = inPlace, ...choices } = {}, schedule = {}) {
  const data = { ...portfolioOf(series, weights), options: { seed: 1, draws: 1000, factors: 2, lags: 2, ...choices } };
  const model = await loadRiskModel("svine");
  return model.run(data, { window: 370, expanding: false, end: 400, levels: [0.05], ...schedule }, runner);
}
const risksOf = (rows) => rows.map(({ risks: [{ valueAtRisk }] }) => valueAtRisk);

test("for one asset it gives the forecast of FACTOR.SVINE", async () => {
  const rows = await forecasts(assets, { weights: [0, 0, 1, 0] }, { window: 400, end: 401 });
  const options = "volatility=yes; lags=2; draws=1000; target=3";
  expectClose([risksOf(rows)], await formula("FACTOR.SVINE", rangeOf(...assets), 2, "var", null, options), {
    relative: 1e-6,
  });
});

test("later rows change no earlier forecast, nor do the workers", async () => {
  const changed = assets.map((series) => mapped(series, (value, row) => (row >= 390 ? -3 * value : value)));
  const before = risksOf(await forecasts(assets, {}, { refitEvery: 10 }));
  const after = risksOf(await forecasts(changed, { runner: inChunksOf(1) }, { refitEvery: 10 }));
  expect(after.slice(0, 21)).toEqual(before.slice(0, 21));
  expect(after[21]).not.toBe(before[21]);
});

test.each(["gaussian", "frank"])(
  "with nothing to search for, a refit of %s edges is a fit from scratch",
  async (family) => {
    const choices = { family, rotate: false };
    const refitted = await forecasts(assets, choices, { refitEvery: 20, end: 391 });
    const fresh = await forecasts(
      assets.map((series) => sliced(series, 20, 390)),
      choices,
      { end: 371 },
    );
    expectClose(risksOf(refitted).slice(-1), risksOf(fresh), { relative: 1e-9 });
  },
);

test("the risk scales with the amounts held", async () => {
  const [shares, amounts] = await Promise.all(
    [1, 1000].map((size) => forecasts(assets, { rotate: false, weights: [size, -size, 0, size] }, { end: 372 })),
  );
  expectClose(
    risksOf(amounts),
    risksOf(shares).map((risk) => 1000 * risk),
    { relative: 1e-9 },
  );
});

test("warns where the sizes share no factor", async () => {
  const random = new RandomStream(1);
  const unrelated = indices(30).map(() => mapped(assets[0], () => random.normal()));
  const [{ fit }] = await forecasts(unrelated, { factors: undefined }, { end: 371 });
  expect(fit.warnings.join()).toMatch(/no common factor/);
});

test.each([
  [assets.slice(0, 1), {}, /at least 2 columns/],
  [assets, { family: "clayton+gumbel" }, /no family "clayton\+gumbel"/],
  [assets, { draws: 0 }, /draws=100/],
  [assets, { factors: 4 }, /too many/],
])("refuses bad input %#", (series, choices, message) => expect(forecasts(series, choices)).rejects.toThrow(message));
