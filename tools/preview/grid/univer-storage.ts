import { InsertSheetMutation, SetSelectionsOperation } from "@univerjs/preset-sheets-core";
import { mergeWorksheetSnapshotWithDefault, RANGE_TYPE, type Worksheet } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../src/functions/cells/address";
import { type Area, cellAt } from "../../host/areas";
import { DEFAULT_SIZE, type Selection, type Sheet, type Storage } from "../../host/storage";
import { DEFAULT_STYLE, PIXELS_PER_POINT } from "./styles";
import { type Grid, toArea, toRange } from "./univer";
import { ROOM, UniverSheet } from "./univer-sheet";

function rangeTypeOf({ rows, columns }: Area): RANGE_TYPE {
  if (rows === SHEET_ROWS) return columns === SHEET_COLUMNS ? RANGE_TYPE.ALL : RANGE_TYPE.COLUMN;
  return columns === SHEET_COLUMNS ? RANGE_TYPE.ROW : RANGE_TYPE.NORMAL;
}

export class UniverStorage implements Storage {
  private readonly wrappers = new WeakMap<Worksheet, UniverSheet>();

  constructor(private readonly grid: Grid) {}

  sheets() {
    const { book } = this.grid;
    return book
      .getWorkbook()
      .getSheets()
      .map((worksheet, index) => {
        const sheet = this.wrappers.get(worksheet) ?? new UniverSheet(this.grid, book.getSheets()[index]);
        this.wrappers.set(worksheet, sheet);
        return sheet;
      });
  }

  sheet(id: string): UniverSheet {
    return this.sheets().filter((sheet) => sheet.id === id)[0];
  }

  addSheet(id: string, name: string) {
    const { api, book, unitId } = this.grid;
    const sheet = mergeWorksheetSnapshotWithDefault({
      id,
      name,
      rowCount: ROOM.rows,
      columnCount: ROOM.columns,
      defaultColumnWidth: DEFAULT_SIZE.column * PIXELS_PER_POINT,
      defaultRowHeight: DEFAULT_SIZE.row * PIXELS_PER_POINT,
      defaultStyle: DEFAULT_STYLE,
    });
    // Univer's command would also activate the sheet, which Excel does not.
    api.syncExecuteCommand(InsertSheetMutation.id, { unitId, index: book.getNumSheets(), sheet });
    return this.sheet(id);
  }

  deleteSheet({ id }: Sheet) {
    this.grid.book.deleteSheet(id);
  }

  selection(): Selection {
    const facade = this.grid.book.getActiveSheet();
    const selection = facade.getSelection();
    const areas = selection?.getActiveRangeList().map((range) => toArea(range.getRange())) ?? [];
    if (areas.length === 0) areas.push(cellAt(0, 0));
    const { actualRow = areas[0].row, actualColumn = areas[0].column } = selection?.getCurrentCell() ?? {};
    return { sheet: this.sheet(facade.getSheetId()), areas, activeCell: cellAt(actualRow, actualColumn) };
  }

  select({ id }: Sheet, areas?: readonly Area[]) {
    const { api, book, unitId } = this.grid;
    book.setActiveSheet(id);
    if (!areas) return;
    const selections = areas.map((area, index) => {
      const corner = { ...toRange(cellAt(area.row, area.column)), actualRow: area.row, actualColumn: area.column };
      return {
        range: { ...toRange(this.sheet(id).fit(area)), rangeType: rangeTypeOf(area) },
        primary: index === areas.length - 1 ? { ...corner, isMerged: false, isMergedMainCell: false } : null,
      };
    });
    api.syncExecuteCommand(SetSelectionsOperation.id, { unitId, subUnitId: id, selections, reveal: true });
  }

  isEditing() {
    return this.grid.book.isCellEditing();
  }
}
