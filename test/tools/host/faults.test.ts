import { load, onNewSheet, openFixture } from "./fixture";

let excel;
beforeEach(async () => (excel = await openFixture()));
afterEach(() => excel.close());

const writeRow = (context) =>
  [1, 2, 3, 4].forEach((value, column) => {
    context.workbook.worksheets.getActiveWorksheet().getRangeByIndexes(9, column, 1, 1).values = [[value]];
  });
const write = (options = {}) => excel.run(options, async (context) => writeRow(context));
const row = () => excel.workbook.read("A10:D10")[0];
const stateOf = (promise) =>
  Promise.race([promise.then(() => "done"), new Promise((resume) => setTimeout(resume, 150, "waiting"))]);

test("while a cell is edited a batch fails, or waits if it asks to", async () => {
  excel.host.setFaults({ editing: true });
  await expect(write()).rejects.toMatchObject({ code: "InvalidOperationInCellEditMode" });
  const delayed = write({ delayForCellEdit: true });
  expect(await stateOf(delayed)).toBe("waiting");
  excel.host.setFaults({ editing: false });
  await delayed;
  expect(row()).toEqual([1, 2, 3, 4]);
});

test("a silent host never answers", async () => {
  excel.host.setFaults({ silent: true });
  expect(await stateOf(write())).toBe("waiting");
});

test.each([{ failWrite: 2 }, { failBatch: 1 }])("%j keeps the earlier writes, and happens once", async (fault) => {
  excel.host.setFaults(fault);
  await expect(write()).rejects.toMatchObject({ code: "GeneralException" });
  expect(row()).toEqual([1, null, null, null]);
  await write();
  expect(row()).toEqual([1, 2, 3, 4]);
});

test("a protected structure takes no new sheet, and a protected sheet no values", async () => {
  excel.workbook.protect(true);
  excel.workbook.protect(true, "My data");
  const before = excel.snapshot();
  await expect(onNewSheet(excel, () => {})).rejects.toMatchObject({ code: "AccessDenied" });
  await expect(write()).rejects.toMatchObject({ code: "AccessDenied" });
  expect(await load(excel, (workbook) => workbook.protection, "protected")).toEqual({ protected: true });
  expect(excel.snapshot()).toEqual(before);
});

test("a snapshot reopens as the same workbook, and deleting a sheet leaves no trace", async () => {
  const before = excel.snapshot();
  await onNewSheet(excel, (sheet) => {
    sheet.set({
      name: "Result",
      showGridlines: false,
      pageLayout: { orientation: "Landscape", zoom: { horizontalFitToPages: 1 } },
    });
    const block = sheet.getRange("A1:B2");
    block.set({
      values: [
        [1, 2],
        [3, 4],
      ],
      format: { font: { bold: true }, rowHeight: 30 },
    });
    block.format.borders.getItem("EdgeBottom").style = "Continuous";
    block.conditionalFormats.add("ColorScale").colorScale.criteria = {
      minimum: { formula: null, type: "LowestValue", color: "#FFFFFF" },
      maximum: { formula: "4", type: "Number", color: "#FF0000" },
    };
    sheet.getRange("D1:F1").merge();
    sheet.getRange("A5").rowHidden = true;
    sheet.charts.add("ColumnClustered", block).series.getItemAt(0).format.fill.setSolidColor("#112233");
    sheet.customProperties.add("Run", "settings");
  });
  await excel.run(async (context) => context.workbook.settings.add("choice", { lags: 2 }));
  expect(excel.snapshot().sheets[1].cells.B2).toEqual({
    value: 4,
    format: { "font.bold": true, "borders.bottom.style": "Continuous" },
  });

  const reopened = await openFixture({ snapshot: excel.snapshot(), theme: "dark" });
  expect(reopened.snapshot()).toEqual(excel.snapshot());
  expect(reopened.charts("Result")).toEqual(excel.charts("Result"));
  const property = (key) =>
    load(
      reopened,
      (workbook) => workbook.worksheets.getItem("Result").customProperties.getItemOrNullObject(key),
      "value",
    );
  expect([await property("run"), await property("other")]).toEqual([{ value: "settings" }, null]);
  expect(await load(reopened, (workbook) => workbook.settings.getItemOrNullObject("choice"), "value")).toEqual({
    value: { lags: 2 },
  });
  expect(reopened.window.Office.context.officeTheme.bodyBackgroundColor).toBe("#262626");
  reopened.close();

  await excel.run(async (context) => context.workbook.worksheets.getItem("Result").delete());
  expect(excel.snapshot().sheets).toEqual(before.sheets);
});
