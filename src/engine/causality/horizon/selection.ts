/** Which of the causes matter, and which of the effects gain. Hung and Tseng (2013). */
import { InputError, unlessRefused } from "../../errors";
import { indices } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import {
  factorSeconds,
  lagTerms,
  MOST_REGRESSORS,
  requireEstimable,
  rescaled,
  rowsNeeded,
} from "../../timeseries/lag-design";
import { triangleSource } from "../../timeseries/lag-products";
import type { LagChoice } from "../../timeseries/lag-selection";
import { type CausalData, type CausalSystem, causalSystem } from "../../timeseries/series";
import { dickeyFuller, type DickeyFullerResult } from "../../timeseries/unit-root";
import { counted, grouped } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { assumptionWarnings, patternWarnings, STATIONARY_REMEDIES } from "../granger/checks";
import { lagsFor } from "../granger/lag-choice";
import { grangerRegression, type WaldTest, waldTest } from "../granger/wald";
import { type HorizonRequest, STATIONARY_MODEL } from "./analysis";
import { type ForecastErrors, holdoutErrors, withoutLast } from "./holdout";
import { runSearch, type Search, SEARCHES, type SearchPath, type Thresholds } from "./search";
import { horizonSeconds, horizonTest, type JointTest, requireTestable } from "./statistic";

export interface SelectionRequest extends HorizonRequest, Thresholds {
  /** The search whose refusal sinks the analysis. The others are run only if `thorough`. */
  readonly search: Search;
  /** Rows at the end that neither the searches nor the fits see. */
  readonly holdout: number;
}

/** Series are numbered through the causes and then the effects. */
export interface Selection {
  readonly search: Search;
  readonly causes: SearchPath;
  readonly effects: SearchPath;
}

export interface ForecastCheck extends ForecastErrors {
  readonly model: Search | "all series" | "effects alone";
  readonly effect: number;
}

export interface SelectionResult {
  readonly lagChoice: LagChoice;
  readonly observations: number;
  /** The requested search comes first. */
  readonly selections: readonly Selection[];
  /** Of all the causes together (Proposition 1). Absent if the rows are too few for one model of everything. */
  readonly groupTest?: WaldTest;
  readonly forecastChecks: readonly ForecastCheck[];
  /** With one lag and a constant, as in the paper's Table 1. */
  readonly unitRoots: readonly (DickeyFullerResult | undefined)[];
  readonly warnings: readonly string[];
}

/** The cross-products of every series and lag are held at once. */
const MOST_TERMS = 2000;

function fits(rows: number, seriesCount: number, lags: number): boolean {
  const needed = rowsNeeded({ ...STATIONARY_MODEL, seriesCount, lags, spare: seriesCount });
  return rows >= needed && seriesCount * lags < MOST_REGRESSORS;
}

/** Returns the function that runs a search. The searches share one pass over the data, and most of their tests. */
function searcher({ series, rows, causes, effects }: CausalSystem, lags: number, request: SelectionRequest) {
  const triangleOf = triangleSource(rescaled(series, "constant"), lags, "constant");
  const known = new Map<string, JointTest>();

  return (search: Search): Selection => {
    const { noiseSeed } = request;
    const noise = noiseSeed === undefined ? undefined : new RandomStream(noiseSeed, SEARCHES.indexOf(search));
    const test = (members: readonly number[], from: readonly number[], to: readonly number[]) => {
      const key = [members, from, to].join(";");
      const cached = noise ? undefined : known.get(key);
      if (cached) return cached;
      if (!fits(rows, members.length, lags)) {
        throw new InputError(
          `The ${search} search needs a model of ${members.length} series with ${counted(lags, "lag")}, which ${grouped(rows)} rows cannot support. ` +
            `Use ${search === "backward" ? "search=forward, " : ""}fewer lags or fewer series.`,
        );
      }
      requireTestable(request, lags * from.length * to.length);
      const triangle = triangleOf(["constant", ...lagTerms(members, 1, lags), ...lagTerms(members, 0, 0)]);
      const [sources, targets] = [from, to].map((group) => group.map((position) => members.indexOf(position)));
      const system = {
        triangle,
        seriesCount: members.length,
        observations: rows - lags,
        causes: sources,
        effects: targets,
      };
      const found = horizonTest(system, request, noise).upTo[request.horizon - 1];
      known.set(key, found);
      return found;
    };
    const causePath = runSearch(
      search,
      causes,
      (members, one) => test([...members, ...effects], [one], effects),
      request,
    );
    const { chosen } = causePath;
    const targets = chosen.length > 0 ? effects : [];
    const effectPath = runSearch(
      search,
      targets,
      (members, one) => test([...chosen, ...members], chosen, [one]),
      request,
    );
    return { search, causes: causePath, effects: effectPath };
  };
}

function forecastChecks(data: CausalData, selections: readonly Selection[], lags: number, holdout: number) {
  if (holdout === 0) return [];
  const { series, causes, effects, rows } = causalSystem(data);
  const models = [
    ...selections.map((one) => ({ model: one.search, members: [...one.causes.chosen, ...one.effects.chosen] })),
    { model: "all series" as const, members: indices(series.length) },
    { model: "effects alone" as const, members: effects },
  ];
  return models.flatMap(({ model, members }): ForecastCheck[] => {
    if (members.length === 0 || !fits(rows - holdout, members.length, lags)) return [];
    const inModel = members.map((position) => series[position]);
    const errors = unlessRefused(() => holdoutErrors(inModel, lags, holdout)) ?? [];
    return errors
      .map((one, index) => ({ model, effect: members[index], ...one }))
      .filter(({ effect }) => effect >= causes.length);
  });
}

function searchedPart({ causes, effects }: CausalData, holdout: number): CausalData {
  const [leading, following] = [causes, effects].map((group) => group.map((one) => withoutLast(one, holdout)));
  return { causes: leading, effects: following, controls: [] };
}

interface StepInput {
  readonly data: CausalData;
  readonly request: SelectionRequest;
  readonly lagChoice: LagChoice;
}

const selectionStep = defineStep("horizon.select", ({ data, request, lagChoice }: StepInput): SelectionResult => {
  const system = causalSystem(searchedPart(data, request.holdout));
  const { lags } = lagChoice;
  const select = searcher(system, lags, request);
  const selections = [select(request.search)];
  const headline = { lagChoice, observations: system.rows - lags, selections };
  if (!request.thorough) return { ...headline, forecastChecks: [], unitRoots: [], warnings: [] };

  const warnings = [...lagChoice.warnings];
  for (const search of SEARCHES.filter((other) => other !== request.search)) {
    const cycles = search === "stepwise" && request.enter > request.remove;
    const selection = cycles ? undefined : unlessRefused(() => select(search));
    if (selection) selections.push(selection);
    else {
      const reason = cycles
        ? "enter is above remove"
        : "its models are too large for the rows, or hold collinear series";
      warnings.push(`The ${search} search is left out: ${reason}.`);
    }
  }
  const model = { ...STATIONARY_MODEL, lags };
  const regression = unlessRefused(() => grangerRegression(system, model));
  warnings.push(
    ...(regression
      ? assumptionWarnings(system, regression, model, STATIONARY_REMEDIES)
      : [
          "All the series cannot be fitted in one model, so the test of the whole group is missing. Among many series, some are chosen by chance.",
          ...patternWarnings(system, model, STATIONARY_REMEDIES),
        ]),
  );
  return {
    ...headline,
    groupTest: regression && waldTest(system, regression, model),
    forecastChecks: forecastChecks(data, selections, lags, request.holdout),
    unitRoots: system.series.map((one) =>
      unlessRefused(() => dickeyFuller(one, { deterministic: "constant", lags: 1 })),
    ),
    warnings,
  };
});

function selectionSeconds(data: CausalData, request: SelectionRequest, lags: number): number {
  const [causes, effects, rows] = [data.causes.length, data.effects.length, data.effects[0].values.length];
  const count = causes + effects;
  const testSeconds = (members: number) =>
    fits(rows, members, lags) ? horizonSeconds(members * (lags + 1), lags * effects, request.horizon) : 0;
  const forward = 3 * count * testSeconds(effects + Math.min(causes, 2));
  const backward = ((causes ** 2 + effects ** 2) / 2) * testSeconds(effects + Math.ceil(0.75 * causes));
  const products = 1.5e-9 * rows * count ** 2 * (lags + 1);
  if (!request.thorough) return products + (request.search === "backward" ? backward : forward);
  const checks = factorSeconds(rows, Math.min(count * (lags + 1), MOST_REGRESSORS)) + count * factorSeconds(rows, 15);
  return products + forward + backward + checks;
}

export async function selectionAnalysis(data: CausalData, request: SelectionRequest, runner: Runner) {
  const { causes, effects } = data;
  const { holdout, enter, remove } = request;
  if (request.search === "stepwise" && enter > remove) {
    throw new InputError(
      `With enter above remove, a series could be added and dropped for ever. Use remove=${enter} or more.`,
    );
  }
  const rows = effects[0].values.length - holdout;
  if (holdout > rows) {
    throw new InputError(
      `A hold-out of ${grouped(holdout)} leaves too few of the ${grouped(rows + holdout)} rows to fit. Use holdout=${Math.floor((rows + holdout) / 10)}.`,
    );
  }
  const lagChoice = await lagsFor(searchedPart(data, holdout), { ...request, ...STATIONARY_MODEL }, runner);
  const { lags } = lagChoice;
  requireEstimable({ ...STATIONARY_MODEL, rows, seriesCount: effects.length + 1, lags, spare: effects.length + 1 });
  if ((causes.length + effects.length) * (lags + 1) > MOST_TERMS) {
    throw new InputError(
      `${causes.length + effects.length} series with ${lags} lags are too many to search. Use fewer lags or series.`,
    );
  }
  requireTestable(request, lags * effects.length);
  const seconds = selectionSeconds(data, request, lags);
  runner.plan(seconds);
  return selectionStep(runner, { data, request, lagChoice }, seconds);
}
