import { rangeOf } from "../../validation/simulate";
import { PAPER_CHAIN, simulateMarkov } from "../../validation/simulate-markov";
import { simulateRegimes, THESIS_MODEL } from "../../validation/simulate-regimes";
import type { Job } from "../job";

const chain: Pick<Job, "rows" | "data"> = {
  rows: 1188,
  data: (random, rows) => simulateMarkov(random, rows, PAPER_CHAIN),
};

export const jobs: Job[] = [
  {
    ...chain,
    title: "`COPULA.MARKOV`",
    size: "Skew-t, 3 series, 1,188 rows",
    formula: (series) => ["COPULA.MARKOV", rangeOf(...series), "skew-t", "loglik"],
    peer: { name: "NumPy", script: "copula-markov.py", goal: 5, tolerance: 1e-6 },
    growth: "n",
  },
  {
    ...chain,
    title: "`COPULA.MARKOV`, six models",
    size: "The same data",
    formula: (series) => ["COPULA.MARKOV", rangeOf(...series), null, "ranking"],
  },
  {
    title: "`REGIME.FIT`",
    size: "2,000 rows, four starts",
    rows: 2000,
    data: (random, rows) => simulateRegimes(random, rows, THESIS_MODEL).slice(0, 1),
    formula: (series) => ["REGIME.FIT", rangeOf(...series), 2, "loglik", null, "starts=4"],
    peer: { name: "statsmodels, one start", script: "regime-fit.py", goal: 15, tolerance: 1e-7 },
    growth: "n",
    profile: "the filter and the densities take about a third, and making the starting values a quarter.",
  },
];
