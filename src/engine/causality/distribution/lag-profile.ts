/**
 * Q(j) of Candelon and Tokpavi (2016), equation 29, in the form of a chi-square: T Σ Λ²/(p·q) over the table of the
 * effect's category against the cause's j rows earlier. It needs no matrix inverse, and no order of Kronecker factors.
 */
import { dot, indexOfLargest } from "../../numeric/arrays";
import type { Coding } from "./regions";
import { type Events, tableCounter } from "./tables";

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
  return { rows: labels.length, days, codes, counts: others };
}

let counter: { readonly mostRows: number; readonly count: ReturnType<typeof tableCounter> } | undefined;

function eventProfile(cause: Events, effect: Events, lastLag: number): Float64Array {
  if (!counter || counter.mostRows < cause.rows) counter = { mostRows: cause.rows, count: tableCounter(cause.rows) };
  return counter.count(cause, effect, lastLag);
}

/** Q(0) to Q(lastLag). For scores it is T times the squared cross-correlation. */
export function lagProfile(cause: Arranged, effect: Arranged, lastLag: number): Float64Array {
  if ("days" in cause && "days" in effect) return eventProfile(cause, effect, lastLag);
  if ("days" in cause || "days" in effect) throw new Error("Both series must be seen through one kind of lens.");
  const profile = new Float64Array(lastLag + 1);
  for (let lag = 0; lag <= lastLag; lag++) profile[lag] = dot(effect.subarray(lag), cause) ** 2 / cause.length;
  return profile;
}
