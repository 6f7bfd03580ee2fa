import { format } from "numfmt";
import { type Cell, isErrorCell } from "../../../src/functions/cells/cell";
import { isUnbounded, mapArea } from "../areas";
import { HostError, invalid, numberFormat } from "../checks";
import { type Members, type Place, readOnly } from "../host-object";
import type { CellChange, StoredCell } from "../storage";
import { parseWritten } from "../typed-text";

const MOST_CELLS = 5_000_000;

const formatOf = (cell: StoredCell) => cell.format?.numberFormat ?? "General";
const plain = (value: Cell) => (isErrorCell(value) ? value.code : (value ?? ""));

function valueType(value: Cell): string {
  if (value === null) return "Empty";
  if (isErrorCell(value)) return "Error";
  return typeof value === "number" ? "Double" : typeof value === "string" ? "String" : "Boolean";
}

/** The properties of a range that have one entry for each cell. */
export function contentProperties({ sheet, area }: Place): Members["properties"] {
  function requireCellLimit() {
    if (area.rows * area.columns <= MOST_CELLS) return;
    throw new HostError("RangeExceedsLimit", "The cell count in the range has exceeded the maximum supported number.");
  }

  const reader = (read: (cell: StoredCell) => unknown) => () => {
    if (isUnbounded(area)) return null;
    requireCellLimit();
    return mapArea(area, (row, column) => read(sheet.cell(row, column)));
  };

  /** A bare value goes to every cell. Nothing is written unless every entry is acceptable. */
  function write(entries: unknown, convert: (entry: unknown, cell: StoredCell) => CellChange | undefined) {
    if (isUnbounded(area)) throw new HostError("InvalidOperation", "Whole rows or columns cannot be written to.");
    requireCellLimit();
    const isRow = (row: unknown) => Array.isArray(row) && row.length === area.columns;
    if (Array.isArray(entries) && (entries.length !== area.rows || !entries.every(isRow))) {
      throw new HostError(
        "InvalidArgument",
        "The number of rows or columns in the input array doesn't match the size or dimensions of the range.",
      );
    }
    if (entries === null) invalid("a value or rows of values", entries);
    const changes = mapArea(area, (row, column) =>
      convert(
        Array.isArray(entries) ? entries[row - area.row][column - area.column] : entries,
        sheet.cell(row, column),
      ),
    );
    sheet.update(area, (row, column) => changes[row - area.row][column - area.column]);
  }

  const writeContents = (entries: unknown) => write(entries, (entry, cell) => parseWritten(entry, formatOf(cell)));

  function writeFormats(entries: unknown) {
    // Excel also spreads a single format given as [[format]].
    const isSingle = Array.isArray(entries) && entries.length === 1 && entries[0]?.length === 1;
    write(isSingle ? entries[0][0] : entries, (entry) =>
      entry === null ? undefined : { format: { numberFormat: numberFormat(entry) } },
    );
  }

  return {
    values: { get: reader(({ value }) => plain(value)), set: writeContents },
    formulas: { get: reader(({ value, formula }) => formula ?? plain(value)), set: writeContents },
    numberFormat: { get: reader(formatOf), set: writeFormats },
    valueTypes: readOnly(reader(({ value }) => valueType(value))),
    text: readOnly(reader((cell) => format(formatOf(cell), plain(cell.value), { throws: false }))),
  };
}
