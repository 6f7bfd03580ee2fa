/** Q(j) at every lag of a long series, where counting pairs would take time in the square of the rows. */
import { indices, largest } from "../../numeric/arrays";
import { lagSquares, secondsToSquare } from "../../numeric/lag-covariances";
import { sum } from "../../numeric/summary";
import { arrange, type Arranged, lagProfile } from "./lag-profile";
import { type Coding, degreesOf, rowsOf } from "./regions";

/** Helmert's contrast number `index`. Together they span the categories and are orthonormal in the sample. */
function contrast(coding: Coding, index: number): Float64Array {
  if ("scores" in coding) return coding.scores;
  const { labels, counts } = coding;
  const [own, later] = [counts[index], sum(counts.slice(index + 1))];
  const factor = Math.sqrt(labels.length / (own * later * (own + later)));
  const values = counts.map((_, label) => (label < index ? 0 : label === index ? later * factor : -own * factor));
  return Float64Array.from(labels, (label) => values[label]);
}

/** Bounds the memory that their transforms take. */
const CONTRASTS_AT_ONCE = 16;

/** Q(j) is the sum of the squared lagged products of the contrasts, over T. */
export function fourierProfile(cause: Coding, effect: Coding, lastLag: number): Float64Array {
  const rows = rowsOf(cause);
  const earlier = indices(degreesOf(cause)).map((index) => contrast(cause, index));
  const profile = new Float64Array(lastLag + 1);
  for (let first = 0; first < degreesOf(effect); first += CONTRASTS_AT_ONCE) {
    const count = Math.min(CONTRASTS_AT_ONCE, degreesOf(effect) - first);
    const later = indices(count, first).map((index) => contrast(effect, index));
    const { squares } = lagSquares({ later, earlier, centred: false }, lastLag);
    for (let lag = 0; lag <= lastLag; lag++) profile[lag] += (squares[lag] * (rows - lag) ** 2) / rows;
  }
  return profile;
}

/** What the cost of a profile depends on. */
export interface Density {
  /** Of the rows, the share outside the commonest category. */
  readonly share: number;
  readonly degrees: number;
  /** It has scores, not categories. */
  readonly scored: boolean;
}

export function secondsToCount(cause: Density, effect: Density, rows: number, lastLag: number): number {
  const overlap = lastLag * (rows - lastLag / 2);
  if (cause.scored) return 1.5e-9 * overlap + 1e-7 * lastLag;
  const counting = 2e-11 * effect.share * cause.degrees * overlap + 3e-9 * (cause.share + effect.share) * rows;
  return counting + 1e-9 * lastLag * (cause.degrees + 2) * (effect.degrees + 2) + 1.5e-6;
}

export function secondsToTransform(cause: Density, effect: Density, rows: number): number {
  return secondsToSquare(rows, effect.degrees + 1, cause.degrees + 1, rows);
}

function densityOf(coding: Coding): Density {
  const scored = "scores" in coding;
  return { share: scored ? 1 : 1 - largest(coding.counts) / rowsOf(coding), degrees: degreesOf(coding), scored };
}

/** A series takes part in many pairs. */
const arrangements = new WeakMap<Coding, Arranged>();

function inTimeOrder(coding: Coding): Arranged {
  const arranged = arrangements.get(coding) ?? arrange(coding);
  arrangements.set(coding, arranged);
  return arranged;
}

/** By whichever way is quicker. The next call may overwrite it. */
export function profileOf(cause: Coding, effect: Coding, lastLag: number): Float64Array {
  const sizes = [densityOf(cause), densityOf(effect), rowsOf(cause)] as const;
  return secondsToTransform(...sizes) < secondsToCount(...sizes, lastLag)
    ? fourierProfile(cause, effect, lastLag)
    : lagProfile(inTimeOrder(cause), inTimeOrder(effect), lastLag);
}
