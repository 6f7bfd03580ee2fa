/** Where the VaR comes from: a model of each series' own past, or the user's columns. */
import { InputError } from "../../errors";
import { dot, indices, tabulate } from "../../numeric/arrays";
import { ascendingOrder } from "../../numeric/ranks";
import type { Series } from "../../timeseries/series";
import { fitGarch, type GarchFit, requireConverged, requireGarchRows } from "../../volatility/garch/fit";
import { errorLaw, type ErrorLaw } from "../../volatility/garch/laws/error-law";
import { type GarchSpec, lawOf } from "../../volatility/garch/model";
import { counted, percent } from "../../words";
import type { CaviarForm } from "./caviar";
import { rowsBelow } from "./regions";

/** Unless `parametric`, the quantiles are those of the residuals themselves. */
export type Filter =
  | { readonly kind: "garch"; readonly spec: GarchSpec; readonly parametric: boolean }
  | { readonly kind: "riskmetrics"; readonly parametric: boolean }
  | { readonly kind: "caviar"; readonly form: CaviarForm }
  | { readonly kind: "none" };

/** value = location + scale·standardised, in the rows tested. */
export interface Residuals {
  readonly location: Float64Array;
  readonly scale: Float64Array;
  readonly standardised: Float64Array;
  readonly law?: ErrorLaw;
  readonly fit?: GarchFit;
}

/** The rows sorted by a set of VaRs. */
export interface Banded {
  /** Per row, how many of the VaRs lie at or below the value. */
  readonly bands: Uint8Array;
  /** One VaR per level, as a quantile of the returns. */
  lines(): Float64Array[];
}

const RISKMETRICS_DECAY = 0.94;

function riskMetricsScale(values: Float64Array): Float64Array {
  let variance = dot(values, values) / values.length;
  // Thousands of zero returns in a row would otherwise wear the variance down to nothing.
  const floor = variance * 1e-100;
  return tabulate(values.length, (row) => {
    if (row > 0) variance = RISKMETRICS_DECAY * variance + (1 - RISKMETRICS_DECAY) * values[row - 1] ** 2;
    return Math.sqrt(Math.max(variance, floor));
  });
}

export function residualsOf(series: Series, filter: Exclude<Filter, { kind: "caviar" }>): Residuals {
  const { name, values } = series;
  if (filter.kind === "garch") {
    requireGarchRows(series, filter.spec);
    const fit = requireConverged(fitGarch(series, filter.spec), name, "use filter=riskmetrics");
    const { location, scale, standardised } = fit;
    return { location, scale, standardised, fit, law: filter.parametric ? lawOf(fit) : undefined };
  }
  const scale = filter.kind === "none" ? values.map(() => 1) : riskMetricsScale(values);
  return {
    location: new Float64Array(values.length),
    scale,
    standardised: values.map((value, row) => value / scale[row]),
    law: filter.kind === "riskmetrics" && filter.parametric ? errorLaw("normal") : undefined,
  };
}

/** The function from levels to bands, so that one sort serves every lens. Equation 44; ties go in order of time. */
export function residualBands({ location, scale, standardised, law }: Residuals) {
  const rows = standardised.length;
  const order = law ? [] : ascendingOrder(standardised);
  return (levels: readonly number[]): Banded & { readonly cuts: number[] } => {
    const bands = new Uint8Array(rows);
    const cuts = levels.map((level) => {
      if (law) {
        const cut = law.quantile(level);
        for (let row = 0; row < rows; row++) bands[row] += +(standardised[row] >= cut);
        return cut;
      }
      const below = rowsBelow(level, rows);
      for (let rank = below; rank < rows; rank++) bands[order[rank]]++;
      return below < rows ? standardised[order[below]] : Infinity;
    });
    return { bands, cuts, lines: () => cuts.map((cut) => tabulate(rows, (row) => location[row] + scale[row] * cut)) };
  };
}

export function bandsBetween(values: Float64Array, lines: Float64Array[]): Banded {
  const bands = new Uint8Array(values.length);
  for (const line of lines) for (let row = 0; row < values.length; row++) bands[row] += +(values[row] >= line[row]);
  return { bands, lines: () => lines };
}

/** The user's VaR as quantiles of the returns. It may come as those or as positive losses: the hit rates tell which. */
export function ownLines({ name, values }: Series, columns: readonly Series[], levels: readonly number[]) {
  if (columns.length !== levels.length) {
    throw new InputError(
      `${name} comes with ${counted(columns.length, "VaR column")}, but the region needs ${levels.length}, at ${levels.map((level) => percent(level)).join(", ")}. Give the levels as the region, or select one column.`,
    );
  }
  const mismatch = (sign: number) =>
    indices(levels.length).reduce((total, index) => {
      const below = values.filter((value, row) => value < sign * columns[index].values[row]).length;
      return total + Math.abs(below / values.length - levels[index]);
    }, 0);
  const asLosses = mismatch(-1) < mismatch(1);
  const lines = columns.map((column) => column.values.map((value) => (asLosses ? -value : value)));
  lines.slice(1).forEach((line, index) => {
    const crossings = line.filter((value, row) => value < lines[index][row]).length;
    if (crossings > 0) {
      throw new InputError(
        `The VaR columns ${columns[index].name} and ${columns[index + 1].name} cross in ${counted(crossings, "row")}. Put them in the order of their levels, lowest first.`,
      );
    }
  });
  return { lines, asLosses };
}
