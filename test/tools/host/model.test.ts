import { load, onNewSheet, openFixture } from "./fixture";

let excel;
beforeAll(async () => (excel = await openFixture()));
afterAll(() => excel.close());

const range = (address) => (workbook) => workbook.worksheets.getItem("my DATA").getRange(address);
const refusal = (change) =>
  onNewSheet(excel, change).then(
    () => "accepted",
    (error) => error.code,
  );

describe("reading", () => {
  test("a blank is empty text and an error is its text, told apart by type", async () => {
    expect(await load(excel, range("B3:C4"), "address, values, valueTypes, text")).toMatchObject({
      address: "'My data'!B3:C4",
      values: [
        ["", "#N/A"],
        [0, true],
      ],
      valueTypes: [
        ["Empty", "Error"],
        ["Double", "Boolean"],
      ],
      text: [
        ["", "#N/A"],
        ["0", "TRUE"],
      ],
    });
  });

  test("a whole column has no values until it is narrowed", async () => {
    expect(await load(excel, range("B:B"), "values, rowCount")).toEqual({ values: null, rowCount: 1_048_576 });
    const used = (address) =>
      load(excel, (workbook) => range(address)(workbook).getUsedRangeOrNullObject(true), "address");
    expect(await used("B:B")).toEqual({ address: "'My data'!B1:B4" });
    expect(await used("F:F")).toBeNull();
  });

  test.each([
    ["B3", "A1:C4"],
    ["D5", "A1:D5"],
    ["F9", "F9"],
  ])("the region around %s is %s", async (cell, region) => {
    const found = await load(excel, (workbook) => range(cell)(workbook).getSurroundingRegion(), "address");
    expect(found.address).toBe(`'My data'!${region}`);
  });

  test("ranges intersect, or give a null object", async () => {
    const shared = (other) =>
      load(excel, (workbook) => range("B:B")(workbook).getIntersectionOrNullObject(range(other)(workbook)), "address");
    expect(await shared("A2:C3")).toEqual({ address: "'My data'!B2:B3" });
    expect(await shared("C1")).toBeNull();
  });

  test("a selection of several areas is not a range", async () => {
    excel.workbook.select("'My data'!A1:A4", "C1:C4");
    await expect(load(excel, (workbook) => workbook.getSelectedRange(), "address")).rejects.toMatchObject({
      code: "InvalidSelection",
    });
    const { areas } = await load(excel, (workbook) => workbook.getSelectedRanges(), "areas/items/address");
    expect(areas).toEqual([{ address: "'My data'!A1:A4" }, { address: "'My data'!C1:C4" }]);
  });

  test("a range lasts between the syncs of one run, and no longer", async () => {
    const kept = await excel.run(async (context) => {
      const cell = range("A2")(context.workbook);
      await context.sync();
      cell.load("values, worksheet/name");
      await context.sync();
      expect([cell.values[0][0], cell.worksheet.name]).toEqual([2001, "My data"]);
      return cell;
    });
    await new Promise((resume) => setTimeout(resume, 50));
    await expect((async () => kept.load("address").context.sync())()).rejects.toMatchObject({
      code: "InvalidObjectPath",
    });
  });
});

describe("writing", () => {
  const written = async (text, numberFormat = "General") => {
    await onNewSheet(excel, (sheet) => Object.assign(sheet.getRange("A1"), { numberFormat, values: [[text]] }));
    return excel.workbook.sheet().cell(0, 0);
  };

  test.each([
    ["007", 7],
    ["5%", 0.05],
    ["-1,234.5", -1234.5],
    ["true", true],
    ["#N/A", { code: "#N/A" }],
    ["2020-01-05", 43835],
    ["1959-01", 21551],
    ["1959Q1", "1959Q1"],
    ["-", "-"],
    ["'=1+1", "=1+1"],
    ["''quoted", "'quoted"],
    ["", null],
  ])("%j becomes %j", async (text, value) => expect((await written(text)).value).toEqual(value));

  test("1-2 becomes a date", async () => {
    expect(await written("1-2")).toMatchObject({ value: expect.any(Number), format: { numberFormat: "d-mmm" } });
  });

  test.each(["=1+1", "+x", "-5% shock", "@x"])("%s becomes a formula, except in a text cell", async (text) => {
    expect((await written(text)).formula).toMatch(/^=/);
    expect(await written(text, "@")).toMatchObject({ value: text, formula: undefined });
  });

  test("null and NaN leave a cell as it was", async () => {
    await onNewSheet(excel, (sheet) => {
      sheet.getRange("A1:C1").values = [[1, 2, 3]];
      sheet.getRange("A1:C1").values = [[null, NaN, ""]];
    });
    expect(excel.workbook.read("A1:C1")).toEqual([[1, 2, null]]);
  });

  test.each([
    ["a wrong shape", "InvalidArgument", (sheet) => (sheet.getRange("A1:B2").values = [[1, 2]])],
    ["a ragged array", "InvalidArgument", (sheet) => (sheet.getRange("A1:B2").values = [[1, 2], [3]])],
    ["too long a text", "InvalidArgument", (sheet) => (sheet.getRange("A1").values = [["x".repeat(32_768)]])],
    [
      "too long a text in a formula",
      "InvalidArgument",
      (sheet) => (sheet.getRange("A1").formulas = [[`="${"x".repeat(256)}"`]]),
    ],
    ["a whole column", "InvalidOperation", (sheet) => (sheet.getRange("A:A").values = 1)],
    [
      "an unknown enum value",
      "InvalidArgument",
      (sheet) => (sheet.getRange("A1").format.horizontalAlignment = "Middle"),
    ],
    ["an unknown property", "ApiNotFound", (sheet) => (sheet.getRange("A1").format.textOrientation = 90)],
    ["an unknown method", "ApiNotFound", (sheet) => sheet.getRange("A1").clear()],
    ["loading an unknown property", "ApiNotFound", (sheet) => sheet.getRange("A1").load("adress")],
    ["a method newer than ExcelApi 1.12", "ApiNotFound", (sheet) => sheet.getRange("A1").getRangeEdge("Down")],
    ["no rows", "InvalidArgument", (sheet) => sheet.getRangeByIndexes(0, 0, 0, 1)],
    ["a long key", "InvalidArgument", (sheet) => sheet.customProperties.add("k".repeat(256), "")],
    ["a name that is taken", "ItemAlreadyExists", (sheet) => (sheet.name = "MY DATA")],
    ["over 5,000,000 cells", "RangeExceedsLimit", (sheet) => sheet.getRange("A1:F1000000").load("values")],
    [
      "a request over 5 MB",
      "RequestPayloadSizeLimitExceeded",
      (sheet) => (sheet.getRange("A1:A2000").values = Array(2000).fill(["é".repeat(1500)])),
    ],
    [
      "a response over 5 MB",
      "ResponsePayloadSizeLimitExceeded",
      (sheet) => sheet.getRange("A1:G100000").load("valueTypes"),
    ],
  ])("%s is refused", async (_, code, change) => expect(await refusal(change)).toBe(code));

  test.each(["", "a".repeat(32), "a/b", "a[1]", "why?", "'a", "a'", "History"])(
    "%j cannot name a sheet",
    async (name) => {
      expect(await refusal((sheet) => (sheet.name = name))).toBe("InvalidArgument");
    },
  );
});

describe("charts", () => {
  const table = (sheet) =>
    Object.assign(sheet.getRange("A1:C4"), {
      values: [
        ["x", "a", "b"],
        [1, 4, 7],
        [2, "", "text"],
        [3, 6, "#N/A"],
      ],
    });
  const traces = () => excel.charts()[0].plot.traces.map(({ name, x, y }) => ({ name, x, y }));

  test("a new chart guesses its series, leaves gaps, and draws text as zero", async () => {
    await onNewSheet(excel, (sheet) => sheet.charts.add("XYScatter", table(sheet), "Columns"));
    expect(traces()).toEqual([
      { name: "a", x: [1, 2, 3], y: [4, NaN, 6] },
      { name: "b", x: [1, 2, 3], y: [7, 0, NaN] },
    ]);
  });

  test("series can be replaced in a later batch, and the chart moves with its cells", async () => {
    await onNewSheet(excel, async (sheet, context) => {
      const chart = sheet.charts.add("XYScatterLinesNoMarkers", table(sheet));
      chart.series.load("items/name");
      await context.sync();
      chart.series.items.toReversed().forEach((series) => series.delete());
      const series = chart.series.add("=own");
      series.setValues(sheet.getRange("A2:A3"));
      series.format.line.set({ color: "#112233", weight: 2, lineStyle: "Dash" });
      chart.axes.valueAxis.title.text = "Height";
      chart.setPosition("B2", sheet.getRange("D5"));
      sheet.getRange("A:A").format.columnWidth = 100;
    });
    const [{ plot, box }] = excel.charts();
    expect(box).toEqual({ left: 100, top: 15, width: 144, height: 60 });
    expect(plot.yAxis.title).toBe("Height");
    expect(plot.traces).toEqual([
      { name: "=own", x: [1, 2], y: [1, 2], colour: "#112233", line: { weight: 2, dashed: true } },
    ]);
  });

  test.each([
    ["an unknown type", (sheet) => sheet.charts.add("Pie", table(sheet))],
    ["a block as one series", (sheet) => sheet.charts.add("Line", table(sheet)).series.add().setValues(table(sheet))],
    [
      "a fractional line weight",
      (sheet) => (sheet.charts.add("Line", table(sheet)).series.getItemAt(0).format.line.weight = 1.5),
    ],
  ])("%s is refused", async (_, change) => expect(await refusal(change)).toBe("InvalidArgument"));
});

test("the pane can hide, show itself and open a page", async () => {
  const { addin, context } = excel.window.Office;
  await addin.hide();
  expect(excel.host.isPaneVisible).toBe(false);
  context.ui.openBrowserWindow("https://localhost:3000/help/index.html");
  await addin.showAsTaskpane();
  expect(excel.host).toMatchObject({
    isPaneVisible: true,
    openedAddresses: ["https://localhost:3000/help/index.html"],
  });
});
