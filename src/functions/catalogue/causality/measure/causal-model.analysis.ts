import { shareRemoved } from "../../../../engine/causality/measure/measures";
import { modelAnalysis, type ModelResult } from "../../../../engine/causality/measure/typed-model";
import { InputError } from "../../../../engine/errors";
import { largest } from "../../../../engine/numeric/arrays";
import { counted, grouped, listOf, significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column, type ReportBody } from "../../../report/report";
import type { causalModel } from "./causal-model";
import { horizonColumn, largestShare, withinHorizons } from "./common";
import { readMembers, readModel } from "./typed-matrices";

type Settings = Call<typeof causalModel>["settings"];

/** What rounding can leave of a measure that is exactly 0. */
const NEGLIGIBLE = 1e-12;

export const analyse: Analysis<typeof causalModel> = async ({ tables, settings, runner }) => {
  const { model, names } = readModel(tables);
  const [causes, effects] = (["cause", "effect"] as const).map((role) => readMembers(role, tables[role], names));
  const both = causes.find((position) => effects.includes(position));
  if (both !== undefined) throw new InputError(`${names[both]} is both cause and effect. Give each series one role.`);
  const result = await modelAnalysis(
    { model, direction: { causes, effects }, settings: { ...settings, farHorizon: settings.far_horizon } },
    runner,
  );
  const [cause, effect] = [causes, effects].map((group) => listOf(group.map((position) => names[position])));
  const [arLags, maLags] = [model.ar, model.ma].map(({ columns }) => columns / names.length);
  return {
    observations: settings.method === "simulation" ? settings.rows - settings.lags : 0,
    warnings: result.warnings,
    outputs: {
      measure: () => result.measures,
      share: () => result.measures.map(shareRemoved),
      reverse: () => result.reverse,
      instantaneous: () => result.instantaneous,
      dependence: () => result.dependence,
      predictability: () => result.predictability,
    },
    report: () =>
      report({ cause, effect, model: `VARMA(${arLags}, ${maLags}) of ${names.length} series` }, result, settings),
  };
};

function verdictOf(cause: string, effect: string, exact: readonly number[]): string {
  if (largest(exact) < NEGLIGIBLE) {
    return `In this model, knowing ${cause} does not improve the forecast of ${effect} ${withinHorizons(exact.length)}.`;
  }
  const first = exact.findIndex((measure) => measure >= NEGLIGIBLE) + 1;
  const delay = first > 1 ? ` The link first shows ${first} periods ahead.` : "";
  return `In this model, knowing ${cause} improves the forecast of ${effect}: it removes ${largestShare(exact)}.${delay}`;
}

function methodOf({ method, lags, rows }: Settings): string {
  const reduced = {
    exact: "is the exact best linear forecast, from the steady state of the Kalman filter",
    limit: `is that of the Yule-Walker autoregression with ${counted(lags, "lag")}`,
    simulation: `is that of an autoregression with ${counted(lags, "lag")} fitted to ${grouped(rows)} simulated rows`,
  };
  return (
    "Short- and long-run causality measures of Dufour and Taamouti (2010) for a model with given coefficients. " +
    `The measure is the log ratio of the forecast error variances without and with the cause's past. The forecast without it ${reduced[method]}.`
  );
}

function report(
  names: Record<"cause" | "effect" | "model", string>,
  result: ModelResult,
  settings: Settings,
): ReportBody {
  const { cause, effect } = names;
  const { method } = settings;
  const horizon = horizonColumn(settings.horizons);
  const [forward, backward] = [`${cause} → ${effect}`, `${effect} → ${cause}`];
  return {
    verdict: verdictOf(cause, effect, result.exact),
    remarks: [`The other way round: ${verdictOf(effect, cause, result.reverse)}`],
    tables: [
      {
        title: forward,
        columns: [
          horizon,
          column("Share removed", result.measures.map(shareRemoved), "percent"),
          column("Measure", result.measures),
          ...(method === "exact" ? [] : [column("Exact measure", result.exact)]),
          column("Other way round", result.reverse),
          column("Instantaneous", result.instantaneous),
          column("Dependence", result.dependence),
          column("Predictability", result.predictability, "percent"),
        ],
      },
    ],
    charts: [
      {
        kind: "curves",
        title: "Gain in forecasting",
        x: horizon,
        yTitle: "Error variance removed",
        series: [
          { column: column(forward, result.exact.map(shareRemoved), "percent"), role: "main" },
          { column: column(backward, result.reverse.map(shareRemoved), "percent"), role: "second" },
        ],
      },
    ],
    settings: [
      ["Model", names.model],
      ["Largest root", Number(significant(result.largestRoot, 4))],
      ["Method", method === "exact" ? method : `${method}, ${counted(settings.lags, "lag")}`],
      ...(method === "simulation" ? [["Seed", settings.seed] as const] : []),
    ],
    method: methodOf(settings),
  };
}
