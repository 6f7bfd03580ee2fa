/** What GRANGER.ARMETRIC and ARMA.DISTANCE share. */
import { whole } from "../../../declaration/kinds";
import { automatic, setting } from "../../../declaration/settings";

export const maSetting = setting(
  whole(0, 12),
  0,
  "How many past forecast errors the model also uses (its moving-average order). 0 is quicker and steadier.",
);

export function termsSetting(rule: string) {
  return automatic(
    whole(1, 1000),
    rule,
    "How many of the forecast's weights on past values (pi weights) are compared.",
  );
}

export const METRIC_CITATIONS = [
  "Di Iorio, F. and Triacca, U. (2014). Testing for a set of linear restrictions in VARMA models using autoregressive metric: an application to Granger causality test. Econometrics 2, 203-216.",
  "Piccolo, D. (1990). A distance measure for classifying ARIMA models. Journal of Time Series Analysis 11, 153-164.",
];
