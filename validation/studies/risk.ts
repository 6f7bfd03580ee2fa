import { normalQuantile } from "../../src/engine/numeric/distributions";
import { quantileScores } from "../../src/engine/risk/backtest";
import { worseScoreP } from "../../src/engine/risk/comparison";
import { noise, withGarch } from "../simulate";
import type { Method, Study } from "../study";

function soundVar(rows: number, level: number): Study {
  return {
    title: `A correct VaR at ${level}, ${rows} rows`,
    replications: 4000,
    figures: [
      { label: "exact_coverage_p (the verdict's)", kind: "size", isDefault: true },
      { label: "clustering_p (the verdict's)", kind: "size", isDefault: true },
      { label: "coverage_p", kind: "size" },
      { label: "independence_p", kind: "size" },
    ],
    comment:
      "The chi-square forms can over-reject, so the verdict follows the exact tests, and the report warns whenever only a chi-square form rejects.",
    async replicate(random, { numbers }) {
      const { values } = noise(random, rows);
      const outputs = ["exact_coverage_p", "clustering_p", "coverage_p", "independence_p"];
      const pValues = outputs.map((output) => numbers("RISK.BACKTEST", values, -normalQuantile(level), level, output));
      return (await Promise.all(pValues)).map(([pValue]) => pValue <= 0.05);
    },
  };
}

/** For standard normal returns, the two values at risk have the same expected score. */
function equalScores(rows: number, level: number, valuesAtRisk: readonly [number, number]): Study {
  return {
    title: `A bold and a cautious VaR at ${level} that are equally good, ${rows} rows`,
    replications: 4000,
    figures: [
      { label: "p for a worse score, of the bold one", kind: "size", isDefault: true },
      { label: "p for a worse score, of the cautious one", kind: "size", isDefault: true },
    ],
    comment: "The variance is widened for rare breaches, which leaves the test conservative towards the bold one.",
    async replicate(random) {
      const { values } = noise(random, rows);
      const [bold, cautious] = valuesAtRisk.map((value) => {
        const valueAtRisk = new Float64Array(rows).fill(value);
        return { valueAtRisk, scores: quantileScores(values, valueAtRisk, level) };
      });
      return [worseScoreP(bold, cautious) <= 0.05, worseScoreP(cautious, bold) <= 0.05];
    },
  };
}

export const method: Method = {
  title: "RISK.BACKTEST and RISK.ROLLING",
  studies: [
    soundVar(250, 0.01),
    soundVar(250, 0.05),
    soundVar(1000, 0.05),
    equalScores(500, 0.05, [1.5, 1.8022]),
    equalScores(500, 0.01, [2.15, 2.53061]),
    {
      title: "GARCH(1,1) returns, 500 forecasts from a window of 500",
      replications: 200,
      figures: [
        { label: "share of rows with a breach, historical", kind: "mean" },
        { label: "share of rows with a breach, garch", kind: "mean" },
        { label: "coverage_p of garch", kind: "size", isDefault: true },
        { label: "garch has the better score", kind: "power" },
      ],
      async replicate(random, { numbers }) {
        const { values } = withGarch(noise(random, 1000));
        const [breaches, pValues, scores] = await Promise.all(
          ["breaches", "coverage_p", "score"].map((output) => numbers("RISK.ROLLING", values, null, output)),
        );
        return [breaches[0] / 500, breaches[1] / 500, pValues[1] <= 0.05, scores[1] < scores[0]];
      },
    },
  ],
};
