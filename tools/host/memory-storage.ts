import { SHEET_COLUMNS } from "../../src/functions/cells/address";
import { type Area, cellAt, hasContents } from "./areas";
import type { Dimension, Selection, Sheet, Storage, StoredCell, Visibility } from "./storage";

const EMPTY: StoredCell = { value: null };
const keyOf = (row: number, column: number) => row * SHEET_COLUMNS + column;

class MemorySheet implements Sheet {
  visibility: Visibility = "Visible";
  showGridlines = true;
  private readonly cells = new Map<number, StoredCell>();
  private readonly resized: Record<Dimension, Record<number, number>> = { row: {}, column: {} };
  private readonly hidden = new Set<number>();
  private readonly merged: Area[] = [];

  constructor(
    readonly id: string,
    public name: string,
  ) {}

  cell(row: number, column: number) {
    return this.cells.get(keyOf(row, column)) ?? EMPTY;
  }

  forEachCell(visit: Parameters<Sheet["forEachCell"]>[0]) {
    this.cells.forEach((cell, key) => visit(cell, Math.floor(key / SHEET_COLUMNS), key % SHEET_COLUMNS));
  }

  update(area: Area, changeAt: Parameters<Sheet["update"]>[1]) {
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        const change = changeAt(row, column);
        if (!change) continue;
        const old = this.cell(row, column);
        const { value = null, formula } = change.value === undefined ? old : change;
        const format = change.format ? { ...old.format, ...change.format } : old.format;
        // There is no calculation here, so a formula shows that none of its names is known.
        const cell = { value: formula && value === null ? { code: "#NAME?" } : value, formula, format };
        if (hasContents(cell) || format) this.cells.set(keyOf(row, column), cell);
        else this.cells.delete(keyOf(row, column));
      }
    }
  }

  sizes(dimension: Dimension) {
    return this.resized[dimension];
  }

  resize(dimension: Dimension, first: number, count: number, points: number) {
    for (let index = first; index < first + count; index++) this.resized[dimension][index] = points;
  }

  hiddenRows() {
    return this.hidden;
  }

  hideRows(first: number, count: number, hidden: boolean) {
    for (let row = first; row < first + count; row++) this.hidden[hidden ? "add" : "delete"](row);
  }

  merges() {
    return this.merged;
  }

  merge(area: Area) {
    this.merged.push(area);
  }
}

export class MemoryStorage implements Storage {
  private all: Sheet[] = [];
  private active?: Sheet;
  private readonly selected = new WeakMap<Sheet, readonly Area[]>();

  sheets() {
    return this.all;
  }

  addSheet(id: string, name: string) {
    const sheet = new MemorySheet(id, name);
    this.all = [...this.all, sheet];
    return sheet;
  }

  deleteSheet(sheet: Sheet) {
    this.all = this.all.filter((other) => other !== sheet);
  }

  selection(): Selection {
    const visible = this.all.filter(({ visibility }) => visibility === "Visible");
    const sheet = visible.find((candidate) => candidate === this.active) ?? visible[0];
    const areas = this.selected.get(sheet) ?? [cellAt(0, 0)];
    const { row, column } = areas[areas.length - 1];
    return { sheet, areas, activeCell: cellAt(row, column) };
  }

  select(sheet: Sheet, areas?: readonly Area[]) {
    this.active = sheet;
    if (areas) this.selected.set(sheet, areas);
  }

  isEditing() {
    return false;
  }
}
