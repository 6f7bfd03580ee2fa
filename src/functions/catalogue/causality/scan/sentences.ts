/** What the scan found, in words. */
import type { DirectionScan } from "../../../../engine/causality/scan/analysis";
import { TAIL } from "../../../../engine/causality/scan/extremes";
import type { Lens } from "../../../../engine/causality/scan/lenses";
import type { Prepared } from "../../../../engine/causality/scan/preparation";
import type { Response } from "../../../../engine/causality/scan/regression";
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import { counted, listOf, percent, significant } from "../../../../engine/words";
import type { Timeline } from "../../../reading/timeline";
import { finding, stretchesOf } from "../../../report/wording";

export interface Direction {
  readonly cause: Prepared;
  readonly effect: Prepared;
  readonly scan: DirectionScan;
  readonly timeline: Timeline;
  readonly level: number;
}

/** Each completes "a link ...". */
export const LENS_WORDS: Record<Lens, string> = {
  mean: "on average",
  time: "in part of the sample",
  horizon: "with a long delay",
  quantiles: "in some quantiles",
  variance: "in volatility (variance)",
  left: "in the lower tail (falls)",
  right: "in the upper tail (rises)",
};

const later = (lag: number) => `${counted(lag, "period")} later`;
const namesOf = ({ cause, effect }: Direction) => [cause.levels.name, effect.levels.name];

function responseSentence(direction: Direction, { lag, positive }: Response): string {
  const [cause, effect] = namesOf(direction);
  return `An unexpected rise in ${cause} tends to be followed by a ${positive ? "rise" : "fall"} in ${effect} ${later(lag)}.`;
}

/** The link has faded once it is below this part of its peak. */
const FADED = 0.1;

function sizeSentences(direction: Direction): string[] {
  const {
    effect,
    scan: { shares },
  } = direction;
  if (!shares) return [];
  const peak = indexOfLargest(shares);
  const reach = shares.findIndex((share, step) => step > peak && share < FADED * shares[peak]);
  const target = effect.order > 0 ? `changes in ${effect.levels.name}` : effect.levels.name;
  const fading =
    reach < 0
      ? `still helps ${counted(shares.length, "period")} ahead`
      : `helps little beyond ${counted(reach, "period")}`;
  return [
    `Knowing ${namesOf(direction)[0]} cuts the forecast error variance of ${target} by up to about ${percent(shares[peak], 2)}, and ${fading}.`,
  ];
}

function stretchSentence({ scan: { stretches, firstRow }, timeline, level }: Direction): string {
  if (!stretches) return "";
  const period = timeline.period(firstRow + stretches.first, firstRow + stretches.last);
  // Strict, because a stretch that is dated a little short leaves some of the link outside it.
  return stretches.elsewherePValue > level / 5
    ? `The link shows only from about ${period}, with no evidence of it at other times.`
    : `The strength of the link changes over time. It is clearest from about ${period}, and shows at other times too.`;
}

function quantileList({ scan: { quantiles }, level }: Direction): string {
  if (!quantiles) return "";
  const labels = quantiles.quantiles.map((quantile) => percent(quantile));
  return stretchesOf(labels, (point) => quantiles.adjusted[point] <= level);
}

function tailSentence(direction: Direction, tail: "left" | "right"): string {
  const {
    scan: { extremes, adjusted },
    level,
  } = direction;
  const [cause, effect] = namesOf(direction);
  const [moves, rank] = tail === "left" ? ["falls", "worst"] : ["rises", "best"];
  if (extremes && (adjusted[tail] ?? 1) <= level && extremes[tail].followedShare > TAIL) {
    return `Sharp ${moves} in ${cause} are passed on: after one of its ${rank} ${percent(TAIL)} of surprises, ${effect} had one of its own ${later(extremes.lag)} ${percent(extremes[tail].followedShare, 2)} of the time, against ${percent(TAIL)} by chance.`;
  }
  return `${cause} says something about how sharp the ${moves} in ${effect} will be, and less about its ${tail === "left" ? "rises" : "falls"}.`;
}

function varianceSentence(direction: Direction): string {
  const [cause, effect] = namesOf(direction);
  const { extremes } = direction.scan;
  if (!extremes) return "";
  const [fall, rise] = [extremes.left, extremes.right].map(({ spreadRatio }) => significant(spreadRatio, 2));
  return `${cause} says how much ${effect} will move, whichever way: ${later(extremes.lag)}, the moves of ${effect} are about ${fall} times their usual size after a sharp fall in ${cause}, and ${rise} times after a sharp rise.`;
}

export function sentenceFor(kind: Lens, direction: Direction): string {
  const { response, far } = direction.scan;
  const [cause, effect] = namesOf(direction);
  const sentences: Record<Lens, () => string> = {
    mean: () => [responseSentence(direction, response), ...sizeSentences(direction)].join(" "),
    time: () => stretchSentence(direction),
    horizon: () => responseSentence(direction, far ?? response),
    quantiles: () =>
      `${cause} helps predict the ${quantileList(direction)} quantiles of ${effect}, in a way that a straight line misses.`,
    variance: () => varianceSentence(direction),
    left: () => tailSentence(direction, "left"),
    right: () => tailSentence(direction, "right"),
  };
  return sentences[kind]();
}

export function headline(direction: Direction): string {
  const { kinds, pValue } = direction.scan;
  const [cause, effect] = namesOf(direction);
  const how = kinds.length > 0 ? listOf(kinds.map((kind) => LENS_WORDS[kind])) : "in any of the ways tested";
  return finding(`${cause} helps predict ${effect} ${how}`, pValue, direction.level);
}
