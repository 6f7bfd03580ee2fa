import { indices } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import type { Series } from "../../src/engine/timeseries/series";
import { autoregression, noise, rangeOf, vectorAutoregression, withGarch } from "../simulate";
import type { Formulas, Method, Study } from "../study";

const EXAMPLE_1 = [
  [0.5, 0.7],
  [0.4, 0.35],
];
/** Series 2 moves series 3, which moves series 1 a period later. */
const EXAMPLE_2 = [
  [0.6, 0, 0.8],
  [0, 0.4, 0],
  [0, 0.6, 0.1],
];
/** The direct and the indirect effect of series 2 on series 1 cancel two periods ahead. */
const CANCELLING = [
  [0.5, 0.4, 0.4],
  [0, 0.3, 0],
  [0, -0.8, 0.2],
];
/** The exact measures, from SciPy's Riccati solver. */
const TRUTH = { firstAtOne: 0.426945, secondAtTwo: 0.122209 };

/** From series 2 to series 1, given any others. */
function measureOf({ numbers }: Formulas, [effect, cause, ...controls]: readonly Series[], horizons: number) {
  const given = controls.length > 0 ? rangeOf(...controls) : null;
  const output = (name: string, options: string) =>
    numbers(
      "CAUSAL.MEASURE",
      cause.values,
      effect.values,
      horizons,
      name,
      given,
      null,
      options.includes("draws=") ? options : `draws=199; ${options}`,
    );
  const covers = async (truths: readonly number[], options: string) => {
    const [lower, upper] = [await output("lower", options), await output("upper", options)];
    return truths.map((truth, step) => lower[step] <= truth && truth <= upper[step]);
  };
  return { output, covers };
}

function longSimulation(title: string, slopes: number[][], lags: number, printed: readonly number[]): Study {
  const unit = slopes.map((row, first) => row.map((_, second) => +(first === second)));
  return {
    title: `${title} by long simulation, 600,000 rows, ${lags} fitted`,
    replications: 2,
    figures: printed.map((paper, step) => ({ label: `measure at horizon ${step + 1}`, kind: "mean", paper })),
    comment: "The printed figures come from one simulation, whose noise is about 0.002.",
    replicate(random, { numbers }) {
      const options = `method=simulation; lags=${lags}; seed=${random.below(1e9)}`;
      return numbers("CAUSAL.MODEL", slopes, unit, 2, 1, 2, "measure", null, options);
    },
  };
}

function indirectLink(lags: number, replications: number): Study {
  const kinds = ["corrected", "published", "raw"];
  return {
    title: `Example 2 (no link at horizon 1, 0.122 at horizon 2), 383 rows, ${lags} lags`,
    replications,
    figures: [
      { label: "p at horizon 1", kind: "size", isDefault: true },
      { label: "p at horizon 2", kind: "power" },
      { label: "lr_p", kind: "size" },
      ...kinds.flatMap((kind) =>
        [1, 2].map((horizon) => ({
          label: `interval=${kind} at horizon ${horizon}`,
          kind: "coverage" as const,
          isDefault: kind === "corrected",
        })),
      ),
    ],
    comment:
      "A measure is never negative, so the raw interval cannot cover 0, and the paper's does so less often the more lags there are.",
    async replicate(random, formulas) {
      const { output, covers } = measureOf(formulas, vectorAutoregression(random, 383, EXAMPLE_2), 2);
      const pValues = [...(await output("p", `lags=${lags}`)), ...(await output("lr_p", `lags=${lags}`))];
      const covered = kinds.map((kind) => covers([0, TRUTH.secondAtTwo], `lags=${lags}; interval=${kind}`));
      return [...pValues.map((pValue) => pValue <= 0.05), ...(await Promise.all(covered)).flat()];
    },
  };
}

function unrelated(title: string, replications: number, seriesOf: (random: RandomStream) => Series): Study {
  const shown = [1, 2, 12];
  const size = (label: string, isDefault: boolean) => ({ label, kind: "size" as const, isDefault });
  return {
    title,
    replications,
    figures: [
      size("joint_p", true),
      ...shown.map((horizon) => size(`p at horizon ${horizon}, with no warning`, true)),
      size("p at horizon 1, warned or not", false),
      size("p at horizon 1, lags=1", false),
    ],
    comment:
      "AIC takes more lags just when the cause's look useful by chance. The report warns when a finding rests on that.",
    async replicate(random, formulas) {
      const series = [seriesOf(random), seriesOf(random)];
      const cells = async (name: string, options = "") =>
        (
          await formulas.spill(
            "CAUSAL.MEASURE",
            series[1].values,
            series[0].values,
            12,
            name,
            null,
            null,
            `draws=79; ${options}`,
          )
        ).flat();
      const warned = /from cause to effect rest on/.test((await cells("warnings")).join());
      const small = async (name: string, options?: string) =>
        (await cells(name, options)).map((pValue) => Number(pValue) <= 0.05);
      const [[joint], found, [atOneLag]] = [await small("joint_p"), await small("p"), await small("p", "lags=1")];
      return [joint, ...shown.map((horizon) => found[horizon - 1] && !warned), found[0], atOneLag];
    },
  };
}

export const method: Method = {
  title: "CAUSAL.MEASURE, CAUSAL.MATRIX and CAUSAL.MODEL",
  source: "Taamouti (2007)",
  studies: [
    longSimulation("Example 1", EXAMPLE_1, 1, [0.519, 0.567]),
    longSimulation("Example 1", EXAMPLE_1, 2, [0.43, 0.22]),
    longSimulation("Example 1", EXAMPLE_1, 10, [0.425, 0.197]),
    longSimulation("Example 2", EXAMPLE_2, 10, [0, 0.122]),
    indirectLink(4, 300),
    indirectLink(16, 150),
    unrelated("Unrelated AR(1) series at 0.5, 100 rows", 1500, (random) => autoregression(random, 100, 0.5)),
    unrelated("Unrelated AR(1) series at 0.9, 300 rows", 2000, (random) => autoregression(random, 300, 0.9)),
    unrelated("Unrelated GARCH series, 500 rows", 800, (random) => withGarch(noise(random, 500))),
    {
      title: "Three unrelated series that are all three times as volatile in 30 of 200 rows, 10 lags",
      replications: 400,
      figures: ["joint_p", "p at horizon 1", "joint_p with bootstrap=wild"].map((label) => ({ label, kind: "size" })),
      comment:
        "A hard case, since a few rows decide 31 coefficients. Rebuilding the series fails in it, which is why the default keeps the lags fixed. Even then, trust the joint p-value rather than one horizon's.",
      async replicate(random, formulas) {
        const series = indices(3).map((index) => ({
          name: `series ${index}`,
          values: noise(random, 200).values.map((value, row) => (row >= 80 && row < 110 ? 3 * value : value)),
        }));
        const { output } = measureOf(formulas, series, 12);
        const first = async (name: string, extra = "") =>
          (await output(name, `lags=10; draws=39; ${extra}`))[0] <= 0.05;
        return [await first("joint_p"), await first("p"), await first("joint_p", "bootstrap=wild")];
      },
    },
    {
      title: "A link at horizon 1 that cancels at horizon 2, 383 rows, 4 lags",
      replications: 300,
      figures: [{ label: "p at horizon 2", kind: "size" }],
      async replicate(random, formulas) {
        const { output } = measureOf(formulas, vectorAutoregression(random, 383, CANCELLING), 2);
        return [(await output("p", "lags=4"))[1] <= 0.05];
      },
    },
    {
      title: "Example 1 (a strong link, 0.427 at horizon 1), 200 rows",
      replications: 200,
      figures: ["default", "bootstrap=wild", "bootstrap=residual", "kilian=yes", "interval=delta"].map((label) => ({
        label,
        kind: "coverage",
        isDefault: label === "default",
      })),
      async replicate(random, formulas) {
        const { covers } = measureOf(formulas, vectorAutoregression(random, 200, EXAMPLE_1), 1);
        const variants = ["", "bootstrap=wild", "bootstrap=residual", "kilian=yes", "interval=delta"];
        return (await Promise.all(variants.map((options) => covers([TRUTH.firstAtOne], options)))).flat();
      },
    },
    {
      title: "CAUSAL.MATRIX on four unrelated AR(1) series at 0.5, 200 rows",
      replications: 300,
      figures: [{ label: "any link in the verdict", kind: "size", isDefault: true }],
      comment:
        "The test is cautious when the series soon forget their past: far ahead, the draws are then more spread out than the estimate.",
      async replicate(random, { spill }) {
        const data = rangeOf(...indices(4).map((index) => autoregression(random, 200, 0.5, `series ${index}`)));
        const cells = (await spill("CAUSAL.MATRIX", data, null, "adjusted", null, "draws=199")).flat();
        return [cells.some((cell) => typeof cell === "number" && cell <= 0.05)];
      },
    },
    {
      title: "CAUSAL.MATRIX on Example 2, 383 rows",
      replications: 300,
      figures: [
        { label: "any of the three absent links", kind: "size", isDefault: true },
        { label: "all three true links", kind: "power" },
      ],
      async replicate(random, { spill }) {
        const data = rangeOf(...vectorAutoregression(random, 383, EXAMPLE_2));
        const rows = await spill("CAUSAL.MATRIX", data, null, "adjusted", null, "draws=199");
        const found = (cause: number, effect: number) => Number(rows[cause][effect]) <= 0.05;
        return [found(1, 2) || found(1, 3) || found(3, 2), found(2, 1) && found(2, 3) && found(3, 1)];
      },
    },
  ],
};
