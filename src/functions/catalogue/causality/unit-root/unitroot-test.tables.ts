import { type ColumnResult, testName } from "../../../../engine/causality/unit-root/analysis";
import type { StandardTest, UnitRootTest } from "../../../../engine/causality/unit-root/standard-tests";
import { listOf } from "../../../../engine/words";
import type { Timeline } from "../../../reading/timeline";
import { column, columnsOf, type Table, type Value } from "../../../report/report";

const STAGE_NAMES = ["as given", "changes", "changes of changes"];
const ORDER_READINGS = ["stationary", "drifts; use its changes", "drifts; even its changes drift"];

function shownPValue({ pValue, beyond }: UnitRootTest): Value {
  return beyond ? `${beyond} ${pValue.toFixed(2)}` : pValue;
}

function criticalColumns(tests: readonly { readonly criticalValues: readonly number[] }[]) {
  return ["1%", "5%", "10%"].map((level, index) =>
    column(
      `Critical ${level}`,
      tests.map(({ criticalValues }) => criticalValues[index]),
    ),
  );
}

function readingNote(tests: readonly StandardTest[]): string {
  const assumeDrift = listOf(tests.filter((test) => test !== "kpss").map(testName));
  const readings = [
    assumeDrift && `in ${assumeDrift} speaks for stationarity (a series that returns to its level)`,
    tests.includes("kpss") && "in KPSS speaks for drift",
  ];
  return `A small p-value ${readings.filter(Boolean).join(", and one ")}.`;
}

export function summaryTable(columns: readonly ColumnResult[]): Table {
  const names = columns[0].stages[0].tests.map(({ name }) => name);
  return {
    title: "Does the series drift?",
    note: readingNote(names),
    columns: [
      ...columnsOf(columns, [
        ["Series", ({ name }) => name],
        ["Reading", ({ order }) => ORDER_READINGS[order]],
        ["Order", ({ order }) => order, "whole"],
      ]),
      ...names.flatMap((name, index) =>
        columnsOf(columns, [
          [`${testName(name)} p-value`, ({ stages }) => shownPValue(stages[0].tests[index]), "p"],
          [`${testName(name)} statistic`, ({ stages }) => stages[0].tests[index].statistic],
        ]),
      ),
    ],
  };
}

export function testsTable(columns: readonly ColumnResult[]): Table {
  const rows = columns.flatMap(({ name: series, stages }) =>
    stages.flatMap(({ tests }, stage) => tests.map((test) => ({ ...test, series, stage }))),
  );
  return {
    title: "Every test without shifts",
    detail: true,
    columns: [
      ...columnsOf(rows, [
        ["Series", ({ series }) => series],
        ["Tested", ({ stage }) => STAGE_NAMES[stage]],
        ["Test", ({ name }) => testName(name)],
        ["Statistic", ({ statistic }) => statistic],
        ["p-value", shownPValue, "p"],
        ["Speaks for", ({ stationary }) => (stationary ? "stationarity" : "drift")],
        ["Lags", ({ lags }) => lags, "whole"],
        ["Rows", ({ observations }) => observations, "whole"],
      ]),
      ...criticalColumns(rows),
      ...columnsOf(rows, [["Z-alpha", ({ zAlpha }) => zAlpha]]),
    ],
  };
}

export function breaksTable(columns: readonly ColumnResult[], timeline: Timeline): Table {
  const rows = columns.flatMap(({ name, breaks }) =>
    [...breaks]
      .sort((first, second) => first.breaks - second.breaks || first.shift.localeCompare(second.shift))
      .map((test) => ({ ...test, name })),
  );
  return {
    title: "Tests that allow the level to shift",
    note: "A small p-value speaks for stationarity around the shifts. Choose one test beforehand; do not pick the smallest.",
    columns: [
      ...columnsOf(rows, [
        ["Series", ({ name }) => name],
        ["Shifts", ({ breaks, shift }) => `${breaks} ${shift}`],
        ["Statistic", ({ statistic }) => statistic],
        ["p-value", ({ pValue }) => pValue, "p"],
        ["First shift after", ({ stepRows }) => timeline.at(stepRows[0]), "plain"],
        ["Second shift after", ({ breaks, stepRows }) => (breaks > 1 ? timeline.at(stepRows[1]) : NaN), "plain"],
        ["Lags", ({ lags }) => lags, "whole"],
      ]),
      ...criticalColumns(rows),
      ...columnsOf(rows, [
        ["Smallest t-ratio at", ({ breakRows }) => listOf(breakRows.map((row) => timeline.phrase(row)))],
      ]),
    ],
  };
}
