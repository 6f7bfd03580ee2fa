/** Faults between a finished computation and its sheet. The user's cells stay as they were, and the result is kept. */
import { sampleNamed } from "../../src/functions/samples";
import { openExcel } from "../support/office";
import { paneOf } from "../support/office-pane";

let excel;
let pane;
let before;

async function reachSettings(sheets = {}) {
  excel = await openExcel({ sheets: { Farm: await sampleNamed("chick-egg").load(), ...sheets } });
  pane = paneOf(excel);
  before = excel.snapshot();
  await pane.press("Does X lead Y", "Next");
  await pane.sees(/Takes /);
}
afterEach(() => excel.close());

async function expectWholeSheet(name) {
  await pane.sees(/Finished: see the sheet/);
  const { sheets } = excel.snapshot();
  expect(sheets.slice(0, -1)).toEqual(before.sheets);
  expect(sheets.at(-1).name).toBe(name);
  expect(excel.charts(name)).toHaveLength(1);
  expect(excel.workbook.readSheet(name).flat()).toContain("Made with");
}

test("a protected workbook gets a message, and the sheet later, from the result that was kept", async () => {
  await reachSettings();
  excel.workbook.protect(true);
  await pane.press("Run");
  await pane.sees(/result is kept. The workbook is protected/);
  excel.workbook.protect(false);
  expect(excel.snapshot()).toEqual(before);
  // If the retry read the data again, this would show.
  excel.workbook.write("Farm!B1", [["hens"]]);
  before = excel.snapshot();
  await pane.press("Write the sheet again");
  await expectWholeSheet("GRANGER.WALD");
  expect(excel.workbook.read("GRANGER.WALD!A2")[0][0]).toMatch(/chicken helps predict egg/);
});

test("a write that fails at any point leaves no half sheet, and can be tried again", async () => {
  await reachSettings();
  const failing = [1, 2, 30, 200, 330];
  excel.host.setFaults({ failWrite: failing[0] });
  await pane.press("Run");
  for (const next of [...failing.slice(1), 0]) {
    await pane.sees(/could not be written, but the result is kept/);
    expect(excel.snapshot()).toEqual(before);
    excel.host.setFaults({ failWrite: next });
    await pane.press("Write the sheet again");
  }
  await expectWholeSheet("GRANGER.WALD");
  expect(excel.host.refusals).toHaveLength(failing.length);
});

test("while a cell is in edit mode the sheet waits", async () => {
  await reachSettings();
  excel.host.listeners.onChange = () =>
    excel.workbook.sheetNames().length > 1 && excel.host.setFaults({ editing: true });
  await pane.press("Run");
  await pane.sees(/If you are editing a cell/);
  await new Promise((resume) => setTimeout(resume, 200));
  expect(pane.text()).toMatch(/Writing the sheet/);
  excel.host.listeners.onChange = undefined;
  excel.host.setFaults({ editing: false });
  await expectWholeSheet("GRANGER.WALD");
});

test("Run in edit mode says what to do, and keeps the settings", async () => {
  await reachSettings();
  excel.host.setFaults({ editing: true });
  await pane.press("Run");
  await pane.sees(/A cell is being edited. Press Enter or Esc/);
  excel.host.setFaults({ editing: false });
  await pane.press("Run");
  await expectWholeSheet("GRANGER.WALD");
});

test("a sheet name that is taken, in any letter case, is left to its owner", async () => {
  await reachSettings({ "granger.wald": [["mine"]], "GRANGER.WALD (2)": [["mine too"]] });
  await pane.press("Run");
  await expectWholeSheet("GRANGER.WALD (3)");
});
