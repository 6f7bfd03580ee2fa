/** What the host needs of a grid. It checks everything before it gets here, so an implementation only stores. */
import type { Cell } from "../../src/functions/cells/cell";
import type { Area } from "./areas";
import type { CellFormat } from "./model/range-format";

export interface StoredCell {
  readonly value: Cell;
  readonly formula?: string;
  readonly format?: CellFormat;
}

/** A `value` replaces the contents, formula included; a `format` adds to the one that is there. */
export type CellChange = Partial<StoredCell>;

export type Dimension = "row" | "column";
export type Visibility = "Visible" | "Hidden" | "VeryHidden";

/** Excel's sizes for an untouched sheet, in points. */
export const DEFAULT_SIZE = { row: 15, column: 48 };

export interface Sheet {
  readonly id: string;
  name: string;
  visibility: Visibility;
  showGridlines: boolean;
  cell(row: number, column: number): StoredCell;
  /** Visits at least the cells that have contents or a format. */
  forEachCell(visit: (cell: StoredCell, row: number, column: number) => void): void;
  update(area: Area, change: (row: number, column: number) => CellChange | undefined): void;
  /** In points, by index, for the rows or columns that were resized. */
  sizes(dimension: Dimension): Readonly<Record<number, number>>;
  resize(dimension: Dimension, first: number, count: number, points: number): void;
  hiddenRows(): ReadonlySet<number>;
  hideRows(first: number, count: number, hidden: boolean): void;
  merges(): readonly Area[];
  merge(area: Area): void;
}

export interface Selection {
  readonly sheet: Sheet;
  readonly areas: readonly Area[];
  readonly activeCell: Area;
}

export interface Storage {
  sheets(): readonly Sheet[];
  addSheet(id: string, name: string): Sheet;
  deleteSheet(sheet: Sheet): void;
  selection(): Selection;
  /** Activates the sheet. Without areas it keeps the selection it had. */
  select(sheet: Sheet, areas?: readonly Area[]): void;
  isEditing(): boolean;
}
