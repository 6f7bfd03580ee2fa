import { medianOf } from "../../functions/reading/calendar";
import { type Column, isDate, type Value } from "../../functions/report/report";

const FIXED = { plain: "General", whole: "#,##0", p: '[<0.001]"<0.001";0.000', percent: "0.0%" };
const SAMPLED = 200;
/** In a short table each number is read by itself, so none may be rounded away. */
const SHORT_TABLE = 30;

function formatForSize(size: number): string {
  if (size >= 1e9 || size < 1e-4) return "0.00E+00";
  if (size >= 1e4) return "#,##0";
  if (size >= 100) return "#,##0.0";
  return size >= 10 ? "0.00" : size >= 0.05 ? "0.000" : size >= 0.005 ? "0.0000" : "0.000000";
}

/** Returns the Excel number format for each value of a column. */
export function formatterOf({ values, format = "number" }: Column): (value: Value) => string {
  const stride = Math.ceil(values.length / SAMPLED);
  const sizes = Float64Array.from({ length: values.length / stride }, (_, index) =>
    Math.abs(Number(values[index * stride])),
  );
  const known = sizes.filter((size) => size > 0 && size < Infinity);
  const usual = medianOf(known) ?? 1;
  const forNumbers =
    known.length > 0 && usual < 1e9 && known.every(Number.isInteger) ? FIXED.whole : formatForSize(usual);
  const shared = format === "number" ? forNumbers : format === "percent" && usual < 0.02 ? "0.00%" : FIXED[format];
  const smallestShown = shared.includes("E") ? 0 : 10 ** -(/\.(0+)/.exec(shared)?.[1].length ?? 0);
  return (value) => {
    if (isDate(value)) return value.numberFormat;
    if (typeof value !== "number") return "General";
    const size = Math.abs(value);
    const roundedAway = values.length <= SHORT_TABLE && size < 5 * smallestShown && !Number.isInteger(size);
    return format === "number" && (size > 1e4 * usual || roundedAway) ? formatForSize(size) : shared;
  };
}
