import type { Link } from "../../../../engine/causality/distribution/analysis";
import { column, type Format, type Table } from "../../../report/report";
import { CAUSE_TO_EFFECT, isSignificant } from "../../../report/wording";
import type { Region } from "./request";

/** Every ordered pair in one region. */
export interface Grid {
  readonly region: Region;
  readonly label: string;
  readonly names: readonly string[];
  readonly links: readonly Link[];
  /** Per link, the p-value after allowing for every pair and region. */
  readonly adjusted: readonly number[];
}

export const pValuesOf = ({ links }: Grid) => links.map(({ pValue }) => pValue);

export const linksFound = ({ links }: Grid, level: number) =>
  links.filter(({ pValue }) => isSignificant(pValue, level));

/** Causes in rows and effects in columns. Several regions go one under another, named in a last column. */
export function stackedMatrix(
  grids: readonly Grid[],
  valuesOf: (grid: Grid) => ArrayLike<number>,
  format?: Format,
): Table {
  const [{ names }] = grids;
  const byEffect = names.map(() => new Float64Array(grids.length * names.length).fill(NaN));
  grids.forEach((grid, block) => {
    const values = valuesOf(grid);
    grid.links.forEach(({ cause, effect }, pair) => (byEffect[effect][block * names.length + cause] = values[pair]));
  });
  const regionColumn = column(
    "Region",
    grids.flatMap(({ label }) => names.map(() => label)),
  );
  return {
    title: "Matrix",
    columns: [
      column(
        CAUSE_TO_EFFECT,
        grids.flatMap(() => names),
      ),
      ...names.map((name, effect) => column(name, byEffect[effect], format)),
      ...(grids.length > 1 ? [regionColumn] : []),
    ],
  };
}

export function countsTable(grids: readonly Grid[], level: number): Table {
  const [{ names }] = grids;
  const counts = grids.flatMap((grid) => {
    const found = linksFound(grid, level);
    const countsAs = (role: "cause" | "effect") => [
      ...names.map((_, position) => found.filter((link) => link[role] === position).length),
      found.length,
      found.length / grid.links.length,
    ];
    return [
      column(`Is led by (${grid.label})`, countsAs("effect"), "plain"),
      column(`Leads (${grid.label})`, countsAs("cause"), "plain"),
    ];
  });
  return {
    title: "Links counted",
    columns: [column("Series", [...names, "Total", "Share of pairs"]), ...counts],
    note: "Before any adjustment, so some of these links are chance.",
  };
}
