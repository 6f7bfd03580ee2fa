import type { SignResult, SignSettings } from "../../../engine/signs/analysis";
import { counted, listOf, percent, significant } from "../../../engine/words";
import { type Chart, column, type Fact, type ReportBody } from "../../report/report";
import { finding } from "../../report/wording";
import { isConstantTerm } from "./request";
import {
  comparisonsTable,
  estimatesTable,
  intervalsTable,
  pValueMethod,
  regionTable,
  testFacts,
} from "./signtest-regression.tables";

function claimOf(
  { design: { response, regressors } }: SignResult,
  { hypothesis, direction, alternative }: SignSettings,
): string {
  const tested = regressors
    .map((series, index) => ({ ...series, value: hypothesis[index] }))
    .filter(({ value }) => !Number.isNaN(value));
  const free = regressors.filter((series, index) => Number.isNaN(hypothesis[index]) && !isConstantTerm(series));
  const given = free.length > 0 ? `, given ${listOf(free.map(({ name }) => name))}` : "";
  const [only] = tested;
  const side = alternative?.length === 1 ? (alternative[0] > only.value ? "above" : "below") : direction;
  if (side === "both" && tested.every((term) => term.value === 0 && !isConstantTerm(term))) {
    return `${response.name} moves with ${listOf(
      tested.map(({ name }) => name),
      "or",
    )}${given}`;
  }
  if (tested.length > 1) {
    return `${response.name} departs from the line with ${listOf(tested.map(({ name, value }) => `${name} = ${value}`))}${given}`;
  }
  const term = regressors.length === 1 && only.values[0] === 1 ? "median" : "constant";
  const subject = isConstantTerm(only) ? `${term} of ${response.name}` : `slope of ${response.name} on ${only.name}`;
  return `the ${subject} ${side === "both" ? "differs from" : `is ${side}`} ${only.value}${given}`;
}

function slopeRemarks({ design: { response, regressors }, intervals }: SignResult, level: number): string[] {
  return intervals.slice(0, regressors.length).flatMap(({ name, estimate, lower, upper }, index) => {
    if (isConstantTerm(regressors[index])) return [];
    const range = Number.isFinite(upper - lower)
      ? ` (${percent(1 - level, 6)} interval ${significant(lower)} to ${significant(upper)})`
      : "";
    return [
      `A rise of 1 in ${name} goes with a change of ${significant(estimate)} in the median of ${response.name}${range}.`,
    ];
  });
}

function chartsOf({ design, intervals, region }: SignResult, level: number): Chart[] {
  const curves = intervals.map(({ name, curve }): Chart => ({
    kind: "curves",
    title: `Values of ${name === "Constant" || name === "Combination" ? `the ${name.toLowerCase()}` : `the coefficient of ${name}`} that the test keeps`,
    x: column("Value", curve.values),
    yTitle: "p-value",
    yRange: [0, 1],
    series: [
      { column: column("p-value", curve.pValues, "p"), role: "main" },
      {
        column: column(
          `${percent(level)} line`,
          curve.values.map(() => level),
        ),
        role: "threshold",
      },
    ],
  }));
  // A slope is of more interest than the constant.
  const charts = isConstantTerm(design.regressors[0]) ? [...curves.slice(1), ...curves.slice(0, 1)] : curves;
  if (region?.points.length) {
    const [first, second] = regionTable(design, region).columns;
    const title = `Joint ${percent(1 - level, 6)} confidence region`;
    charts.push({
      kind: "curves",
      title,
      x: first,
      yTitle: second.header,
      series: [{ column: second, role: "points" }],
    });
  }
  if (charts.length > 0) return charts;
  const [names, estimates] = estimatesTable(design).columns;
  return [
    {
      kind: "bars",
      title: "Median regression",
      x: names,
      yTitle: "Coefficient",
      series: [{ column: estimates, role: "main" }],
    },
  ];
}

function testName({ procedure }: SignResult, { split }: SignSettings): string {
  if (procedure.kind === "single") return "sign test on all rows, weighted by the regressor";
  if (procedure.kind === "quadratic") return "sign test on all rows, by the quadratic form of Coudin and Dufour (2005)";
  const source = split
    ? `estimated by ${split.estimator.toUpperCase()} from ${split.random ? "" : "the first "}${counted(procedure.firstRows.length, split.random ? "random row" : "row")}`
    : "stated beforehand";
  return `point-optimal sign test with ${procedure.errors} weights, against an alternative ${source}`;
}

export function report(result: SignResult, settings: SignSettings): ReportBody {
  const { design, procedure, test, intervals } = result;
  const { hypothesis, level, draws } = settings;
  const valuesText = (values: ArrayLike<number>) =>
    design.regressors
      .map(
        ({ name }, index) => `${name} ${Number.isNaN(values[index]) ? "free" : `= ${significant(values[index], 6)}`}`,
      )
      .join(", ");
  const optimal = procedure.kind === "point-optimal";
  const ownFacts: Fact[] = optimal
    ? [["Alternative", valuesText(procedure.alternative)]]
    : procedure.kind === "quadratic"
      ? [["Draws", draws]]
      : [];
  const projected = hypothesis.some(Number.isNaN);
  const verdict = finding(claimOf(result, settings), test.pValue, level);
  return {
    verdict: verdict.replace(/^the (?=slope of|median of|constant of)/, "The "),
    remarks: [
      ...slopeRemarks(result, level),
      ...(optimal
        ? ["The intervals of a point-optimal test always contain its alternative, however poor that is."]
        : []),
      "Only the signs of the residuals count, so outliers and changing volatility cannot fake the result.",
    ],
    tables: [intervals.length > 0 ? intervalsTable(result, level) : estimatesTable(design), comparisonsTable(result)],
    charts: chartsOf(result, level),
    settings: [
      ["Null", valuesText(hypothesis)],
      ["Test", testName(result, settings)],
      ...ownFacts,
      ...testFacts(test),
      ["Level", level],
    ],
    method:
      `The median regression of ${design.response.name} was tested by the ${testName(result, settings)}. ${pValueMethod(test)}` +
      `${projected ? " It is the largest over the free coefficients, and so cautious." : ""} Intervals hold the values that the test does not reject.`,
  };
}
