import { indices } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { mean } from "../../src/engine/numeric/summary";
import { vectorAutoregression } from "../simulate";
import { intradayPrices, returnsWithVariance } from "../simulate-volatility";
import type { Method, Study } from "../study";

const DAYS = 200;
const STATISTICS = ["z linear", "z log", "z logmax", "z ratiomax"];

function noJumps(count: number, smallSample: "yes" | "no", comment?: string): Study {
  return {
    title: `Normal returns with no jumps, ${count} a day, small_sample=${smallSample}; ${DAYS} days a replication`,
    replications: 100,
    figures: [
      ...STATISTICS.map((label) => ({ label, kind: "size" as const })),
      { label: "p", kind: "size", isDefault: count >= 30 },
      { label: "days flagged, per 1,000", kind: "mean" },
    ],
    comment,
    async replicate(random, { spill }) {
      const { prices, times } = intradayPrices(
        indices(DAYS).map(() => indices(count).map(() => 0.001 * random.normal())),
      );
      const [header, ...days] = await spill("VOL.REALIZED", prices, times, 5, "daily", `small_sample=${smallSample}`);
      const share = (name: string, holds: (value: number) => boolean) =>
        mean(days.map((day) => +holds(Number(day[header.indexOf(name)]))));
      return [
        ...STATISTICS.map((name) => share(name, (statistic) => statistic > 1.644854)),
        share("p-value", (pValue) => pValue <= 0.05),
        1000 * share("p-value", (pValue) => pValue <= 0.001),
      ];
    },
  };
}

/** Table 1 of the paper, in (2.28) to (2.34). */
const [OMEGA, BETA, ALPHA, GAMMA] = [2.79e-5, 0.86695, 0.093928, -0.1108];
const PROCESSES: Record<string, (variance: number, shock: number) => number> = {
  GARCH: (variance, shock) => OMEGA + BETA * variance + ALPHA * shock ** 2,
  "NL-GARCH with power 1.5": (variance, shock) => OMEGA + BETA * variance + ALPHA * Math.abs(shock) ** 1.5,
  EGARCH(variance, shock) {
    const standard = shock / Math.sqrt(variance);
    return Math.exp(
      -0.290306 + 0.97 * Math.log(variance) - 0.09 * standard + ALPHA * (Math.abs(standard) - Math.sqrt(2 / Math.PI)),
    );
  },
  GJR: (variance, shock) => OMEGA + 0.8805 * variance + (0.032262 + (shock <= 0 ? 0.10542 : 0)) * shock ** 2,
  AGARCH: (variance, shock) => OMEGA + BETA * variance + ALPHA * (shock + GAMMA) ** 2,
  VGARCH: (variance, shock) => OMEGA + BETA * variance + ALPHA * (shock / Math.sqrt(variance) + GAMMA) ** 2,
  NGARCH: (variance, shock) => OMEGA + BETA * variance + ALPHA * (shock + GAMMA * Math.sqrt(variance)) ** 2,
};

const newsCurves = Object.entries(PROCESSES).map(([name, next], index): Study => ({
  title: `News curves of ${name}, 40,000 rows, 10 lags, estimator=refit`,
  replications: 4,
  figures: ["bad", "good"].flatMap((news) =>
    [1, 2].map((horizon) => ({ label: `${news} at horizon ${horizon}`, kind: "mean" as const })),
  ),
  comment:
    index === 0
      ? "The paper shows figures only. As there, the two symmetric processes have equal curves, and bad news dominates in the other five. Its ranking is not reproduced: it has NGARCH first and EGARCH negligible."
      : undefined,
  async replicate(random, { numbers }) {
    const data = returnsWithVariance(random, 40_000, next);
    const curve = (news: string) => numbers("VOL.NEWS", ...data, 2, news, null, null, "lags=10; estimator=refit");
    return [...(await curve("bad")), ...(await curve("good"))];
  },
}));

/** The log variance is an AR(1), measured with noise. `push` is what a standardised return adds to it. */
function stochasticVolatility(
  random: RandomStream,
  rows: number,
  noise: number,
  push: (standard: number) => number = () => 0,
) {
  const next = (variance: number, shock: number) =>
    1e-4 * Math.exp(0.98 * Math.log(variance / 1e-4) + 0.15 * random.normal() + push(shock / Math.sqrt(variance)));
  return returnsWithVariance(random, rows, next, noise);
}

const sizes = (...labels: string[]) => labels.map((label) => ({ label, kind: "size" as const, isDefault: true }));
const small = (pValues: readonly unknown[]) => pValues.map((pValue) => Number(pValue) <= 0.05);

export const method: Method = {
  title: "VOL.REALIZED, VOL.FEEDBACK and VOL.NEWS",
  source: "Taamouti (2007)",
  studies: [
    noJumps(
      77,
      "no",
      "The paper's three statistics find too many jumps, so days are flagged by the ratio statistic with the small-sample factors.",
    ),
    noJumps(77, "yes"),
    noJumps(11, "no", "Below 30 returns a day the report warns."),
    ...newsCurves,
    {
      title: "Stochastic volatility with no feedback, 4,494 rows, 10 lags",
      replications: 300,
      figures: [{ label: "feedback at horizon 1", kind: "mean", paper: 0.0019 }, ...sizes("feedback_wald")],
      comment: "The paper's figure is its estimate for S&P 500 futures. It is no larger than what noise gives.",
      async replicate(random, { numbers }) {
        const data = stochasticVolatility(random, 4494, 0.4);
        const output = async (name: string) =>
          (await numbers("VOL.FEEDBACK", ...data, 1, name, null, null, "lags=10; estimator=refit"))[0];
        // The 5% point of chi-square with 10 degrees of freedom.
        return [await output("feedback"), (await output("feedback_wald")) > 18.307];
      },
    },
    {
      title: "Stochastic volatility with no link either way, 750 rows",
      replications: 800,
      figures: [
        ...sizes(
          "leverage at any horizon",
          "feedback at any horizon",
          "leverage_p at horizon 1, with no warning",
          "feedback_p at horizon 1, with no warning",
        ),
        { label: "feedback at any horizon, bootstrap=wild", kind: "size" },
      ],
      comment:
        "Rebuilding the series parts large errors from the high variances that came with them, so the default keeps the lags fixed.",
      async replicate(random, { spill }) {
        const data = stochasticVolatility(random, 750, 0.4);
        const output = (name: string, extra = "") =>
          spill("VOL.FEEDBACK", ...data, null, name, null, null, `draws=39; ${extra}`);
        const warnings = (await output("warnings")).join();
        const [[, leverage, feedback], [, , rebuilt]] = [
          await output("tests"),
          await output("tests", "bootstrap=wild"),
        ];
        const unwarned = async (name: string, cause: string) =>
          warnings.includes(`p-values from ${cause}`) ? 1 : (await output(name))[0][0];
        const atOne = [await unwarned("leverage_p", "returns"), await unwarned("feedback_p", "variance")];
        return small([leverage[2], feedback[2], ...atOne, rebuilt[2]]);
      },
    },
    {
      title: "Stochastic volatility that no news moves, measured exactly, 750 rows",
      replications: 800,
      figures: sizes("bad news at any horizon", "good news at any horizon"),
      comment:
        "With noise in the measure there would be a true link, since a return's size is a second reading of the variance.",
      async replicate(random, { spill }) {
        const data = stochasticVolatility(random, 750, 0);
        const [, ...tests] = await spill("VOL.NEWS", ...data, null, "tests", null, null, "draws=39");
        return small(tests.map(([, , pValue]) => pValue));
      },
    },
    {
      title: "Stochastic volatility that bad and good news raise alike, 750 rows",
      replications: 600,
      figures: sizes("difference_p at horizon 1", "difference_p at horizon 2"),
      async replicate(random, { numbers }) {
        const data = stochasticVolatility(
          random,
          750,
          0.4,
          (standard) => 0.25 * (Math.abs(standard) - Math.sqrt(2 / Math.PI)),
        );
        return small(await numbers("VOL.NEWS", ...data, 2, "difference_p", null, null, "draws=79"));
      },
    },
    {
      title: "A normal VAR(1) with leverage and errors correlated at -0.5, 500 rows",
      replications: 300,
      figures: ["leverage", "feedback", "instantaneous", "dependence"].map((label) => ({
        label: `${label} at horizon 1`,
        kind: "coverage",
        isDefault: true,
      })),
      async replicate(random, { numbers }) {
        const [slope, persistence, correlation] = [-0.3, 0.8, -0.5];
        const [returns, others] = vectorAutoregression(random, 500, [
          [0, 0],
          [0, persistence],
        ]).map(({ values }) => values);
        let moved = 0;
        const logs = others.map((own, row) => {
          moved = persistence * moved + correlation * returns[row] + slope * (returns[row - 1] ?? 0);
          return moved + Math.sqrt(1 - correlation ** 2) * own;
        });
        // Without returns the log variance is an ARMA(1, 1), whose error variance follows from two autocovariances.
        const [variance, covariance] = [1 + slope ** 2, slope * correlation];
        const leverage = Math.log((variance + Math.sqrt(variance ** 2 - 4 * covariance ** 2)) / 2);
        const instantaneous = -Math.log(1 - correlation ** 2);
        const bands = (
          await numbers("VOL.FEEDBACK", returns, logs, 1, "bands", null, null, "logged=yes; draws=199")
        ).slice(-12);
        return [leverage, 0, instantaneous, leverage + instantaneous].map(
          (truth, part) => bands[3 * part + 1] <= truth && truth <= bands[3 * part + 2],
        );
      },
    },
  ],
};
