import { distributionAnalysis, type DistributionModel } from "../../../engine/diagnostics/distribution/analysis";
import { InputError } from "../../../engine/errors";
import { modelName } from "../../../engine/volatility/garch/model";
import { counted } from "../../../engine/words";
import type { Analysis, Call } from "../../declaration/analysis";
import { column } from "../../report/report";
import { smoothingOf, volatilitySpecOf } from "./designs";
import { BUILT_IN_MODELS, type distTest } from "./dist-test";
import { type HandedOver, marginsOf, probabilitiesOf, scenariosOf, tableOf } from "./dist-test.forecasts";
import { report } from "./dist-test.report";
import { histogramTable, momentsTable, parametersTable, statisticsTable } from "./dist-test.tables";
import { sweepTable } from "./wording";

type DistCall = Call<typeof distTest>;
type Settings = DistCall["settings"];

const FAMILIES = ["normal", "t", "skew-t", "ged", "exponential", "poisson"] as const;

/** An option that the model would ignore is a sign that the user means another model. */
function refuseUnused(settings: Settings, names: readonly (keyof Settings)[], reason: string): void {
  const given = names.find((name) => settings[name] && !["normal", "gaussian"].includes(String(settings[name])));
  if (given) throw new InputError(`${given} does not apply here: ${reason}. Leave it out, or change the model.`);
}

function modelOf(call: DistCall): Omit<HandedOver, "forecasts"> & { readonly forecasts: DistributionModel } {
  const { series, settings } = call;
  const count = series.data.length;
  const words = settings.model ?? [series.forecasts.length > 0 ? "normal" : "garch"];
  const families = words.flatMap((word) => FAMILIES.filter((family) => family === word));
  if (words.length > 1 && (families.length < words.length || words.length !== count)) {
    throw new InputError(
      `Name one model, or one family of distributions for each of the ${counted(count, "series", "series")}.`,
    );
  }
  const [word] = words;
  if (families.length === 0) {
    refuseUnused(
      settings,
      ["nu", "skew", "copula", "correlation", "copula_parameters"],
      "it describes your own forecasts from a named family",
    );
  }
  if (word !== "table") refuseUnused(settings, ["thresholds"], "it describes a table");
  const builtIn = BUILT_IN_MODELS.find((name) => name === word);
  if (builtIn) {
    if (series.forecasts.length > 0) {
      throw new InputError(
        `The ${builtIn} model makes its own forecasts. Leave yours out, or say what they are, as with model=normal.`,
      );
    }
    const spec = volatilitySpecOf(builtIn, settings);
    const layout = `${modelName(spec)} model with ${spec.errors} errors${count > 1 ? " and constant correlation" : ""}`;
    return { forecasts: { kind: "built-in", spec }, layout };
  }
  if (word !== "pit" && series.forecasts.length === 0) {
    throw new InputError(
      `"${word}" describes forecasts of your own, and there are none. Give forecasts, or use model=garch.`,
    );
  }
  refuseUnused(settings, ["errors", "ar", "ma", "arch", "garch", "start"], "it describes a model to fit");
  if (word === "pit") return probabilitiesOf(call);
  if (word === "table") return tableOf(call);
  if (word === "scenarios") return scenariosOf(call);
  return marginsOf(
    call,
    series.data.map((_, index) => families[index] ?? families[0]),
  );
}

/** How long each of a report's side tables may take. */
const SECONDS_PER_PART = { output: undefined, report: 2, sheet: 20 };

export const analyse: Analysis<typeof distTest> = async (call) => {
  const { series, settings, runner, needs, purpose } = call;
  const { moment, nodes, grid, draws, seed, level } = settings;
  if (moment && settings.test !== "qbar")
    throw new InputError("moment chooses a test of its own. Leave out test or moment.");
  const { forecasts: model, layout, warnings = [] } = modelOf(call);
  const request = {
    ...smoothingOf(settings),
    model,
    statistic: moment ?? settings.test,
    nodes,
    grid,
    parts: (["moments", "sweep", "statistics"] as const).filter(needs),
    secondsPerPart: SECONDS_PER_PART[purpose],
    draws,
    seed,
    level,
  };
  const result = await distributionAnalysis(series.data, request, runner);
  const { test, moments, sweep, statistics, calibrations, builtIn } = result;
  const names = series.data.map(({ name }) => name);
  return {
    observations: result.rows,
    warnings: [...warnings, ...result.warnings],
    outputs: {
      p: () => result.bootstrap?.pValue ?? test.pValue,
      statistic: () => test.statistic,
      moments: () => (moments?.some((row) => row.test) ? momentsTable(moments, names) : undefined),
      shape_p: () => result.shapePValue,
      normal_p: () => test.pValue,
      bandwidth: () => test.bandwidth,
      tests: () => statistics && statisticsTable(statistics),
      sweep: () => sweep && sweepTable(sweep, settings.bandwidth),
      histogram: () => histogramTable(calibrations, names),
      pit: () => ({
        perRow: calibrations.map(({ chances }, index) => column(names[index], chances)),
        firstRow: series.data[0].values.length - result.rows,
      }),
      estimates() {
        if (!builtIn) throw new InputError("No model was fitted. Leave out the forecasts and use model=garch.");
        return parametersTable(builtIn, names);
      },
    },
    report: () => report(names, layout, result, request),
  };
};
