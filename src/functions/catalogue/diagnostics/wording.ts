/** Phrases and charts that the checks of a model share. */
import type { Smoothing } from "../../../engine/diagnostics/bandwidth";
import type { BdsDesign } from "../../../engine/diagnostics/bds/statistic";
import { indexOfLargest, indices } from "../../../engine/numeric/arrays";
import { normalQuantile } from "../../../engine/numeric/distributions";
import { LAG_KERNELS } from "../../../engine/timeseries/lag-kernels";
import { percent, significant } from "../../../engine/words";
import {
  type Chart,
  type ChartSeries,
  type Column,
  column,
  columnsOf,
  type Fact,
  type Table,
} from "../../report/report";

export const TEST_TITLES = {
  "ljung-box": "Ljung-Box",
  "box-pierce": "Box-Pierce",
  "mcleod-li": "McLeod-Li",
  "li-mak": "Li-Mak",
  spectral: "Generalized spectral",
  bds: "BDS",
};

export const LOOKS_FOR = {
  "ljung-box": "autocorrelation",
  "box-pierce": "autocorrelation",
  "mcleod-li": "volatility clustering",
  "li-mak": "volatility clustering",
  spectral: "any link with an earlier row",
  bds: "sequences that repeat",
};

export const SHUFFLED = "shuffles of the rows, which ignores estimation";

export function bandwidthFact({ kernel, bandwidth, pilot }: Smoothing, used: number): Fact {
  const origin = bandwidth === undefined ? `, chosen from the data with pilot ${pilot}` : "";
  return ["Bandwidth", `${significant(used)} (${LAG_KERNELS[kernel].title} kernel)${origin}`];
}

export function distanceText(distance: number, { unit }: Pick<BdsDesign, "unit">): string {
  return `${distance}${{ sd: distance === 1 ? " standard deviation" : " standard deviations", range: " of the range", data: "" }[unit]}`;
}

export function strongestLag(dependence: readonly number[]): number {
  return indexOfLargest(dependence) + 1;
}

interface SweptTest {
  /** The pilot bandwidth, or the bandwidth itself if that was given. */
  readonly point: number;
  readonly bandwidth: number;
  readonly statistic: number;
  readonly pValue: number;
}

export function sweepTable(sweep: readonly SweptTest[], givenBandwidth: number | undefined): Table {
  const columns = columnsOf(sweep, [
    ["First guess (pilot)", ({ point }) => point, "whole"],
    ["Bandwidth", ({ bandwidth }) => bandwidth],
    ["Statistic", ({ statistic }) => statistic],
    ["Normal p-value", ({ pValue }) => pValue, "p"],
  ]);
  return {
    title: "The test at other bandwidths",
    note: "The bandwidth is roughly how many rows back the test looks. This is a check on the headline test; do not pick the smallest p-value.",
    columns: givenBandwidth === undefined ? columns : columns.slice(1),
  };
}

export function dependenceTable(dependence: readonly number[]): Table {
  return {
    title: "Dependence by lag",
    detail: true,
    note: "How strongly a row is tied, in any way, to the row this far back. Chance alone gives about 1, and now and then 3.",
    columns: [column("Lag", indices(dependence.length, 1), "whole"), column("Dependence", dependence)],
  };
}

export function dependenceChart({ columns: [lags, dependence] }: Table): Chart {
  return {
    kind: "curves",
    title: "Peaks far above the dashed line show where the pattern is",
    x: lags,
    yTitle: "Dependence",
    series: [{ column: dependence, role: "main" }, levelLine("Expected by chance", 1, lags)],
  };
}

/** A dashed line at one height. */
export function levelLine(header: string, height: number, x: Column): ChartSeries {
  return {
    column: column(
      header,
      Array.from(x.values, () => height),
    ),
    role: "threshold",
  };
}

const CURVE_ROLES = ["main", "second", "third"] as const;

/** Up to three curves of a standard normal statistic, with its critical values. */
export function statisticChart(
  yTitle: string,
  x: Column,
  curves: readonly Column[],
  level: number,
  tails: 1 | 2,
): Chart {
  const critical = -normalQuantile(level / tails);
  return {
    kind: "curves",
    title: `${tails === 1 ? "Above the dashed line" : "Outside the dashed lines"} there is evidence of a pattern`,
    x,
    yTitle,
    series: [
      ...curves.map((curve, index) => ({ column: curve, role: CURVE_ROLES[index] })),
      levelLine(`${percent(level)} critical value`, critical, x),
      ...(tails === 2 ? [levelLine("Lower critical value", -critical, x)] : []),
    ],
  };
}

interface Estimates {
  /** Of the series. */
  readonly name: string;
  readonly names: readonly string[];
  readonly estimates: readonly number[];
}

/** One model, fitted to each series. */
export function estimatesTable(fits: readonly Estimates[]): Table {
  return {
    title: "The fitted model",
    detail: true,
    columns: [column("Parameter", fits[0].names), ...fits.map(({ name, estimates }) => column(name, estimates))],
  };
}
