import { grangerAnalysis, type GrangerResult } from "../../../../engine/causality/granger/analysis";
import { WALD_REMEDIES } from "../../../../engine/causality/granger/checks";
import type { WaldTest } from "../../../../engine/causality/granger/wald";
import { type CausalData, namesOf, reversed } from "../../../../engine/timeseries/series";
import { counted, percent, significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { columnsOf, type Fact, type ReportBody, type Table } from "../../../report/report";
import { arrow, finding, helpsPredict, isSignificant, lagFact, PREDICTION_ONLY, pText } from "../../../report/wording";
import { deterministicFact, deterministicOf } from "./deterministic";
import type { grangerWald } from "./granger-wald";
import { pValueChart } from "./p-value-chart";

type Settings = Call<typeof grangerWald>["settings"];

export const analyse: Analysis<typeof grangerWald> = async ({ series, settings, runner, needs }) => {
  const data = { causes: series.cause, effects: series.effect, controls: series.controls };
  const result = await grangerAnalysis(
    data,
    {
      lags: settings.lags,
      maxLags: settings.max_lags,
      extraLags: settings.augment,
      deterministic: deterministicOf(settings),
      covariance: settings.covariance,
      hacLags: settings.hac_lags,
      thorough: needs("report"),
    },
    runner,
  );
  const { test } = result;
  return {
    observations: test.observations,
    warnings: [...result.warnings, ...doubts(result, settings.level)],
    outputs: {
      p: () => test.pValue,
      f: () => test.f,
      wald: () => test.wald,
      lags: () => result.lagChoice.lags,
      df: () => [test.restrictions, test.residualDf],
      chi2_p: () => test.chiSquarePValue,
      lr: () => test.likelihoodRatio,
      lr_p: () => test.likelihoodRatioPValue,
      coefficient_sum: () => result.coefficientSums,
      tests: () => formsTable(test),
    },
    report: () => report(data, result, settings),
  };
};

/** The robust test is the weaker one, so it must miss by a wide margin. */
function doubts({ test, robustPValue = 0 }: GrangerResult, level: number): string[] {
  if (!isSignificant(test.pValue, level) || robustPValue <= 2 * level) return [];
  return [
    `The robust form of the test does not confirm the link (${pText(robustPValue, level)}). The finding may rest on a few extreme rows. Use ${WALD_REMEDIES.variance}.`,
  ];
}

function formsTable(test: WaldTest): Table {
  const forms: [string, number, number?, number?][] = [
    ["F", test.f, test.pValue, test.residualDf],
    ["F, with the whole system's degrees of freedom", test.f, test.systemPValue],
    ["Wald (chi-square)", test.wald, test.chiSquarePValue],
    ["Wald, variance divided by n", test.maximumLikelihoodWald],
    ["Likelihood ratio", test.likelihoodRatio, test.likelihoodRatioPValue],
    ["Rao's F", test.rao.f, test.rao.pValue, test.rao.df],
  ];
  return {
    title: "Other forms of the test",
    detail: true,
    note: "For comparison with other programs. The last three ignore the covariance option.",
    columns: columnsOf(forms, [
      ["Form", ([name]) => name],
      ["Statistic", ([, statistic]) => statistic],
      ["p-value", ([, , pValue]) => pValue, "p"],
      ["df", () => test.restrictions, "whole"],
      ["Residual df", ([, , , df]) => df, "whole"],
    ]),
  };
}

function signRemarks({ causes, effects }: CausalData, { coefficientSums: [total] }: GrangerResult): string[] {
  if (causes.length > 1 || effects.length > 1) return [];
  return [
    `Taken together, the lags of ${namesOf(causes)} have a ${total < 0 ? "negative" : "positive"} weight in the forecast of ${namesOf(effects)} (sum ${significant(total)}).`,
  ];
}

function methodOf(
  data: CausalData,
  { lagChoice }: GrangerResult,
  { augment, trend, constant, covariance }: Settings,
): string {
  const terms = trend ? "a constant, a linear trend and " : constant ? "a constant and " : "";
  const errors =
    { classical: "classical", hac: "Newey-West" }[covariance as string] ??
    `heteroskedasticity-robust (${covariance.toUpperCase()})`;
  return (
    `Granger (1969) causality test. ${namesOf(data.effects)} was regressed on ${terms}${counted(lagChoice.lags + augment, "lag")} of every series, ` +
    `and the first ${counted(lagChoice.lags, "lag")} of ${namesOf(data.causes)} were tested jointly by an F test with a ${errors} covariance.` +
    (augment > 0 ? " The untested extra lags keep the test valid for integrated series (Toda and Yamamoto 1995)." : "")
  );
}

function report(data: CausalData, result: GrangerResult, settings: Settings): ReportBody {
  const { test, reverse, byLag, lagChoice } = result;
  const { level, augment, covariance } = settings;
  const opposite = reversed(data);
  const directions = [{ data, test }, ...(reverse ? [{ data: opposite, test: reverse }] : [])];
  const pValues = columnsOf(byLag, [
    ["Lags", (row) => row.lags, "whole"],
    [arrow(data), (row) => row.test.pValue, "p"],
    [arrow(opposite), (row) => row.reverse?.pValue, "p"],
    [`${percent(level)} level`, () => level, "p"],
  ]);
  const extraLags: Fact[] =
    augment > 0 ? [["Lags fitted", `${lagChoice.lags + augment}, of which ${lagChoice.lags} tested`]] : [];
  return {
    verdict: finding(helpsPredict(data), test.pValue, level),
    remarks: [
      ...(reverse ? [`The other way round: ${finding(helpsPredict(opposite), reverse.pValue, level)}`] : []),
      ...(isSignificant(test.pValue, level) ? [...signRemarks(data, result), PREDICTION_ONLY] : []),
    ],
    tables: [
      {
        title: "Test of no link",
        columns: columnsOf(directions, [
          ["Direction", (row) => arrow(row.data)],
          ["p-value", (row) => row.test.pValue, "p"],
          ["F", (row) => row.test.f],
          ["df", (row) => row.test.restrictions, "whole"],
          ["Residual df", (row) => row.test.residualDf, "whole"],
          ["Wald", (row) => row.test.wald],
        ]),
      },
      {
        title: "p-values with other lags",
        note: "3 lags means rows 1 to 3 back, together. This is a check on the headline test; do not pick the smallest.",
        columns: pValues.slice(0, 3),
      },
      formsTable(test),
    ],
    charts: [pValueChart(pValues)],
    settings: [
      lagFact(lagChoice),
      ...extraLags,
      deterministicFact(settings),
      ["Covariance", covariance === "hac" ? `hac, ${counted(test.hacLags, "lag")}` : covariance],
      ["Level", level],
    ],
    method: methodOf(data, result, settings),
  };
}
