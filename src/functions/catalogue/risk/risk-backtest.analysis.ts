import { assessGiven, type Assessment } from "../../../engine/risk/assessment";
import { percent, significant } from "../../../engine/words";
import type { Analysis } from "../../declaration/analysis";
import { column, columnsOf, type Table } from "../../report/report";
import { finding, pText } from "../../report/wording";
import { BACKTEST_METHOD, breachChart, breachCount, lossesOf } from "./breaches";
import type { riskBacktest } from "./risk-backtest";
import { varName } from "./wording";

function testTable(assessment: Assessment): Table {
  const { coverage, independence, joint } = assessment;
  const tests: [string, number, number?, number?][] = [
    ["Number of breaches, exact", assessment.exactCoverageP],
    ["Clusters, exact", assessment.exactClusteringP],
    ["Too many breaches (binomial)", assessment.binomialP],
    ["Coverage (Kupiec)", coverage.pValue, coverage.statistic, 1],
    ["Independence (Christoffersen)", independence.pValue, independence.statistic, 1],
    ["Both (conditional coverage)", joint.pValue, joint.statistic, 2],
  ];
  return {
    title: "Tests",
    note: "A small p-value speaks against the VaR. The verdict follows the first two.",
    columns: columnsOf(tests, [
      ["Test", ([name]) => name],
      ["p-value", ([, pValue]) => pValue, "p"],
      ["Statistic", ([, , statistic]) => statistic],
      ["df", ([, , , df]) => df, "whole"],
    ]),
  };
}

function verdictOf(name: string, assessment: Assessment, level: number, testLevel: number): string {
  const { faults, exactCoverageP, exactClusteringP } = assessment;
  const record = `The ${varName(level)} of ${name} had ${breachCount(assessment)}.`;
  const wrong = faults.includes("too many breaches")
    ? "It understates the risk"
    : faults.includes("too few breaches") && "It is too cautious";
  const number = wrong
    ? `${wrong} (${pText(exactCoverageP, testLevel)}).`
    : finding("this number is wrong", exactCoverageP, testLevel);
  const clusters = ` The breaches come in clusters, so it reacts too slowly (${pText(exactClusteringP, testLevel)}).`;
  return `${record} ${number}${faults.includes("breaches cluster") ? clusters : ""}`;
}

export const analyse: Analysis<typeof riskBacktest> = async ({ series, settings, timeline, runner }) => {
  const [[returns], [given]] = [series.returns, series.var];
  const { level, test_level: testLevel } = settings;
  const { assessment, valueAtRisk, warnings } = await assessGiven(runner, {
    returns,
    valueAtRisk: given,
    level,
    testLevel,
  });
  const { breaches, observations, faults, exactClusteringP, meanLoss, score } = assessment;
  return {
    observations,
    warnings,
    outputs: {
      breaches: () => breaches,
      coverage_p: () => assessment.coverage.pValue,
      independence_p: () => assessment.independence.pValue,
      score: () => score,
      expected: () => assessment.expected,
      joint_p: () => assessment.joint.pValue,
      binomial_p: () => assessment.binomialP,
      exact_coverage_p: () => assessment.exactCoverageP,
      clustering_p: () => exactClusteringP,
      tests: () => testTable(assessment),
      hits: () => ({ perRow: [column("Breach", assessment.hits)], firstRow: 0 }),
    },
    report: () => ({
      verdict: verdictOf(returns.name, assessment, level, testLevel),
      remarks: [
        ...(breaches > 1 && !faults.includes("breaches cluster")
          ? [finding("the breaches come in clusters", exactClusteringP, testLevel)]
          : []),
        ...(breaches > 0
          ? [
              `${percent(breaches / observations)} of the rows had a breach, with an average loss of ${significant(meanLoss)}.`,
            ]
          : []),
        "The value at risk (VaR) is taken as a positive loss, in the units of the returns.",
      ],
      tables: [testTable(assessment)],
      charts: [
        breachChart(
          "Losses, the VaR and its breaches",
          timeline.column(),
          lossesOf(returns.values),
          column(varName(level), valueAtRisk),
          assessment,
        ),
      ],
      settings: [
        ["Chance of a breach", level],
        ["Level of the tests", testLevel],
        ["Quantile score", Number(significant(score, 6))],
      ],
      method: `Backtest of a value at risk. A breach is a return below minus the VaR. ${BACKTEST_METHOD}`,
    }),
  };
};
