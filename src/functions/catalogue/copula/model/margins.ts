/** The rows of a model table that put its draws into the units of the data. */
import type { ScenarioMargins, ShockTable } from "../../../../engine/copula/scenario-margins";
import { InputError } from "../../../../engine/errors";
import { impossibleCell, type ModelRow, type ModelTable, numberIn, numbersIn, wordIn } from "./table";

const LARGEST = 1e100;

function boundedNumbers(row: ModelRow, names: readonly string[], subject = row.label): number[] {
  const values = numbersIn(row, names, subject);
  const huge = values.findIndex((value) => Math.abs(value) > LARGEST);
  if (huge >= 0) throw impossibleCell(row, huge + 1, `smaller than ${LARGEST} in size`, `${subject} of ${names[huge]}`);
  return values;
}

function readShocks(rows: readonly ModelRow[], names: readonly string[]): ShockTable {
  const probabilities = rows.map((row) => numberIn(row, 0));
  const shocks = rows.map((row) => boundedNumbers(row, names, "The shock"));
  if (probabilities[0] !== 0) throw impossibleCell(rows[0], 0, "0, where the quantiles start", "The probability");
  rows.slice(1).forEach((row, above) => {
    if (probabilities[above + 1] <= probabilities[above] || probabilities[above + 1] > 1) {
      throw impossibleCell(row, 0, `above the one in ${rows[above].place(0)} and at most 1`, "The probability");
    }
    const fallen = shocks[above + 1].findIndex((shock, series) => shock < shocks[above][series]);
    if (fallen < 0) return;
    const rule = `at least the one in ${rows[above].place(fallen + 1)}, since quantiles cannot fall`;
    throw impossibleCell(row, fallen + 1, rule, `The shock of ${names[fallen]}`);
  });
  if (probabilities.at(-1) !== 1) {
    throw new InputError(
      `The quantiles of model stop in ${rows[rows.length - 1].place(0)}, short of probability 1. Select the whole table.`,
    );
  }
  return { probabilities, quantiles: names.map((_, series) => shocks.map((row) => row[series])) };
}

/** Undefined if the table holds a copula alone. */
export function readMargins(table: ModelTable, names: readonly string[]): ScenarioMargins | undefined {
  const [means, volatilities, shocks] = [table.take("mean"), table.take("volatility", "sd"), table.take("shocks")];
  const { numbered } = table;
  if (!means && !volatilities && !shocks && numbered.length === 0) return undefined;
  if (shocks && !["quantiles", "normal"].includes(wordIn(shocks)))
    throw impossibleCell(shocks, 1, "quantiles or normal");
  const isNormal = shocks && wordIn(shocks) === "normal";
  if (!isNormal && numbered.length === 0) {
    throw new InputError(
      'model has margins but no quantiles of the shocks. Select the whole table, or use a row "shocks" with the value "normal".',
    );
  }
  const spreads = volatilities ? boundedNumbers(volatilities, names) : names.map(() => 1);
  const flat = spreads.findIndex((spread) => spread <= 0);
  if (volatilities && flat >= 0)
    throw impossibleCell(volatilities, flat + 1, "above 0", `volatility of ${names[flat]}`);
  return {
    means: means ? boundedNumbers(means, names) : names.map(() => 0),
    volatilities: spreads,
    shocks: isNormal ? undefined : readShocks(numbered, names),
  };
}
