import type { HeatMap } from "../../functions/report/report";

export interface ColourStop {
  readonly value: number;
  readonly colour: string;
}

/** The three stops of a heat map's colour scale, light enough for black text. */
export function colourStops({ table, scale }: HeatMap): [ColourStop, ColourStop, ColourStop] {
  const stops = (values: number[], colours: string[]) =>
    [0, 1, 2].map((stop) => ({ value: values[stop], colour: colours[stop] }));
  const sizes = table.columns
    .slice(1)
    .flatMap(({ values }) => Array.from(values, (value) => (Number.isFinite(value) ? Math.abs(Number(value)) : 0)));
  const top = sizes.reduce((largest, size) => Math.max(largest, size), 0) || 1;
  const [low, middle, high] = {
    p: stops([0, 0.05, 0.15], ["#E8735A", "#FBD9B5", "#FFFFFF"]),
    size: stops([0, top / 2, top], ["#FFFFFF", "#B7D3EC", "#6BA3D6"]),
    signed: stops([-top, 0, top], ["#E8735A", "#FFFFFF", "#6BA3D6"]),
  }[scale];
  return [low, middle, high];
}
