import packageJson from "../../../package.json";
import { formulaOf, type Recipe } from "../../functions/calling/recipe";
import { NAMESPACE } from "../../functions/excel/runtime";
import type { Fact, Report } from "../../functions/report/report";
import { addSheet, rangeAt } from "../workbook/writing";
import { layOutSheet } from "./layout";
import { restoreRun, STORED_RUN_KEY, storeRun } from "./stored-run";
import { writeTable, writeTexts } from "./write-cells";
import { writeChart } from "./write-chart";

function provenanceOf(recipe: Recipe): Fact[] {
  const sources = Object.entries(recipe.ranges).filter(([, addresses]) => addresses.length > 0);
  return [
    ...sources.map(([range, addresses]): Fact => [`Source of ${range}`, addresses.join(", ")]),
    ["As a formula", formulaOf(recipe, { namespace: NAMESPACE })],
    ["Made with", `Lagwise ${packageJson.version}`],
  ];
}

/** Writes a report to a new sheet, and resolves to the sheet's name. */
export function writeResultSheet(report: Report, recipe: Recipe): Promise<string> {
  const layout = layOutSheet(report, provenanceOf(recipe));
  return addSheet(recipe.name, async (sheet) => {
    sheet.showGridlines = false;
    sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
    layout.widths.forEach((width, column) => {
      rangeAt(sheet, { row: 0, column, rows: 1, columns: 1 }).format.columnWidth = width;
    });
    writeTexts(sheet, layout.texts);
    sheet.customProperties.add(STORED_RUN_KEY, storeRun(recipe));
    await sheet.context.sync();
    for (const table of layout.tables) await writeTable(sheet, table, layout.widths);
    for (const { chart, area } of layout.charts) await writeChart(sheet, chart, area, layout);
  });
}

/** Undefined if the active sheet is no result sheet. */
export function recipeOfActiveSheet(): Promise<Recipe | undefined> {
  return Excel.run(async (context) => {
    const { customProperties } = context.workbook.worksheets.getActiveWorksheet();
    const stored = customProperties.getItemOrNullObject(STORED_RUN_KEY).load("value");
    await context.sync();
    return stored.isNullObject ? undefined : restoreRun(stored.value);
  });
}
