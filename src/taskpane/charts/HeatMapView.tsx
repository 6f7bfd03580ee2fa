import { scaleLinear } from "d3-scale";
import { indices } from "../../engine/numeric/arrays";
import { significant } from "../../engine/words";
import { shortened } from "../../functions/cells/cell";
import { type HeatMap, heightOf } from "../../functions/report/report";
import { spilledCell } from "../../functions/report/spill";
import { colourStops } from "./heat";

const MOST_CELLS_ACROSS = 60;
const LABEL = { size: 10, height: 13, width: 76, letters: 13 };
const KEY_HEIGHT = 22;

/** At most `most` positions, evenly spread. */
const spread = (count: number, most: number) =>
  indices(Math.min(count, most)).map((index) => Math.floor((index * count) / Math.min(count, most)));

/** A heat map in small. The sheet has the figures, and every row of a long map. */
export function HeatMapView({ chart, width }: { chart: HeatMap; width: number }) {
  const [labels, ...body] = chart.table.columns;
  const rows = spread(heightOf(chart.table), MOST_CELLS_ACROSS);
  const columns = spread(body.length, MOST_CELLS_ACROSS).map((index) => body[index]);
  const stops = colourStops(chart);
  const colourOf = scaleLinear(
    stops.map(({ value }) => value),
    stops.map(({ colour }) => colour),
  ).clamp(true);
  const cell = { width: (width - LABEL.width) / columns.length, height: Math.min(22, 240 / rows.length) };
  const [rowStride, columnStride] = [cell.height, cell.width].map((size) => Math.ceil(LABEL.height / size));
  const top = 8 + 5.5 * Math.min(LABEL.letters, Math.max(...columns.map(({ header }) => header.length)));
  const bottom = top + rows.length * cell.height;
  return (
    <figure style={{ margin: 0 }}>
      <figcaption style={{ fontWeight: 600, textAlign: "center" }}>{chart.title}</figcaption>
      <svg
        role="img"
        aria-label={`Heat map: ${chart.title}`}
        width={width}
        height={bottom + KEY_HEIGHT}
        fill="currentColor"
        fontSize={LABEL.size}
      >
        {columns.map(
          ({ header }, index) =>
            index % columnStride === 0 && (
              <text
                key={index}
                dy="0.35em"
                transform={`translate(${LABEL.width + (index + 0.5) * cell.width} ${top - 4}) rotate(-90)`}
              >
                {shortened(header, LABEL.letters)}
              </text>
            ),
        )}
        {rows.map((row, index) => (
          <g key={row} transform={`translate(${LABEL.width} ${top + index * cell.height})`}>
            {index % rowStride === 0 && (
              <text x={-4} y={cell.height / 2} dy="0.35em" textAnchor="end">
                {shortened(String(spilledCell(labels.values[row])), LABEL.letters)}
              </text>
            )}
            {columns.map(({ values }, position) => (
              <rect
                key={position}
                x={position * cell.width}
                {...cell}
                fill={Number.isFinite(values[row]) ? colourOf(Number(values[row])) : "#8A8A8A55"}
              />
            ))}
          </g>
        ))}
        <rect
          x={LABEL.width}
          y={top}
          width={width - LABEL.width - 0.5}
          height={bottom - top}
          fill="none"
          stroke="#8A8A8A"
        />
        {stops.map(({ value, colour }, index) => (
          <g key={index} transform={`translate(${LABEL.width + index * 68} ${bottom + 8})`}>
            <rect width={11} height={11} fill={colour} stroke="#8A8A8A" />
            <text x={15} y={9}>
              {`${chart.scale === "p" ? "p " : ""}${significant(value, 2)}`}
            </text>
          </g>
        ))}
      </svg>
    </figure>
  );
}
