import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { CellValueType, InterceptorEffectEnum } from "@univerjs/presets";
import type { Grid } from "./univer";

const PIXELS_PER_DIGIT = 7.5;
const MOST_CHARACTERS = 11;
/** Excel too writes smaller numbers with an exponent. */
const SMALLEST_DECIMAL = 1e-4;

/** Shows an unformatted number rounded to fit its column, as Excel does. Univer would show 0.62 as 6.23786E-01. */
export function roundGeneralNumbers({ injector }: Grid): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    handler(cell, { workbook, worksheet, col }, next) {
      const value = cell?.t === CellValueType.NUMBER ? cell.v : undefined;
      if (typeof value !== "number" || Math.abs(value) < SMALLEST_DECIMAL) return next(cell);
      if ((workbook.getStyles().getStyleByCell(cell)?.n?.pattern ?? "General") !== "General") return next(cell);
      const room = Math.min(Math.floor(worksheet.getColumnWidth(col) / PIXELS_PER_DIGIT) - 1, MOST_CHARACTERS);
      const decimals = Math.max(room - value.toFixed(0).length - 1, 0);
      return next({ ...cell, v: Number(value.toFixed(decimals)) });
    },
  });
}
