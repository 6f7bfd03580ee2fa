import { indices, tabulate } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { autoregression, noise, rangeOf } from "../simulate";
import type { Method, Study } from "../study";

function unrelated(coefficient: number, rows: number): Study {
  return {
    title: `Unrelated AR(1) series at ${coefficient}, ${rows} rows`,
    replications: 2000,
    figures: [{ label: "p", kind: "size", isDefault: true }],
    async replicate(random, { numbers }) {
      const [cause, effect] = [0, 1].map(() => autoregression(random, rows, coefficient).values);
      return (await numbers("GRANGER.WALD", cause, effect, null, "p")).map((pValue) => pValue <= 0.05);
    },
  };
}

/** Unrelated series on which the test is not valid, so that the report must warn. */
function misleading(title: string, seriesOf: (random: RandomStream, which: number) => Float64Array): Study {
  return {
    title,
    replications: 1000,
    figures: [
      { label: "p", kind: "size" },
      { label: "false alarm with no warning of its cause", kind: "size", isDefault: true },
    ],
    async replicate(random, { numbers, spill }) {
      const [cause, effect] = [0, 1].map((which) => seriesOf(random, which));
      const [pValue] = await numbers("GRANGER.WALD", cause, effect, null, "p");
      if (pValue > 0.05) return [false, false];
      const warnings = (await spill("GRANGER.WALD", cause, effect, null, "warnings")).join();
      return [true, !/too small|fake a link|does not confirm/.test(warnings)];
    },
  };
}

export const method: Method = {
  title: "GRANGER.WALD",
  studies: [
    unrelated(0, 50),
    unrelated(0.5, 100),
    unrelated(0.5, 500),
    ...[30, 100].map((rows) =>
      misleading(`Unrelated AR(1) series at 0.9, ${rows} rows`, (random) => autoregression(random, rows, 0.9).values),
    ),
    misleading("Unrelated series with a monthly season, 120 rows", (random, which) =>
      tabulate(120, (row) => Math.sin((Math.PI * row) / 6 + which) + random.normal()),
    ),
    misleading("Unrelated series whose levels shift together, 200 rows", (random) =>
      tabulate(200, (row) => (row > 100 ? 1.5 : 0) + random.normal()),
    ),
    {
      title: "Unrelated random walks, 100 rows, 1 lag",
      replications: 3000,
      figures: [
        { label: "p", kind: "size" },
        { label: "p with augment=1", kind: "size" },
        { label: "false alarm with no unit-root warning", kind: "size", isDefault: true },
      ],
      comment: "The plain test is not valid for drifting levels, so the report warns and names `augment=1`.",
      async replicate(random, { numbers, spill }) {
        const [cause, effect] = [0, 1].map(() => autoregression(random, 100, 1).values);
        const [plain] = await numbers("GRANGER.WALD", cause, effect, 1, "p");
        const [augmented] = await numbers("GRANGER.WALD", cause, effect, 1, "p", null, null, "augment=1");
        const warned = /unit root/.test((await spill("GRANGER.WALD", cause, effect, 1, "warnings")).join());
        return [plain <= 0.05, augmented <= 0.05, plain <= 0.05 && !warned];
      },
    },
    {
      title: "Four unrelated AR(1) series against four others, 120 rows, 2 lags",
      replications: 2000,
      figures: [
        { label: "p", kind: "size", isDefault: true },
        { label: "chi2_p", kind: "size" },
      ],
      comment: "The chi-square form over-rejects for groups, which is why `p` is that of F.",
      async replicate(random, { numbers }) {
        const [causes, effects] = [0, 1].map(() => rangeOf(...indices(4).map(() => autoregression(random, 120, 0.5))));
        const pValues = await Promise.all(
          ["p", "chi2_p"].map((output) => numbers("GRANGER.WALD", causes, effects, 2, output)),
        );
        return pValues.map(([pValue]) => pValue <= 0.05);
      },
    },
    {
      title: "The effect's variance, not its mean, follows the cause; 200 rows, 2 lags",
      replications: 1500,
      figures: ["classical", "hc0", "hc3"].map((covariance) => ({
        label: `p with covariance=${covariance}`,
        kind: "size",
      })),
      comment: "The classical test over-rejects here. The report checks for this and names `covariance=hc3`.",
      async replicate(random, { numbers }) {
        const cause = noise(random, 200).values;
        const effect = cause.map((_, row) => random.normal() * Math.sqrt(0.5 + 0.5 * (cause[row - 1] ?? 0) ** 2));
        const test = (covariance: string) =>
          numbers("GRANGER.WALD", cause, effect, 2, "p", null, null, `covariance=${covariance}`);
        return (await Promise.all(["classical", "hc0", "hc3"].map(test))).map(([pValue]) => pValue <= 0.05);
      },
    },
  ],
};
