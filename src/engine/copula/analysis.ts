import { InputError } from "../errors";
import { indices, pairsOf } from "../numeric/arrays";
import { RandomStream } from "../numeric/random";
import { sum } from "../numeric/summary";
import type { Series } from "../timeseries/series";
import { defineStep, defineTask, type Runner } from "../work/task";
import { FAMILIES, familyNamed } from "./families";
import type { ParameterEstimate } from "./family";
import type { TailDependence } from "./pair";
import { pointAt } from "./log-point";
import { type Margins, type MarginSettings, marginStep } from "./margins";
import { robustStandardErrors } from "./influence";
import { UnitColumn } from "./unit-column";

export interface CopulaSettings extends MarginSettings {
  /** Every family that suits the number of series, when absent. */
  readonly families?: readonly string[];
  /** Also give the best family's standard errors and a sample from it. */
  readonly thorough: boolean;
}

export interface FamilyFit extends ParameterEstimate {
  readonly family: string;
  readonly parameterNames: readonly string[];
  readonly logLikelihood: number;
  readonly aic: number;
  readonly bic: number;
  /** In the order 12, 13, ..., 23, ... */
  readonly pairs: readonly { readonly tau: number; readonly tails: TailDependence }[];
}

export interface CopulaResult {
  readonly margins: Margins;
  readonly observations: number;
  /** Best AIC first. */
  readonly ranking: readonly FamilyFit[];
  /** Of the best family; NaN where there is none. */
  readonly standardErrors?: readonly number[];
  /** Draws of the first two series' ranks from the best family, to set beside the data. */
  readonly sample?: readonly (readonly [number, number])[];
  readonly warnings: readonly string[];
}

export const SAMPLE_SIZE = 1000;

type Ranks = Margins["ranks"];

function pointsOf(ranks: Ranks): UnitColumn[] {
  return UnitColumn.of(ranks, ranks[0].length + 1);
}

interface FitInput {
  readonly ranks: Ranks;
  readonly names: readonly string[];
  readonly families: readonly string[];
}

/** Maximum pseudo-likelihood, eq. (3.2). No family is screened out beforehand. */
const fitTask = defineTask("copula.fit", ({ ranks, names, families }: FitInput, first, end): FamilyFit[] => {
  const points = pointsOf(ranks);
  return families.slice(first, end).map((name) => {
    const family = familyNamed(name, names.length);
    const estimate = family.estimate(points);
    const { parameters } = estimate;
    const logLikelihood = sum(family.logDensities(points, parameters));
    return {
      ...estimate,
      family: name,
      parameterNames: family.parameterNames(names),
      logLikelihood,
      aic: 2 * parameters.length - 2 * logLikelihood,
      bic: Math.log(ranks[0].length) * parameters.length - 2 * logLikelihood,
      pairs: pairsOf(names.length).map((_, position) => {
        const { tau, tails } = family.pair(parameters, position);
        return { tau: tau(), tails };
      }),
    };
  });
});

const detailStep = defineStep("copula.detail", ({ ranks, fit }: { ranks: Ranks; fit: FamilyFit }) => {
  const family = familyNamed(fit.family);
  const pair = family.pair(fit.parameters, 0);
  const random = new RandomStream(0);
  return {
    standardErrors: robustStandardErrors(family, pointsOf(ranks), fit),
    sample: indices(Math.min(SAMPLE_SIZE, ranks[0].length)).map(() => {
      const first = random.uniform();
      return [first, Math.exp(pair.conditionalInverse(pointAt(first), pointAt(random.uniform())).log)] as const;
    }),
  };
});

function settleFamilies(series: readonly Series[], requested?: readonly string[]): string[] {
  if (series.length < 2)
    throw new InputError("A copula needs at least 2 columns of data. Select the series side by side.");
  const [rows, count] = [series[0].values.length, series.length];
  const candidates = requested ? [...new Set(requested)].map((name) => familyNamed(name)) : FAMILIES;
  const unsuited = candidates.find(({ mostSeries }) => mostSeries < count);
  if (requested && unsuited) {
    throw new InputError(`${unsuited.name} exists for 2 series only, and there are ${count}. Choose another family.`);
  }
  const suited = candidates.filter(({ mostSeries }) => mostSeries >= count);
  const most = Math.max(...suited.map((family) => family.parameterNames(series.map(({ name }) => name)).length));
  if (count > 2 && rows <= most + 1) {
    throw new InputError(
      `Too few rows: ${most} parameters need at least ${most + 2}, and there are ${rows}. Use fewer series.`,
    );
  }
  return suited.map(({ name }) => name);
}

function edgeWarnings({ family, limit }: FamilyFit, { pairs }: Margins): string[] {
  if (limit === "gaussian") {
    return [
      "nu is at its upper limit, so the t copula is no different from the Gaussian here, and nu has no standard error.",
    ];
  }
  if (limit === "extreme") {
    return [
      `The ${family} fit sits on a bound of its range: the dependence is almost perfect or the tails extreme. Standard errors there are left blank.`,
    ];
  }
  if (limit !== "independence") return [];
  const base = family.replace(/^survival-|-\d+$/g, "");
  const rotation = pairs[0].tau < 0 ? `${base}-90 or ${base}-270` : `${base} or survival-${base}`;
  const remedy = pairs.length === 1 ? rotation : "gaussian or t";
  return [`The ${family} copula cannot show dependence of this sign, so its best fit is independence. Try ${remedy}.`];
}

/** Which copula joins the series' shocks? Chen and Fan (2006). */
export async function copulaAnalysis(
  series: readonly Series[],
  settings: CopulaSettings,
  runner: Runner,
): Promise<CopulaResult> {
  const families = settleFamilies(series, settings.families);
  const [rows, count] = [series[0].values.length, series.length];
  const seconds = {
    margins: rows * count * (4e-6 + 3e-7 * count),
    // The t copula is fitted afresh at each trial value of nu.
    fits: rows * count * (1.3e-6 * families.length + (families.includes("t") ? 5e-6 : 0)),
    detail: settings.thorough ? rows * count * (2e-6 + count ** 2 * (1e-7 + 9e-9 * count)) : 0,
  };
  runner.plan(sum(Object.values(seconds)));

  const margins = await marginStep(runner, { series, settings }, seconds.margins);
  const { ranks } = margins;
  const input = { ranks, names: series.map(({ name }) => name), families };
  const fits = await runner.run({ task: fitTask, input, count: families.length, seconds: seconds.fits });
  const ranking = fits.sort((first, second) => first.aic - second.aic);
  const warnings = [...margins.warnings, ...edgeWarnings(ranking[0], margins)];
  const result = { margins, observations: ranks[0].length, ranking, warnings };
  if (!settings.thorough) return result;

  const { standardErrors, sample } = await detailStep(runner, { ranks, fit: ranking[0] }, seconds.detail);
  if (!standardErrors) warnings.push("The likelihood is too flat at its maximum to give standard errors.");
  return { ...result, sample, standardErrors: standardErrors ?? ranking[0].parameters.map(() => NaN) };
}
