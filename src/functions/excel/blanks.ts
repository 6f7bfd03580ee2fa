/** Excel may pass a blank cell as 0. This looks at the real cells, through the address of the argument. */
import type { Address } from "../cells/address";
import type { Block, Cells } from "../cells/cell";
import { readInBands, sheetOf, usedPart } from "./ranges";

const TIME_LIMIT_MS = 5000;
/** After Excel has failed to answer, formulas do not each wait for it again. */
const PAUSE_MS = 10_000;

/** By row and column of the sheet. */
type IsEmpty = (row: number, column: number) => boolean;

/** Formulas that recalculate together share one look at a range. */
const pending = new Map<string, Promise<IsEmpty | undefined>>();
let pausedUntil = 0;

/** The rows from the first 0 of a block to its last. */
function areaOfZeros(cells: Cells, address: Address): Address | undefined {
  const first = cells.findIndex((row) => row.includes(0));
  if (first < 0) return undefined;
  let last = cells.length - 1;
  while (!cells[last].includes(0)) last--;
  return { ...address, row: address.row + first, rows: last - first + 1 };
}

function readEmptiness(area: Address): Promise<IsEmpty> {
  return Excel.run(async (context) => {
    const sheet = await sheetOf(context, area);
    const used = await usedPart(context, sheet, area);
    if (!used) return () => true;
    const types = await readInBands(context, sheet, used, ["valueTypes"], (band) => band.valueTypes);
    return (row, column) => (types[row - used.row]?.[column - used.column] ?? "Empty") === "Empty";
  });
}

function lookAt(area: Address): Promise<IsEmpty | undefined> {
  const key = JSON.stringify(area);
  const look =
    pending.get(key) ??
    new Promise<IsEmpty | undefined>((resolve) => {
      const timer = setTimeout(() => {
        pausedUntil = Date.now() + PAUSE_MS;
        resolve(undefined);
      }, TIME_LIMIT_MS);
      readEmptiness(area)
        .then(resolve, () => resolve(undefined))
        .finally(() => clearTimeout(timer));
    }).finally(() => pending.delete(key));
  pending.set(key, look);
  return look;
}

/** The block with its false zeros emptied, or as it came if the cells cannot be looked at. */
export async function withBlanksRestored(block: Block): Promise<Block> {
  const { cells, address } = block;
  if (!address || address.columns !== cells[0].length || address.rows < cells.length) return block;
  const area = areaOfZeros(cells, address);
  if (!area) return { ...block, zerosChecked: true };
  const isEmpty = Date.now() < pausedUntil ? undefined : await lookAt(area);
  if (!isEmpty) return block;
  const restored = cells.map((cellsOfRow, row) =>
    cellsOfRow.map((cell, column) => (cell === 0 && isEmpty(address.row + row, address.column + column) ? null : cell)),
  );
  return { cells: restored, address, zerosChecked: true };
}
