import { runsWhere } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { mean } from "../../src/engine/numeric/summary";
import type { SpilledCell } from "../../src/functions/cells/cell";
import type { Formulas, Method, Study } from "../study";

const SEQUENCES = ["forward", "rolling", "recursive"];

/** The effect's own coefficient, the cause's, and the link from half of the sample to seven tenths of it. */
type Coefficients = readonly [number, number, number];

/** Section 3.1 of the paper. */
function simulate(random: RandomStream, rows: number, [own, causeOwn, link]: Coefficients): Float64Array[] {
  const [cause, effect] = [new Float64Array(rows), new Float64Array(rows)];
  for (let row = 0; row < rows; row++) {
    const isOn = row + 1 >= 0.5 * rows && row + 1 <= 0.7 * rows;
    effect[row] = own * (effect[row - 1] ?? 0) + (isOn ? link : 0) * (cause[row - 1] ?? 0) + random.normal();
    cause[row] = causeOwn * (cause[row - 1] ?? 0) + random.normal();
  }
  return [cause, effect];
}

/** They are slow to simulate, and do not depend on the data. */
const asymptoticLines = new Map<string, SpilledCell[][]>();

/** Per sequence, whether each date is above its line. */
async function crossings({ numbers, spill }: Formulas, pair: Float64Array[], options: string): Promise<boolean[][]> {
  const args = (output: string) => [
    ...pair,
    Math.round(0.24 * pair[0].length),
    output,
    null,
    null,
    `lags=1; ${options}`,
  ];
  const [, ...lines] =
    asymptoticLines.get(pair[0].length + options) ?? (await spill("GRANGER.ROLLING", ...args("critical")));
  if (options.endsWith("draws=0")) asymptoticLines.set(pair[0].length + options, [[], ...lines]);
  const statistics = await Promise.all(SEQUENCES.map((name) => numbers("GRANGER.ROLLING", ...args(name))));
  return statistics.map((values, sequence) => values.map((value, date) => value > Number(lines[date][sequence + 1])));
}

const SHORT_WINDOWS =
  "The paper's larger distortion in short windows is not reproduced, here or by an independent implementation. The asymptotic line still over-rejects, so it is not the default.";

function falseDetection(coefficients: Coefficients, augment: number, rows: number, paper: number[]): Study {
  return {
    title: `Table 1: (${coefficients.join(", ")}), augment=${augment}, ${rows} rows, asymptotic line`,
    replications: rows > 100 ? 300 : 1000,
    figures: SEQUENCES.map((name, index) => ({
      label: `share of dates rejected, ${name}`,
      kind: "size",
      paper: paper[index],
    })),
    comment:
      rows > 100
        ? "The paper's recursive figure matches a line held at its value for the last date; ours rises with the date."
        : SHORT_WINDOWS,
    async replicate(random, formulas) {
      const above = await crossings(formulas, simulate(random, rows, coefficients), `augment=${augment}; draws=0`);
      return above.map((dates) => mean(dates.map(Number)));
    },
  };
}

function detection(coefficients: Coefficients, rows: number, paper: number[]): Study {
  return {
    title: `Table 2: (${coefficients.join(", ")}), ${rows} rows, asymptotic line`,
    replications: rows > 100 ? 300 : 1000,
    figures: SEQUENCES.map((name, index) => ({
      label: `an episode starts within the link, ${name}`,
      kind: "power",
      paper: paper[index],
    })),
    comment: "The paper's rate counts false alarms too, and it has more of them in short windows.",
    async replicate(random, formulas) {
      const above = await crossings(formulas, simulate(random, rows, coefficients), "draws=0");
      // An episode starts where two dates below the line are followed by two above it.
      return above.map((dates) =>
        runsWhere(dates.length, (date) => dates[date]).some(({ first, last }) => {
          const row = rows - dates.length + first + 1;
          return last > first && first >= 2 && !dates[first - 2] && row >= 0.5 * rows && row <= 0.7 * rows;
        }),
      );
    },
  };
}

export const method: Method = {
  title: "GRANGER.ROLLING",
  source: "Shi, Hurn and Phillips (2020), in its working version of 2016",
  studies: [
    falseDetection([1, 0.8, 0], 1, 400, [0.05, 0.07, 0.04]),
    falseDetection([1, 0.8, 0], 1, 100, [0.09, 0.2, 0.19]),
    falseDetection([1, 1, 0], 2, 100, [0.15, 0.45, 0.61]),
    detection([1, 0.8, 0.8], 400, [0.892, 0.936, 0.945]),
    detection([1, 0.8, 0.8], 100, [0.399, 0.863, 0.779]),
    detection([0.8, 1, 0.8], 100, [0.326, 0.849, 0.637]),
    {
      title: "No link: (1, 0.8, 0), 100 rows, bootstrap line, 199 draws",
      replications: 1000,
      figures: [
        ...SEQUENCES.map((name) => ({
          label: `an alarm in the first 12 dates, ${name}`,
          kind: "size" as const,
          isDefault: true,
        })),
        { label: "an alarm at any date, recursive", kind: "size" },
        { label: "p (whole sample)", kind: "size", isDefault: true },
      ],
      comment:
        "The default line holds false alarms over 12 dates, not over the chart. The report says so, and gives `p` for the whole sample.",
      async replicate(random, formulas) {
        const pair = simulate(random, 100, [1, 0.8, 0]);
        const above = await crossings(formulas, pair, "draws=199");
        const [pValue] = await formulas.numbers("GRANGER.ROLLING", ...pair, 24, "p", null, null, "lags=1; draws=199");
        return [...above.map((dates) => dates.slice(0, 12).includes(true)), above[2].includes(true), pValue <= 0.05];
      },
    },
  ],
};
