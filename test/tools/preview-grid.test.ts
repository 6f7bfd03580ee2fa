import { describeInBrowser } from "../support/browser";
import { DATA, openFixture } from "./host/fixture";

/** Runs in the add-in's page, in jsdom and in Chromium alike, so it may use nothing from this file. */
const writeResult = () =>
  Excel.run({ delayForCellEdit: true }, async (context) => {
    const sheet = context.workbook.worksheets.add("Result");
    sheet.showGridlines = false;
    const title = sheet.getRange("A1:F1");
    title.merge();
    sheet.getRange("A1").values = [
      ["A verdict long enough to be wrapped onto a second line of the merged cells it stands in"],
    ];
    title.format.set({
      wrapText: true,
      rowHeight: 45,
      verticalAlignment: "Top",
      font: { size: 14, bold: true, color: "#1F4E79" },
    });
    sheet.getRange("A:A").format.columnWidth = 75;
    sheet.getRange("A3:F3").values = [["'=1+1", "'007", "'#N/A", "#N/A", true, 0.1 + 0.2]];
    const head = sheet.getRange("A5:C5");
    head.values = [["Date", "Statistic", "Limit"]];
    head.format.set({ horizontalAlignment: "Right", fill: { color: "#E8EEF7" }, font: { italic: true } });
    head.format.borders.getItem("EdgeBottom").set({ style: "Continuous", weight: "Medium", color: "#1F4E79" });
    const body = sheet.getRange("A6:C105");
    body.values = Array.from({ length: 100 }, (_, row) => [30000 + 91 * row, (row * row) % 17, 12]);
    body.numberFormat = Array(100).fill(["yyyy-mm", "0.00", "0.0"]);
    sheet.getRange("B6:B105").conditionalFormats.add("ColorScale").colorScale.criteria = {
      minimum: { type: "LowestValue", color: "#FFFFFF" },
      maximum: { type: "HighestValue", color: "#E67C73" },
    };
    sheet.getRange("A4").rowHidden = true;
    const chart = sheet.charts.add("XYScatterLinesNoMarkers", sheet.getRange("A5:C105"), "Columns");
    chart.title.text = "Statistic against its limit";
    chart.series.getItemAt(1).format.line.set({ lineStyle: "Dash", weight: 1 });
    chart.setPosition("E6", "N22");
    sheet.customProperties.add("run", "settings");
    context.workbook.worksheets.add("Scrap").delete();
    context.workbook.worksheets.add("Hidden").visibility = "Hidden";
    sheet.activate();
  });

const withoutIds = (snapshot) => JSON.parse(JSON.stringify(snapshot).replace(/\{[0-9A-F-]{36}\}/g, "id"));

describeInBrowser("the grid behind the host", (openPreview) => {
  let preview;
  beforeAll(async () => (preview = await openPreview({ sheets: { "My data": DATA } })));
  afterEach(() => expect(preview.pageErrors).toEqual([]));

  test("it reports whole columns and several areas as Excel does", async () => {
    const selected = () =>
      preview.pane.evaluate(() =>
        Excel.run(async (context) => {
          const areas = context.workbook.getSelectedRanges().load("address");
          await context.sync();
          return areas.address;
        }),
      );
    await preview.select("A1:A4", "C:C");
    expect(await selected()).toBe("'My data'!A1:A4,'My data'!C:C");
    await preview.page.locator("canvas[id^=univer-sheet-main-canvas]").click({ position: { x: 140, y: 10 } });
    expect(await selected()).toBe("'My data'!B:B");
  });

  test("a batch waits for an edit to end, then leaves the same workbook as in memory", async () => {
    await preview.type("E1", "typing");
    const writing = preview.pane.evaluate(writeResult);
    await expect(
      preview.pane.evaluate(() => Excel.run((context) => context.workbook.getActiveCell().select() ?? context.sync())),
    ).rejects.toThrow("cell-editing mode");
    expect(await preview.sheetNames()).toEqual(["My data"]);
    await preview.page.keyboard.press("Escape");
    await writing;

    const excel = await openFixture();
    await excel.window.eval(`(${writeResult})()`);
    excel.close();
    expect(withoutIds(await preview.snapshot())).toEqual(withoutIds(excel.snapshot()));
  });

  test("a chart lies on its cells and scrolls with them", async () => {
    const chart = preview.page.getByRole("img", { name: /Statistic against its limit/ });
    const before = await chart.boundingBox();
    await preview.screenshot("result");
    await preview.page.mouse.click(before.x + 3, before.y + 3);
    expect(await preview.page.locator("[data-u-comp=defined-name] input").inputValue()).toBe("E6");
    await preview.page.mouse.wheel(0, 100);
    await preview.page.waitForFunction(
      (top) => document.querySelector(".chart").getBoundingClientRect().top < top,
      before.y - 20,
    );
    await preview.screenshot("scrolled");
    const after = await chart.boundingBox();
    await preview.page.mouse.click(after.x + after.width - 3, after.y + after.height - 3);
    expect(await preview.page.locator("[data-u-comp=defined-name] input").inputValue()).toBe("N22");
  });

  test("a snapshot reopens as the same workbook, here in the dark theme", async () => {
    const snapshot = await preview.snapshot();
    preview = await openPreview({ snapshot, theme: "dark" });
    expect(await preview.snapshot()).toEqual(snapshot);
    await preview.screenshot("dark");
    const background = () => preview.pane.evaluate(() => Office.context.officeTheme.bodyBackgroundColor);
    expect(await background()).toBe("#262626");
    await preview.page.getByRole("button", { name: "Light theme" }).click();
    expect(await background()).toBe("#ffffff");
  });
});
