import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sampleNamed } from "../../src/functions/samples";
import { openExcel } from "../support/office";
import { paneOf } from "../support/office-pane";
import { beside, replaced, X, Y } from "../support/reading";

let excel;
async function open(options) {
  excel?.close();
  excel = await openExcel(options);
  return paneOf(excel);
}
afterEach(() => expect(excel.host.refusals).toEqual([]));
afterAll(() => excel.close());

async function run(pane) {
  await pane.sees(/Takes /);
  await pane.press("Run");
  await pane.sees(/Finished: see the sheet/);
  return excel.workbook.readSheet(excel.workbook.sheetNames().at(-1));
}

describe("the Data step offers its remedies as one click", () => {
  test("for a gap and for the order of rows", async () => {
    const pane = await open({
      sheets: { Data: beside(["x", ...replaced(X, 5, null).toReversed()], ["y", ...Y.toReversed()]) },
    });
    await pane.press("Does X lead Y");
    await pane.sees(/x has a gap.* at A8/);
    await pane.press("Drop those rows", "The newest row is first");
    await pane.sees(/the newest row is taken to be at the top/);
    await pane.press("Next");
    const rows = await run(pane);
    expect(rows.find(([direction]) => direction === "x → y")[2]).toBeCloseTo(14.111, 3);
  });

  test("for prices, in just the columns that are prices, and for holidays", async () => {
    const stocks = (await sampleNamed("eu-stock-markets").load()).slice(0, 400);
    const table = stocks.map(([, dax, smi], row) => [
      dax,
      row === 0 ? "SMI change" : row === 1 ? 0.5 : smi - stocks[row - 1][2],
    ]);
    const pane = await open({ sheets: { Data: table } });
    await pane.press("Does X matter in the tails");
    await pane.sees(/DAX drifts like a price/);
    await pane.press("Use log returns", "Drop those rows");
    expect(await pane.valueOf("Transform")).toBe("logdiff none");
    await pane.sees(/Dropped as stale/);
    expect(pane.text()).not.toMatch(/drifts/);
  });

  test("and finds series that run along rows", async () => {
    const years = X.map((_, column) => 2001 + column);
    const pane = await open({
      sheets: {
        Data: [
          ["year", ...years],
          ["x", ...X],
          ["y", ...Y],
        ],
      },
    });
    await pane.press("Does X lead Y", "Next");
    expect((await run(pane))[1][0]).toBe("x helps predict y (p < 0.001).");
  });
});

test.each([
  ["=1+1", "+x"],
  ["@x", "1-2"],
  ["<img src=x>", "'quoted"],
])("the headers %s and %s stay text in the pane, the sheet, the chart and the formula", async (cause, effect) => {
  const pane = await open({ sheets: { Data: beside([cause, ...X], [effect, ...Y]) } });
  await pane.press("Does X lead Y", "Next");
  const rows = await run(pane);
  const verdict = `${cause} helps predict ${effect} (p < 0.001).`;
  expect(rows[1][0]).toBe(verdict);
  expect(rows.flat()).toContain(`${effect} → ${cause}`);
  expect(pane.text()).toContain(verdict);
  expect(excel.window.document.querySelector("img")).toBeNull();
  expect(Object.values(excel.snapshot().sheets[1].cells).filter(({ formula }) => formula)).toEqual([]);
  const { name } = excel.charts("GRANGER.WALD")[0].plot.traces[0];
  expect([name.replace("\u200b", ""), /^[=+@]/.test(name)]).toEqual([`${cause} → ${effect}`, false]);
  expect(await excel.enter('=GRANGER.WALD(Data!A1:A13,Data!B1:B13,,"verdict")')).toEqual([[verdict]]);
  await pane.press("Insert as formula");
  await pane.sees(/The live formula/);
  expect(excel.snapshot().sheets[2].cells.A1.formula).toBe("=GRANGER.WALD(Data!A1:A13,Data!B1:B13)");
});

describe("Run again", () => {
  const stored = readFileSync(join(__dirname, "../fixtures/stored-run-version-1.json"), "utf8");
  async function openWithStored(text, dataSheet = "Farm") {
    const pane = await open({
      sheets: { Result: [["An old result"]], [dataSheet]: await sampleNamed("chick-egg").load() },
    });
    await excel.run(
      async ({ workbook }) => void workbook.worksheets.getItem("Result").customProperties.add("lagwise.run", text),
    );
    await pane.press("Run again");
    return pane;
  }

  test("opens settings stored in format version 1, and again after saving and reopening", async () => {
    const rows = await run(await openWithStored(stored));
    expect(rows[1][0]).toBe("egg helps predict chicken (p = 0.003).");
    expect(rows).toContainEqual(expect.arrayContaining(["Level", "0.01"]));

    const pane = await open({ snapshot: excel.snapshot() });
    excel.workbook.select("GRANGER.WALD!A1");
    await pane.press("Run again");
    expect([await pane.valueOf("Lags"), await pane.valueOf("Level")]).toEqual(["3", "0,01"]);
    expect(await run(pane)).toEqual(rows);
  });

  test("keeps the settings when the data's sheet has been renamed", async () => {
    const pane = await openWithStored(stored, "Ranch");
    await pane.sees(/no sheet named "Farm"/);
    excel.workbook.select("Ranch!A1");
    await pane.press("Use the selection", "Next");
    expect(await pane.valueOf("Lags")).toBe("3");
  });

  test.each([
    [stored.replace('"version": 1', '"version": 2'), /newer version of Lagwise/],
    [stored.slice(0, 50), /damaged/],
  ])("says so when it cannot read them", async (text, message) => {
    expect(await (await openWithStored(text)).sees(message)).toBe(true);
  });
});
