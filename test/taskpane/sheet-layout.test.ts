import { format } from "numfmt";
import { column } from "../../src/functions/report/report";
import { plotOf } from "../../src/taskpane/charts/plot-of";
import { layOutSheet } from "../../src/taskpane/sheet/layout";
import { formatterOf } from "../../src/taskpane/sheet/number-formats";
import { bandsOf, freeSheetName } from "../../src/taskpane/workbook/writing";

const shown = (values, kind = undefined) =>
  values.map((value) => format(formatterOf(column("", values, kind))(value), value));
const counting = (length) => Array.from({ length }, (_, row) => row);

test("a column shares its decimals, but nothing is rounded away in a short table", () => {
  expect(shown([-1359.58, -916.35, 2.04])).toEqual(["-1,359.6", "-916.4", "2.0"]);
  expect(shown([0.9, 0.08, 0.0000047])).toEqual(["0.900", "0.080", "4.70E-06"]);
  expect(shown([3, 44, 1200])).toEqual(["3", "44", "1,200"]);
  expect(shown([0.0004, 0.0029664, 0.62], "p")).toEqual(["<0.001", "0.003", "0.620"]);
});

test("nothing on a sheet overlaps, and long tables come after the settings", () => {
  const [x, y, loose] = ["x", "y", "loose"].map((header) => column(header, counting(500)));
  const chart = {
    kind: "curves",
    title: "",
    x,
    yTitle: "",
    series: [y, loose].map((values) => ({ column: values, role: "main" })),
  };
  const tables = [
    { title: "Long", columns: [x, y] },
    { title: "Short", columns: [column("a", [1, 2])] },
  ];
  const report = {
    title: "T",
    verdict: "V",
    remarks: ["R"],
    warnings: ["W"],
    method: "M",
    citations: ["C"],
    settings: [["Seed", 1]],
    tables,
    charts: [chart, chart],
  };
  const layout = layOutSheet(report, []);
  const areas = [
    ...[...layout.texts, ...layout.charts].map(({ area }) => area),
    ...layout.tables.map(({ table: { columns }, row }) => ({
      row,
      column: 0,
      rows: columns[0].values.length + 1,
      columns: columns.length,
    })),
  ];
  const cells = areas.flatMap((area) =>
    counting(area.rows).flatMap((row) =>
      counting(area.columns).map((offset) => `${area.row + row},${area.column + offset}`),
    ),
  );
  expect(new Set(cells).size).toBe(cells.length);
  const headings = layout.texts.filter(({ style }) => style === "heading").map(({ text }) => text.slice(0, 8));
  expect(headings).toEqual(["Warnings", "Short", "Method", "Settings", "Long", "Data for"]);
});

test("a long date axis has a tick in the first week of each labelled year", () => {
  const dates = column(
    "Date",
    [23_712, 41_730].map((serial) => ({ label: "", serial, numberFormat: "yyyy-mm" })),
  );
  const { minimum, maximum, majorUnit } = plotOf({
    kind: "curves",
    title: "",
    x: dates,
    yTitle: "",
    series: [{ column: column("y", [1, 2]), role: "main" }],
  }).xAxis;
  const ticks = counting(Math.floor((maximum - minimum) / majorUnit) + 1).map((step) =>
    format("yyyy-mm", minimum + step * majorUnit),
  );
  expect(ticks).toEqual(["1960-01", "1970-01", "1980-01", "1990-01", "2000-01", "2010-01"]);
});

test("a large table is written in bands that cover it and stay far below 5 MB", () => {
  const bands = bandsOf({ row: 7, column: 0, rows: 100_000, columns: 9 });
  expect(bands.map(({ row }) => row)).toEqual([7, ...bands.slice(0, -1).map(({ row, rows }) => row + rows)]);
  expect(bands.at(-1).row + bands.at(-1).rows).toBe(100_007);
  expect(Math.max(...bands.map(({ rows, columns }) => rows * columns * 200))).toBeLessThan(5e6);
});

test("a numbered sheet name still fits 31 characters", () => {
  const long = "A".repeat(31);
  expect(freeSheetName(long, [long.toLowerCase()])).toBe(`${"A".repeat(27)} (2)`);
});
