/** A chart with every choice of colour and line made, as a native chart or an SVG can show it. */

export interface Axis {
  readonly title: string;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly majorUnit?: number;
  /** An Excel number format for the tick labels. With a date format the values are serial numbers. */
  readonly numberFormat?: string;
  readonly logarithmic?: boolean;
}

export interface Stroke {
  /** In points. */
  readonly weight: number;
  readonly dashed: boolean;
}

export interface Trace {
  readonly name: string;
  /** Positions on a scatter chart, or category labels on the other kinds. */
  readonly x: readonly (number | string)[];
  /** NaN leaves a gap. */
  readonly y: readonly number[];
  readonly colour: string;
  readonly line?: Stroke;
  /** The diameter of the markers in points, if there are any. */
  readonly markerSize?: number;
}

export interface Plot {
  readonly kind: "scatter" | "line" | "column";
  readonly title: string;
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly traces: readonly Trace[];
  readonly legend: boolean;
}
