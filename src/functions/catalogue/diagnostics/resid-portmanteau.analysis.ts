import { portmanteauAnalysis, type PortmanteauResult, usesSquares } from "../../../engine/diagnostics/portmanteau";
import { indexOfLargest } from "../../../engine/numeric/arrays";
import { normalQuantile } from "../../../engine/numeric/distributions";
import { counted, percent, significant } from "../../../engine/words";
import type { Analysis } from "../../declaration/analysis";
import { type Chart, columnsOf, type Table } from "../../report/report";
import { finding, isSignificant } from "../../report/wording";
import type { residPortmanteau } from "./resid-portmanteau";
import { levelLine, LOOKS_FOR, TEST_TITLES } from "./wording";

function testsTable({ tests }: PortmanteauResult): Table {
  return {
    title: "Tests of no pattern",
    columns: columnsOf(tests, [
      ["Test", ({ name }) => TEST_TITLES[name]],
      ["Looks for", ({ name }) => LOOKS_FOR[name]],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Statistic", ({ statistic }) => statistic],
      ["df", ({ df }) => df, "whole"],
    ]),
  };
}

function lagTable({ byLag, correlogram, test }: PortmanteauResult): Table {
  return {
    title: "By lag",
    detail: true,
    note: "Each p-value tests all lags up to its own. Do not pick the smallest.",
    columns: columnsOf(byLag, [
      ["Lag", ({ lags }) => lags, "whole"],
      ["Autocorrelation", (_, index) => correlogram.levels[index]],
      ["Autocorrelation of squares", (_, index) => correlogram.squares?.[index]],
      [TEST_TITLES[test.name], ({ statistic }) => statistic],
      ["p-value", ({ pValue }) => pValue, "p"],
    ]),
  };
}

function correlogramChart({ columns: [lags, levels, squares] }: Table, rows: number, level: number): Chart {
  const limit = -normalQuantile(level / 2) / Math.sqrt(rows);
  return {
    kind: "curves",
    title: `Chance keeps ${percent(1 - level)} of the points between the dashed lines`,
    x: lags,
    yTitle: "Autocorrelation",
    series: [
      { column: levels, role: "main" },
      { column: squares, role: "second" },
      levelLine("Upper limit", limit, lags),
      levelLine("Lower limit", -limit, lags),
    ],
  };
}

export const analyse: Analysis<typeof residPortmanteau> = async ({ series, settings, runner }) => {
  const [residuals] = series.series;
  const { level, small_sample: corrected } = settings;
  const ofSquares = usesSquares(settings.test);
  const armaTerms = settings.ar + settings.ma;
  const archOrder = settings.arch ?? (settings.test === "li-mak" ? 1 : 0);
  const request = { name: settings.test, lags: settings.lags, armaTerms, archOrder, corrected, level };
  const result = await portmanteauAnalysis(residuals, request, runner);
  const { test, tests, correlogram } = result;

  const claimOf = (squares: boolean) =>
    squares
      ? `large values of ${residuals.name} come in clusters`
      : `${residuals.name} is correlated with its own past`;
  const other = tests.filter(({ name }) => name !== "box-pierce" && usesSquares(name) !== ofSquares).pop();
  const found = isSignificant(test.pValue, level);
  const correlations = (ofSquares && correlogram.squares) || correlogram.levels;
  const strongest = indexOfLargest(correlations.map(Math.abs));
  const clustered = !ofSquares && found && other && isSignificant(other.pValue, level);
  const clustering = `Large values of ${residuals.name} come in clusters, which makes this p-value too small. RESID.CHECK with the garch model allows for that.`;
  return {
    observations: correlogram.rows,
    warnings: [...result.warnings, ...(clustered ? [clustering] : [])],
    outputs: {
      p: () => test.pValue,
      statistic: () => test.statistic,
      df: () => test.df,
      lags: () => test.lags,
      tests: () => testsTable(result),
      by_lag: () => lagTable(result),
    },
    report() {
      const byLag = lagTable(result);
      return {
        verdict: finding(claimOf(ofSquares), test.pValue, level),
        remarks: [
          found
            ? `The largest autocorrelation${ofSquares ? " of the squares" : ""} is ${significant(correlations[strongest], 2)}, at lag ${strongest + 1}.`
            : "",
          other
            ? `In the ${ofSquares ? "values" : "squares"}: ${finding(claimOf(!ofSquares), other.pValue, level)}`
            : "",
        ].filter((remark) => remark !== ""),
        tables: [testsTable(result), byLag],
        charts: [correlogramChart(byLag, correlogram.rows, level)],
        settings: [
          ["Test", TEST_TITLES[test.name]],
          ["Lags", test.lags],
          ["Fitted terms allowed for", `${armaTerms} ARMA, ${archOrder} ARCH`],
          ["Level", level],
        ],
        method:
          `${TEST_TITLES[test.name]} test. The squared autocorrelations of ${ofSquares ? "the squares of " : ""}${residuals.name} ` +
          `at lags ${test.name === "li-mak" ? archOrder + 1 : 1} to ${test.lags} were summed, and the sum referred to the chi-square distribution with ${counted(test.df, "degree")} of freedom.`,
      };
    },
  };
};
