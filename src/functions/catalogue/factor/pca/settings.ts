/** Settings of every function that starts from principal components. */
import { whole, yesNo } from "../../../declaration/kinds";
import { automatic, setting } from "../../../declaration/settings";

export const MOST_PANEL_SERIES = 1000;

export function componentSettings(mostFactors: number) {
  return {
    factors: automatic(whole(1, mostFactors), "by the criterion of Bai and Ng", "The number of common factors."),
    max_factors: setting(whole(1, mostFactors), 8, "The most factors that the criterion tries."),
    standardise: setting(
      yesNo,
      false,
      "Whether every series is first given the same variance. Use it if their units differ.",
    ),
    centre: setting(
      yesNo,
      true,
      "Whether each series' mean is taken away first. Leave it on unless you must match another program.",
    ),
  };
}

export const BAI_AND_NG =
  "Bai, J. and Ng, S. (2002). Determining the number of factors in approximate factor models. Econometrica 70, 191-221.";
