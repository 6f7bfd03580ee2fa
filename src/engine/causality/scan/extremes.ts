/** The shape of a link. A straight line moves the effect's direction, volatility moves its size, and one tail moves both. */
import { indices, largest } from "../../numeric/arrays";
import { binomialUpperTail, chiSquareUpperTail, normalQuantile } from "../../numeric/distributions";
import { averageRanks } from "../../numeric/ranks";
import { mean, median, standardise, sum } from "../../numeric/summary";
import { defineStep } from "../../work/task";
import { type Regression, selfNormalised } from "./regression";

export const TAIL = 0.1;

/** The lower tail or the upper. */
export interface Side {
  /** The t-ratio with which some feature of the cause makes the effect both larger and more apt to go this way. */
  readonly pull: number;
  /** How often the effect was in this tail after the cause was. */
  readonly followedShare: number;
  /** The effect's typical error after this tail of the cause, over that after its middle. */
  readonly spreadRatio: number;
  /** After either tail of the cause, the effect is in this tail more often than by chance. */
  readonly excessP: number;
  /** Away from this tail of the cause, the effect's moves the other way still have a straight-line link. */
  readonly slopeElsewhereP: number;
}

export interface Extremes {
  readonly lag: number;
  readonly left: Side;
  readonly right: Side;
  /** The t-ratio with which some feature of the cause moves the size of the effect. */
  readonly sizePull: number;
}

interface Input {
  readonly directions: Regression["directions"];
  readonly calmed: NonNullable<Regression["calmed"]>;
  readonly lag: number;
}

const NEAR_A_TAIL = 0.35;

/** Of the cause's normal score: its level, its size, and how far it lies out on each side. */
const FEATURES: readonly ((score: number) => number)[] = [
  (score) => score,
  Math.abs,
  (score) => Math.max(-score - 0.5, 0),
  (score) => Math.max(score - 0.5, 0),
];

const levelsOf = (values: Float64Array) => averageRanks(values).map((rank) => rank / (values.length + 1));

function aboutMedian(values: Float64Array): Float64Array {
  const middle = median(values);
  return values.map((value) => value - middle);
}

function slopeRatio(rows: readonly number[], first: (row: number) => number, second: (row: number) => number): number {
  return selfNormalised(standardise(Float64Array.from(rows, first)), standardise(Float64Array.from(rows, second)));
}

export const extremesStep = defineStep("scan.extremes", ({ directions, calmed, lag }: Input): Extremes => {
  const [cause, effect, ownEffect] = [calmed.surprises, calmed.errors, calmed.ownErrors].map(({ values }) =>
    levelsOf(values),
  );
  // Sizes are taken after the straight line, which would otherwise enlarge them in both tails of the cause.
  const [sizes, moves] = [aboutMedian(calmed.errors.values).map(Math.abs), aboutMedian(calmed.ownErrors.values)];
  const scores = cause.map(normalQuantile);
  const rows = indices(cause.length - lag, lag);
  const pulls = FEATURES.map((feature) =>
    [sizes, moves].map((values) =>
      slopeRatio(
        rows,
        (row) => values[row],
        (row) => feature(scores[row - lag]),
      ),
    ),
  );
  const isExtreme = (row: number) => Math.abs(cause[row - lag] - 0.5) > 0.5 - TAIL;
  const afterEither = rows.filter(isExtreme);
  const spread = (among: readonly number[]) => mean(among.map((row) => sizes[row]));

  const sideOf = (sign: -1 | 1): Side => {
    const depth = (level: number) => (sign < 0 ? level : 1 - level);
    const count = (among: readonly number[], levels: Float64Array) =>
      among.filter((row) => depth(levels[row]) < TAIL).length;
    const after = rows.filter((row) => depth(cause[row - lag]) < TAIL);
    const away = rows.filter((row) => depth(cause[row - lag]) > NEAR_A_TAIL);
    const slopes = directions.map((direction) =>
      slopeRatio(
        away,
        (row) => Math.max(-sign * moves[row], 0),
        (row) => direction[row],
      ),
    );
    return {
      pull: largest(pulls.map(([size, move]) => Math.min(Math.abs(size), sign * Math.sign(size) * move))),
      followedShare: count(after, ownEffect) / after.length,
      spreadRatio: spread(after) / spread(rows.filter((row) => !isExtreme(row))),
      excessP: binomialUpperTail(count(afterEither, effect), afterEither.length, TAIL),
      slopeElsewhereP: chiSquareUpperTail(sum(slopes.map((ratio) => ratio ** 2)), slopes.length),
    };
  };
  return { lag, left: sideOf(-1), right: sideOf(1), sizePull: largest(pulls.map(([size]) => Math.abs(size))) };
});
