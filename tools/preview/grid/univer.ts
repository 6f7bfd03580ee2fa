import { FormulaDataModel, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, type IRange, LocaleType, RANGE_TYPE } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../src/functions/cells/address";
import type { Area } from "../../host/areas";
import { DEFAULT_STYLE } from "./styles";

/** Univer and the handles on it that the preview needs. It starts with one blank sheet. */
export function createGrid(container: HTMLElement) {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [
      UniverSheetsCorePreset({
        container,
        toolbar: false,
        disableTextFormatAlert: true,
        disableTextFormatMark: true,
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
    ],
  });
  const book = api.createWorkbook({ id: "workbook", defaultStyle: DEFAULT_STYLE });
  const injector = univer.__getInjector();
  return { api, book, injector, container, unitId: book.getId(), formulas: injector.get(FormulaDataModel) };
}

export type Grid = ReturnType<typeof createGrid>;
export type GridSheet = ReturnType<Grid["book"]["getActiveSheet"]>;

export function toRange({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

/** Univer's sheets are smaller than Excel's, so its whole columns and rows are stretched. */
export function toArea({ startRow, startColumn, endRow, endColumn, rangeType }: IRange): Area {
  const allRows = rangeType === RANGE_TYPE.COLUMN || rangeType === RANGE_TYPE.ALL;
  const allColumns = rangeType === RANGE_TYPE.ROW || rangeType === RANGE_TYPE.ALL;
  return {
    row: allRows ? 0 : startRow,
    column: allColumns ? 0 : startColumn,
    rows: allRows ? SHEET_ROWS : endRow - startRow + 1,
    columns: allColumns ? SHEET_COLUMNS : endColumn - startColumn + 1,
  };
}
