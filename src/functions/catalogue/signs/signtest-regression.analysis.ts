import { InputError } from "../../../engine/errors";
import { signAnalysis } from "../../../engine/signs/analysis";
import { testColumns } from "../../../engine/signs/columns";
import { MOST_IN_REGION } from "../../../engine/signs/region";
import { secondsForLaw } from "../../../engine/signs/sum-law";
import type { Analysis } from "../../declaration/analysis";
import { columnsReport } from "./columns.report";
import { columnHypothesis, linearSettings, regressorsOf, targetsOf } from "./request";
import type { signtestRegression } from "./signtest-regression";
import { report } from "./signtest-regression.report";
import { comparisonsTable, intervalsTable, regionTable } from "./signtest-regression.tables";

type SignAnalysis = Analysis<typeof signtestRegression>;

const ofColumns: SignAnalysis = async ({
  series: {
    y: [response],
    x,
  },
  settings,
  timeline,
  runner,
}) => {
  const hypothesis = columnHypothesis(x, settings);
  const seconds = 2 * secondsForLaw(response.values.length);
  const result = await testColumns(runner, { response, hypothesis, level: settings.level }, seconds);
  const linearOnly = () => {
    throw new InputError(`The ${settings.model} model has no coefficients. Use model=linear.`);
  };
  return {
    observations: result.test.used,
    warnings: result.warnings,
    outputs: {
      p: () => result.test.pValue,
      statistic: () => result.test.statistic,
      intervals: linearOnly,
      parameters: linearOnly,
      names: linearOnly,
      region: linearOnly,
      comparisons: linearOnly,
      alternative: linearOnly,
    },
    report: () => columnsReport(response.name, hypothesis, result, settings.level, timeline),
  };
};

const ofRegression: SignAnalysis = async ({
  series: {
    y: [response],
    x,
  },
  settings,
  runner,
  purpose,
  needs,
}) => {
  const regressors = regressorsOf(x, settings);
  const added = regressors.length > x.length;
  const targets = targetsOf(settings, regressors, added);
  const byName = purpose === "output";
  const request = {
    ...linearSettings(settings, regressors, added),
    targets: needs("intervals") && (byName || regressors.length <= MOST_IN_REGION) ? targets : [],
    withRegion: needs("region") && (byName || (purpose === "sheet" && regressors.length === 2)),
  };
  const result = await signAnalysis({ response, regressors }, request, runner);
  const { test, procedure, intervals, region, design } = result;
  return {
    observations: test.used,
    warnings: result.warnings,
    outputs: {
      p: () => test.pValue,
      intervals: () => (intervals.length > 0 ? intervalsTable(result, settings.level) : undefined),
      statistic: () => test.statistic,
      parameters: () => design.estimates,
      names: () => regressors.map(({ name }) => name),
      region: () => region && regionTable(design, region),
      comparisons: () => comparisonsTable(result),
      alternative() {
        if (procedure.kind === "point-optimal") return procedure.alternative;
        throw new InputError("The default test has no alternative. Give one, or estimate it with split=0.1.");
      },
    },
    report: () => report(result, request),
  };
};

export const analyse: SignAnalysis = (call) => (call.settings.model === "linear" ? ofRegression : ofColumns)(call);
