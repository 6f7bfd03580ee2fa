/** Settings of every function that speaks of a portfolio's risk. */
import { decimal, type Kind, list } from "../../declaration/kinds";
import { automatic, levelSetting, setting } from "../../declaration/settings";

export const MOST_ASSETS = 500;

const numbers = list(decimal({ least: -1e15, most: 1e15 }), MOST_ASSETS);

const weightList: Kind<number[]> = {
  accepts: "one number per column of returns, in the same order",
  words: [],
  read(tokens) {
    // A header may be selected along with them. Names beside them may not, since their order could differ.
    const first = tokens.findIndex((token) => numbers.read([token]) !== undefined);
    return first < 0 || (first > 0 && !/^weights?$/.test(`${tokens[first - 1]}`))
      ? undefined
      : numbers.read(tokens.slice(first));
  },
};

/** `portfolioOf` in the engine checks them against the columns. */
export const weightsSetting = automatic(
  weightList,
  "equal weights",
  "The share of the portfolio in each column, in their order. Negative for a short position.",
);

const tail = decimal({ least: 0.0001, most: 0.9999 });

/** Always read as the chance of a breach, so 0.95 arrives as 0.05. */
export const riskLevelSetting = setting<number>(
  {
    accepts: "the chance of a breach, such as 0.05, or the confidence, such as 0.95 or 95%",
    words: [],
    read(tokens) {
      const level = tail.read(tokens);
      if (level === undefined || level === 0.5) return undefined;
      // Rounded, because 1 - 0.95 is not quite 0.05.
      return level > 0.5 ? Number((1 - level).toFixed(12)) : level;
    },
  },
  0.05,
  "The chance of a loss beyond the value at risk (VaR). 0.05 and 0.95 mean the same.",
);

export const testLevelSetting = { ...levelSetting, description: "The accepted chance of a false alarm in the tests." };

export const BACKTEST_CITATIONS = [
  "Kupiec, P. H. (1995). Techniques for verifying the accuracy of risk measurement models. Journal of Derivatives 3, 73-84.",
  "Christoffersen, P. F. (1998). Evaluating interval forecasts. International Economic Review 39, 841-862.",
];
