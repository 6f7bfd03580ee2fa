import { InputError } from "../../../../engine/errors";
import { feedbackAnalysis } from "../../../../engine/volatility/feedback/feedback";
import { PERSISTENCE_REMEDY } from "../../../../engine/volatility/feedback/preparation";
import type { Analysis } from "../../../declaration/analysis";
import { inferenceOf, inferenceSettings } from "../../causality/measure/common";
import { preparedData, testTable } from "./common";
import type { volFeedback } from "./vol-feedback";
import { aggregationTable, bandsOf, namedLinks, regressionTable, report } from "./vol-feedback.report";

export const analyse: Analysis<typeof volFeedback> = async (call) => {
  const { settings, runner, needs } = call;
  const data = await preparedData(call);
  const request = {
    ...inferenceSettings(settings, needs("inference") || needs("all")),
    thorough: needs("equations") || needs("all"),
  };
  const result = await feedbackAnalysis(data, request, runner);
  const { links, walds } = result;
  const [leverage, feedback] = links;
  const inferred = inferenceOf(result, PERSISTENCE_REMEDY);
  const ofImplied = (position: number) => () => {
    if (!data.implied) throw new InputError("There is no implied volatility in the model. Give implied.");
    return links[position].measures;
  };
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      leverage: () => leverage.measures,
      feedback: () => feedback.measures,
      instantaneous: () => result.instantaneous,
      dependence: () => result.dependence,
      leverage_p: () => inferred(leverage.bootstrap).pValues,
      feedback_p: () => inferred(feedback.bootstrap).pValues,
      tests: () => testTable(namedLinks(result), walds, settings.level),
      bands: () => inferred(leverage.intervals && bandsOf(result)),
      implied_leverage: ofImplied(2),
      implied_feedback: ofImplied(3),
      correlation: () => result.correlation,
      leverage_wald: () => walds[0].statistic,
      feedback_wald: () => walds[1].statistic,
      regressions: () => regressionTable(data, result),
      aggregation: () => aggregationTable(result),
      noise_floor: () => leverage.noiseFloor,
      lags: () => result.lagChoice.lags,
    },
    report: () => report(data, result, settings),
  };
};
