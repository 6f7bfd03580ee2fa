import { InputError } from "../../../engine/errors";
import { fittedValues } from "../../../engine/signs/design";
import { powerAnalysis, type PowerResult } from "../../../engine/signs/power";
import { namesOf, type Series } from "../../../engine/timeseries/series";
import { counted, percent, significant } from "../../../engine/words";
import type { Analysis, Call } from "../../declaration/analysis";
import { columnsOf, type ReportBody, type Table } from "../../report/report";
import type { signtestPower } from "./signtest-power";

type Settings = Call<typeof signtestPower>["settings"];

function combined(regressors: readonly Series[], { coefficients = [1] }: Settings): Series {
  if (coefficients.length !== regressors.length) {
    throw new InputError(
      `x has ${counted(regressors.length, "column")}, so the option coefficients needs as many values: how far each lies from the null.`,
    );
  }
  return { name: namesOf(regressors), values: fittedValues({ regressors }, coefficients) };
}

function curvesTable({ points }: PowerResult): Table {
  return {
    title: "Power",
    columns: columnsOf(points, [
      ["Distance from the null", ({ truth }) => truth],
      ["Envelope", ({ envelope }) => envelope, "percent"],
      ["Point-optimal", ({ optimal }) => optimal, "percent"],
      ["Two-sided, weighted by x", ({ fullSample }) => fullSample, "percent"],
      ["Campbell-Dufour", ({ campbellDufour }) => campbellDufour, "percent"],
    ]),
    note: "The chance of finding each distance. The envelope is the most that any sign test can reach, the point-optimal test is built for one distance, and Campbell and Dufour only count signs. All but the two-sided test are told on which side the distance lies.",
  };
}

function report(name: string, result: PowerResult, settings: Settings): ReportBody {
  const { errors, scale, level, coefficients, assumed_errors: assumed = errors } = settings;
  const table = curvesTable(result);
  const sorted = curvesTable({ ...result, points: [...result.points].sort((one, other) => one.truth - other.truth) });
  const [distances, envelope, optimal, fullSample, campbellDufour] = sorted.columns;
  const half = significant(result.halfPower);
  const distance = coefficients
    ? `the coefficients of ${name} lie ${half} times the given distances`
    : `the coefficient of ${name} lies ${half}`;
  return {
    verdict: `The best sign test at ${percent(level)} has an even chance of success when ${distance} from the value tested (the null).`,
    remarks: [`This assumes ${errors} errors of scale ${scale}. With errors twice as large, every distance doubles.`],
    tables: [table],
    charts: [
      {
        kind: "curves",
        title: "Chance of finding the coefficient",
        x: distances,
        yTitle: "Power",
        yRange: [0, 1],
        series: [
          { column: envelope, role: "threshold" },
          { column: optimal, role: "main" },
          { column: fullSample, role: "second" },
          { column: campbellDufour, role: "third" },
        ],
      },
    ],
    settings: [
      ["Errors", errors],
      ["Scale", scale],
      ["Test built for", result.alternative],
      ["Its weights", assumed],
      ["Level", level],
    ],
    method:
      "Power envelope of point-optimal sign tests (Taamouti 2007). The distribution of each weighted sum of signs was built row by row, for weights rounded to a thousandth of the largest, or in long samples approximated by the saddlepoint. No test is randomised.",
  };
}

export const analyse: Analysis<typeof signtestPower> = async ({ series, settings, runner, needs }) => {
  const { alternatives: truths, alternative, errors, assumed_errors: assumed = errors, scale, level } = settings;
  const regressor = combined(series.x, settings);
  const request = { truths, alternative, errors, assumed, scale, level, withRivals: needs("rivals") };
  const result = await powerAnalysis(regressor, request, runner);
  const { points } = result;
  return {
    observations: result.rows,
    warnings: [],
    outputs: {
      envelope: () => points.map(({ envelope }) => envelope),
      power: () => (needs("rivals") ? points.map(({ optimal = NaN }) => optimal) : undefined),
      half_power: () => result.halfPower,
      alternatives: () => points.map(({ truth }) => truth),
      curves: () => (needs("rivals") ? curvesTable(result) : undefined),
    },
    report: () => report(regressor.name, result, settings),
  };
};
