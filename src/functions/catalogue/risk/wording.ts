/** Phrases that every statement of risk shares. */
import type { Risk } from "../../../engine/risk/measures";
import type { Portfolio } from "../../../engine/risk/portfolio";
import { percent, significant } from "../../../engine/words";
import type { Fact } from "../../report/report";

export const POSITIVE_LOSSES =
  "Value at risk (VaR) and expected shortfall are positive losses, in the units of the returns.";

/** "95% VaR", for a level of 0.05. */
export function varName(level: number): string {
  return `${percent(1 - level, 6)} VaR`;
}

/** `subject` is the portfolio's name, and `when` a phrase such as "in the next period". */
export function riskSentence(subject: string, when: string, level: number, { valueAtRisk, shortfall }: Risk): string {
  const gain = valueAtRisk < 0 ? " A negative loss is a gain." : "";
  return `There is a ${percent(level)} chance that ${subject} loses more than ${significant(valueAtRisk)} ${when} (the ${varName(level)}). If it does, the average loss is ${significant(shortfall)} (the expected shortfall).${gain}`;
}

const MOST_WEIGHTS_LISTED = 12;

export function weightsFact({ assets, weights }: Portfolio): Fact {
  if (assets.length > 1 && weights.every((weight) => weight === 1 / assets.length)) return ["Weights", "equal"];
  const held = assets.flatMap(({ name }, asset) =>
    weights[asset] === 0 ? [] : [`${name} ${significant(weights[asset], 4)}`],
  );
  return ["Weights", held.length > MOST_WEIGHTS_LISTED ? `as given, in ${held.length} assets` : held.join(", ")];
}
