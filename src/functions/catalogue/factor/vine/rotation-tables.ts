/** The rotation of the factors, and the search that found it. */
import type { Columns } from "../../../../engine/factor/columns";
import type { RotationSearch } from "../../../../engine/factor/svine/estimate";
import { GRID_ANGLES, type Surface } from "../../../../engine/factor/svine/search";
import { indices } from "../../../../engine/numeric/arrays";
import { column, columnsOf, type HeatMap, type Table } from "../../../report/report";
import { factorColumns } from "../pca/tables";

export function rotationTable(rotation: Columns): Table {
  const components = indices(rotation.length, 1).map((number) => `Component ${number}`);
  return {
    title: "Rotation",
    detail: true,
    note: "Each factor is the sum of the principal components with these weights.",
    columns: [column("Weight of", components), ...factorColumns(rotation)],
  };
}

export function surfaceTable(surface: Surface): Table {
  const degrees = GRID_ANGLES.map((angle) => `${Math.round((angle * 180) / Math.PI)}°`);
  return {
    title: "Log-likelihood at each rotation",
    detail: true,
    note: "A factor at angle a is sin a times the first component plus cos a times the second. Equal angles are singular.",
    columns: [
      column("Angle of factor 1 (row) and 2 (column)", degrees),
      ...degrees.map((header, across) =>
        column(
          header,
          surface.map((row) => (Number.isFinite(row[across]) ? row[across] : NaN)),
        ),
      ),
    ],
  };
}

/** Each cell as its rank among all, since the plunge towards singular rotations would hide the peaks. */
export function surfaceMap(surface: Surface): HeatMap {
  const values = surface.flat().filter(Number.isFinite);
  const shareBelow = (value: number) =>
    Number.isFinite(value) ? values.filter((other) => other < value).length / (values.length - 1) : NaN;
  const { columns, note } = surfaceTable(surface.map((row) => row.map(shareBelow)));
  const table = {
    title: "Share of the other rotations that each one beats",
    detail: true,
    note,
    columns: columns.map((each, position) => (position > 0 ? { ...each, format: "percent" as const } : each)),
  };
  return { kind: "heat map", title: "Which rotations fit best", table, scale: "size" };
}

export function startsTable({ peaks, family }: RotationSearch): Table {
  return {
    title: "Where each start of the search ended",
    detail: true,
    note: `With ${family} copulas on every edge.`,
    columns: columnsOf(peaks, [
      ["Log-likelihood", ({ value }) => value],
      ["Rotations tried", ({ evaluations }) => evaluations, "whole"],
    ]),
  };
}
