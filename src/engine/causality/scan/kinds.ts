/**
 * From significant lenses to kinds of link. One link lights several lenses: a link in one tail also moves the mean and
 * the variance. So a lens is named only if the others do not account for it.
 */
import { indexOfLargest } from "../../numeric/arrays";
import type { Extremes } from "./extremes";
import { type Lens, LENSES } from "./lenses";
import type { Stretches } from "./stretches";

export interface QuantileEvidence {
  readonly quantiles: readonly number[];
  /** Allowing for all the quantiles. */
  readonly adjusted: readonly number[];
}

export interface Evidence {
  /** Holm-adjusted. A lens that was left out has none. */
  readonly adjusted: Partial<Record<Lens, number>>;
  readonly stretches?: Stretches;
  readonly quantiles?: QuantileEvidence;
  readonly extremes?: Extremes;
}

type Tail = "left" | "right";
const OPPOSITE = { left: "right", right: "left" } as const;

/** These only choose among descriptions of a link that the tests have found, so they cannot raise a false alarm. */
const CLEAR = {
  pull: 2.4,
  lead: 1.5,
  leadAlone: 2.5,
  sizePull: 3,
  change: 0.025,
  changeDespiteTail: 0.005,
  remainder: 0.01,
};

export function kindsOf({ adjusted, stretches, extremes }: Evidence, level: number): Lens[] {
  const lit = (lens: Lens) => (adjusted[lens] ?? 1) <= level;
  const pullOf = (tail: Tail) => extremes?.[tail].pull ?? 0;
  const litNearby = LENSES.some((lens) => lens !== "horizon" && lit(lens));
  const isPulled = (tail: Tail) => {
    const lead = pullOf(tail) - pullOf(OPPOSITE[tail]);
    return (pullOf(tail) >= CLEAR.pull && lead >= CLEAR.lead) || (lit(tail) && lead >= CLEAR.leadAlone);
  };
  const pulled = (["left", "right"] as const).filter((tail) => litNearby && isPulled(tail));
  const changing =
    (lit("time") || lit("mean")) &&
    (stretches?.steadyPValue ?? 1) <= (pulled.length > 0 ? CLEAR.changeDespiteTail : CLEAR.change);
  // A link that comes and goes leaves errors that look like a link in volatility or in a tail.
  const tails = changing ? [] : pulled;
  const spreads = lit("variance") || (lit("quantiles") && !lit("mean") && (extremes?.sizePull ?? 0) >= CLEAR.sizePull);
  const named: Record<Lens, boolean> = {
    mean: lit("mean") && !changing && tails.every((tail) => (extremes?.[tail].slopeElsewhereP ?? 0) <= CLEAR.remainder),
    time: changing,
    horizon: lit("horizon"),
    quantiles: false,
    variance:
      spreads && !changing && tails.every((tail) => (extremes?.[OPPOSITE[tail]].excessP ?? 0) <= CLEAR.remainder),
    left: tails.includes("left"),
    right: tails.includes("right"),
  };
  const kinds = LENSES.filter((lens) => named[lens]);
  if (kinds.length > 0) return kinds;
  const plainest = LENSES[indexOfLargest(LENSES.map((lens) => -(adjusted[lens] ?? 1)))];
  return lit(plainest) ? [plainest] : [];
}
