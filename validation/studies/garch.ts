import { tabulate } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import {
  type GarchModel,
  garchParameters,
  garchSpec,
  lawOf,
  parameterNames,
  toVector,
} from "../../src/engine/volatility/garch/model";
import { simulateGarch } from "../../src/engine/volatility/garch/simulate";
import type { Method, Study } from "../study";

const BURN_IN = 500;

function modelOf(spec: Parameters<typeof garchSpec>[0], parameters: Parameters<typeof garchParameters>[0]): GarchModel {
  return { spec: garchSpec(spec), parameters: garchParameters(parameters) };
}

const USUAL = { constant: 0.05, omega: 0.05, alpha: [0.1], beta: [0.85] };
const NORMAL = modelOf({}, USUAL);
const HEAVY = modelOf({ errors: "t" }, { ...USUAL, shape: [6] });

function sampleOf(model: GarchModel, random: RandomStream, rows: number): Float64Array {
  const law = lawOf(model);
  return simulateGarch(
    model,
    tabulate(BURN_IN + rows, () => law.draw(random)),
  ).slice(BURN_IN);
}

/** Of estimate ± 1.96 standard errors. The model fitted has the true one's kind, and its errors unless `errors` is given. */
function coverage(title: string, truth: GarchModel, errors: string = truth.spec.errors): Study {
  const { kind, ar } = truth.spec;
  const options = kind === "acd" ? null : `errors=${errors}; ar=${ar}`;
  const names = parameterNames(truth).filter((name) => errors !== "normal" || name !== "nu");
  return {
    title: `${title}, 2,000 rows`,
    replications: 500,
    figures: names.map((label) => ({ label, kind: "coverage", isDefault: true })),
    async replicate(random, { spill }) {
      const [, ...rows] = await spill("GARCH.FIT", sampleOf(truth, random, 2000), kind, "estimates", null, options);
      return rows.map(
        ([, estimate, error], index) => Math.abs(Number(estimate) - toVector(truth)[index]) <= 1.96 * Number(error),
      );
    },
  };
}

export const method: Method = {
  title: "GARCH.FIT",
  studies: [
    coverage("GARCH(1,1) with normal errors", NORMAL),
    coverage("GARCH(1,1) with t(6) errors, fitted as normal", HEAVY, "normal"),
    coverage("GARCH(1,1) with t(6) errors", HEAVY),
    coverage(
      "AR(1)-GJR(1,1) with skew-t errors",
      modelOf(
        { kind: "gjr", errors: "skew-t", ar: 1 },
        { ...USUAL, ar: [0.1], alpha: [0.06], gamma: [0.1], shape: [0.85, 7] },
      ),
    ),
    coverage(
      "EGARCH(1,1) with GED errors",
      modelOf(
        { kind: "egarch", errors: "ged" },
        { constant: 0.05, alpha: [0.2], gamma: [-0.1], beta: [0.95], shape: [1.4] },
      ),
    ),
    coverage("ACD(1,1)", modelOf({ kind: "acd" }, { omega: 0.1, alpha: [0.1], beta: [0.8] })),
    {
      title: "Constant variance with t(6) errors, 500 rows",
      replications: 1000,
      figures: [{ label: "the verdict finds spells", kind: "size", isDefault: true }],
      async replicate(random, { spill }) {
        const flat = modelOf({ errors: "t" }, { omega: 1, alpha: [0], beta: [0], shape: [6] });
        const [[verdict]] = await spill("GARCH.FIT", sampleOf(flat, random, 500), null, "verdict");
        return [!String(verdict).startsWith("No evidence")];
      },
    },
    {
      title: "GARCH(1,1) with t(6) errors, 1,000 rows: checks of a correct model",
      replications: 1000,
      figures: [
        { label: "Ljung-Box of the residuals", kind: "size", isDefault: true },
        { label: "Ljung-Box of their squares", kind: "size", isDefault: true },
        { label: "gamma under gjr", kind: "size", isDefault: true },
      ],
      comment: "The test of the squares makes no allowance for the fitted variance, so it is cautious.",
      async replicate(random, { spill }) {
        const returns = sampleOf(HEAVY, random, 1000);
        const [, levels, squares] = await spill("GARCH.FIT", returns, null, "checks");
        const gamma = (await spill("GARCH.FIT", returns, "gjr", "estimates"))[4];
        return [levels[3], squares[3], gamma[4]].map((pValue) => typeof pValue === "number" && pValue <= 0.05);
      },
    },
  ],
};
