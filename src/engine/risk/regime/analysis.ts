/** From returns to a regime model and the chances of its regimes on every row. */
import { InputError } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { logDeterminantFromFactor } from "../../numeric/cholesky";
import { at, type Dense } from "../../numeric/dense";
import { sum } from "../../numeric/summary";
import { priceLevelWarnings } from "../../timeseries/autocorrelation";
import type { Series } from "../../timeseries/series";
import { counted } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { regimePath } from "./filter";
import { defaultStarts, fitRegimes, type RegimeFit, requireRegimeRows, rowsNeeded, secondsPerStart } from "./fit";
import { parameterCount, type RegimeModel } from "./model";
import type { RegimePath } from "./recursions";
import { typedModel, type TypedParameters } from "./typed-model";
import { peakWarnings, startWarnings } from "./warnings";
import { whiten } from "./whitening";

export interface RegimeSettings extends TypedParameters {
  readonly regimes?: number | "aic" | "bic";
  readonly starts?: number;
}

export interface Score {
  readonly regimes: number;
  readonly logLikelihood: number;
  readonly parameters: number;
  readonly aic: number;
  readonly bic: number;
}

export interface RegimeResult {
  readonly model: RegimeModel;
  /** Absent for a typed model. */
  readonly fit?: RegimeFit;
  readonly path: RegimePath;
  readonly score: Score;
  /** Of one regime and of each number that was fitted, fewest first. Empty for a typed model. */
  readonly candidates: readonly Score[];
  readonly warnings: readonly string[];
}

const MOST_REGIMES_TRIED = 4;

export function chancesOf(chances: Dense, regime: number): Float64Array {
  return tabulate(chances.rows, (row) => at(chances, row, regime));
}

function scoreOf(assets: readonly Series[], regimes: number, logLikelihood: number): Score {
  const parameters = parameterCount(regimes, assets.length);
  const penalised = (penalty: number) => penalty * parameters - 2 * logLikelihood;
  return { regimes, logLikelihood, parameters, aic: penalised(2), bic: penalised(Math.log(assets[0].values.length)) };
}

function oneRegimeScore(assets: readonly Series[]): Score {
  const perRow = assets.length * (1 + Math.log(2 * Math.PI)) + logDeterminantFromFactor(whiten(assets).scale);
  return scoreOf(assets, 1, (-assets[0].values.length * perRow) / 2);
}

interface Described {
  readonly assets: readonly Series[];
  readonly model: RegimeModel;
  readonly fit?: RegimeFit;
  readonly fitted: readonly Score[];
}

const describeStep = defineStep("regime.describe", ({ assets, model, fit, fitted }: Described): RegimeResult => {
  const { path, logLikelihood } = regimePath(
    assets.map(({ values }) => values),
    model,
  );
  if (!Number.isFinite(logLikelihood)) {
    throw new InputError("The returns are impossible under these parameters. Check that both are in the same units.");
  }
  const score = scoreOf(assets, model.regimes.length, logLikelihood);
  const warnings = priceLevelWarnings(assets);
  if (!fit) return { model, path, score, candidates: [], warnings };

  const single = oneRegimeScore(assets);
  const expectedRows = indices(score.regimes).map((regime) => sum(chancesOf(path.smoothed, regime)));
  warnings.push(...peakWarnings(fit, expectedRows), ...startWarnings(fit));
  if (score.regimes > 1 && single.bic < score.bic) {
    warnings.push("By BIC a single regime does as well, so these regimes may be no more than noise. Try regimes=1.");
  }
  return { model, fit, path, score, candidates: [single, ...fitted.filter(({ regimes }) => regimes > 1)], warnings };
});

/** `laterSeconds` is the work that the caller will do with a model of so many regimes. */
export async function regimeAnalysis(
  assets: readonly Series[],
  settings: RegimeSettings,
  runner: Runner,
  laterSeconds: (regimes: number) => number,
): Promise<RegimeResult> {
  const { regimes = 2, starts } = settings;
  const rows = assets[0].values.length;
  const typed = typedModel(settings, assets.length);
  if (typed) {
    const count = typed.regimes.length;
    if ((settings.regimes ?? count) !== count) {
      throw new InputError(
        `transition describes ${counted(count, "regime")}, but regimes is ${regimes}. Leave regimes out.`,
      );
    }
    runner.plan(laterSeconds(count));
    return describeStep(runner, { assets, model: typed, fitted: [] });
  }

  requireRegimeRows(assets, typeof regimes === "number" ? regimes : 2);
  const counts =
    typeof regimes === "number"
      ? [regimes]
      : indices(MOST_REGIMES_TRIED, 1).filter((count) => rowsNeeded(count, assets.length) <= rows);
  const seconds = counts.map((count) => (starts ?? defaultStarts(count)) * secondsPerStart(rows, assets.length, count));
  runner.plan(sum(seconds) + laterSeconds(counts[counts.length - 1]));
  const all = await Promise.all(counts.map((count) => fitRegimes(assets, count, runner, starts)));
  const fits = all.filter(({ collapsed }, index) => index === 0 || collapsed.length === 0);
  const fitted = fits.map(({ model, logLikelihood }) => scoreOf(assets, model.regimes.length, logLikelihood));
  const criteria = fitted.map((score) => score[regimes === "aic" ? "aic" : "bic"]);
  const fit = fits[criteria.indexOf(Math.min(...criteria))];
  return describeStep(runner, { assets, model: fit.model, fit, fitted });
}
