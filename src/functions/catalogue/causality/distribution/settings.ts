/** What DCAUSE.TEST and DCAUSE.MATRIX declare alike. */
import { decimal, either, list, whole, word } from "../../../declaration/kinds";
import { drawsSetting, levelSetting, seedSetting, setting } from "../../../declaration/settings";
import { riskLevelSetting } from "../../risk/settings";
import { ERROR_LAWS, ERROR_SYNONYMS, MODEL_SYNONYMS } from "../../volatility/garch/settings";

const REGIONS = ["all", "centre", "left", "right", "risk", "upside", "mean", "variance"] as const;
export type RegionName = (typeof REGIONS)[number];

export const regionWord = word(REGIONS, { center: "centre", downside: "risk", volatility: "variance" });
export const levelList = list(decimal({ least: 0, most: 1 }), 51);

export const DISTRIBUTION_SETTINGS = {
  filter: setting(
    word(["garch", "none", "riskmetrics", "caviar"]),
    "garch",
    "How each series' own calm and turbulent spells are allowed for. none suits residuals; caviar serves the risk test only.",
  ),
  var_level: { ...riskLevelSetting, description: `For risk and upside. ${riskLevelSetting.description}` },
  errors: setting(
    word(["empirical", ...ERROR_LAWS], ERROR_SYNONYMS),
    "empirical",
    "Where the VaR's quantiles come from: the filter's own residuals, or a fitted distribution.",
  ),
  model: setting(word(["garch", "gjr", "egarch"], MODEL_SYNONYMS), "garch", "The variance model of the garch filter."),
  ar: setting(whole(0, 20), 1, "Past returns in the mean of the garch filter."),
  ma: setting(whole(0, 20), 0, "Past shocks in the mean of the garch filter."),
  arch: setting(whole(1, 20), 1, "Past shocks in the variance of the garch filter."),
  garch: setting(whole(0, 20), 1, "Past variances in the garch filter."),
  caviar: setting(
    word(["asymmetric", "symmetric"]),
    "asymmetric",
    "Whether the caviar filter lets rises and falls move the VaR differently.",
  ),
  kernel: setting(
    word(["daniell", "bartlett", "parzen", "truncated"], { uniform: "truncated" }),
    "daniell",
    "How the weight of a lag falls as it grows.",
  ),
  bandwidth: setting(
    either(decimal({ above: 0, most: 100_000 }), word(["medium", "short", "long"])),
    "medium",
    "Roughly how many lags count: a number, or with T rows the rule medium (1.5 T^0.3), short (ln T) or long (2 T^0.3).",
  ),
  level: levelSetting,
  draws: drawsSetting(
    999,
    "Random reorderings of the rows behind the p-values. 0 uses the normal approximation, which finds false links in the tails.",
  ),
  seed: seedSetting,
};

export const SHARED_LIMITS = [
  "It needs returns, not prices, and at least 100 rows. The 1% tails say little below about 1,000.",
  "A market that closes later in the day seems to lead one that closes earlier. Holidays filled with the last price also fake links: use stale=drop.",
  "The centre region pools both tails into one category, so it also reacts to spillovers of volatility.",
];

export const CITATIONS = [
  "Candelon, B. and Tokpavi, S. (2016). A nonparametric test for Granger causality in distribution with application to financial contagion. Journal of Business & Economic Statistics 34, 240-253.",
  "Hong, Y., Liu, Y. and Wang, S. (2009). Granger causality in risk and detection of extreme risk spillover between financial markets. Journal of Econometrics 150, 271-287.",
];
