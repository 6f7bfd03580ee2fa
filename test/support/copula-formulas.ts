import { formula } from "./formula";

/** A table output as one object per row, keyed by its headers. */
export async function recordsOf(name, ...args) {
  const [headers, ...rows] = await formula(name, ...args);
  return rows.map((row) => Object.fromEntries(headers.map((header, index) => [header, row[index]])));
}

/** The table with the first value of a labelled row replaced. */
export function edited(model, label, value) {
  return model.map((row) => (row[0] === label ? [label, value, ...row.slice(2)] : row));
}
