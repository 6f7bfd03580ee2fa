import { indices } from "../../src/engine/numeric/arrays";
import { autoregression, noise, rangeOf, withGarch } from "../simulate";
import type { Method, Study } from "../study";

function unrelatedMatrix(count: number, rows: number, conditional: boolean): Study {
  const options = `conditional=${conditional ? "yes" : "no"}`;
  return {
    title: `GRANGER.MATRIX: ${count} unrelated AR(1) series at 0.5, ${rows} rows, ${options}`,
    replications: 1500,
    figures: [
      { label: "one cell", kind: "size", isDefault: true },
      { label: "any link after Holm's adjustment", kind: "size", isDefault: conditional },
    ],
    comment: conditional
      ? undefined
      : "A pair that fits well by chance also tends to choose more lags. The report warns when a link rests on such a choice.",
    async replicate(random, { spill }) {
      const data = rangeOf(...indices(count).map(() => autoregression(random, rows, 0.5)));
      const matrix = await spill("GRANGER.MATRIX", data, null, "matrix", null, options);
      const links = await spill("GRANGER.MATRIX", data, null, "links", null, options);
      return [Number(matrix[1][2]) <= 0.05, Number(links[1][3]) <= 0.05];
    },
  };
}

function unrelatedGroups(count: number, rows: number): Study {
  return {
    title: `GRANGER.INSTANT: ${count} against ${count} unrelated AR(1) series at 0.5, ${rows} rows`,
    replications: 2000,
    figures: [
      { label: "p", kind: "size", isDefault: true },
      { label: "likelihood ratio", kind: "size" },
      { label: "Rao's F", kind: "size" },
    ],
    async replicate(random, { spill }) {
      const [first, second] = [0, 1].map(() => rangeOf(...indices(count).map(() => autoregression(random, rows, 0.5))));
      const forms = await spill("GRANGER.INSTANT", first, second, null, "tests");
      return forms.slice(1, 4).map(([, pValue]) => Number(pValue) <= 0.05);
    },
  };
}

export const method: Method = {
  title: "GRANGER.MATRIX, GRANGER.INSTANT and GRANGER.LAGS",
  studies: [
    unrelatedMatrix(4, 100, true),
    unrelatedMatrix(8, 300, true),
    unrelatedMatrix(4, 100, false),
    unrelatedGroups(1, 50),
    unrelatedGroups(4, 120),
    {
      title: "GRANGER.INSTANT: uncorrelated series that share one GARCH volatility, 500 rows",
      replications: 1500,
      figures: [
        { label: "p", kind: "size" },
        { label: "false alarm with no warning", kind: "size", isDefault: true },
      ],
      comment: "The Wald test takes the errors to be independent. The report warns when the robust form disagrees.",
      async replicate(random, { numbers, spill }) {
        const shocks = noise(random, 500);
        const first = withGarch(shocks).values;
        const second = first.map((value, row) => (value / shocks.values[row]) * random.normal());
        const [pValue] = await numbers("GRANGER.INSTANT", first, second, 1, "p");
        const warned = /does not confirm/.test((await spill("GRANGER.INSTANT", first, second, 1, "warnings")).join());
        return [pValue <= 0.05, pValue <= 0.05 && !warned];
      },
    },
    {
      title: "GRANGER.LAGS: two AR(1) series at 0.5, 200 rows",
      replications: 1000,
      figures: ["aic", "hq", "bic"].map((criterion) => ({ label: `${criterion} chooses 1 lag`, kind: "mean" })),
      async replicate(random, { numbers }) {
        const data = rangeOf(...indices(2).map(() => autoregression(random, 200, 0.5)));
        const chosen = await Promise.all(["aic", "hq", "bic"].map((name) => numbers("GRANGER.LAGS", data, null, name)));
        return chosen.map(([lags]) => lags === 1);
      },
    },
  ],
};
