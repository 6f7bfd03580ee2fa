/** What the functions that fit copulas share. */
import { FAMILY_CHOICES, FAMILY_NAMES, standardFamilyName, USUAL_MIXTURES } from "../../../engine/copula/family-names";
import { seriesRange } from "../../declaration/declaration";
import { either, type Kind, list, type Token, whole, word } from "../../declaration/kinds";
import { automatic, drawsSetting, levelSetting, seedSetting, setting } from "../../declaration/settings";

export const MOST_SERIES = 50;
const MOST_FAMILIES = 40;

export const returnsRange = seriesRange("Returns of two or more series, side by side.", {
  fewest: 2,
  most: MOST_SERIES,
});

/** "survival gumbel", "student t" and "clayton 90" are one name each. */
function namesIn(tokens: readonly Token[]): string[] {
  return tokens
    .join(" ")
    .replace(/\b(survival|student(?= t\b)) /g, "$1-")
    .replace(/ (90|180|270)\b/g, "-$1")
    .split(" ");
}

export const familyKind: Kind<string> = {
  accepts: FAMILY_CHOICES,
  words: [...FAMILY_NAMES, ...USUAL_MIXTURES],
  read: (tokens) => standardFamilyName(tokens.join(" ")),
};

export const familiesKind: Kind<string[]> = {
  accepts: `all, mixtures, or up to ${MOST_FAMILIES} families separated by spaces: ${FAMILY_CHOICES}`,
  words: ["all", "mixtures", ...familyKind.words],
  read(tokens) {
    const typed = namesIn(tokens);
    const names = typed.flatMap((name) =>
      name === "all" || name === "mixtures" ? name : (standardFamilyName(name) ?? []),
    );
    return names.length === typed.length && names.length <= MOST_FAMILIES ? names : undefined;
  },
};

const header: Kind<string> = {
  accepts: "a header",
  words: [],
  read: ([token]) => (typeof token === "string" && !/^(auto|automatic|default)$/.test(token) ? token : undefined),
};

export const FILTER_SETTINGS = {
  filter: automatic(
    word(["garch", "none"]),
    "garch from 100 rows",
    "Whether each series' own calm and turbulent spells are removed first.",
  ),
  ar: setting(whole(0, 20), 1, "Past returns in the filter's mean."),
  arch: setting(whole(1, 10), 1, "Past shocks in the filter's variance."),
  garch: setting(whole(0, 10), 1, "Past variances in the filter's variance."),
  regressors: automatic(
    list(either(whole(1, MOST_SERIES), header), MOST_SERIES),
    "none",
    "Columns of data, by header or position, that explain the other columns' means and stay out of the copula.",
  ),
};

export const TEST_SETTINGS = {
  level: levelSetting,
  draws: drawsSetting(
    100_000,
    "Normal draws behind a test of several families. 0 gives an upper bound for p.",
    2_000_000,
  ),
  seed: seedSetting,
};

export const CHEN_FAN =
  "Chen, X. and Fan, Y. (2006). Estimation and model selection of semiparametric copula-based multivariate dynamic models under copula misspecification. Journal of Econometrics 135, 125-154.";
export const HANSEN =
  "Hansen, P. R. (2005). A test for superior predictive ability. Journal of Business and Economic Statistics 23, 365-380.";
export const JOE = "Joe, H. (2014). Dependence Modeling with Copulas. Chapman and Hall.";
