import { parametersOf, valueOf } from "../../src/engine/risk/regime/model";
import { sum } from "../../src/engine/numeric/summary";
import { noise, rangeOf } from "../simulate";
import { simulateRegimes, THESIS_MODEL } from "../simulate-regimes";
import type { Method, Study } from "../study";

const TRUTH = parametersOf(2, 2).map((parameter) => valueOf(THESIS_MODEL, parameter));
const WATCHED = [
  { label: "stay in regime 1", position: 0, printedError: 0.0088 },
  { label: "move from regime 2 to 1", position: 2, printedError: 0.0321 },
  { label: "first mean in regime 2", position: 6 },
  { label: "first variance in regime 1", position: 8 },
  { label: "covariance in regime 2", position: 12 },
];

function recovery(rows: number, replications: number): Study {
  return {
    title: `The model of the thesis's Table 6, ${rows} rows`,
    replications,
    figures: [
      ...WATCHED.map(({ label, position }) => ({ label, kind: "mean" as const, paper: TRUTH[position] })),
      ...WATCHED.map(({ label }) => ({
        label: `${label} ± 1.96 standard errors`,
        kind: "coverage" as const,
        isDefault: true,
      })),
      ...WATCHED.slice(0, 2).map(({ label, printedError }) => ({
        label: `standard error of ${label}`,
        kind: "mean" as const,
        paper: rows === 2959 ? printedError : undefined,
      })),
    ],
    comment:
      "The thesis has no simulation. Its estimates serve as the truth, and its standard errors come from its real data.",
    async replicate(random, { spill }) {
      const table = await spill("REGIME.FIT", rangeOf(...simulateRegimes(random, rows, THESIS_MODEL)), 2, "estimates");
      const [estimates, errors] = [1, 2].map((column) =>
        WATCHED.map(({ position }) => Number(table[position + 1][column])),
      );
      const covered = WATCHED.map(
        ({ position }, index) => Math.abs(estimates[index] - TRUTH[position]) <= 1.96 * errors[index],
      );
      return [...estimates, ...covered, ...errors.slice(0, 2)];
    },
  };
}

export const method: Method = {
  title: "REGIME.FIT and REGIME.RISK",
  source: "Taamouti (2007)",
  studies: [
    recovery(2959, 400),
    recovery(750, 600),
    {
      title: "The same model, fitted on 1,000 rows; the 95% VaR against the rows that follow",
      replications: 1000,
      figures: [
        { label: "next period within the VaR", kind: "coverage", isDefault: true },
        { label: "10-period total within the VaR", kind: "coverage", isDefault: true },
        { label: "Kupiec p of the in-sample backtest", kind: "size", isDefault: true },
      ],
      comment: "In sample the fit has already matched the tail, so the backtest rejects less often than its level.",
      async replicate(random, { spill }) {
        const assets = simulateRegimes(random, 1010, THESIS_MODEL);
        const past = rangeOf(...assets).slice(0, 1001);
        const lossOver = (periods: number) =>
          -sum(assets.map(({ values }) => sum(values.subarray(1000, 1000 + periods)))) / 2;
        const risks = await spill("REGIME.RISK", past, 10, "risks");
        const backtest = await spill("REGIME.RISK", past, 1, "tests");
        return [
          lossOver(1) <= Number(risks[1][2]),
          lossOver(10) <= Number(risks[5][2]),
          Number(backtest[1][2]) <= 0.05,
        ];
      },
    },
    {
      title: "Normal noise with no regimes, 500 rows",
      replications: 300,
      figures: [{ label: "the verdict names a regime", kind: "size", isDefault: true }],
      async replicate(random, { spill }) {
        const [[verdict]] = await spill("REGIME.FIT", noise(random, 500).values, null, "verdict");
        return [/most likely in/.test(`${verdict}`)];
      },
    },
  ],
};
