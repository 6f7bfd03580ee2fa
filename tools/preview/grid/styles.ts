import { BorderStyleTypes, HorizontalAlign, type IStyleData, VerticalAlign, WrapStrategy } from "@univerjs/presets";
import type { CellFormat, Side } from "../../host/model/range-format";

export const PIXELS_PER_POINT = 4 / 3;

/** Arial, which every system can stand in for, is about as wide at 10 points as Excel's own face is at 11. */
const fontSize = (points: number) => Math.round((points * 100) / 11) / 10;

export const DEFAULT_STYLE: IStyleData = { ff: "Arial", fs: fontSize(11) };

const HORIZONTAL = {
  General: HorizontalAlign.UNSPECIFIED,
  Left: HorizontalAlign.LEFT,
  Center: HorizontalAlign.CENTER,
  Right: HorizontalAlign.RIGHT,
};
const VERTICAL = { Top: VerticalAlign.TOP, Center: VerticalAlign.MIDDLE, Bottom: VerticalAlign.BOTTOM };
const PATTERNS = {
  None: BorderStyleTypes.NONE,
  Dash: BorderStyleTypes.DASHED,
  Dot: BorderStyleTypes.DOTTED,
  Double: BorderStyleTypes.DOUBLE,
};
const WEIGHTS = {
  Hairline: BorderStyleTypes.HAIR,
  Thin: BorderStyleTypes.THIN,
  Medium: BorderStyleTypes.MEDIUM,
  Thick: BorderStyleTypes.THICK,
};

function border(format: CellFormat, side: Side) {
  const style = format[`borders.${side}.style`];
  const weight = format[`borders.${side}.weight`];
  const colour = format[`borders.${side}.color`];
  if (!(style ?? weight ?? colour)) return undefined;
  const isSolid = style === undefined || style === "Continuous";
  return { s: isSolid ? WEIGHTS[weight ?? "Thin"] : PATTERNS[style], cl: { rgb: colour ?? "#000000" } };
}

const when = <Value, Result>(value: Value | undefined, convert: (value: Value) => Result) =>
  value === undefined ? undefined : convert(value);

export function styleOf(format: CellFormat): IStyleData {
  const [t, b, l, r] = (["top", "bottom", "left", "right"] as const).map((side) => border(format, side));
  const style: IStyleData = {
    n: when(format.numberFormat, (pattern) => ({ pattern })),
    bl: when(format["font.bold"], Number),
    it: when(format["font.italic"], Number),
    fs: when(format["font.size"], fontSize),
    cl: when(format["font.color"], (rgb) => ({ rgb })),
    bg: when(format["fill.color"], (rgb) => ({ rgb })),
    ht: when(format.horizontalAlignment, (name) => HORIZONTAL[name]),
    vt: when(format.verticalAlignment, (name) => VERTICAL[name]),
    tb: when(format.wrapText, (wraps) => (wraps ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW)),
    bd: when(t ?? b ?? l ?? r, () => ({ t, b, l, r })),
  };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
}
