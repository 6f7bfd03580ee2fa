import { metricAnalysis, type MetricTest } from "../../../../engine/causality/ar-metric/analysis";
import { InputError } from "../../../../engine/errors";
import type { Analysis } from "../../../declaration/analysis";
import type { grangerArmetric } from "./granger-armetric";
import { doubts, report } from "./granger-armetric.report";
import { estimatesTable, impliedTable, testsTable, weightsTable } from "./granger-armetric.tables";

export const analyse: Analysis<typeof grangerArmetric> = async ({ series, settings, runner, needs, purpose }) => {
  const { lags, max_lags: maxLags, ma: maLags, own, terms, bootstrap, block: blockLength, level, seed } = settings;
  const data = { causes: series.cause, effects: series.effect, controls: [] };
  const draws = needs("draws") ? settings.draws : 0;
  const result = await metricAnalysis(
    data,
    { lags, maxLags, maLags, own, terms, bootstrap, blockLength, level, draws, seed, thorough: purpose !== "output" },
    runner,
  );
  const { tests } = result;
  const drawn = (test: MetricTest) => {
    if (settings.draws === 0) throw new InputError("This p-value comes from simulated samples. Use draws=999.");
    return needs("draws") ? test.bootstrap : undefined;
  };
  return {
    observations: result.observations,
    warnings: [...result.warnings, ...doubts(result, settings)],
    outputs: {
      distance: () => tests.distance.statistic,
      p: () => drawn(tests.distance),
      wald: () => tests.wald.statistic,
      wald_p: () => drawn(tests.wald),
      lags: () => result.model.lags,
      tests: () => (needs("draws") ? testsTable([{ data, tests }]) : undefined),
      weights: () => weightsTable(result),
      implied: () => impliedTable(result),
      estimates: () => estimatesTable(result),
    },
    report: () => report(data, result, settings),
  };
};
