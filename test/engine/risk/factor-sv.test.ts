import { RandomStream } from "../../../src/engine/numeric/random";
import { portfolioOf } from "../../../src/engine/risk/portfolio";
import { loadRiskModel } from "../../../src/engine/risk/registry";
import { inPlace } from "../../../src/engine/work/task";
import { factorShocks } from "../../../validation/latent-factor";
import { expectClose } from "../../support/close";
import { seriesOf } from "../../support/data";
import { valueOf } from "../../support/formula";
import { inChunksOf } from "../../support/runners";

const WINDOW = 40;
const { shocks } = factorShocks(new RandomStream(1), WINDOW + 8, "gaussian", [0.5, 0.6, 0.7]);
const pastOf = (columns, options = {}) => ({
  ...portfolioOf(columns.map((values, asset) => seriesOf(`asset ${asset}`, values))),
  options: { seed: 1, iterations: 60, draws: 4000, ...options },
});

async function valuesAtRisk(past, schedule = {}, runner = inPlace) {
  const whole = { window: WINDOW, expanding: false, end: WINDOW + 9, levels: [0.05], ...schedule };
  return (await (await loadRiskModel("factor-sv")).run(past, whole, runner)).map(({ risks }) => risks[0].valueAtRisk);
}

test.each([
  ["joint", {}],
  ["two-step", { expanding: true, refitEvery: 2 }],
])(
  "the %s estimator starts as FACTOR.SV does, sees only the past, and answers to a turbulent spell",
  async (estimator, schedule) => {
    const calm = await valuesAtRisk(pastOf(shocks, { estimator }), schedule);
    const rows = Array.from({ length: WINDOW }, (_, row) => shocks.map((values) => values[row]));
    expectClose(
      calm[0],
      await valueOf("FACTOR.SV", rows, null, "var", null, null, `estimator=${estimator}; draws=20000`),
      { relative: 0.07 },
    );

    const stormy = shocks.map((values) => values.map((value, row) => (row < WINDOW + 3 ? value : 8 * value)));
    const later = await valuesAtRisk(pastOf(stormy, { estimator }), schedule, inChunksOf(1));
    expect(later.slice(0, 4)).toEqual(calm.slice(0, 4));
    expect(later[8]).toBeGreaterThan(2 * calm[8]);
  },
);

test("refuses one column, a short window and a family that is no link", async () => {
  await expect(valuesAtRisk(pastOf(shocks.slice(0, 1)))).rejects.toThrow(/at least two columns/);
  await expect(valuesAtRisk(pastOf(shocks), { window: 20 })).rejects.toThrow(/at least 30/);
  await expect(valuesAtRisk(pastOf(shocks, { family: "frank" }))).rejects.toThrow(/no frank links.*family=gaussian/);
});
