/** Sample data and live formulas, each on a sheet of its own. */
import { InputError } from "../../engine/errors";
import { isTooLongForFormula } from "../../functions/calling/calculator";
import { type ExampleSheet, exampleSheet } from "../../functions/calling/example";
import { formulaOf, type Recipe, requestOf } from "../../functions/calling/recipe";
import type { Address } from "../../functions/cells/address";
import type { Declaration } from "../../functions/declaration/declaration";
import { calculator, NAMESPACE } from "../../functions/excel/runtime";
import { readBlock } from "./reading";
import { addSheet, asText, bandsOf, rangeAt, showSheet } from "./writing";

const REPORT_COLUMN_POINTS = 420;

function areaOf({ cells }: ExampleSheet, sheet?: string): Address {
  return { sheet, row: 0, column: 0, rows: cells.length, columns: cells[0].length };
}

async function writeExampleData(sheet: Excel.Worksheet, example: ExampleSheet): Promise<void> {
  const area = areaOf(example);
  for (const band of bandsOf(area)) {
    const rows = example.cells.slice(band.row, band.row + band.rows);
    rangeAt(sheet, band).values = rows.map((row) => row.map((cell) => asText(cell ?? "")));
    await sheet.context.sync();
  }
  rangeAt(sheet, { ...area, rows: 1 }).format.font.bold = true;
  example.cells[0].forEach((header, column) => {
    rangeAt(sheet, { row: 0, column, rows: 1, columns: 1 }).format.columnWidth = Math.max(
      64,
      6.5 * String(header).length + 8,
    );
  });
}

function writeFormula(sheet: Excel.Worksheet, column: number, formula: string): void {
  const cell = rangeAt(sheet, { row: 0, column, rows: 1, columns: 1 });
  // A spill's empty cells stop text from running over, so the sentences need a wide column.
  cell.format.columnWidth = REPORT_COLUMN_POINTS;
  cell.formulas = [[formula]];
}

async function holdsExample(example: ExampleSheet): Promise<boolean> {
  const block = await readBlock(areaOf(example, example.name)).catch(() => undefined);
  return JSON.stringify(block?.cells) === JSON.stringify(example.cells);
}

/** Puts a function's sample data in the workbook, unless it is there already, untouched. */
export async function insertSample(declaration: Declaration): Promise<{ recipe: Recipe; area: Address }> {
  const example = await exampleSheet(declaration);
  const name = (await holdsExample(example))
    ? example.name
    : await addSheet(example.name, (sheet) => writeExampleData(sheet, example));
  await showSheet(name);
  return { recipe: example.recipeOn(name), area: areaOf(example, name) };
}

export async function insertExample(declaration: Declaration): Promise<string> {
  const example = await exampleSheet(declaration);
  const formula = formulaOf(example.recipeOn(example.name), { namespace: NAMESPACE, onSheet: example.name });
  const name = await addSheet(`${declaration.name} example`, async (sheet) => {
    await writeExampleData(sheet, example);
    writeFormula(sheet, areaOf(example).columns + 1, formula);
  });
  await showSheet(name);
  return name;
}

export async function insertFormula(recipe: Recipe): Promise<string> {
  const request = await requestOf(recipe, readBlock);
  if (isTooLongForFormula(await calculator.estimate(request, "formula", new AbortController().signal))) {
    throw new InputError("This analysis takes too long to be a live formula. Use Run again when the data change.");
  }
  const formula = formulaOf(recipe, { namespace: NAMESPACE });
  const name = await addSheet(`${recipe.name} formula`, async (sheet) => writeFormula(sheet, 0, formula));
  await showSheet(name);
  return name;
}
