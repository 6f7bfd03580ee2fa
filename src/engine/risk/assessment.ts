/** A backtest with its judgement, and what RISK.BACKTEST checks of a column that someone else made. */
import { InputError } from "../errors";
import { mean, standardDeviation } from "../numeric/summary";
import { priceLevelWarnings } from "../timeseries/autocorrelation";
import type { Series } from "../timeseries/series";
import { grouped, percent, significant } from "../words";
import { defineStep } from "../work/task";
import { type Backtest, backtest } from "./backtest";
import { exactClusteringP, exactCoverageP } from "./exact-tests";

export interface Levels {
  /** The chance of a breach. */
  readonly level: number;
  /** The accepted chance of a false alarm. */
  readonly testLevel: number;
}

export interface Assessment extends Backtest {
  readonly exactCoverageP: number;
  readonly exactClusteringP: number;
  /** By the exact tests. */
  readonly faults: readonly ("too many breaches" | "too few breaches" | "breaches cluster")[];
  /** Over the rows with a breach; NaN if there is none. */
  readonly meanLoss: number;
  readonly warnings: readonly string[];
}

const FEW_EXPECTED = 5;

export function shortRecordWarnings(rows: number, level: number): string[] {
  if (rows * level >= FEW_EXPECTED) return [];
  return [
    `Only ${significant(rows * level)} breaches are expected in these rows, so the tests can detect little. It takes about ${grouped(Math.ceil((2 * FEW_EXPECTED) / level))} rows to judge this level.`,
  ];
}

function testWarnings(tests: Omit<Assessment, "warnings">, { testLevel }: Levels): string[] {
  const misleads = (rough: number, exact: number) => rough <= testLevel && exact > testLevel;
  const rough = (name: string) =>
    `${name}'s chi-square p-value is below ${percent(testLevel)}, but the exact test, which the verdict follows, does not bear it out.`;
  return [
    !tests.independenceTestable &&
      "The independence test is uninformative: it needs rows that follow a breach, and rows that follow none.",
    misleads(tests.coverage.pValue, tests.exactCoverageP) && rough("Kupiec"),
    misleads(tests.independence.pValue, tests.exactClusteringP) && rough("Christoffersen"),
  ].filter((warning) => warning !== false);
}

export function assess(returns: Float64Array, valueAtRisk: Float64Array, levels: Levels): Assessment {
  const tests = backtest(returns, valueAtRisk, levels.level);
  const [coverageP, clusteringP] = [exactCoverageP(tests), exactClusteringP(tests)];
  const faults: Assessment["faults"][number][] = [];
  if (coverageP <= levels.testLevel)
    faults.push(tests.breaches > tests.expected ? "too many breaches" : "too few breaches");
  if (clusteringP <= levels.testLevel) faults.push("breaches cluster");
  const meanLoss = -mean(returns.filter((_, row) => tests.hits[row] === 1));
  const judged = { ...tests, exactCoverageP: coverageP, exactClusteringP: clusteringP, faults, meanLoss };
  return { ...judged, warnings: testWarnings(judged, levels) };
}

/** A VaR is one to five standard deviations; far outside that, the two columns are in different units. */
const PLAUSIBLE_DEVIATIONS = [0.1, 20];

function asPositiveLoss({ name, values }: Series, warnings: string[]): Float64Array {
  const negatives = values.filter((value) => value < 0).length;
  if (negatives > 0 && values.every((value) => value <= 0)) {
    warnings.push(
      `${name} is negative throughout, so it is read as a quantile of the returns and its sign is reversed.`,
    );
    return values.map((value) => -value);
  }
  if (negatives > values.length / 4) {
    throw new InputError(
      `${name} is negative in ${percent(negatives / values.length, 2)} of the rows, but a VaR is a positive loss. Check its sign, and that returns comes before var.`,
    );
  }
  return values;
}

export const assessGiven = defineStep("risk.assess", (input: Levels & { returns: Series; valueAtRisk: Series }) => {
  const { returns } = input;
  if (returns.values.length < 2)
    throw new InputError("Too few rows: a backtest needs at least 2, and hundreds to tell much.");
  const warnings = priceLevelWarnings([returns]);
  const valueAtRisk = asPositiveLoss(input.valueAtRisk, warnings);
  const deviations = mean(valueAtRisk) / standardDeviation(returns.values);
  if (Number.isFinite(deviations) && (deviations < PLAUSIBLE_DEVIATIONS[0] || deviations > PLAUSIBLE_DEVIATIONS[1])) {
    warnings.push(
      `${input.valueAtRisk.name} averages ${significant(deviations, 2)} standard deviations of ${returns.name}, where 1 to 4 is usual. Check that both are in the same units, such as percent.`,
    );
  }
  const assessment = assess(returns.values, valueAtRisk, input);
  return {
    valueAtRisk,
    assessment,
    warnings: [...warnings, ...shortRecordWarnings(valueAtRisk.length, input.level), ...assessment.warnings],
  };
});
