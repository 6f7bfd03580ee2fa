/**
 * Q(j) of Candelon and Tokpavi (2016), equation 29, in the form of a chi-square: T Σ Λ²/(p·q) over the table of the
 * effect's category against the cause's j rows earlier. It needs no matrix inverse, and no order of Kronecker factors.
 */
import { dot, indexOfLargest } from "../../numeric/arrays";
import type { Coding } from "./regions";

/** The rows outside the commonest category, whose cells of the table follow by subtraction. */
interface Events {
  readonly rows: number;
  readonly days: Int32Array;
  readonly codes: Uint8Array;
  readonly counts: Float64Array;
  readonly restCount: number;
}

/** A coding in some order of the rows. */
export type Arranged = Events | Float64Array;

export function arrange(coding: Coding, order?: Int32Array): Arranged {
  if ("scores" in coding) {
    const scores = coding.scores.slice();
    if (order) for (let row = 0; row < scores.length; row++) scores[row] = coding.scores[order[row]];
    return scores;
  }
  const { labels, counts } = coding;
  const rest = indexOfLargest(counts);
  const days = new Int32Array(labels.length - counts[rest]);
  const codes = new Uint8Array(days.length);
  for (let row = 0, found = 0; row < labels.length; row++) {
    const label = labels[order ? order[row] : row];
    if (label === rest) continue;
    days[found] = row;
    codes[found++] = label - +(label > rest);
  }
  const others = Float64Array.from(counts.filter((_, label) => label !== rest));
  return { rows: labels.length, days, codes, counts: others, restCount: counts[rest] };
}

/** Holds the tables of a block of lags. It is small enough to stay in the processor's cache. */
const tables = new Int32Array(32_768);

/** One increment for each pair of events that lie `firstLag` to `lastLag` rows apart. */
function countPairs(cause: Events, effect: Events, keys: Int32Array, firstLag: number, lastLag: number): void {
  const width = cause.counts.length;
  const cells = width * effect.counts.length;
  const counts = tables.fill(0, 0, (lastLag - firstLag + 1) * cells);
  const earlier = cause.days;
  let first = 0;
  let end = 0;
  for (let event = 0; event < effect.days.length; event++) {
    const day = effect.days[event];
    while (end < earlier.length && earlier[end] <= day - firstLag) end++;
    while (first < end && earlier[first] < day - lastLag) first++;
    const base = ((day - firstLag) * cells + effect.codes[event] * width) | 0;
    for (let other = first; other < end; other++) counts[base - keys[other]]++;
  }
}

function eventProfile(cause: Events, effect: Events, lastLag: number): Float64Array {
  const { rows } = cause;
  const width = cause.counts.length;
  const height = effect.counts.length;
  const cells = width * height;
  const keys = cause.days.slice();
  for (let event = 0; event < keys.length; event++) keys[event] = keys[event] * cells - cause.codes[event];
  const causeShares = cause.counts.map((count) => count / rows);
  const causeWeights = cause.counts.map((count) => 1 / count);
  // Each category's events among the rows that overlap at the current lag.
  const causeSeen = cause.counts.slice();
  const effectSeen = effect.counts.slice();
  const columnSums = new Float64Array(width);
  const profile = new Float64Array(lastLag + 1);
  const block = Math.floor(tables.length / cells);
  let effectEvent = 0;
  let causeEvent = keys.length - 1;
  let cell = 0;

  for (let lag = 0; lag <= lastLag; lag++) {
    if (lag % block === 0) {
      countPairs(cause, effect, keys, lag, Math.min(lastLag, lag + block - 1));
      cell = 0;
    }
    let total = 0;
    for (let row = 0; row < height; row++) {
      const share = effect.counts[row] / rows;
      const surplus = effectSeen[row] - (rows - lag) * share;
      let rowSum = 0;
      let squares = 0;
      for (let column = 0; column < width; column++) {
        const excess = tables[cell++] - causeShares[column] * surplus - share * causeSeen[column];
        rowSum += excess;
        columnSums[column] += excess;
        squares += excess * excess * causeWeights[column];
      }
      total += (squares + (rowSum * rowSum) / cause.restCount) / effect.counts[row];
    }
    let corner = 0;
    let squares = 0;
    for (let column = 0; column < width; column++) {
      corner += columnSums[column];
      squares += columnSums[column] * columnSums[column] * causeWeights[column];
      columnSums[column] = 0;
    }
    profile[lag] = rows * (total + (squares + (corner * corner) / cause.restCount) / effect.restCount);
    if (effectEvent < effect.days.length && effect.days[effectEvent] === lag) effectSeen[effect.codes[effectEvent++]]--;
    if (causeEvent >= 0 && cause.days[causeEvent] === rows - 1 - lag) causeSeen[cause.codes[causeEvent--]]--;
  }
  return profile;
}

/** Q(0) to Q(lastLag). For scores it is T times the squared cross-correlation. */
export function lagProfile(cause: Arranged, effect: Arranged, lastLag: number): Float64Array {
  if ("days" in cause && "days" in effect) return eventProfile(cause, effect, lastLag);
  if ("days" in cause || "days" in effect) throw new Error("Both series must be seen through one kind of lens.");
  const profile = new Float64Array(lastLag + 1);
  for (let lag = 0; lag <= lastLag; lag++) profile[lag] = dot(effect.subarray(lag), cause) ** 2 / cause.length;
  return profile;
}
