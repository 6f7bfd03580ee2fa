import { scaleLinear, scaleLog, scaleUtc } from "d3-scale";
import { format, isDateFormat } from "numfmt";
import type { Axis } from "./plot";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Scale {
  /** Where a value lies along the axis, from 0 to 1. */
  readonly fraction: (value: number) => number;
  /** The densest ticks that `fit` accepts. */
  readonly ticks: (fit: (ticks: readonly Tick[]) => boolean) => Tick[];
}

const MOST_TICKS = 8;
const DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;

const label = (value: number | string, axis: Axis) => format(axis.numberFormat ?? "General", value, { throws: false });

export function valueScale(axis: Axis, values: readonly number[]): Scale {
  const isDate = isDateFormat(axis.numberFormat ?? "General");
  const scale = (axis.logarithmic ? scaleLog() : scaleLinear()).domain(extent(axis, values));
  if (!isDate) scale.nice(MOST_TICKS);
  const [low, high] = [axis.minimum ?? scale.domain()[0], axis.maximum ?? scale.domain()[1]];
  scale.domain([low, high]);

  const candidates = (count: number): number[] => {
    if (isDate) return calendarTicks(low, high, count);
    if (axis.logarithmic) {
      const powers = scale.ticks().filter((value) => Number.isInteger(Math.log10(value)));
      return evenlyPicked(powers.length > 1 ? powers : scale.ticks(), count);
    }
    if (!axis.majorUnit) return scale.ticks(count);
    const step = axis.majorUnit * Math.ceil((high - low) / axis.majorUnit / (count + 2));
    return Array.from({ length: Math.floor((high - low) / step + 1e-9) + 1 }, (_, index) => low + index * step);
  };
  return {
    fraction: scale,
    ticks: densest((count) => candidates(count).map((value) => ({ value, label: label(value, axis) }))),
  };
}

/** Category i takes the middle of the i-th of equal slots. */
export function categoryScale(axis: Axis, categories: readonly (number | string)[]): Scale {
  const indices = categories.map((_, index) => index);
  return {
    fraction: (index) => (index + 0.5) / categories.length,
    ticks: densest(
      (count) => evenlyPicked(indices, count).map((value) => ({ value, label: label(categories[value], axis) })),
      3 * MOST_TICKS,
    ),
  };
}

function extent(axis: Axis, values: readonly number[]): [number, number] {
  const usable = values.filter((value) => Number.isFinite(value) && (!axis.logarithmic || value > 0));
  if (usable.length === 0) usable.push(1);
  const low = axis.minimum ?? usable.reduce((a, b) => Math.min(a, b), axis.maximum ?? Infinity);
  const high = axis.maximum ?? usable.reduce((a, b) => Math.max(a, b), low);
  if (low < high) return [low, high];
  const margin = Math.abs(low) / 2 || 1;
  return [low - margin, high + margin];
}

function calendarTicks(low: number, high: number, count: number): number[] {
  const dates = scaleUtc(
    [low, high].map((serial) => (serial - SERIAL_OF_1970) * DAY),
    [0, 1],
  ).ticks(count);
  return dates.map((date) => date.getTime() / DAY + SERIAL_OF_1970);
}

function evenlyPicked(values: readonly number[], count: number): number[] {
  const stride = Math.ceil(values.length / count);
  return values.filter((_, index) => index % stride === 0);
}

function densest(ticksFor: (count: number) => Tick[], most = MOST_TICKS): Scale["ticks"] {
  return (fit) => {
    for (let count = most; count > 2; count--) {
      const ticks = ticksFor(count);
      const repeats = ticks.some((tick, index) => tick.label === ticks[index - 1]?.label);
      if (!repeats && fit(ticks)) return ticks;
    }
    return ticksFor(2);
  };
}
