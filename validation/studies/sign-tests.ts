import { indices } from "../../src/engine/numeric/arrays";
import { normalQuantile } from "../../src/engine/numeric/distributions";
import type { RandomStream } from "../../src/engine/numeric/random";
import type { Figure, Method, Study } from "../study";

/** The thesis does not state its regressor. This one reproduces its t-test and Campbell-Dufour columns. */
export const THESIS_X = indices(50, 1).map((row) => {
  const score = normalQuantile((((19 * row) % 50) + 0.5) / 50);
  return 39.16169 * score * Math.abs(score);
});

const cauchy = (random: RandomStream) => Math.tan(Math.PI * (random.uniform() - 0.5));

const ERRORS = {
  normal: (random: RandomStream) => random.normal(),
  Cauchy: cauchy,
  "break in variance": (random: RandomStream, row: number) => random.normal() * (row === 24 ? Math.sqrt(1000) : 1),
  "growing Cauchy": (random: RandomStream, row: number) => cauchy(random) * Math.exp((row + 1) / 10),
};
type Errors = keyof typeof ERRORS;

const responseOf = (random: RandomStream, errors: Errors, slope: number, constant = 0) =>
  THESIS_X.map((value, row) => constant + slope * value + ERRORS[errors](random, row));

const SPLIT = "constant=no; estimator=ols; scale=1; split=";

function throughZero(errors: Errors, slope: number, paper: number): Study {
  const kind = slope === 0 ? "size" : "power";
  const tests: [Figure, string][] = [
    [{ label: "10% split", kind, paper }, `${SPLIT}0.1`],
    [{ label: "10% split, direction=above", kind }, `${SPLIT}0.1; direction=above`],
    [{ label: "40% split", kind }, `${SPLIT}0.4`],
    [{ label: "no split", kind, isDefault: true }, "constant=no"],
  ];
  return {
    title: `Slope ${slope} through zero, ${errors} errors, 50 rows`,
    replications: 1500,
    figures: tests.map(([figure]) => figure),
    comment:
      slope === 0
        ? undefined
        : "The thesis's power appears only when the test is told the slope's sign, which the procedure it describes has to estimate.",
    async replicate(random, { numbers }) {
      const response = responseOf(random, errors, slope);
      const test = ([, options]: [Figure, string]) =>
        numbers("SIGNTEST.REGRESSION", response, THESIS_X, 0, "p", options);
      return (await Promise.all(tests.map(test))).map(([pValue]) => pValue <= 0.05);
    },
  };
}

/** Spilled limits are words where the interval is unbounded or empty. */
const covers = ([, , lower, upper]: readonly unknown[], truth: number) =>
  (lower === "unbounded" || Number(lower) <= truth) && (upper === "unbounded" || Number(upper) >= truth);

function withConstant(errors: Errors): Study {
  return {
    title: `Constant and slope, ${errors} errors, 50 rows`,
    replications: 800,
    figures: [
      { label: "p of both coefficients", kind: "size", isDefault: true },
      { label: "p of the slope", kind: "size", isDefault: true },
      { label: "both intervals", kind: "coverage", isDefault: true },
    ],
    comment: "Projection allows for any constant, so the test of the slope and the intervals are cautious.",
    async replicate(random, { numbers, spill }) {
      const data = [responseOf(random, errors, 0.01, 2), THESIS_X];
      const options = `draws=499; seed=${random.below(1e9)}`;
      const [joint] = await numbers("SIGNTEST.REGRESSION", ...data, "2 0.01", "p", options);
      const [alone] = await numbers("SIGNTEST.REGRESSION", ...data, 0.01, "p", options);
      const [, constant, slope] = await spill("SIGNTEST.REGRESSION", ...data, null, "intervals", options);
      return [joint <= 0.05, alone <= 0.05, covers(constant, 2) && covers(slope, 0.01)];
    },
  };
}

export const method: Method = {
  title: "SIGNTEST.REGRESSION",
  source: "Taamouti (2007)",
  studies: [
    throughZero("normal", 0, 0.0488),
    throughZero("Cauchy", 0, 0.053),
    throughZero("break in variance", 0, 0.0524),
    throughZero("normal", 0.005, 0.5174),
    throughZero("Cauchy", 0.01, 0.6174),
    {
      title: "Interval for a slope through zero, growing Cauchy errors, 50 rows",
      replications: 2000,
      figures: [{ label: "intervals", kind: "coverage", isDefault: true }],
      async replicate(random, { spill }) {
        const response = responseOf(random, "growing Cauchy", 0.01);
        const [, row] = await spill("SIGNTEST.REGRESSION", response, THESIS_X, null, "intervals", "constant=no");
        return [covers(row, 0.01)];
      },
    },
    withConstant("normal"),
    withConstant("growing Cauchy"),
  ],
};
