import { indices } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { autoregression, rangeOf } from "../simulate";
import type { Method, Study } from "../study";

/** A unit root whose changes are AR(1). */
function walk(random: RandomStream, rows: number, persistence: number) {
  let level = 0;
  return { name: "walk", values: autoregression(random, rows, persistence).values.map((step) => (level += step)) };
}

function drifting(rows: number, persistence: number): Study {
  const short = rows < 80;
  return {
    title: `A unit root whose changes are AR(1) at ${persistence}, ${rows} rows`,
    replications: 2000,
    figures: [
      { label: "p (ADF)", kind: "size", isDefault: !short },
      { label: "Phillips-Perron", kind: "size" },
      { label: "order is 0", kind: "size", isDefault: !short },
      { label: "order is 1", kind: "mean" },
    ],
    comment: short
      ? "Choosing the lags by AIC inflates ADF's size in short samples. Below 80 rows the report says so."
      : undefined,
    async replicate(random, { numbers }) {
      const { values } = walk(random, rows, persistence);
      const [adf] = await numbers("UNITROOT.TEST", values, null, "p");
      const [pp] = await numbers("UNITROOT.TEST", values, "pp", "p");
      const [order] = await numbers("UNITROOT.TEST", values, null, "order");
      return [adf <= 0.05, pp <= 0.05, order === 0, order === 1];
    },
  };
}

function stationary(rows: number, coefficient: number): Study {
  return {
    title: `AR(1) at ${coefficient}, ${rows} rows`,
    replications: 2000,
    figures: [
      { label: "KPSS", kind: "size" },
      { label: "order is 0", kind: "power" },
    ],
    comment:
      coefficient > 0
        ? "KPSS over-rejects for persistent series. The other two outvote it, and the report warns."
        : undefined,
    async replicate(random, { numbers }) {
      const { values } = autoregression(random, rows, coefficient);
      const [kpss] = await numbers("UNITROOT.TEST", values, "kpss", "p");
      const [order] = await numbers("UNITROOT.TEST", values, null, "order");
      return [kpss <= 0.05, order === 0];
    },
  };
}

const MODELS = ["1 gradual shift", "1 sudden shift", "2 gradual shifts", "2 sudden shifts"];
/** Columns tested in one call, which share its simulation. */
const COLUMNS = 25;

function withBreaks(rows: number, persistence: number, replications: number): Study {
  return {
    title: `Break tests on a unit root whose changes are AR(1) at ${persistence}, ${rows} rows, ${COLUMNS} series a call`,
    replications,
    figures: MODELS.map((label, model) => ({ label, kind: "size", isDefault: model === 1 })),
    async replicate(random, { spill }) {
      const data = rangeOf(...indices(COLUMNS).map(() => walk(random, rows, persistence)));
      const options = `draws=99; seed=${random.below(1e9)}`;
      const [, ...tests] = await spill("UNITROOT.TEST", data, "breaks", "tests", null, options);
      const rejections = (model: number) => tests.filter((row, index) => index % 4 === model && Number(row[3]) <= 0.05);
      return MODELS.map((_, model) => rejections(model).length / COLUMNS);
    },
  };
}

export const method: Method = {
  title: "UNITROOT.TEST",
  source: "Shi, Hurn and Phillips (2020)",
  studies: [
    drifting(50, 0),
    drifting(100, 0),
    drifting(250, 0.5),
    stationary(200, 0),
    stationary(200, 0.5),
    withBreaks(100, 0, 100),
    withBreaks(100, 0.5, 100),
    withBreaks(664, 0, 40),
    {
      title: "Simulated 5% critical values for 664 rows",
      replications: 5,
      figures: [-4.41, -4.2, -5.49, -5.23].map((paper, model) => ({ label: MODELS[model], kind: "mean", paper })),
      comment:
        "The paper does not say how it dates the shifts. We minimise the t-ratio in both forms, which then have nearly the same critical values; its values for sudden shifts are less extreme.",
      async replicate(random, { spill }) {
        const options = `seed=${random.below(1e9)}`;
        const [, ...tests] = await spill(
          "UNITROOT.TEST",
          walk(random, 664, 0).values,
          "breaks",
          "tests",
          null,
          options,
        );
        return tests.map((row) => Number(row[8]));
      },
    },
  ],
};
