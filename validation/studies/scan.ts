import type { RandomStream } from "../../src/engine/numeric/random";
import { drawStudent } from "../../src/engine/numeric/random-variates";
import { autoregression, correlatedPair, noise, withGarch } from "../simulate";
import type { Method, Study } from "../study";

type Pair = (random: RandomStream, rows: number) => Float64Array[];

function unrelated(title: string, rows: number, pair: Pair): Study {
  return {
    title: `${title}, ${rows} rows`,
    replications: rows > 200 ? 400 : 1000,
    figures: [{ label: "p", kind: "size", isDefault: true }],
    async replicate(random, { numbers }) {
      return (await numbers("CAUSAL.SCAN", ...pair(random, rows), "p")).map((pValue) => pValue <= 0.05);
    },
  };
}

const autoregressions =
  (coefficient: number): Pair =>
  (random, rows) =>
    [0, 1].map(() => autoregression(random, rows, coefficient).values);

const heavyGarch: Pair = (random, rows) =>
  [0, 1].map(() => {
    const values = Float64Array.from({ length: rows }, () => drawStudent(random, 5) * Math.sqrt(3 / 5));
    return withGarch({ name: "returns", values }).values;
  });

export const seasonalPair: Pair = (random, rows) =>
  [0, 2].map((phase) => {
    const { values } = autoregression(random, rows, 0.5);
    return values.map(
      (value, row) => value + 2 * Math.sin((Math.PI * (row + phase)) / 6) + 3 * +((row + phase) % 12 === 0),
    );
  });

/** The effect from the cause's last value, its own shock, and how far through the sample the row is. */
type Link = (cause: number, shock: number, progress: number) => number;

export function linkedPair(random: RandomStream, rows: number, link: Link): Float64Array[] {
  const cause = noise(random, rows).values;
  return [cause, cause.map((_, row) => link(cause[row - 1] ?? 0, random.normal(), row / rows))];
}

function linked(title: string, kind: string, link: Link): Study {
  return {
    title: `${title}, 500 rows`,
    replications: 100,
    figures: [
      { label: "a link is found", kind: "power" },
      { label: `"${kind}" is among the kinds named`, kind: "power" },
      { label: "and it is the only one", kind: "power" },
    ],
    async replicate(random, { spill }) {
      const kinds = (await spill("CAUSAL.SCAN", ...linkedPair(random, 500, link), "kinds")).flat();
      return [kinds[0] !== "none", kinds.includes(kind), kinds.join() === kind];
    },
  };
}

export const method: Method = {
  title: "CAUSAL.SCAN",
  studies: [
    unrelated("Unrelated AR(1) series at 0.5", 50, autoregressions(0.5)),
    unrelated("Unrelated AR(1) series at 0.9", 120, autoregressions(0.9)),
    unrelated("Unrelated AR(1) series at 0.5", 500, autoregressions(0.5)),
    unrelated("Unrelated random walks", 100, autoregressions(1)),
    unrelated("Unrelated random walks", 500, autoregressions(1)),
    unrelated("Unrelated GARCH returns with t(5) shocks", 500, heavyGarch),
    unrelated("GARCH returns correlated at 0.7 on the same row only", 500, (random, rows) =>
      correlatedPair(random, rows, 0.7).map((series) => withGarch(series).values),
    ),
    linked("y = 0.3 x + e, with x a row earlier", "mean", (cause, shock) => 0.3 * cause + shock),
    linked("y = e √(0.5 + 0.5 x²)", "variance", (cause, shock) => shock * Math.sqrt(0.5 + 0.5 * cause ** 2)),
    linked(
      "y = e, plus x when x is in its lowest tenth",
      "left",
      (cause, shock) => shock + (cause < -1.28 ? cause : 0),
    ),
    linked(
      "y = e, times 1 + 2|x| when e is below -0.5",
      "left",
      (cause, shock) => shock * (shock < -0.5 ? 1 + 2 * Math.abs(cause) : 1),
    ),
    linked(
      "y = e, times 3 when e is below -0.5 and x below 0",
      "left",
      (cause, shock) => shock * (shock < -0.5 && cause < 0 ? 3 : 1),
    ),
    linked(
      "y = e, plus 0.6 x in the middle third",
      "time",
      (cause, shock, progress) => shock + (Math.abs(progress - 0.5) < 1 / 6 ? 0.6 * cause : 0),
    ),
    unrelated("Unrelated monthly series with a season", 120, seasonalPair),
  ],
};
