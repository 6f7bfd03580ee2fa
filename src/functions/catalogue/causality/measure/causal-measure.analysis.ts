import { measureAnalysis, type MeasureResult } from "../../../../engine/causality/measure/analysis";
import { shareRemoved } from "../../../../engine/causality/measure/measures";
import { InputError } from "../../../../engine/errors";
import { type CausalData, namesOf, reversed } from "../../../../engine/timeseries/series";
import type { Analysis } from "../../../declaration/analysis";
import { column, type ReportBody, type Table } from "../../../report/report";
import { arrow, isSignificant, PREDICTION_ONLY } from "../../../report/wording";
import type { causalMeasure } from "./causal-measure";
import {
  horizonColumn,
  inferenceOf,
  inferenceSettings,
  linkVerdict,
  linkViews,
  measureFacts,
  measureMethod,
  type MeasureOptions,
  noiseRemark,
} from "./common";

export const analyse: Analysis<typeof causalMeasure> = async ({ series, settings, runner, needs }) => {
  const data = { causes: series.cause, effects: series.effect, controls: series.controls };
  const request = {
    ...inferenceSettings(settings, needs("inference")),
    bothDirections: needs("report"),
    farHorizon: settings.far_horizon,
    split: needs("split") && data.controls.length > 0,
  };
  const result = await measureAnalysis(data, request, runner);
  const inferred = inferenceOf(result);
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      measure: () => result.measures,
      share: () => result.measures.map(shareRemoved),
      p: () => inferred(result.bootstrap).pValues,
      lower: () => inferred(result.intervals).map(([lower]) => lower),
      upper: () => inferred(result.intervals).map(([, upper]) => upper),
      joint_p: () => inferred(result.bootstrap).jointPValue,
      corrected: () => inferred(result.bootstrap).corrected,
      noise_floor: () => result.noiseFloor,
      instantaneous: () => result.instantaneous,
      dependence: () => result.dependence,
      lags: () => result.lagChoice.lags,
      reverse: () => result.reverse.measures,
      predictability: () => result.predictability,
      split() {
        if (data.controls.length === 0) throw new InputError("There is nothing to split. Give controls.");
        return splitTables(data, result)[0];
      },
      lr: () => result.likelihoodRatio.statistic,
      lr_p: () => result.likelihoodRatio.pValue,
    },
    report: () => report(data, result, settings),
  };
};

function splitTables(data: CausalData, { split, measures }: MeasureResult): Table[] {
  if (!split) return [];
  const columns = [
    horizonColumn(measures.length),
    column("Cause and controls", split.together),
    column("Controls alone", split.controlsAlone),
    column("Cause, given controls", measures),
  ];
  return [{ title: `What ${namesOf(data.causes)} adds to the controls`, columns, detail: true }];
}

function report(data: CausalData, result: MeasureResult, settings: MeasureOptions): ReportBody {
  const { level } = settings;
  const { reverse, bootstrap } = result;
  const sides = [linkViews(arrow(data), result, level), linkViews(arrow(reversed(data)), reverse, level)];
  return {
    verdict: linkVerdict(data, result, level),
    remarks: [
      `The other way round: ${linkVerdict(reversed(data), reverse, level)}`,
      ...noiseRemark(result, settings),
      ...(bootstrap && isSignificant(bootstrap.jointPValue, level) ? [PREDICTION_ONLY] : []),
    ],
    tables: [
      sides[0].table,
      { ...sides[1].table, detail: true },
      {
        title: "Total dependence and its three parts",
        detail: true,
        columns: [
          horizonColumn(settings.horizons),
          column("Dependence", result.dependence),
          column(arrow(data), result.measures),
          column(arrow(reversed(data)), reverse.measures),
          column("Instantaneous", result.instantaneous),
        ],
      },
      ...splitTables(data, result),
      {
        title: `How predictable ${namesOf(data.effects)} is`,
        detail: true,
        columns: [horizonColumn(settings.horizons), column("Predictability", result.predictability, "percent")],
        note: "The share of the error variance at the far horizon that a forecast at this horizon avoids.",
      },
    ],
    charts: sides.map(({ chart }) => chart),
    settings: measureFacts(result, result, settings),
    method: measureMethod(result, result, settings),
  };
}
