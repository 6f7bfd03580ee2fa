/** What SIGNTEST.REGRESSION and SIGNTEST.POWER declare alike. */
import { decimal, list, word } from "../../declaration/kinds";

export const MOST_REGRESSORS = 20;

export const signLaw = word(["normal", "logistic", "cauchy", "mixture"], { gaussian: "normal" });
export const coefficientList = list(decimal(), MOST_REGRESSORS + 1);

export const CITATIONS = [
  "Taamouti, A. (2007). Problèmes d'économétrie en macroéconomie et en finance: mesures de causalité, asymétrie de la volatilité et risque financier. PhD thesis, Université de Montréal, chapter 4. Published as Dufour and Taamouti (2010).",
];
