/** From time-stamped prices to returns between evenly spaced marks within each day. Taamouti (2007), section 2.5.1. */
import { InputError } from "../../errors";
import { runsWhere, tabulate } from "../../numeric/arrays";
import { median } from "../../numeric/summary";
import { grouped, significant } from "../../words";

const DAY_SECONDS = 86_400;

export interface SamplingSettings {
  readonly minutes?: number;
  /** In seconds after midnight. If the close is not after the open, a session starts on the evening before its day. */
  readonly open?: number;
  readonly close?: number;
}

export interface TradingDay {
  /** Counted as the times are. */
  readonly date: number;
  readonly returns: Float64Array;
  /** The time at which each return ends. */
  readonly ends: Float64Array;
}

export interface Sampling {
  readonly days: readonly TradingDay[];
  readonly minutes: number;
  /** Stretches with no price on any day, such as a lunch break, in seconds after midnight. */
  readonly breaks: readonly (readonly [from: number, to: number])[];
}

interface Session {
  readonly date: number;
  /** Seconds after the midnight at which the date starts. */
  readonly clock: number[];
  readonly logPrices: number[];
}

const USUAL_MINUTES = 5;
const MOST_MARKS = 5_000_000;
const BREAK = { seconds: 1800, days: 3 };
/** In seconds. A date and time in one number carries rounding error, and clocks are seldom finer than this. */
const RESOLUTION = 1e-3;

function sessionsOf(prices: Float64Array, times: Float64Array, { open, close }: SamplingSettings): Session[] {
  const overnight = open !== undefined && close !== undefined && close <= open;
  const start = overnight ? open - DAY_SECONDS : (open ?? 0);
  const sessions: Session[] = [];
  const add = (date: number, clock: number, price: number) => {
    if (sessions.at(-1)?.date !== date) sessions.push({ date, clock: [], logPrices: [] });
    const session = sessions[sessions.length - 1];
    // The last price before the open is the one that stands at the open.
    session.clock.push(Math.max(clock, start));
    session.logPrices.push(Math.log(price));
  };
  times.forEach((time, row) => {
    const seconds = Math.round((time * DAY_SECONDS) / RESOLUTION) / (1 / RESOLUTION);
    const date = Math.floor(seconds / DAY_SECONDS);
    const clock = seconds - date * DAY_SECONDS;
    if (clock <= (close ?? DAY_SECONDS)) add(date, clock, prices[row]);
    if (overnight && clock >= open) add(date + 1, clock - DAY_SECONDS, prices[row]);
  });
  return sessions.filter(({ clock }) => clock[clock.length - 1] > clock[0]);
}

/** Marks closer together than the prices would give returns of 0, which pass for jumps in between. */
function settleMinutes(sessions: readonly Session[], asked: number | undefined): number {
  const gaps = sessions.flatMap(({ clock }) => clock.slice(1).map((time, index) => time - clock[index]));
  const usual = Math.round(median(gaps.filter((gap) => gap > 0))) / 60;
  if (asked === undefined) return Math.max(USUAL_MINUTES, Math.round(usual));
  if (asked < 0.9 * usual) {
    throw new InputError(
      `The prices are about ${significant(usual)} minutes apart, so most returns at a shorter step would be 0. Use minutes=${significant(usual)} or more.`,
    );
  }
  return asked;
}

/** Each mark takes the last price at or before it. No return spans a night or a break. */
export function sampleDays(prices: Float64Array, times: Float64Array, settings: SamplingSettings): Sampling {
  const sessions = sessionsOf(prices, times, settings);
  if (sessions.length === 0) {
    throw new InputError("No day has prices at two different times within its hours. Check the times, open and close.");
  }
  const minutes = settleMinutes(sessions, settings.minutes);
  const step = 60 * minutes;
  const opening = 60 * Math.floor(median(sessions.map(({ clock }) => clock[0])) / 60);
  const markAfter = (clock: number) => Math.ceil((clock - opening - RESOLUTION / 2) / step);
  // A last trade just before the closing bell counts for that mark, and one just after it starts no new return.
  const spans = sessions.map(({ clock }) => [
    markAfter(clock[0]),
    Math.round((clock[clock.length - 1] - opening) / step),
  ]);
  const marks = spans.reduce((total, [first, last]) => total + last - first, 0);
  if (marks > MOST_MARKS) {
    throw new InputError(
      `That step gives ${grouped(marks)} returns; the limit is ${grouped(MOST_MARKS)}. Raise minutes.`,
    );
  }

  const lowest = spans.reduce((least, [first]) => Math.min(least, first), Infinity);
  const traded = new Uint8Array(Math.ceil((2 * DAY_SECONDS) / step) + 2);
  for (const { clock } of sessions) for (const time of clock) traded[markAfter(time) - lowest] = 1;
  const idle = runsWhere(traded.lastIndexOf(1), (mark) => !traded[mark]).filter(
    ({ first, last }) => sessions.length >= BREAK.days && (last + 1 - first) * step >= BREAK.seconds,
  );
  const spansBreak = (mark: number) =>
    idle.some(({ first, last }) => mark - lowest >= first && mark - lowest <= last + 1);

  const days = sessions.map(({ date, clock, logPrices }, index): TradingDay => {
    const [first, last] = spans[index];
    const returns: number[] = [];
    const ends: number[] = [];
    for (let mark = first, row = 0; mark <= last; mark++) {
      const before = logPrices[row];
      while (row + 1 < clock.length && markAfter(clock[row + 1]) <= mark) row++;
      if (mark === first || spansBreak(mark)) continue;
      returns.push(logPrices[row] - before);
      ends.push(opening + mark * step);
    }
    return {
      date,
      returns: Float64Array.from(returns),
      ends: tabulate(ends.length, (end) => date + ends[end] / DAY_SECONDS),
    };
  });
  const clockOf = (mark: number) => (opening + (lowest + mark) * step + DAY_SECONDS) % DAY_SECONDS;
  return { days, minutes, breaks: idle.map(({ first, last }) => [clockOf(first - 1), clockOf(last + 1)]) };
}
