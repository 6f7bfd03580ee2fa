import { PlotView } from "../../src/taskpane/charts/PlotView";
import { offsetOf } from "../host/areas";
import { PIXELS_PER_POINT } from "./grid/styles";
import type { Preview } from "./preview";

const SCROLL_BAR = 12;

/** The active sheet's charts, laid over the cells and moving with them. */
export function Charts({ preview: { grid, workbook, visibleCharts } }: { preview: Preview }) {
  const facade = grid.book.getActiveSheet();
  const canvas = grid.container.querySelector("canvas[id^=univer-sheet-main-canvas]")?.getBoundingClientRect();
  const skeleton = visibleCharts.length > 0 && canvas && facade.getSkeleton();
  if (!skeleton) return null;

  const zoom = facade.getZoom();
  const [headerWidth, headerHeight] = [
    skeleton.rowHeaderWidthAndMarginLeft * zoom,
    skeleton.columnHeaderHeightAndMarginTop * zoom,
  ];
  const { sheetViewStartRow, sheetViewStartColumn, offsetX, offsetY } = facade.getScrollState();
  const scrollX = offsetOf(workbook.sheet(), "column", sheetViewStartColumn) * PIXELS_PER_POINT + offsetX;
  const scrollY = offsetOf(workbook.sheet(), "row", sheetViewStartRow) * PIXELS_PER_POINT + offsetY;
  const viewport = {
    left: canvas.left + headerWidth,
    top: canvas.top + headerHeight,
    width: canvas.width - headerWidth - SCROLL_BAR,
    height: canvas.height - headerHeight - SCROLL_BAR,
  };
  return (
    <div className="charts" style={viewport}>
      <div style={{ transformOrigin: "0 0", transform: `scale(${zoom}) translate(${-scrollX}px, ${-scrollY}px)` }}>
        {visibleCharts.map(({ chart, box, plot }) => {
          const [left, top, width, height] = [box.left, box.top, box.width, box.height].map(
            (points) => points * PIXELS_PER_POINT,
          );
          return (
            <div key={chart.id} className="chart" style={{ left, top, width, height }}>
              <PlotView plot={plot} width={width} height={height} />
            </div>
          );
        })}
      </div>
    </div>
  );
}
