import type { Plot, Trace } from "./plot";
import { categoryScale, valueScale } from "./scales";
import { flow, shorten, textWidth, wrap } from "./text-layout";
import type { Point } from "./thin";

export const FONT = { title: 13, label: 11 };
export const LINE_HEIGHT = { title: 17, label: 15 };
export const PADDING = 6;
export const LEGEND_KEY = 22;

/** Where everything goes, in pixels: the title on top, the legend at the foot, and the rest for the data. */
export function layOut(plot: Plot, width: number, height: number) {
  const inner = width - 2 * PADDING;
  const title = wrap(plot.title, inner, FONT.title, 3);
  const names = plot.legend ? plot.traces.map(({ name }) => shorten(name, inner - 2 * LEGEND_KEY, FONT.label)) : [];
  const places = flow(
    names.map((name) => LEGEND_KEY + textWidth(name, FONT.label) + 10),
    inner,
  );
  const legendTop = height - PADDING - ((places.at(-1)?.row ?? -1) + 1) * LINE_HEIGHT.label;
  const legend = places.map(({ row, left }, index) => ({
    name: names[index],
    x: PADDING + left,
    y: legendTop + (row + 0.5) * LINE_HEIGHT.label,
  }));

  const top = 2 * PADDING + title.length * LINE_HEIGHT.title;
  const bottom = Math.max(top + 20, legendTop - PADDING - LINE_HEIGHT.label * (plot.xAxis.title ? 2 : 1));
  const heights = plot.traces.flatMap((trace) => trace.y);
  const yScale = valueScale(plot.yAxis, plot.kind === "column" ? [0, ...heights] : heights);
  const yTicks = yScale.ticks((ticks) => ticks.length * 24 <= bottom - top + 24);
  const yTitle = wrap(plot.yAxis.title, bottom - top + 2 * LINE_HEIGHT.label, FONT.label, 2);

  const labelWidth = (ticks: readonly { label: string }[]) =>
    Math.max(0, ...ticks.map(({ label }) => textWidth(label, FONT.label)));
  const left = 2 * PADDING + yTitle.length * LINE_HEIGHT.label + labelWidth(yTicks);
  const right = width - 2 * PADDING;
  // As in Excel, a scatter chart counts its points when their positions are text.
  const positions = (trace: Trace) =>
    trace.x.map((value, index) => (plot.kind !== "scatter" ? index : typeof value === "number" ? value : index + 1));
  const categories = plot.traces.reduce<Trace["x"]>((most, { x }) => (x.length > most.length ? x : most), []);
  const xScale =
    plot.kind === "scatter"
      ? valueScale(plot.xAxis, plot.traces.flatMap(positions))
      : categoryScale(plot.xAxis, categories);
  // A column means nothing without its name, so a few long names are shortened rather than left out.
  const namesAll = plot.kind === "column" && categories.length * 36 <= right - left;
  const xTicks = xScale.ticks((ticks) => namesAll || ticks.length * (labelWidth(ticks) + 10) <= right - left);

  const x = (value: number) => left + xScale.fraction(value) * (right - left);
  const y = (value: number) => bottom - yScale.fraction(value) * (bottom - top);
  return {
    title,
    legend,
    yTitle,
    area: { left, right, top, bottom },
    xTicks: xTicks.map(({ value, label }) => {
      const text = shorten(label, (right - left) / Math.max(xTicks.length - (namesAll ? 0 : 1), 1), FONT.label);
      const margin = textWidth(text, FONT.label) / 2;
      return { at: x(value), labelAt: Math.min(x(value), width - margin), label: text };
    }),
    yTicks: yTicks.map(({ value, label }) => ({ at: y(value), label })),
    baseline: plot.yAxis.logarithmic ? bottom : Math.min(bottom, Math.max(top, y(0))),
    slotWidth: (right - left) / Math.max(categories.length, 1),
    points: (trace: Trace) => positions(trace).map((position, index): Point => [x(position), y(trace.y[index])]),
  };
}

export type Layout = ReturnType<typeof layOut>;
