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
  const usual = medianOf(sizes.filter((size) => size > 0 && size < Infinity)) ?? 1;
  const shared =
    format === "number" ? formatForSize(usual) : format === "percent" && usual < 0.02 ? "0.00%" : FIXED[format];
  return (value) => {
    if (isDate(value)) return value.numberFormat;
    if (typeof value !== "number") return "General";
    const size = Math.abs(value);
    const outOfScale =
      format === "number" && size > 0 && (size > 1e4 * usual || (values.length <= SHORT_TABLE && size < usual / 300));
    return outOfScale ? formatForSize(size) : shared;
  };
}
