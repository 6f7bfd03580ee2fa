import { join } from "node:path";
import { openExcel } from "../../support/office";

export const FIXTURE = join(__dirname, "fixture");

export const DATA = [
  ["year", "a", "b"],
  [2001, 1, 10],
  [2002, null, { code: "#N/A" }],
  [2003, 0, true],
];

export const openFixture = (options = {}) => openExcel({ addin: FIXTURE, sheets: { "My data": DATA }, ...options });

/** Loads properties of the object that `find` picks from the workbook, and gives them as plain data. */
export function load(excel, find, names) {
  return excel.run(async (context) => {
    const found = find(context.workbook).load(names);
    await context.sync();
    return found.isNullObject ? null : JSON.parse(JSON.stringify(found));
  });
}

/** Makes changes on a new sheet, which becomes the active one. */
export function onNewSheet(excel, change) {
  return excel.run(async (context) => {
    const sheet = context.workbook.worksheets.add();
    sheet.activate();
    await change(sheet, context);
  });
}
