/** A function's example, laid out on a sheet. The help pages, the pane and the tests all run this. */
import { type Address, formatAddress, joinLines, linesOf } from "../cells/address";
import { type Block, type Cell, type Cells, toCells } from "../cells/cell";
import type { Declaration } from "../declaration/declaration";
import { sampleNamed } from "../samples";
import type { Recipe } from "./recipe";

export interface ExampleSheet {
  readonly name: string;
  /** From A1. */
  readonly cells: Cells;
  /** The example, for these cells on a sheet of the given name. */
  recipeOn(sheet: string): Recipe;
  read(address: Address): Block;
}

export async function exampleSheet({ name, example }: Declaration): Promise<ExampleSheet> {
  const sample = example.sample && sampleNamed(example.sample);
  const data = (await sample?.load()) ?? [];
  const headers = data[0] ?? [];
  const rows: Cell[][] = data.map((row) => [...row]);
  // Typed-in tables stand to the right of the data, each under its name.
  let column = headers.length > 0 ? headers.length + 1 : 0;
  const tables = Object.entries(example.tables ?? {}).map(([range, table]) => {
    [[range], ...table].forEach((cells, row) =>
      cells.forEach((cell, offset) => ((rows[row] ??= [])[column + offset] = cell)),
    );
    const address = { row: 1, column, rows: table.length, columns: table[0].length };
    column += address.columns + 1;
    return { range, address };
  });
  const cells = toCells(rows.length > 0 ? rows : null);
  return {
    name: sample && tables.length === 0 ? sample.title : `${name} example`,
    cells,
    recipeOn(sheet) {
      const lines = linesOf({ sheet, row: 0, column: 0, rows: data.length, columns: headers.length }, false);
      const columns = Object.entries(example.columns ?? {}).map(([range, names]) => [
        range,
        joinLines(names.map((header) => lines[headers.indexOf(header)])).map(formatAddress),
      ]);
      const typed = tables.map(({ range, address }) => [range, [formatAddress({ ...address, sheet })]]);
      const settings = Object.entries(example.settings ?? {}).map(([setting, value]) => [setting, String(value)]);
      return { name, ranges: Object.fromEntries([...columns, ...typed]), settings: Object.fromEntries(settings) };
    },
    read: (address) => ({
      cells: cells
        .slice(address.row, address.row + address.rows)
        .map((row) => row.slice(address.column, address.column + address.columns)),
      address,
      zerosChecked: true,
    }),
  };
}
