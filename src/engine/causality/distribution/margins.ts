/** Each series on its own: filtered once, then coded for every lens. */
import { InputError } from "../../errors";
import { isConstant, standardise } from "../../numeric/summary";
import { type BreachTests, testBreaches } from "../../risk/backtest";
import type { Series } from "../../timeseries/series";
import { type ResidualChecks, residualChecks } from "../../volatility/garch/checks";
import { parameterNames, toVector } from "../../volatility/garch/model";
import { garchStandardErrors } from "../../volatility/garch/standard-errors";
import { defineTask } from "../../work/task";
import { fitCaviar, LONGEST_MEMORY } from "./caviar";
import { filterWarnings, tieWarnings, viewWarnings } from "./margin-warnings";
import { categorise, type Coding, innerLevels, type Lens, type Levels } from "./regions";
import { type Banded, bandsBetween, type Filter, ownLines, residualBands, residualsOf } from "./sources";

export interface TestedSeries extends Series {
  /** The user's own VaR, one column per level. It takes the place of the filter. */
  readonly ownVar?: readonly Series[];
  /** Replaces the levels of the lenses for this series. */
  readonly levels?: Levels;
}

/** A series through one lens. */
export interface View {
  readonly coding: Coding;
  /** Of the VaR at each inner level. Above the median a hit is a value beyond the VaR, not below it. */
  readonly backtests: readonly (BreachTests & { readonly level: number; readonly hits: Uint8Array })[];
  /** The VaRs, as quantiles of the returns. */
  readonly lines?: readonly Float64Array[];
}

export interface Estimate {
  readonly name: string;
  readonly value: number;
  readonly standardError?: number;
}

export interface Margin {
  readonly name: string;
  readonly views: readonly View[];
  readonly estimates: readonly Estimate[];
  readonly checks?: ResidualChecks;
  readonly warnings: readonly string[];
}

export interface MarginRequest {
  readonly series: readonly TestedSeries[];
  readonly lenses: readonly Lens[];
  readonly filter: Filter;
  /** The first row that every series has. */
  readonly firstRow: number;
  readonly withErrors?: boolean;
  readonly withLines?: boolean;
  readonly withBacktests: boolean;
}

/** As in the paper's Table 5. */
export const CHECKED_LAGS = 6;

function regionView(
  name: string,
  levels: Levels,
  { bands, lines }: Banded,
  { withLines, withBacktests }: MarginRequest,
): View {
  const coding = categorise(name, bands, levels);
  const backtests = (withBacktests ? innerLevels(levels) : []).map((level, index) => {
    const hits = bands.map((band) => +(band <= index === level <= 0.5));
    return { level, hits, ...testBreaches(hits, Math.min(level, 1 - level)) };
  });
  return { coding, backtests, lines: withLines ? lines() : undefined };
}

function momentView(name: string, standardised: Float64Array, lens: "mean" | "variance"): View {
  const values = lens === "mean" ? standardised : standardised.map((value) => value * value);
  if (isConstant(values)) {
    throw new InputError(`Every move of ${name} has the same size, so it has no ${lens} to predict. Check the range.`);
  }
  const toMeanSquare = Math.sqrt(values.length / (values.length - 1));
  return { coding: { scores: standardise(values).map((value) => value * toMeanSquare) }, backtests: [] };
}

function levelsOnly(lenses: readonly Lens[], source: string): Levels[] {
  return lenses.map((lens) => {
    if (typeof lens !== "string") return lens;
    throw new InputError(`The test in ${lens} needs residuals, and ${source} gives none. Use region=risk.`);
  });
}

function ownMargin(
  series: Series,
  columns: readonly Series[],
  lenses: readonly Lens[],
  request: MarginRequest,
): Margin {
  const tested = ({ name, values }: Series) => ({ name, values: values.subarray(request.firstRow) });
  const { name, values } = tested(series);
  const warnings: string[] = [];
  const views = levelsOnly(lenses, "a VaR column").map((levels) => {
    const { lines, asLosses } = ownLines({ name, values }, columns.map(tested), innerLevels(levels));
    if (asLosses)
      warnings.push(`The VaR of ${name} was read as a positive loss, because its share of breaches fits that reading.`);
    return regionView(name, levels, bandsBetween(values, lines), request);
  });
  return { name, views, estimates: [], warnings };
}

function marginOf(series: TestedSeries, request: MarginRequest): Margin {
  const { name, values, ownVar } = series;
  const { filter } = request;
  const lenses = request.lenses.map((lens) => (typeof lens === "string" ? lens : (series.levels ?? lens)));
  if (ownVar) return ownMargin(series, ownVar, lenses, request);

  if (filter.kind === "caviar") {
    const [levels, ...others] = levelsOnly(lenses, "CAViaR");
    if (others.length > 0 || innerLevels(levels).length > 1) {
      throw new InputError(
        "CAViaR fits one level at a time, so it serves the risk test only. Use region=risk or filter=garch.",
      );
    }
    const { memory, coefficients, quantiles } = fitCaviar(series, innerLevels(levels)[0], filter.form);
    const onBound = memory === 0 || memory === LONGEST_MEMORY;
    return {
      name,
      views: [regionView(name, levels, bandsBetween(values, [quantiles]), request)],
      estimates: [{ name: "b", value: memory }, ...coefficients.map((value, index) => ({ name: `c${index}`, value }))],
      warnings: onBound
        ? [`The CAViaR fit of ${name} sits on a bound (b = ${memory}). Compare with filter=garch.`]
        : [],
    };
  }

  const residuals = residualsOf(series, filter);
  const { standardised, fit, law } = residuals;
  const bandsAt = residualBands(residuals);
  const warnings: string[] = [];
  const views = lenses.map((lens) => {
    if (typeof lens === "string") return momentView(name, standardised, lens);
    const banded = bandsAt(innerLevels(lens));
    if (!law) warnings.push(...tieWarnings(name, standardised, banded.cuts));
    return regionView(name, lens, banded, request);
  });
  const checks = residualChecks(standardised, CHECKED_LAGS);
  const errors = fit && request.withErrors ? garchStandardErrors(series, fit).robust : [];
  const names = fit ? parameterNames(fit) : [];
  const estimates = (fit ? toVector(fit) : []).map((value, index) => ({
    name: names[index],
    value,
    standardError: errors[index],
  }));
  return { name, views, estimates, checks, warnings: [...warnings, ...filterWarnings(name, filter, checks, fit)] };
}

export const marginTask = defineTask("distribution.margins", (request: MarginRequest, first, end) =>
  request.series.slice(first, end).map((series): Margin => {
    const margin = marginOf(series, request);
    const source = series.ownVar ? "own" : request.filter.kind;
    return { ...margin, warnings: [...margin.warnings, ...viewWarnings(margin, source)] };
  }),
);
