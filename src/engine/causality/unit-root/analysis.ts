import { InputError, unlessRefused } from "../../errors";
import { sum } from "../../numeric/summary";
import { factorSeconds } from "../../timeseries/lag-design";
import { requireVariation, type Series } from "../../timeseries/series";
import { dickeyFuller, schwertLags } from "../../timeseries/unit-root";
import { listOf } from "../../words";
import { defineTask, type Runner } from "../../work/task";
import { type BreakSettings, breakSeconds, type BreakTest, breakTests } from "./break-tests";
import { differenceStages, HIGHEST_ORDER, orderFrom, type Stage, stageOf } from "./integration-order";
import { STANDARD_TESTS, type StandardTest } from "./standard-tests";

export interface UnitRootRequest extends BreakSettings {
  /** With "breaks", the first of `models` decides. */
  readonly test: StandardTest | "all" | "breaks";
  /** Also look for reasons to doubt the result. */
  readonly thorough: boolean;
}

export interface ColumnResult {
  readonly name: string;
  /** The series, its changes and their changes, as far as they were needed. */
  readonly stages: readonly Stage[];
  readonly breaks: readonly BreakTest[];
  /** How many times to difference it. NaN for a break test without draws. */
  readonly order: number;
}

export interface UnitRootResult {
  readonly columns: readonly ColumnResult[];
  readonly warnings: readonly string[];
}

const FEWEST_ROWS = 10;
/** Below this the choice of lags makes the Dickey-Fuller test reject too often. */
const SHORT_ROWS = 80;
const TEST_NAMES = { adf: "ADF", pp: "Phillips-Perron", kpss: "KPSS" };

export function testName(test: StandardTest): string {
  return TEST_NAMES[test];
}

function doubts(series: Series, [level, ...changes]: readonly Stage[], request: UnitRootRequest): string[] {
  const { name } = series;
  const warnings: string[] = [];
  const all = request.test === "all" ? level : unlessRefused(() => stageOf(series, STANDARD_TESTS, request));
  const dissenters = (all?.tests ?? []).filter(({ stationary }) => stationary !== level.stationary);
  if (dissenters.length > 0) {
    const remedy = level.stationary
      ? "It may return to its level only slowly; check a finding on its changes too."
      : "Treating it as drifting is the safer mistake.";
    warnings.push(
      `The tests disagree on ${name}: by ${listOf(dissenters.map((test) => testName(test.name)))} it ${level.stationary ? "drifts" : "is stationary"}. ${remedy}`,
    );
  }
  if (!level.stationary && request.deterministic === "constant") {
    const trending = unlessRefused(() => dickeyFuller(series, { ...request, deterministic: "trend" }));
    if (trending && trending.pValue <= request.level) {
      warnings.push(`${name} may be stationary around a straight-line trend. Try trend=yes.`);
    }
  }
  if (changes.length === HIGHEST_ORDER && !changes[HIGHEST_ORDER - 1].stationary) {
    warnings.push(
      `${name} does not look stationary even after differencing twice. It may be too short, seasonal or growing ever faster; try transform=log.`,
    );
  }
  return warnings;
}

interface ColumnInput {
  readonly series: readonly Series[];
  readonly request: UnitRootRequest;
}

const columnTask = defineTask("unit-root.columns", ({ series, request }: ColumnInput, first, end) =>
  series.slice(first, end).map((one) => {
    requireVariation([one]);
    const { test, thorough } = request;
    const names = test === "all" || test === "breaks" ? STANDARD_TESTS : [test];
    const level = stageOf(one, names, request);
    const changes = level.stationary && test !== "breaks" ? [] : differenceStages(one, names, request);
    const stages = [level, ...changes];
    return { stages, warnings: thorough && test !== "breaks" ? doubts(one, stages, request) : [] };
  }),
);

function sampleWarnings(rows: number, { test, lags, level }: UnitRootRequest): string[] {
  const warnings: string[] = [];
  if (rows < SHORT_ROWS) {
    const searched = lags === undefined && (test === "all" || test === "adf");
    warnings.push(
      `With ${rows} rows the tests can hardly tell a drifting series from one that returns slowly` +
        (searched ? ", and the search over lags makes ADF find stationarity too often. Check with lags=1." : "."),
    );
  }
  if ((test === "all" || test === "kpss") && (level < 0.01 || level > 0.1)) {
    warnings.push(`The KPSS table runs from 1% to 10%, so that test was judged at ${level < 0.01 ? 1 : 10}%.`);
  }
  return warnings;
}

export async function unitRootAnalysis(
  series: readonly Series[],
  request: UnitRootRequest,
  runner: Runner,
): Promise<UnitRootResult> {
  const rows = series[0].values.length;
  if (rows < FEWEST_ROWS) {
    throw new InputError(
      `Too few rows: a unit-root test needs at least ${FEWEST_ROWS}, and there are ${rows}. Add rows.`,
    );
  }
  const withBreaks = request.test === "breaks";
  const terms = Math.min(request.lags ?? request.maxLags ?? schwertLags(rows), rows / 2) + 4;
  const seconds = series.length * (request.thorough ? 3 : 2) * factorSeconds(rows, terms);
  runner.plan(seconds + (withBreaks ? sum(breakSeconds(series, request)) : 0));
  const found = await runner.run({ task: columnTask, input: { series, request }, count: series.length, seconds });
  const shifted = withBreaks ? await breakTests(series, request, runner) : undefined;

  const columns = found.map(({ stages }, index): ColumnResult => {
    const breaks = shifted?.[index] ?? [];
    const stationary = withBreaks ? breaks[0].pValue <= request.level : stages[0].stationary;
    const order = withBreaks && request.draws === 0 ? NaN : stationary ? 0 : orderFrom(stages.slice(1));
    return { name: series[index].name, stages, breaks, order };
  });
  const missed = columns.filter(({ order, stages }) => order > 0 && stages[0].stationary).map(({ name }) => name);
  const warnings = [...found.flatMap((column) => column.warnings), ...sampleWarnings(rows, request)];
  if (missed.length > 0) {
    warnings.push(
      `The ordinary tests find ${listOf(missed)} stationary with no shift at all. The break tests are weaker, so trust the ordinary ones here.`,
    );
  }
  return { columns, warnings };
}
