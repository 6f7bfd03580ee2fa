import { indices } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { autoregression, rangeOf } from "../simulate";
import type { Figure, Formulas, Method, Study } from "../study";

const BURN_IN = 50;

/** Two series. Each row of `slopes` multiplies [x, y one row back; x, y two back; the two errors one back]. */
function pair(random: RandomStream, rows: number, slopes: number[][], [xx, xy, yy]: number[]): number[][] {
  const paths: number[][] = [[], []];
  let past = [0, 0, 0, 0, 0, 0];
  for (let row = 0; row < BURN_IN + rows; row++) {
    const shared = random.normal();
    const errors = [
      Math.sqrt(xx) * shared,
      (xy / Math.sqrt(xx)) * shared + Math.sqrt(yy - xy ** 2 / xx) * random.normal(),
    ];
    const now = slopes.map((equation, index) =>
      equation.reduce((total, slope, k) => total + slope * past[k], errors[index]),
    );
    now.forEach((value, index) => paths[index].push(value));
    past = [...now, past[0], past[1], ...errors];
  }
  return paths.map((path) => path.slice(BURN_IN));
}

/** For each test in turn, whether its bootstrap p-value and its chi-square p-value reject. */
async function rejections({ spill }: Formulas, cause: unknown, effect: unknown, lags: number | null, options: string) {
  const [, ...tests] = await spill("GRANGER.ARMETRIC", cause, effect, lags, "tests", null, options);
  return tests.map((row) => [row[2], row[4]].map((pValue) => Number(pValue) <= 0.05));
}

function figures(link: number, labels: string[], paper: number[], byDefault: number): Figure[] {
  return labels.map((label, index) => ({
    label,
    kind: link > 0 ? "power" : "size",
    paper: paper[index],
    isDefault: index === byDefault,
  }));
}

function cointegrated(link: number, rows: number, paper: number[], comment?: string): Study {
  return {
    title: `Table 2: cointegrated VAR(2), link ${link}, ${rows} rows, ${link > 0 ? 59 : 39} draws`,
    replications: link > 0 ? 300 : 1000,
    figures: figures(
      link,
      ["distance", "Wald with an extra lag, bootstrap", "Wald with an extra lag, chi-square"],
      paper,
      0,
    ),
    comment,
    async replicate(random, formulas) {
      const slopes = [
        [1.5, link, -0.5, -link],
        [0.8, 1, -0.3, -0.5],
      ];
      const [x, y] = pair(random, rows, slopes, [5, 2, 3]);
      const [distance, , augmented] = await rejections(
        formulas,
        y,
        x,
        2,
        `draws=${link > 0 ? 59 : 39}; seed=${random.below(1e9)}`,
      );
      return [distance[0], ...augmented];
    },
  };
}

function movingAverage(link: number, rows: number, replications: number, paper: number[], comment: string): Study {
  return {
    title: `Table 1: VARMA(1,1), ${link > 0 ? "Power 1" : "no link"}, ${rows} rows, 19 draws`,
    replications,
    figures: figures(link, ["distance", "Wald, bootstrap (the verdict)", "Wald, chi-square"], paper, 1),
    comment,
    async replicate(random, formulas) {
      const slopes = [
        [0.8, link, 0, 0, 0, link > 0 ? 0.7 : 0],
        [0.3, 0.5, 0, 0, 0.25, -0.5],
      ];
      const [x, y] = pair(random, rows, slopes, [4, 3, 6]);
      const [distance, wald] = await rejections(formulas, y, x, 1, `ma=1; draws=19; seed=${random.below(1e9)}`);
      return [distance[0], ...wald];
    },
  };
}

function unrelated(causes: number, coefficient: number, rows: number, bootstrap: string): Study {
  return {
    title: `${causes + 1} unrelated AR(1) series at ${coefficient}, ${rows} rows, ${bootstrap} bootstrap, 19 draws`,
    replications: causes > 1 ? 500 : 1500,
    figures: [
      { label: "p", kind: "size", isDefault: bootstrap === "residual" },
      { label: "Wald, bootstrap", kind: "size" },
      { label: "Wald, chi-square", kind: "size" },
    ],
    comment:
      coefficient === 1
        ? "The chi-square Wald test is not valid for drifting levels, and the report says so."
        : "The distance is cautious when the series are stationary and unrelated in every way.",
    async replicate(random, formulas) {
      const [effect, ...others] = indices(causes + 1).map(() => autoregression(random, rows, coefficient));
      const options = `bootstrap=${bootstrap}; draws=19; seed=${random.below(1e9)}`;
      const [distance, wald] = await rejections(formulas, rangeOf(...others), effect.values, null, options);
      return [distance[0], ...wald];
    },
  };
}

const FEWER_DRAWS = "We take far fewer draws than the paper, which costs some power.";
const STRONGER =
  "Our fits use the conditional likelihood, and the effect's own block of the system. With own=refit, as the paper's Step 4 reads, the distance has almost no power here.";

export const method: Method = {
  title: "GRANGER.ARMETRIC",
  source: "Di Iorio and Triacca (2014)",
  studies: [
    cointegrated(0, 50, [0.07, 0.04, 0.04]),
    cointegrated(0, 100, [0.04, 0.04, 0.04]),
    cointegrated(0.3, 50, [0.42, 0.18, 0.17], FEWER_DRAWS),
    cointegrated(0.3, 100, [0.78, 0.38, 0.38], FEWER_DRAWS),
    cointegrated(
      0.6,
      50,
      [0.82, 0.62, 0.61],
      "This design is explosive (largest root 1.078), and our models include a constant.",
    ),
    cointegrated(0.6, 100, [1, 0.92, 0.91]),
    movingAverage(
      0,
      100,
      500,
      [0.09, 0.06, 0.06],
      "The distance and the chi-square test reject too often, so the verdict follows the bootstrap Wald test and a warning flags a finding by the distance alone.",
    ),
    movingAverage(0.2, 100, 120, [0.48, 0.9, 0.99], STRONGER),
    movingAverage(0.2, 200, 80, [0.7, 0.99, 1], STRONGER),
    unrelated(1, 1, 100, "residual"),
    unrelated(1, 0.5, 100, "residual"),
    unrelated(1, 1, 100, "stationary"),
    unrelated(5, 1, 300, "residual"),
  ],
};
