/** A series' own clustering, together with same-row correlation, looks like causality. These warnings watch for it. */
import { neverSettles, type ResidualChecks } from "../../volatility/garch/checks";
import type { GarchFit } from "../../volatility/garch/fit";
import { counted, listOf, percent } from "../../words";
import type { Margin } from "./margins";
import type { Filter } from "./sources";

/** Stricter than 5%, because every series gets several checks. */
const ALARM_LEVEL = 0.01;
const FEWEST_IN_REGION = 5;
const MANY_TIES = 0.05;

export function tieWarnings(name: string, values: Float64Array, cuts: readonly number[]): string[] {
  const tiedAt = (cut: number) => {
    let count = 0;
    for (let row = 0; row < values.length; row++) count += +(values[row] === cut);
    return count;
  };
  return cuts.some((cut) => tiedAt(cut) > MANY_TIES * values.length)
    ? [
        `Many values of ${name} are tied at the edge of a region. They are split by date, which can fake a link. If they are holidays, use stale=drop.`,
      ]
    : [];
}

export function filterWarnings(
  name: string,
  filter: Filter,
  { levels, squares }: ResidualChecks,
  fit?: GarchFit,
): string[] {
  const left = (what: string, remedy: string) =>
    `The ${what} of ${name} can still be predicted from its own past (Ljung-Box test), which can fake a link. Try ${filter.kind === "garch" ? remedy : "filter=garch"}.`;
  const { ar = 0, arch = 1 } = fit?.spec ?? {};
  const warnings = [
    ...(levels.pValue < ALARM_LEVEL ? [left("level", `ar=${ar + 1}`)] : []),
    ...(squares.pValue < ALARM_LEVEL ? [left("volatility", `arch=${arch + 1}`)] : []),
  ];
  // Without a response to shocks the variance is flat, whatever its persistence.
  if (fit && neverSettles(fit) && !fit.onBound.includes("alpha1")) {
    warnings.push(`The volatility of ${name} never settles in its GARCH filter, perhaps because of a break.`);
  } else if (fit && fit.onBound.length > 0) {
    warnings.push(
      `The GARCH filter of ${name} sits on a bound (${listOf(fit.onBound)}), as when there is little volatility to remove. The test is still valid.`,
    );
  }
  return warnings;
}

export function viewWarnings({ name, views }: Margin, source: Filter["kind"] | "own"): string[] {
  const warnings: string[] = [];
  const fewest = Math.min(...views.flatMap(({ coding }) => ("counts" in coding ? coding.counts : [])));
  if (fewest < FEWEST_IN_REGION) {
    warnings.push(
      `A region holds only ${counted(fewest, "row")}, so one coincidence can decide the test. Use wider regions or more rows.`,
    );
  }
  const backtests = views.flatMap((view) => view.backtests);
  const alarm = ALARM_LEVEL / backtests.length;
  if (backtests.some(({ independence }) => independence.pValue < alarm)) {
    const remedy =
      source === "own"
        ? "Compare with a test that leaves out the VaR columns"
        : `Compare with filter=${source === "garch" ? "riskmetrics" : "garch"}`;
    warnings.push(`The VaR breaches of ${name} are not independent from row to row, which can fake a link. ${remedy}.`);
  }
  const missed = backtests.find(({ coverage }) => coverage.pValue < alarm);
  if (missed) {
    const remedy = source === "own" ? "Check its level, sign and units" : "Try errors=empirical";
    warnings.push(
      `The ${percent(missed.level)} VaR of ${name} is breached in ${percent(missed.breaches / missed.observations)} of the rows, far from the ${percent(Math.min(missed.level, 1 - missed.level))} expected. ${remedy}.`,
    );
  }
  return warnings;
}
