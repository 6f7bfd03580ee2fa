import { InputError } from "../../../../engine/errors";
import { factorVineAnalysis, type FactorVineRequest } from "../../../../engine/factor/svine/analysis";
import type { OutlookSettings } from "../../../../engine/factor/svine/outlook";
import { familiesOf } from "../../../../engine/factor/vine/family-names";
import { indices } from "../../../../engine/numeric/arrays";
import { garchSpec } from "../../../../engine/volatility/garch/model";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column } from "../../../report/report";
import { factorColumns, factorNames, loadingsTable } from "../pca/tables";
import type { factorSvine } from "./factor-svine";
import { forecastTable, report } from "./factor-svine.report";
import { rotationTable, startsTable, surfaceTable } from "./rotation-tables";
import { edgesTable, linkName, rankingTable, secondsToCompare } from "./tables";

type FactorCall = Call<typeof factorSvine>;

/** The order that Han and Li read from the autocorrelations of daily volatility. */
const VOLATILITY_LAGS = 5;
const NO_EDGES = "One factor with no lags has no edges. Use lags=1.";

function outlookOf({ settings, purpose, needs }: FactorCall): OutlookSettings | undefined {
  const { draws, horizons, seed, quantiles, level, ar, ma } = settings;
  const scenarios = purpose === "output" && needs("scenarios");
  if (draws === 0 || !(scenarios || needs("forecast"))) return undefined;
  const residualSpec = settings.residuals === "garch" ? garchSpec({ ar, ma, stationary: true }) : undefined;
  return { draws, horizons, seed, quantiles, level, residualSpec, scenarios };
}

function requestOf(call: FactorCall): FactorVineRequest {
  const { settings, series } = call;
  if (settings.angles && !settings.rotate) throw new InputError("angles gives a rotation, so it needs rotate=yes.");
  return {
    ...settings,
    lags: settings.lags ?? (settings.volatility ? VOLATILITY_LAGS : 1),
    mostFactors: settings.max_factors,
    families: familiesOf(settings.family),
    ownPoint: settings.own_point,
    targets: settings.target?.map((number) => number - 1) ?? indices(series.data.length),
    outlook: outlookOf(call),
    secondsToCompare: secondsToCompare(call),
  };
}

function unavailable(message: string): never {
  throw new InputError(message);
}

export const analyse: Analysis<typeof factorSvine> = async (call) => {
  const { series, settings, timeline, runner } = call;
  const request = requestOf(call);
  const result = await factorVineAnalysis(series.data, request, runner);
  const { estimate, links, comparison, isolatedRow } = result;
  const { rotation, search } = estimate;
  const targetNames = request.targets.map((target) => series.data[target].name);
  const forecasts = () =>
    settings.draws > 0 ? result.forecasts : unavailable("No forecast was simulated. Use draws=10000.");
  const lastOutlooks = () => forecasts()?.map(({ outlooks }) => outlooks[outlooks.length - 1]);
  const isolation = (row: number) =>
    `The factors at ${timeline.phrase(row)} lie so far from all others that this one row steers the rotation. Check it for errors, or use own_point=kept.`;
  return {
    observations: series.data[0].values.length,
    warnings: [...result.warnings, ...(isolatedRow === undefined ? [] : [isolation(isolatedRow)])],
    outputs: {
      rotation: () => rotationTable(rotation),
      edges: () => edgesTable(factorNames(rotation.length), links),
      forecast() {
        const made = forecasts();
        return made && forecastTable(targetNames, made, settings);
      },
      var: () => lastOutlooks()?.map(({ valueAtRisk }) => valueAtRisk),
      es: () => lastOutlooks()?.map(({ shortfall }) => shortfall),
      scenarios() {
        const columns = forecasts()?.flatMap(({ scenarios }, place) =>
          scenarios ? column(targetNames[place], scenarios) : [],
        );
        return columns?.length ? { title: "Scenarios", columns } : undefined;
      },
      count: () => rotation.length,
      factors: () => ({ perRow: factorColumns(estimate.factors), firstRow: 0 }),
      loadings: () => loadingsTable(series.data, result.loadings),
      loglik: () => estimate.logLikelihood,
      parameters: () =>
        links.length > 0 ? links.map(({ parameters }) => parameters[0] ?? NaN) : unavailable(NO_EDGES),
      names: () =>
        links.length > 0 ? links.map((link) => linkName(factorNames(rotation.length), link)) : unavailable(NO_EDGES),
      ranking: () => (links.length > 0 ? comparison && rankingTable(comparison) : unavailable(NO_EDGES)),
      starts: () =>
        startsTable(
          search ?? unavailable("There was no search. It needs rotate=yes, no angles, and factors=2 or more."),
        ),
      surface: () =>
        surfaceTable(
          search?.surface ??
            unavailable("The surface needs a search over two factors. Use factors=2 with rotate=yes and no angles."),
        ),
    },
    report: () => report({ data: series.data, targetNames, request, result }),
  };
};
