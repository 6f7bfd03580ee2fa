import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import type { Series } from "../../timeseries/series";
import { defineTask, type Runner } from "../../work/task";
import { isFirstOrder } from "./first-order";
import { fitGarch, type GarchFit } from "./fit";
import type { ErrorLawName } from "./laws/error-law";
import { type GarchSpec, toVector } from "./model";

export type GarchCriterion = "aic" | "bic";

export interface Candidate extends Record<GarchCriterion, number> {
  readonly spec: GarchSpec;
  readonly logLikelihood: number;
  readonly converged: boolean;
}

/** What is left open, besides a model that settles everything else. */
export interface GarchSearch {
  readonly criterion: GarchCriterion;
  readonly open: readonly ("ar" | "ma" | "arch" | "garch" | "errors")[];
  readonly maxLags: number;
}

const LAWS: readonly ErrorLawName[] = ["normal", "t", "skew-t", "ged"];

export function criteriaOf(fit: GarchFit): Record<GarchCriterion, number> {
  const count = toVector(fit).length;
  const misfit = -2 * fit.logLikelihood;
  return { aic: misfit + 2 * count, bic: misfit + count * Math.log(fit.observations) };
}

export function secondsToFit(rows: number, spec: GarchSpec): number {
  const { kind, errors, ar, ma, arch, garch } = spec;
  const costOfPass = isFirstOrder(spec) ? 0.4 : 1 + +(kind === "egarch") + +(errors === "ged");
  return (rows + 200) * 1.2e-6 * costOfPass * (ar + ma + arch + garch) ** 1.3;
}

/** From the smallest model to the largest. */
export function candidateSpecs(settled: GarchSpec, { open, maxLags }: GarchSearch): GarchSpec[] {
  let specs = [settled];
  for (const part of open) {
    const values = part === "errors" ? LAWS : part === "arch" ? indices(maxLags, 1) : indices(maxLags + 1);
    specs = specs.flatMap((spec) => values.map((value) => ({ ...spec, [part]: value })));
  }
  return specs;
}

const candidateTask = defineTask(
  "garch.candidates",
  ({ series, specs, lead }: { series: Series; specs: readonly GarchSpec[]; lead: number }, first, end) =>
    specs.slice(first, end).map((spec): Candidate => {
      const fit = fitGarch(series, { ...spec, lead });
      return { spec, logLikelihood: fit.logLikelihood, converged: fit.converged, ...criteriaOf(fit) };
    }),
);

/** Best first. A zeroed or skipped row flatters a likelihood, so every candidate gets the largest one's start-up. */
export async function rankCandidates(
  series: Series,
  specs: readonly GarchSpec[],
  criterion: GarchCriterion,
  runner: Runner,
  seconds: number,
): Promise<Candidate[]> {
  const { ar, ma, arch, garch } = specs[specs.length - 1];
  const lead = ar + ma > 0 ? Math.max(ar, ma, arch, garch) : 0;
  const comparable = specs.map((spec): GarchSpec =>
    spec.start === "conditional" ? { ...spec, start: "mean-square" } : spec,
  );
  const input = { series, specs: comparable, lead };
  const fitted = await runner.run({ task: candidateTask, input, count: specs.length, seconds });
  const ranking = fitted
    .map((candidate, index) => ({ ...candidate, spec: specs[index] }))
    .sort((first, second) => +second.converged - +first.converged || first[criterion] - second[criterion]);
  if (!ranking[0].converged) {
    throw new InputError(`No candidate model converged for ${series.name}. Check it for outliers, or try errors=t.`);
  }
  return ranking;
}
