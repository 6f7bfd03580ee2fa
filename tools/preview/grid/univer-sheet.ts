import {
  AddWorksheetMergeMutation,
  SetRangeValuesMutation,
  SetRowHiddenMutation,
  SetRowVisibleMutation,
  SetWorksheetColWidthMutation,
  SetWorksheetRowHeightMutation,
  SetWorksheetRowIsAutoHeightMutation,
} from "@univerjs/preset-sheets-core";
import { BooleanNumber, type ICellData, ObjectMatrix, WorksheetHiddenState } from "@univerjs/presets";
import { type Area, cellAt, isUnbounded, mapArea } from "../../host/areas";
import type { CellFormat } from "../../host/model/range-format";
import type { Dimension, Sheet, StoredCell, Visibility } from "../../host/storage";
import { contentsOf, valueOf } from "./cells";
import { PIXELS_PER_POINT, styleOf } from "./styles";
import { type Grid, type GridSheet, toArea, toRange } from "./univer";

/** A spill cannot run past the end of a sheet, so there is always this much room beyond what was written. */
export const ROOM = { rows: 5000, columns: 50 };

const HIDDEN_STATES = {
  Visible: WorksheetHiddenState.VISIBLE,
  Hidden: WorksheetHiddenState.HIDDEN,
  VeryHidden: WorksheetHiddenState.VERY_HIDDEN,
};

export class UniverSheet implements Sheet {
  readonly id: string;

  constructor(
    private readonly grid: Grid,
    private readonly facade: GridSheet,
  ) {
    this.id = facade.getSheetId();
  }

  get name() {
    return this.facade.getSheetName();
  }

  set name(name) {
    this.facade.setName(name);
  }

  get visibility(): Visibility {
    const state = this.facade.getHiddenState();
    return state === HIDDEN_STATES.VeryHidden ? "VeryHidden" : state ? "Hidden" : "Visible";
  }

  set visibility(visibility) {
    if (visibility !== this.visibility) this.facade.setHiddenState(HIDDEN_STATES[visibility]);
  }

  get showGridlines() {
    return !this.facade.hasHiddenGridLines();
  }

  set showGridlines(shown) {
    this.facade.setHiddenGridlines(!shown);
  }

  cell(row: number, column: number): StoredCell {
    const { formulas, unitId, book } = this.grid;
    const data = this.facade.getSheet().getCellRaw(row, column);
    const formula = data?.si ? formulas.getFormulaStringByCell(row, column, this.id, unitId) : data?.f;
    // The format as the add-in gave it travels with the cell. The user can change the number format by typing.
    const given: CellFormat | undefined = data?.custom?.format;
    const numberFormat = data?.s && book.getWorkbook().getStyles().getStyleByCell(data)?.n?.pattern;
    return {
      value: valueOf(data) ?? (formula ? null : valueOf(this.spills()[row]?.[column])),
      formula: formula ?? undefined,
      format: numberFormat ? { ...given, numberFormat } : given,
    };
  }

  forEachCell(visit: Parameters<Sheet["forEachCell"]>[0]) {
    const own = this.facade.getSheet().getCellMatrix();
    own.forValue((row, column) => visit(this.cell(row, column), row, column));
    new ObjectMatrix(this.spills()).forValue((row, column) => {
      if (!own.getValue(row, column)) visit(this.cell(row, column), row, column);
    });
  }

  /** The cells that the formula at a cell fills. */
  spillOf(row: number, column: number): Area {
    const range = this.grid.formulas.getArrayFormulaRange()[this.grid.unitId]?.[this.id]?.[row]?.[column];
    return range ? toArea(range) : cellAt(row, column);
  }

  update(area: Area, changeAt: Parameters<Sheet["update"]>[1]) {
    this.makeRoom(area);
    const changes = new ObjectMatrix<ICellData>();
    mapArea(area, (row, column) => {
      const change = changeAt(row, column);
      if (!change) return;
      const data = change.value === undefined ? {} : contentsOf(change.value, change.formula);
      const format = change.format && { ...this.cell(row, column).format, ...change.format };
      changes.setValue(row, column, format ? { ...data, s: styleOf(format), custom: { format } } : data);
    });
    this.mutate(SetRangeValuesMutation, { cellValue: changes.getMatrix() });
  }

  sizes(dimension: Dimension) {
    const { rowData, columnData } = this.facade.getSheet().getConfig();
    const pixels =
      dimension === "row"
        ? Object.entries(rowData).map(([index, row]) => [index, row?.ia === 0 ? row.h : (row?.ah ?? row?.h)] as const)
        : Object.entries(columnData).map(([index, column]) => [index, column?.w] as const);
    const points = (size: number) => Number((size / PIXELS_PER_POINT).toFixed(6));
    return Object.fromEntries(pixels.flatMap(([index, size]) => (size === undefined ? [] : [[index, points(size)]])));
  }

  resize(dimension: Dimension, first: number, count: number, points: number) {
    const ranges = [toRange(this.fit({ ...cellAt(0, 0), [dimension]: first, [`${dimension}s`]: count }))];
    const pixels = points * PIXELS_PER_POINT;
    if (dimension === "column") return this.mutate(SetWorksheetColWidthMutation, { ranges, colWidth: pixels });
    this.mutate(SetWorksheetRowHeightMutation, { ranges, rowHeight: pixels });
    this.mutate(SetWorksheetRowIsAutoHeightMutation, { ranges, autoHeightInfo: BooleanNumber.FALSE });
  }

  hiddenRows() {
    const rows = Object.entries(this.facade.getSheet().getConfig().rowData);
    return new Set(rows.filter(([, row]) => row?.hd).map(([index]) => Number(index)));
  }

  hideRows(first: number, count: number, hidden: boolean) {
    const ranges = [toRange(this.fit({ ...cellAt(first, 0), rows: count }))];
    this.mutate(hidden ? SetRowHiddenMutation : SetRowVisibleMutation, { ranges });
  }

  merges() {
    return this.facade.getSheet().getMergeData().map(toArea);
  }

  merge(area: Area) {
    this.mutate(AddWorksheetMergeMutation, { ranges: [toRange(this.fit(area))] });
  }

  /** Grows the sheet to hold an area, and cuts whole rows or columns down to the sheet. */
  fit(area: Area): Area {
    if (!isUnbounded(area)) this.makeRoom(area);
    const rows = Math.min(area.rows, this.facade.getMaxRows() - area.row);
    return { ...area, rows, columns: Math.min(area.columns, this.facade.getMaxColumns() - area.column) };
  }

  private makeRoom({ row, column, rows, columns }: Area) {
    if (row + rows + ROOM.rows / 2 > this.facade.getMaxRows()) this.facade.setRowCount(row + rows + ROOM.rows);
    if (column + columns + ROOM.columns / 2 > this.facade.getMaxColumns()) {
      this.facade.setColumnCount(column + columns + ROOM.columns);
    }
  }

  /** Unlike a command, a mutation leaves the selection alone and does not measure every row again. */
  private mutate({ id }: { id: string }, change: object) {
    this.grid.api.syncExecuteCommand(id, { unitId: this.grid.unitId, subUnitId: this.id, ...change });
  }

  private spills() {
    return this.grid.formulas.getArrayFormulaCellData()[this.grid.unitId]?.[this.id] ?? {};
  }
}
