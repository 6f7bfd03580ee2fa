import { indices } from "../../src/engine/numeric/arrays";
import { normalCdf } from "../../src/engine/numeric/distributions";
import { mean } from "../../src/engine/numeric/summary";
import type { SpilledCell } from "../../src/functions/cells/cell";
import { factorShocks, PAPER_DESIGN, paperReturns, withStochasticVolatility } from "../latent-factor";
import { noise } from "../simulate";
import type { Figure, Method, Study } from "../study";

type Cells = SpilledCell[][];

const SHORT = "chains=1; iterations=1000; rows=1";
const SHORT_CHAIN = "One chain of 1,000 iterations, to save time.";

const rowsOf = (columns: readonly Float64Array[]) =>
  indices(columns[0].length).map((row) => columns.map((values) => values[row]));

/** A column of the "estimates" output, for one quantity of every series. */
function estimated([headers, ...rows]: Cells, quantity: string, header: string): number[] {
  return rows
    .filter(([label]) => `${label}`.startsWith(`${quantity} `))
    .map((row) => Number(row[headers.indexOf(header)]));
}

function shareInside(truth: ArrayLike<number>, lower: readonly unknown[], upper: readonly unknown[]): number {
  return mean(Array.from(truth, (value, index) => +(Number(lower[index]) <= value && value <= Number(upper[index]))));
}

function coverage(estimates: Cells, quantity: string, truth: readonly number[], share: string): number {
  const [lower, upper] = ["Lower", "Upper"].map((end) => estimated(estimates, quantity, `${end} ${share}`));
  return shareInside(truth, lower, upper);
}

function factorCoverage(factor: Float64Array, ends: Cells): number {
  const [lower, upper] = [0, 1].map((end) => ends.map((row) => row[end]));
  return shareInside(factor, lower, upper);
}

function meanError(estimates: readonly number[], truth: ArrayLike<number>, power: number): number {
  return mean(estimates.map((value, index) => Math.abs(value - truth[index]) ** power));
}

const average = (label: string, paper?: number): Figure => ({ label, kind: "mean", paper });
const covered = (label: string): Figure => ({ label, kind: "coverage", isDefault: true });

function copulaAlone(name: string, taus: readonly number[], paper: readonly number[], comment: string): Study {
  const labels = ["MAD of tau", "MSE of the factor", "90% coverage of tau", "90% coverage of the factor"];
  return {
    title: `FACTOR.COPULA, Gumbel links, ${name} tau (${taus.join(", ")}), 200 rows`,
    replications: 30,
    figures: labels.map((label, figure) => average(label, paper[figure])),
    comment: `${SHORT_CHAIN} The paper's figures are averaged over its Table 3. ${comment}`.trim(),
    async replicate(random, { spill, numbers }) {
      const { factor, shocks } = factorShocks(random, 200, "gumbel", taus);
      const data = rowsOf(shocks.map((values) => values.map(normalCdf)));
      const asked = (output: string) => [data, "gumbel", output, null, `${SHORT}; level=0.1; margins=uniform`];
      const estimates = await spill("FACTOR.COPULA", ...asked("estimates"));
      return [
        meanError(estimated(estimates, "tau", "Mean"), taus, 1),
        meanError(await numbers("FACTOR.COPULA", ...asked("factor")), factor, 2),
        coverage(estimates, "tau", taus, "90%"),
        factorCoverage(factor, await spill("FACTOR.COPULA", ...asked("factor_interval"))),
      ];
    },
  };
}

const truthOf = (quantity: keyof (typeof PAPER_DESIGN)[number]) => PAPER_DESIGN.map((asset) => asset[quantity]);

function joint(family: string, level: number, study: Pick<Study, "replications" | "figures" | "comment">): Study {
  return {
    ...study,
    title: `FACTOR.SV, ${family} links, 5 assets, 500 rows`,
    async replicate(random, { spill, numbers }) {
      const { series, logVariances } = paperReturns(random, 500, family);
      const data = rowsOf(series.map(({ values }) => values));
      const asked = (output: string) => [data, family, output, null, null, `${SHORT}; draws=1000; test_level=${level}`];
      const estimates = await spill("FACTOR.SV", ...asked("estimates"));
      const volatilities = rowsOf(logVariances).flatMap((row) => row.map((value) => Math.exp(value / 2)));
      return [
        1000 * meanError(estimated(estimates, "tau", "Mean"), truthOf("tau"), 2),
        ...(["phi", "sigma"] as const).map((name) => meanError(estimated(estimates, name, "Mean"), truthOf(name), 2)),
        coverage(estimates, "tau", truthOf("tau"), "90%"),
        coverage(estimates, "tau", truthOf("tau"), "95%"),
        shareInside(
          volatilities,
          await numbers("FACTOR.SV", ...asked("lower")),
          await numbers("FACTOR.SV", ...asked("upper")),
        ),
      ];
    },
  };
}

export const method: Method = {
  title: "SV.FIT, FACTOR.COPULA and FACTOR.SV",
  source: "Kreuzer and Czado (2018)",
  studies: [
    {
      title: "SV.FIT with phi 0.9 and sigma 0.4, 500 rows",
      replications: 50,
      figures: ["mu", "phi", "sigma", "the volatility of a row"].map((name) => covered(`interval of ${name}`)),
      comment: "The default prior expects a phi of 0.54, so it pulls a high phi down and sigma up.",
      async replicate(random, { spill, numbers }) {
        const truth = { mu: -8, phi: 0.9, sigma: 0.4 };
        const { returns, logVariances } = withStochasticVolatility(random, noise(random, 500).values, truth);
        const data = rowsOf([returns]);
        const estimates = await spill("SV.FIT", data, "estimates");
        const volatilities = logVariances.map((value) => Math.exp(value / 2));
        return [
          ...Object.entries(truth).map(([name, value]) => coverage(estimates, name, [value], "95%")),
          shareInside(volatilities, await numbers("SV.FIT", data, "lower"), await numbers("SV.FIT", data, "upper")),
        ];
      },
    },
    {
      title: "FACTOR.COPULA on ranks, Gaussian links, tau from 0.4 to 0.7, 200 rows",
      replications: 80,
      figures: [covered("interval of tau"), covered("interval of the factor")],
      comment: `${SHORT_CHAIN} The model takes ranks as exact, so its intervals are a little narrow, and the report warns of it.`,
      async replicate(random, { spill }) {
        const { factor, shocks } = factorShocks(random, 200, "gaussian", truthOf("tau"));
        const fit = (output: string) => spill("FACTOR.COPULA", rowsOf(shocks), null, output, null, SHORT);
        return [
          coverage(await fit("estimates"), "tau", truthOf("tau"), "95%"),
          factorCoverage(factor, await fit("factor_interval")),
        ];
      },
    },
    {
      title: "FACTOR.COPULA on 5 unrelated series, 100 rows",
      replications: 1000,
      figures: [{ label: "the verdict speaks of a common factor", kind: "size", isDefault: true }],
      async replicate(random, { spill }) {
        const data = rowsOf(indices(5).map(() => noise(random, 100).values));
        const [[verdict]] = await spill(
          "FACTOR.COPULA",
          data,
          null,
          "verdict",
          null,
          "chains=1; iterations=60; rows=1",
        );
        return [!`${verdict}`.includes("No evidence")];
      },
    },
    copulaAlone(
      "low",
      [0.1, 0.12, 0.15, 0.18, 0.2],
      [0.0564, 0.0784, 0.94, 0.87],
      "The paper's estimate is a posterior mode, and ours the mean.",
    ),
    copulaAlone("high", [0.5, 0.57, 0.65, 0.73, 0.8], [0.0201, 0.0047, 0.9, 0.89], ""),
    copulaAlone("mixed", [0.1, 0.28, 0.45, 0.62, 0.8], [0.034, 0.0085, 0.89, 0.86], ""),
    joint("gaussian", 0.1, {
      replications: 30,
      figures: [
        average("MSE of tau, times 1,000", 0.66),
        average("MSE of phi", 0.031),
        average("MSE of sigma", 0.0096),
        average("90% coverage of tau", 0.9),
        covered("interval of tau"),
        average("90% coverage of a row's volatility", 0.9),
      ],
      comment: `${SHORT_CHAIN} The paper's errors are those of the posterior mode, which for sigma is noisier than our mean. Its coverage is that of row 300, and ours the average over all rows.`,
    }),
    joint("gumbel", 0.05, {
      replications: 10,
      figures: [
        average("MSE of tau, times 1,000", 0.68),
        average("MSE of phi"),
        average("MSE of sigma"),
        average("90% coverage of tau", 0.91),
        covered("interval of tau"),
        covered("interval of a row's volatility"),
      ],
      comment: SHORT_CHAIN,
    }),
  ],
};
