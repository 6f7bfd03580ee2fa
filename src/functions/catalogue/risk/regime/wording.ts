/** What the reports of the three regime functions say alike. */
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import type { RegimeResult, RegimeSettings } from "../../../../engine/risk/regime/analysis";
import type { Horizon } from "../../../../engine/risk/regime/return-law";
import { startsAgreeing } from "../../../../engine/risk/regime/warnings";
import { counted, percent } from "../../../../engine/words";
import type { Fact } from "../../../report/report";

function regimeName(regime: number, count: number): string {
  const trait = regime === 0 ? ["calm", "calmest"] : regime === count - 1 ? ["turbulent", "most turbulent"] : undefined;
  return `regime ${regime + 1}${trait && count > 1 ? ` (${trait[+(count > 2)]})` : ""}`;
}

function chanceText(chance: number): string {
  if (chance > 0.995) return "over 99%";
  return chance < 0.005 ? "under 1%" : percent(chance, 2);
}

/** A typed model's regimes are in the user's order, so they get no description. */
export function likeliestRegime({ fit }: RegimeResult, chances: Float64Array): string {
  const regime = indexOfLargest(chances);
  return `${fit ? regimeName(regime, chances.length) : `regime ${regime + 1}`}, with a chance of ${chanceText(chances[regime])}`;
}

export function horizonPhrase({ periods, cumulative }: Horizon): string {
  if (periods === 1) return "in the next period";
  return cumulative ? `over the next ${counted(periods, "period")}` : `in the single period ${periods} ahead`;
}

export function modelFacts({ fit, score, candidates }: RegimeResult, { regimes }: RegimeSettings): Fact[] {
  if (!fit) return [["Regimes", `${score.regimes}, with the parameters given`]];
  const most = candidates[candidates.length - 1].regimes;
  return [
    [
      "Regimes",
      typeof regimes === "string"
        ? `${score.regimes}, chosen by ${regimes.toUpperCase()} from 1 to ${most}`
        : score.regimes,
    ],
    ["Starts", `${startsAgreeing(fit)} of ${fit.ends.length} reached this maximum`],
  ];
}

export function modelMethod({ fit, score }: RegimeResult): string {
  const source = fit
    ? `fitted by maximum likelihood from ${counted(fit.ends.length, "start")}`
    : "with given parameters";
  return `Markov regime-switching model (Hamilton 1989; Taamouti 2007) with ${counted(score.regimes, "normal regime")}, each with its own means and covariances, ${source}.`;
}
