/** The report of SIGNTEST.REGRESSION when x holds fitted values or chances. */
import type { ColumnHypothesis, ColumnResult } from "../../../engine/signs/columns";
import { counted, grouped, percent, significant } from "../../../engine/words";
import type { Timeline } from "../../reading/timeline";
import { column, type ReportBody } from "../../report/report";
import { finding } from "../../report/wording";
import { pValueMethod, testFacts } from "./signtest-regression.tables";

const HOW_OFTEN = { below: "more often than", above: "less often than", both: "more or less often than" };

function wordsFor(name: string, hypothesis: ColumnHypothesis, { statistic, used }: ColumnResult["test"]) {
  if (hypothesis.kind === "binomial") {
    const { fitted, quantile, direction } = hypothesis;
    return {
      claim: `${name} falls below ${fitted.name} ${HOW_OFTEN[direction]} ${percent(quantile)} of the time`,
      remarks: [
        `It did so in ${grouped(statistic)} of ${counted(used, "row")}, against ${significant(quantile * used)} expected.`,
      ],
      test: "binomial sign test",
    };
  }
  const [underNull, alternative] = hypothesis.columns;
  const weights = hypothesis.kind === "fitted" ? `with ${hypothesis.errors} weights` : "of a chance for each row";
  return {
    claim: `${name} departs from ${underNull.name} in the direction of ${alternative.name}`,
    remarks: [
      `This tests ${underNull.name}. It does not show that ${alternative.name} is right, and neither may be fitted to these rows.`,
    ],
    test: `point-optimal sign test ${weights}`,
  };
}

export function columnsReport(
  name: string,
  hypothesis: ColumnHypothesis,
  { test, evidence }: ColumnResult,
  level: number,
  timeline: Timeline,
): ReportBody {
  const words = wordsFor(name, hypothesis, test);
  return {
    verdict: finding(words.claim, test.pValue, level),
    remarks: words.remarks,
    tables: [
      { title: "Test", columns: [column("Statistic", [test.statistic]), column("p-value", [test.pValue], "p")] },
    ],
    charts: [
      {
        kind: "curves",
        title: "Running sum of weighted signs, which stays near zero under the null",
        x: timeline.column(),
        yTitle: "Sum",
        series: [{ column: column("Sum", evidence), role: "main" }],
      },
    ],
    settings: [["Test", words.test], ...testFacts(test).slice(1), ["Level", level]],
    method: `The signs of ${name} were tested by the ${words.test} (Taamouti 2007). ${pValueMethod(test)}`,
  };
}
