import { type Area, isUnbounded } from "../areas";
import { between, type Check, type Checked, colour, flag, fontSize, notModelled, oneOf } from "../checks";
import { HostObject, type Members, type Place, writable } from "../host-object";
import { DEFAULT_SIZE, type Dimension } from "../storage";

const FORMAT = {
  wrapText: flag,
  horizontalAlignment: oneOf("General", "Left", "Center", "Right"),
  verticalAlignment: oneOf("Top", "Center", "Bottom"),
  "font.bold": flag,
  "font.italic": flag,
  "font.size": fontSize,
  "font.color": colour,
  "fill.color": colour,
};

const BORDER = {
  style: oneOf("None", "Continuous", "Dash", "Dot", "Double"),
  color: colour,
  weight: oneOf("Hairline", "Thin", "Medium", "Thick"),
};

export type Side = "top" | "bottom" | "left" | "right";
type Borders = { [Key in keyof typeof BORDER as `borders.${Side}.${Key}`]: (typeof BORDER)[Key] };
export type CellFormat = Checked<typeof FORMAT & Borders & { numberFormat: Check<string> }>;

/** For each of a range's borders, the cells that carry it and on which side. */
const EDGES = {
  EdgeTop: (area) => ["top", { ...area, rows: 1 }],
  EdgeBottom: (area) => ["bottom", { ...area, row: area.row + area.rows - 1, rows: 1 }],
  EdgeLeft: (area) => ["left", { ...area, columns: 1 }],
  EdgeRight: (area) => ["right", { ...area, column: area.column + area.columns - 1, columns: 1 }],
  InsideHorizontal: (area) => ["bottom", { ...area, rows: area.rows - 1 }],
  InsideVertical: (area) => ["right", { ...area, columns: area.columns - 1 }],
} satisfies Record<string, (area: Area) => [Side, Area]>;

const edgeName = oneOf("EdgeTop", "EdgeBottom", "EdgeLeft", "EdgeRight", "InsideHorizontal", "InsideVertical");

/** Properties that are kept in each cell's format. Reading one gives that of the first cell. */
function perCell({ sheet, area }: Place, checks: Record<string, Check<unknown>>, prefix = ""): Members["properties"] {
  const property = ([name, check]: [string, Check<unknown>]) => {
    const get = () => Reflect.get(sheet.cell(area.row, area.column).format ?? {}, prefix + name);
    const set = (value: unknown) => {
      if (isUnbounded(area)) notModelled("formatting whole rows or columns");
      sheet.update(area, () => ({ format: { [prefix + name]: value } }));
    };
    return [name, writable(check, get, set)] as const;
  };
  return Object.fromEntries(Object.entries(checks).map(property));
}

export function formatObject(place: Place, guard: Members["guard"]): HostObject {
  const { sheet, area } = place;
  const size = (dimension: Dimension, count: number, largest: number) =>
    writable(
      between(0, largest),
      () => sheet.sizes(dimension)[area[dimension]] ?? DEFAULT_SIZE[dimension],
      (points) => sheet.resize(dimension, area[dimension], count, points),
    );
  return new HostObject({
    type: "RangeFormat",
    guard,
    properties: {
      ...perCell(place, FORMAT),
      // 255 characters of the default font.
      columnWidth: size("column", area.columns, 1342.5),
      rowHeight: size("row", area.rows, 409.5),
    },
    queries: {
      "borders.getItem"(edge) {
        const [side, cells] = EDGES[edgeName(edge)](area);
        const properties = perCell({ sheet, area: cells }, BORDER, `borders.${side}.`);
        return new HostObject({ type: "RangeBorder", guard, properties });
      },
    },
  });
}
