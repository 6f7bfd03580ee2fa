import { treesOf } from "../../src/engine/factor/vine/structure";
import { indices } from "../../src/engine/numeric/arrays";
import { correlation, mean } from "../../src/engine/numeric/summary";
import type { Series } from "../../src/engine/timeseries/series";
import { factorPanel, FRANK_THETAS, FRANK_VINE } from "../factor-vine";
import { noise, rangeOf, withGarch } from "../simulate";
import type { Method, Study } from "../study";

const AS_IN_PAPER = "family=frank; lags=2; centre=no";

function rootMeanSquareError(estimates: readonly number[], truth: ArrayLike<number>): number {
  return Math.sqrt(mean(estimates.map((estimate, position) => (estimate - truth[position]) ** 2)));
}

const twoColumns = (cells: readonly number[]) => [0, 1].map((column) => cells.filter((_, cell) => cell % 2 === column));

function recovery(rows: number, replications: number, paper: readonly (number | undefined)[], comment?: string): Study {
  const labels = ["copula parameters", "factor 1", "factor 2", "loadings 1", "loadings 2"];
  return {
    title: `Two factors in a Frank M-vine of order 2, 100 series, ${rows} rows`,
    replications,
    figures: [
      ...labels.map((label, position) => ({
        label: `RMSE of ${label}`,
        kind: "mean" as const,
        paper: paper[position],
      })),
      { label: "FACTOR.PCA counts 2 factors", kind: "power" },
    ],
    comment,
    async replicate(random, { numbers, spill }) {
      const truth = factorPanel(random, rows, 100);
      const range = rangeOf(...truth.series);
      const fit = async (output: string) =>
        (await spill("FACTOR.SVINE", range, 2, output, null, AS_IN_PAPER))
          .flat()
          .filter((cell) => typeof cell === "number");
      const [factors, loadings] = [twoColumns(await fit("factors")), twoColumns(await fit("loadings"))];
      // Signs are aligned with the truth; the factors are not reordered.
      const signs = factors.map((factor, position) => Math.sign(correlation(factor, truth.factors[position])));
      const errors = (columns: number[][], known: readonly Float64Array[]) =>
        columns.map((column, position) =>
          rootMeanSquareError(
            column.map((value) => signs[position] * value),
            known[position],
          ),
        );
      const edges = treesOf(FRANK_VINE.structure).flat();
      const thetas = (await fit("parameters")).map(
        (theta, edge) => theta * signs[edges[edge].variable] * signs[edges[edge].partner.variable],
      );
      const [count] = await numbers("FACTOR.PCA", range, null, "count", null, "centre=no");
      return [
        rootMeanSquareError(thetas, FRANK_THETAS),
        ...errors(factors, truth.factors),
        ...errors(loadings, truth.loadings),
        count === 2,
      ];
    },
  };
}

const GLOBAL_SEARCH =
  "The objective has several peaks. The printed errors are close to those of a local search from the unrotated factors; a global search halves them.";

/** The forecast from all rows but the last, judged on the last. */
function heldOut(series: readonly Series[]) {
  const past = rangeOf(...series.map(({ name, values }) => ({ name, values: values.subarray(0, -1) })));
  return { past, next: series.map(({ values }) => values[values.length - 1]) };
}

const scores: Study = {
  title: "The same process with independent errors, 20 series, 300 rows: the next row",
  replications: 100,
  figures: [0.05, 0.1, 0.5].map((level) => ({ label: `quantile score at ${level}`, kind: "mean" })),
  comment:
    "The paper's table 6 prints 0.52 to 0.55 without saying at which level, so it cannot be compared. The true model scores 0.21, 0.35 and 0.80.",
  async replicate(random, { spill }) {
    const { past, next } = heldOut(factorPanel(random, 301, 20, 0).series);
    const [, ...rows] = await spill(
      "FACTOR.SVINE",
      past,
      2,
      "forecast",
      null,
      `${AS_IN_PAPER}; quantiles=0.05 0.1 0.5; draws=1000`,
    );
    return [0.05, 0.1, 0.5].map((level, position) =>
      mean(
        rows.map((row, series) => {
          const excess = Number(row[3 + position]) - next[series];
          return ((excess >= 0 ? 1 : 0) - level) * excess;
        }),
      ),
    );
  },
};

const breaches: Study = {
  title: "The same process, 20 series, 200 rows: the next row, by the default Gaussian vine with 1 lag",
  replications: 400,
  figures: [{ label: "share of the series that breach their 95% VaR", kind: "size", isDefault: true }],
  async replicate(random, { numbers }) {
    const { past, next } = heldOut(factorPanel(random, 201, 20).series);
    const risks = await numbers("FACTOR.SVINE", past, 2, "var", null, "draws=500");
    return [mean(risks.map((risk, series) => +(next[series] < -risk)))];
  },
};

const volatilityBreaches: Study = {
  title: "20 returns with a GARCH market factor, 500 rows: the next row, with volatility=yes",
  replications: 1000,
  figures: [{ label: "breaches of the 95% VaR", kind: "size" }],
  async replicate(random, { numbers }) {
    const market = withGarch(noise(random, 501)).values;
    const { past, next } = heldOut(
      indices(20).map((asset) => ({ name: `r${asset}`, values: market.map((move) => move + random.normal()) })),
    );
    const [risk] = await numbers("FACTOR.SVINE", past, 1, "var", null, "volatility=yes; target=1; draws=2000");
    return [next[0] < -risk];
  },
};

const unrelated: Study = {
  title: "SVINE.FIT on two unrelated series, 100 rows, 1 lag",
  replications: 400,
  figures: [{ label: "the verdict names a link", kind: "size", isDefault: true }],
  async replicate(random, { spill }) {
    const range = rangeOf(...["a", "b"].map((name) => noise(random, 100, name)));
    const [[verdict]] = await spill("SVINE.FIT", range, 1, "verdict");
    return [!`${verdict}`.includes("no link stands out")];
  },
};

export const method: Method = {
  title: "FACTOR.PCA, SVINE.FIT and FACTOR.SVINE",
  source: "Han and Li",
  studies: [
    recovery(100, 60, [2.2413]),
    recovery(500, 60, [1.4506, 0.2734, 0.6317, 0.769, 0.6727], GLOBAL_SEARCH),
    recovery(2000, 20, [0.6288, 0.1588, 0.2831], GLOBAL_SEARCH),
    scores,
    breaches,
    volatilityBreaches,
    unrelated,
  ],
};
