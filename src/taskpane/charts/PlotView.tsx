import { memo } from "react";
import { FONT, type Layout, layOut, LEGEND_KEY, LINE_HEIGHT, PADDING } from "./layout";
import type { Plot, Trace } from "./plot";
import { shorten } from "./text-layout";
import { type Point, thinLine, thinMarkers } from "./thin";

const PIXELS_PER_POINT = 4 / 3;
/** Room around the data, so that a marker on the edge is whole. */
const BLEED = 4;

interface PlotViewProps {
  readonly plot: Plot;
  readonly width: number;
  readonly height: number;
}

/** Text and grid take the surrounding text colour, so the chart follows light and dark themes. */
export const PlotView = memo(function PlotView({ plot, width, height }: PlotViewProps) {
  const layout = layOut(plot, width, height);
  const { left, right, top, bottom } = layout.area;
  const frame = { x: left - BLEED, y: top - BLEED, width: right - left + 2 * BLEED, height: bottom - top + 2 * BLEED };
  return (
    <svg
      role="img"
      aria-label={describe(plot)}
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      fill="currentColor"
      fontSize={FONT.label}
    >
      {layout.title.map((line, index) => (
        <text
          key={index}
          x={width / 2}
          y={PADDING + FONT.title + index * LINE_HEIGHT.title}
          textAnchor="middle"
          fontSize={FONT.title}
          fontWeight={600}
        >
          {line}
        </text>
      ))}
      <Axes layout={layout} xTitle={plot.xAxis.title} />
      {/* An inner svg clips without an id, which would clash between charts rendered apart for one page. */}
      <svg {...frame} viewBox={Object.values(frame).join(" ")}>
        {plot.traces.map((trace, index) =>
          plot.kind === "column" ? (
            <Columns key={index} trace={trace} layout={layout} place={index} count={plot.traces.length} />
          ) : (
            <Curve key={index} trace={trace} points={layout.points(trace)} />
          ),
        )}
      </svg>
      {layout.legend.map(({ name, x, y }, index) => (
        <g key={index} transform={`translate(${x} ${y})`}>
          <LegendKey trace={plot.traces[index]} isColumn={plot.kind === "column"} />
          <text x={LEGEND_KEY} dy="0.35em">
            {name}
          </text>
        </g>
      ))}
    </svg>
  );
});

function describe({ kind, title, xAxis, yAxis, traces }: Plot): string {
  const axes = yAxis.title && xAxis.title ? ` of ${yAxis.title} against ${xAxis.title}` : "";
  const shape = kind === "column" ? "Column" : traces.some((trace) => trace.line) ? "Line" : "Scatter";
  return `${title ? `${title}. ` : ""}${shape} chart${axes}, showing ${traces.map(({ name }) => name).join(", ")}.`;
}

function Axes({ layout, xTitle }: { layout: Layout; xTitle: string }) {
  const { left, right, top, bottom } = layout.area;
  const grid = layout.yTicks.map(({ at }) => `M${pair([left, at])}H${right}`).join("");
  const marks = layout.xTicks.map(({ at }) => `M${pair([at, bottom])}v3`).join("");
  return (
    <g textAnchor="middle">
      <path d={grid} stroke="currentColor" opacity={0.14} />
      <path d={`M${left} ${bottom}H${right}${marks}`} stroke="currentColor" opacity={0.45} />
      {layout.yTicks.map(({ at, label }, index) => (
        <text key={index} x={left - PADDING} y={at} dy="0.35em" textAnchor="end">
          {label}
        </text>
      ))}
      {layout.xTicks.map(({ labelAt, label }, index) => (
        <text key={index} x={labelAt} y={bottom + LINE_HEIGHT.label}>
          {label}
        </text>
      ))}
      <text x={(left + right) / 2} y={bottom + 2 * LINE_HEIGHT.label}>
        {shorten(xTitle, right - left + 2 * PADDING, FONT.label)}
      </text>
      {layout.yTitle.map((line, index) => (
        <text key={index} transform={`translate(${(index + 1) * LINE_HEIGHT.label} ${(top + bottom) / 2}) rotate(-90)`}>
          {line}
        </text>
      ))}
    </g>
  );
}

const pair = ([x, y]: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** A line of no length with round ends is a dot, so any number of markers make one element. */
const dot = (point: Point) => `M${pair(point)}h0`;

function Curve({ trace: { colour, line, markerSize }, points }: { trace: Trace; points: readonly Point[] }) {
  const path = (stretch: Point[]) => (stretch.length === 1 ? dot(stretch[0]) : `M${stretch.map(pair).join("L")}`);
  const markers = markerSize ? thinMarkers(points, markerSize / 2) : [];
  return (
    <g fill="none" stroke={colour} strokeLinecap="round" strokeLinejoin="round">
      {line && (
        <path
          d={thinLine(points).map(path).join("")}
          strokeWidth={line.weight * PIXELS_PER_POINT}
          strokeDasharray={line.dashed ? `${3 * line.weight} ${4 * line.weight}` : undefined}
        />
      )}
      {markerSize && <path d={markers.map(dot).join("")} strokeWidth={markerSize * PIXELS_PER_POINT} />}
    </g>
  );
}

function Columns({ trace, layout, place, count }: { trace: Trace; layout: Layout; place: number; count: number }) {
  const width = (0.7 * layout.slotWidth) / count;
  const shift = (place - (count - 1) / 2) * width;
  const tops = thinLine(layout.points(trace)).flat();
  const path = tops.map(([x, y]) => `M${pair([x + shift, layout.baseline])}V${y.toFixed(1)}`).join("");
  return <path d={path} stroke={trace.colour} strokeWidth={Math.max(width, 1)} />;
}

function LegendKey({ trace, isColumn }: { trace: Trace; isColumn: boolean }) {
  if (isColumn) return <rect x={8} y={-5} width={10} height={10} fill={trace.colour} />;
  const ends = [1, LEGEND_KEY - 5].map((x): Point => [x, 0]);
  return (
    <>
      <Curve trace={{ ...trace, markerSize: undefined }} points={ends} />
      <Curve trace={{ ...trace, line: undefined }} points={[[LEGEND_KEY / 2 - 2, 0]]} />
    </>
  );
}
