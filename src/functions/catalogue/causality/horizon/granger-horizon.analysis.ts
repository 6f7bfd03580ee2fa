import { horizonAnalysis, type HorizonResult } from "../../../../engine/causality/horizon/analysis";
import type { JointTest } from "../../../../engine/causality/horizon/statistic";
import { type CausalData, namesOf, reversed } from "../../../../engine/timeseries/series";
import { counted, percent } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { columnsOf, type ReportBody, type Table } from "../../../report/report";
import { arrow, finding, helpsPredict, isSignificant, lagFact, PREDICTION_ONLY, pText } from "../../../report/wording";
import { pValueChart } from "../granger/p-value-chart";
import type { grangerHorizon } from "./granger-horizon";
import { horizonFacts, horizonRequest, noiseWarnings, testPhrase } from "./request";

type Settings = Call<typeof grangerHorizon>["settings"];

export const analyse: Analysis<typeof grangerHorizon> = async ({ series, settings, runner, needs }) => {
  const data = { causes: series.cause, effects: series.effect, controls: series.controls };
  const result = await horizonAnalysis(data, horizonRequest(settings, needs("report")), runner);
  const test = result.upTo[settings.horizon - 1];
  return {
    observations: result.observations,
    warnings: [...result.warnings, ...doubts(data, test, settings), ...noiseWarnings(settings)],
    outputs: {
      p: () => test.pValue,
      wald: () => test.wald,
      df: () => test.df,
      lags: () => result.lagChoice.lags,
      horizons: () => horizonsTable(result),
      coefficients: () => weightsTable(result),
    },
    report: () => report(data, result, settings),
  };
};

function doubts({ controls }: CausalData, test: JointTest, { horizon, level }: Settings): string[] {
  const warnings: string[] = [];
  if (controls.length === 0 && horizon > 1) {
    warnings.push(
      "Without controls there is no indirect route, so the later horizons only weaken the test. Add controls, or use horizon=1.",
    );
  }
  if (isSignificant(test.pValue, level) && !isSignificant(test.smallSamplePValue, level)) {
    warnings.push(
      `The small-sample (F) form of the test does not confirm the link (${pText(test.smallSamplePValue, level)}). Add rows, or use fewer lags or series.`,
    );
  }
  return warnings;
}

function horizonsTable({ upTo }: HorizonResult): Table {
  return {
    title: "The test as each horizon is taken in",
    note: "Each row tests all the horizons up to its own. The verdict uses the last.",
    columns: columnsOf(upTo, [
      ["Up to horizon", (_, index) => index + 1, "whole"],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Wald", ({ wald }) => wald],
      ["df", ({ df }) => df, "whole"],
    ]),
  };
}

function weightsTable({ weights }: HorizonResult): Table {
  return {
    title: "Weights of the cause in the forecasts",
    detail: true,
    note: "Lag 1 is the latest value known when the forecast is made.",
    columns: columnsOf(weights, [
      ["Horizon", ({ horizon }) => horizon, "whole"],
      ["Lag", ({ lag }) => lag, "whole"],
      ["Cause", ({ cause }) => cause],
      ["Effect", ({ effect }) => effect],
      ["Weight", ({ weight }) => weight],
      ["Standard error", ({ standardError }) => standardError],
    ]),
  };
}

function report(data: CausalData, result: HorizonResult, settings: Settings): ReportBody {
  const { upTo, reverse, lagChoice } = result;
  const { horizon, level } = settings;
  const opposite = reversed(data);
  const reach = horizon === 1 ? "one period ahead" : `up to ${horizon} periods ahead`;
  const findingFor = (direction: CausalData, tests: readonly JointTest[]) =>
    finding(helpsPredict(direction, `${namesOf(direction.effects)} ${reach}`), tests[horizon - 1].pValue, level);
  const found = isSignificant(upTo[horizon - 1].pValue, level);
  const indirect = found && data.controls.length > 0 && !isSignificant(upTo[0].pValue, level);
  const pValues = columnsOf(upTo, [
    ["Up to horizon", (_, index) => index + 1, "whole"],
    [arrow(data), ({ pValue }) => pValue, "p"],
    [arrow(opposite), (_, index) => reverse?.[index].pValue, "p"],
    [`${percent(level)} level`, () => level, "p"],
  ]);
  return {
    verdict: findingFor(data, upTo),
    remarks: [
      ...(indirect
        ? [
            `One period ahead there is no such evidence (${pText(upTo[0].pValue, level)}), so the link may run by way of ${namesOf(data.controls)}.`,
          ]
        : []),
      ...(!found && isSignificant(upTo[0].pValue, level)
        ? [
            `Horizon 1 alone does show a link (${pText(upTo[0].pValue, level)}). Each further horizon makes this test more cautious.`,
          ]
        : []),
      ...(reverse ? [`The other way round: ${findingFor(opposite, reverse)}`] : []),
      ...(found ? [PREDICTION_ONLY] : []),
    ],
    tables: [horizonsTable(result), weightsTable(result)],
    charts: [pValueChart(pValues)],
    settings: [lagFact(lagChoice), ...horizonFacts(settings), ["Level", level]],
    method:
      `A vector autoregression with a constant and ${counted(lagChoice.lags, "lag")} was fitted by least squares. ` +
      `The weights of ${namesOf(data.causes)} in its forecasts of ${namesOf(data.effects)} were tested jointly by ${testPhrase(settings)}.`,
  };
}
