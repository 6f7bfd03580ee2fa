import fc from "fast-check";
import { JSDOM } from "jsdom";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { PlotView } from "../../../src/taskpane/charts/PlotView";
import { thinLine } from "../../../src/taskpane/charts/thin";

const line = { name: "Statistic", colour: "#123456", line: { weight: 1.5, dashed: false } };
const blank = { kind: "scatter", title: "Title", xAxis: { title: "x" }, yAxis: { title: "y" }, legend: true };
const markup = (plot) =>
  renderToStaticMarkup(createElement(PlotView, { plot: { ...blank, ...plot }, width: 290, height: 240 }));
const draw = (plot) => JSDOM.fragment(markup(plot));
const texts = (plot) => [...draw(plot).querySelectorAll("text")].map((text) => text.textContent);
const linePath = (plot) => draw(plot).querySelector("svg svg path").getAttribute("d");

test("a chart is an image with a description, and names stay text", () => {
  const chart = draw({ traces: [{ ...line, name: "<img src=x>", x: [1, 2], y: [1, 2] }] });
  expect(chart.querySelector("[role=img]").getAttribute("aria-label")).toBe(
    "Title. Line chart of y against x, showing <img src=x>.",
  );
  expect(chart.querySelector("img")).toBeNull();
});

test("date ticks fall on the calendar", () => {
  const traces = [{ ...line, x: [21551, 43831], y: [0, 1] }];
  expect(texts({ traces, xAxis: { title: "", numberFormat: "yyyy-mm" } })).toContain("1980-01");
});

test("a long title wraps and loses no word", () => {
  const title = "Does money help predict industrial production? Recursive-evolving test";
  const lines = texts({ title, traces: [] }).slice(0, 2);
  expect(lines.join(" ")).toBe(title);
});

test("NaN breaks a line", () => {
  expect(linePath({ traces: [{ ...line, x: [1, 2, 3, 4, 5], y: [1, 2, NaN, 2, 1] }] }).match(/M/g)).toHaveLength(2);
});

test("100,000 points are drawn with at most four for each pixel column", () => {
  const x = Array.from({ length: 100_000 }, (_, index) => index);
  expect(linePath({ traces: [{ ...line, x, y: x.map(Math.sin) }] }).split("L").length).toBeLessThan(4 * 290);
});

test("thinning keeps the highest and lowest point of every pixel column", () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 1, size: "large" }), (heights) => {
      const points = heights.map((height, index) => [index / 20, height]);
      const kept = thinLine(points).flat();
      for (let column = 0; column < points.length / 20; column++) {
        const [all, some] = [points, kept].map((list) =>
          list.filter(([x]) => Math.floor(x) === column).map(([, y]) => y),
        );
        expect([Math.min(...some), Math.max(...some)]).toEqual([Math.min(...all), Math.max(...all)]);
      }
    }),
  );
});

test("empty, constant and gappy data never put NaN into the drawing", () => {
  const heights = fc.array(fc.constantFrom(NaN, 0, 1, -3, 1e-8, 1e12));
  fc.assert(
    fc.property(fc.constantFrom("scatter", "line", "column"), fc.boolean(), heights, (kind, logarithmic, y) => {
      const traces = [{ ...line, markerSize: 4, x: y.map((_, index) => index), y }];
      expect(markup({ kind, traces, yAxis: { title: "y", logarithmic } })).not.toMatch(/NaN|Infinity/);
    }),
  );
});
