/** What SVINE.FIT and FACTOR.SVINE share. */
import { EDGE_FAMILIES, STRUCTURE_KINDS } from "../../../../engine/factor/vine/family-names";
import { output } from "../../../declaration/declaration";
import { list, whole, word } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";

export const vineLags = whole(0, 50);

const families = list(
  word(["all", ...EDGE_FAMILIES], { normal: "gaussian", student: "t", "student-t": "t", indep: "independence" }),
  EDGE_FAMILIES.length + 1,
);

export function familySetting(byDefault: "all" | "gaussian") {
  return setting(
    families,
    [byDefault],
    "The copula of every edge, or several to choose from by AIC; each comes with its rotations. all is independence, gaussian, t, frank, clayton, gumbel and joe.",
  );
}

export const structureSetting = setting(
  word(STRUCTURE_KINDS, { "m-vine": "m", "d-vine": "d", "s-vine": "s", select: "s", selected: "s" }),
  "m",
  "m and d chain the series in their order and join the rows at one end or end to end. s picks the strongest links from the data; selected-m picks the order of an M-vine.",
);

export const edgesOutput = output(
  "table",
  "Every edge: its tree, the two series that it joins, those held fixed, its copula, parameters and Kendall's tau.",
);

export const namesOutput = output("column", "The name of each edge, in the order of parameters.");

export const rankingOutput = output(
  "table",
  "The log-likelihood and AIC of the same vine with each family in turn, best first.",
  "ranking",
);

export const VINE_CITATIONS = [
  "Nagler, T., Krüger, D. and Min, A. (2022). Stationary vine copula models for multivariate time series. Journal of Econometrics 227, 305-324.",
  "Han, J. and Li, Y.-N. Approximate factor model with S-vine copula structure. Working paper, University of York.",
];
