import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { InterceptorEffectEnum } from "@univerjs/presets";
import { scaleLinear } from "d3-scale";
import { contains, mapArea, usedArea } from "../../host/areas";
import type { ColourScale, ColourStop } from "../../host/model/colour-scale";
import type { Sheet } from "../../host/storage";
import type { Workbook } from "../../host/workbook";
import type { Grid } from "./univer";

function valueAt({ type, number }: ColourStop, sorted: readonly number[]): number {
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  if (type === "Number") return number;
  if (type === "Percent") return lowest + ((highest - lowest) * number) / 100;
  if (type === "Percentile") return sorted[Math.round(((sorted.length - 1) * number) / 100)];
  return type === "LowestValue" ? lowest : highest;
}

function colourOf(sheet: Sheet, { area, stops }: ColourScale): (value: number) => string {
  const used = usedArea(sheet, area, true);
  const values = used ? mapArea(used, (row, column) => sheet.cell(row, column).value).flat() : [];
  const sorted = values.filter((value) => typeof value === "number").sort((first, second) => first - second);
  return scaleLinear(
    stops.map((stop) => valueAt(stop, sorted)),
    stops.map(({ color }) => color),
  ).clamp(true);
}

/** Colours cells as they are drawn, and stores nothing in them. Returns a function to call when values have changed. */
export function showColourScales({ injector, book }: Grid, workbook: Workbook): () => void {
  let colours = new WeakMap<ColourScale, (value: number) => string>();
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler(cell, { subUnitId, row, col, rawData }, next) {
      const sheet = typeof rawData?.v === "number" && workbook.findSheet(subUnitId);
      const scale = sheet && workbook.extras(sheet).colourScales.find(({ area }) => contains(area, row, col));
      if (!scale || scale.stops.length === 0) return next(cell);
      const colour = colours.get(scale) ?? colourOf(sheet, scale);
      colours.set(scale, colour);
      const style = book.getWorkbook().getStyles().getStyleByCell(cell);
      return next({ ...cell, s: { ...style, bg: { rgb: colour(Number(rawData?.v)) } } });
    },
  });
  return () => {
    colours = new WeakMap();
    if (workbook.extras(workbook.sheet()).colourScales.length > 0) book.getActiveSheet().refreshCanvas();
  };
}
