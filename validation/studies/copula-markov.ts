import { modelFrom } from "../../src/engine/copula/markov/model";
import { correlatedPair, rangeOf } from "../simulate";
import { PAPER_CHAIN, PAPER_PARAMETERS, simulateMarkov, SKEW_T_MARKOV } from "../simulate-markov";
import type { Method, Study } from "../study";

const POSITIONS = { "rho (1, 2)": 0, "rho (2, 3)": 2, "lag (1 → 1)": 3, "delta (1)": 12, nu: 15 };

/** `printed` holds the root mean squared errors of the paper's Table 2. */
function accuracy(rows: number, replications: number, printed: Partial<Record<keyof typeof POSITIONS, number>>): Study {
  const cells = Object.entries(printed).map(([name, error]) => ({
    name,
    error,
    position: POSITIONS[name as keyof typeof POSITIONS],
  }));
  return {
    title: `The model of the paper's Table 1, ${rows} rows`,
    replications,
    figures: cells.map(({ name, error }) => ({
      label: `squared error of ${name}, over the paper's ${error}²`,
      kind: "mean",
      paper: 1,
    })),
    comment:
      "The paper's errors match a fit to the true uniforms. A user has only ranks, which cost most in delta and nu.",
    async replicate(random, { numbers }) {
      const estimates = await numbers(
        "COPULA.MARKOV",
        rangeOf(...simulateMarkov(random, rows, PAPER_CHAIN)),
        "skew-t",
        "parameters",
      );
      return cells.map(({ error, position }) => ((estimates[position] - PAPER_PARAMETERS[position]) / error) ** 2);
    },
  };
}

const PAIR = [0.6, 0.1, 0.25, 0.1, 0.15, -0.45, -0.4, 5];
const PAIR_CHAIN = modelFrom(SKEW_T_MARKOV, 2, PAIR);
const WATCHED = { rho: 0, "lag (1 → 2)": 2, "delta (1)": 5, nu: 7 };

export const method: Method = {
  title: "COPULA.MARKOV",
  source: "Qu (2020)",
  studies: [
    accuracy(500, 500, {
      "rho (1, 2)": 0.0392,
      "rho (2, 3)": 0.0309,
      "lag (1 → 1)": 0.0598,
      "delta (1)": 0.1435,
      nu: 0.4638,
    }),
    accuracy(2000, 200, { "rho (1, 2)": 0.0198, "delta (1)": 0.0696, nu: 0.2332 }),
    {
      title: "Two series with skew -0.45 and -0.4 and nu = 5, 600 rows, 39 bootstrap draws",
      replications: 250,
      figures: Object.keys(WATCHED).map((name) => ({
        label: `interval of ${name}`,
        kind: "coverage",
        isDefault: true,
      })),
      async replicate(random, { spill }) {
        const data = rangeOf(...simulateMarkov(random, 600, PAIR_CHAIN));
        const [, ...rows] = await spill(
          "COPULA.MARKOV",
          data,
          "skew-t",
          "estimates",
          null,
          `draws=39; seed=${random.below(1e9)}`,
        );
        return Object.values(WATCHED).map(
          (position) => Number(rows[position][3]) <= PAIR[position] && PAIR[position] <= Number(rows[position][4]),
        );
      },
    },
    {
      title: "The same model, fitted on 600 rows; the forecast against the row that follows",
      replications: 1000,
      figures: [{ label: "between the 2.5% and 97.5% quantiles", kind: "coverage", isDefault: true }],
      async replicate(random, { spill }) {
        const data = rangeOf(...simulateMarkov(random, 601, PAIR_CHAIN));
        const [, low, high] = await spill(
          "COPULA.MARKOV",
          data.slice(0, -1),
          "skew-t",
          "forecast",
          null,
          "quantiles=0.025 0.975",
        );
        return [Number(low[2]) <= Number(data[601][1]) && Number(data[601][1]) <= Number(high[2])];
      },
    },
    {
      title: "Two correlated normal series with no memory and no skew, 300 rows",
      replications: 80,
      figures: ["memory", "a difference between falls and rises"].map((claim) => ({
        label: `the report claims ${claim}`,
        kind: "size",
        isDefault: true,
      })),
      comment: "A claim needs both AIC and BIC, so false alarms are rarer than 5%.",
      async replicate(random, { spill }) {
        const text = (await spill("COPULA.MARKOV", rangeOf(...correlatedPair(random, 300, 0.5)))).join();
        return [/One period helps predict/.test(text), /coincide more than/.test(text)];
      },
    },
  ],
};
