/** Reasons to doubt a fit: a bound, a search that did not settle, or dependence of a sign that the family lacks. */
import { pairsOf } from "../numeric/arrays";
import { correlation, mean } from "../numeric/summary";
import { listOf } from "../words";
import { rotatedName, splitRotation } from "./family-names";
import type { FamilyFit } from "./fit";
import type { Ranks } from "./margins";

const EITHER_SIGN = ["gaussian", "t", "frank", "plackett"];

/** 1 if the family has positive dependence only, -1 if negative only, and 0 if it can have either. */
function signOf(family: string, count: number): number {
  const signs = family.split("+").map((part) => {
    const { base, rotation } = splitRotation(part);
    if (EITHER_SIGN.includes(base) && (base !== "frank" || count === 2)) return 0;
    return rotation === 90 || rotation === 270 ? -1 : 1;
  });
  return signs.every((sign) => sign === signs[0]) ? signs[0] : 0;
}

function signWarning({ family, limit }: FamilyFit, ranks: Ranks): string | undefined {
  const sign = signOf(family, ranks.length);
  if (sign === 0) return undefined;
  const agreement = pairsOf(ranks.length).map(([first, second]) => sign * correlation(ranks[first], ranks[second]));
  const isOpposed = Math.min(...agreement) < -3 / Math.sqrt(ranks[0].length);
  if (!isOpposed && !(limit === "independence" && mean(agreement) < 0)) return undefined;
  const { base } = splitRotation(family.split("+")[0]);
  const rotations = sign > 0 ? ([90, 270] as const) : ([undefined, 180] as const);
  const others = ranks.length > 2 ? ["gaussian", "t"] : rotations.map((rotation) => rotatedName(base, rotation));
  const outcome = limit === "independence" ? "its best fit is independence" : "it misses part of the dependence";
  return `The ${family} copula cannot show ${sign > 0 ? "negative" : "positive"} dependence, which these series have, so ${outcome}. Try ${listOf(others, "or")}.`;
}

function edgeWarning({ family, limit, reducesTo, onEdge, parameterNames }: FamilyFit): string | undefined {
  if (limit === "extreme") {
    return `The ${family} fit sits on a bound of its range: the dependence is almost perfect or the tails extreme. Standard errors there are left blank, and tests against other families are unreliable.`;
  }
  if (limit === "independence")
    return `The best fit of the ${family} copula is independence, on the bound of its range.`;
  if (reducesTo) {
    return `The ${family} fit is no different from the ${reducesTo} copula alone. Its other parameters sit on a bound or play no part, so they have no standard errors.`;
  }
  if (limit === "gaussian") {
    return "nu is at its upper limit, so the t copula is no different from the Gaussian here, and nu has no standard error.";
  }
  if (onEdge.length === 0) return undefined;
  return `The ${family} fit sits on a bound in ${listOf(onEdge.map((position) => parameterNames[position]))}, where there is no standard error.`;
}

/** Bounds are mentioned for the fits in `featured` only, since most of a full ranking's rotations sit on one. */
export function fitWarnings(fits: readonly FamilyFit[], featured: readonly string[], ranks: Ranks): string[] {
  const unsettled = fits.filter((fit) => fit.unsettled).map(({ family }) => family);
  const warnings = fits
    .filter(({ family }) => featured.includes(family))
    .flatMap((fit) => signWarning(fit, ranks) ?? edgeWarning(fit) ?? []);
  if (unsettled.length === 0) return warnings;
  return [
    ...warnings,
    `The search did not converge for ${listOf(unsettled)}, so a slightly better fit may exist. A simpler family is safer.`,
  ];
}
