/**
 * Q(j) of Candelon and Tokpavi (2016), equation 29, in the form of a chi-square: T Σ Λ²/(p·q) over the table of the
 * effect's category against the cause's j rows earlier. It needs no matrix inverse, and no order of Kronecker factors.
 */
import { dot, indexOfLargest } from "../../numeric/arrays";
import { type Coding, rowsOf } from "./regions";
import { type Events, tableCounter } from "./tables";

/** A coding in some order of the rows. */
export type Arranged = Events | Float64Array;

/** Returns a function from an order of the rows to the coding in that order. Each call overwrites the last one's result. */
export function arranger(coding: Coding): (order: Int32Array) => Arranged {
  if ("scores" in coding) {
    const scores = new Float64Array(coding.scores.length);
    return (order) => {
      for (let row = 0; row < scores.length; row++) scores[row] = coding.scores[order[row]];
      return scores;
    };
  }
  const { labels, counts } = coding;
  const rest = indexOfLargest(counts);
  const total = labels.length - counts[rest];
  // Every row is written and only an event is kept, since a branch would be mispredicted. That needs one spare place.
  const [days, codes] = [new Int32Array(total + 1), new Uint8Array(total + 1)];
  const others = Float64Array.from(counts.filter((_, label) => label !== rest));
  const events = {
    rows: labels.length,
    days: days.subarray(0, total),
    codes: codes.subarray(0, total),
    counts: others,
  };
  return (order) => {
    for (let row = 0, found = 0; row < labels.length; row++) {
      const label = labels[order[row]];
      days[found] = row;
      codes[found] = label - +(label > rest);
      found += +(label !== rest);
    }
    return events;
  };
}

/** In the order of time. */
export function arrange(coding: Coding): Arranged {
  return arranger(coding)(new Int32Array(rowsOf(coding)).map((_, row) => row));
}

let counter: { readonly mostRows: number; readonly count: ReturnType<typeof tableCounter> } | undefined;

function eventProfile(cause: Events, effect: Events, lastLag: number): Float64Array {
  if (!counter || counter.mostRows < cause.rows) counter = { mostRows: cause.rows, count: tableCounter(cause.rows) };
  return counter.count(cause, effect, lastLag);
}

/** Q(0) to Q(lastLag). For scores it is T times the squared cross-correlation. The next call may overwrite it. */
export function lagProfile(cause: Arranged, effect: Arranged, lastLag: number): Float64Array {
  if ("days" in cause && "days" in effect) return eventProfile(cause, effect, lastLag);
  if ("days" in cause || "days" in effect) throw new Error("Both series must be seen through one kind of lens.");
  const profile = new Float64Array(lastLag + 1);
  for (let lag = 0; lag <= lastLag; lag++) profile[lag] = dot(effect.subarray(lag), cause) ** 2 / cause.length;
  return profile;
}
