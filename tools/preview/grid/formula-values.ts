/** Between Univer's formula values and cells. Its own conversions turn blanks into 0 and "5%" into a number. */
import {
  ArrayValueObject,
  BaseReferenceObject,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { type Nullable, RANGE_TYPE } from "@univerjs/presets";
import { type Cell, type Cells, isErrorCell } from "../../../src/functions/cells/cell";
import { mapArea } from "../../host/areas";
import type { Argument } from "../../host/function-calls";
import { toArea } from "./univer";

function cellOf(value: Nullable<BaseValueObject>): Cell {
  if (!value || value.isNull()) return null;
  return value instanceof ErrorValueObject ? { code: value.getErrorType() } : value.getValue();
}

const rowsOf = (array: BaseValueObject) => array.getArrayValue().map((row) => Array.from(row, cellOf));

export function argumentOf(value: BaseValueObject | BaseReferenceObject, sheetName: (id: string) => string): Argument {
  if (!(value instanceof BaseReferenceObject)) {
    return value.isNull() ? null : { cells: value.isArray() ? rowsOf(value) : [[cellOf(value)]] };
  }
  const rangeType = value.isColumn() ? RANGE_TYPE.COLUMN : value.isRow() ? RANGE_TYPE.ROW : RANGE_TYPE.NORMAL;
  const area = toArea({ ...value.getRangePosition(), rangeType });
  const rows = rowsOf(value.toArrayValueObject());
  return {
    cells: mapArea(area, (row, column) => rows[row - area.row]?.[column - area.column] ?? null),
    address: { ...area, sheet: sheetName(value.getSheetId()) },
  };
}

function valueOf(cell: Cell): BaseValueObject {
  if (typeof cell === "string") return StringValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  if (!isErrorCell(cell)) return NumberValueObject.create(cell ?? 0);
  return ErrorValueObject.create(Object.values(ErrorType).find((type) => type === cell.code) ?? ErrorType.VALUE);
}

export function resultOf(cells: Cells): BaseValueObject {
  const [rowCount, columnCount] = [cells.length, cells[0].length];
  if (rowCount * columnCount === 1) return valueOf(cells[0][0]);
  const calculateValueList = cells.map((row) => row.map(valueOf));
  return ArrayValueObject.create({
    calculateValueList,
    rowCount,
    columnCount,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}
