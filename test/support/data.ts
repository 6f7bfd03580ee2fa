/** Sample data and reference cases, as the engine's Series. */
import { readFileSync } from "node:fs";
import { join } from "node:path";

export function seriesOf(name, values) {
  return { name, values: Float64Array.from(values) };
}

export function mapped({ name, values }, change) {
  return seriesOf(name, values.map(change));
}

export function sliced({ name, values }, first, end) {
  return seriesOf(name, values.subarray(first, end));
}

/** In percent, unless `scale` says otherwise. */
export function logReturns({ name, values }, scale = 100) {
  return seriesOf(
    name,
    values.subarray(1).map((value, row) => scale * (Math.log(value) - Math.log(values[row]))),
  );
}

/** A table given row by row, as one Series per column. */
export function columnsOf(names, rows) {
  return names.map((name, column) =>
    seriesOf(
      name,
      rows.map((row) => row[column]),
    ),
  );
}

/** Gives roles to series by position. Those left over are the controls. */
export function withRoles(series, causes, effects) {
  return {
    causes: causes.map((position) => series[position]),
    effects: effects.map((position) => series[position]),
    controls: series.filter((_, position) => !causes.includes(position) && !effects.includes(position)),
  };
}

/** Columns by header: a Series where they hold numbers, and otherwise (dates) a list of text. */
function readCsv(file) {
  const lines = readFileSync(file, "utf8").trim().split(/\r?\n/);
  const [headers, ...rows] = lines.map((line) => line.split(","));
  return Object.fromEntries(
    headers.map((name, column) => {
      const fields = rows.map((row) => row[column]);
      return [name, Number.isNaN(Number(fields[0])) ? fields : seriesOf(name, fields.map(Number))];
    }),
  );
}

function readCases(file) {
  return JSON.parse(readFileSync(file, "utf8")).cases;
}

function externalFile(...path) {
  if (!process.env.LAGWISE_EXTERNAL) throw new Error("Set LAGWISE_EXTERNAL to the folder of external data.");
  return join(process.env.LAGWISE_EXTERNAL, ...path);
}

export const sampleData = (name) => readCsv(join(__dirname, "../../assets/samples", `${name}.csv`));
export const referenceCases = (name) => readCases(join(__dirname, "../reference", `${name}.json`));

/** For test/external only. */
export const externalData = (name) => readCsv(externalFile("data", `${name}.csv`));
export const externalCases = (name) => readCases(externalFile("reference", `${name}.json`));

export function caseNamed(cases, start) {
  const found = cases.find(({ name }) => name.startsWith(start));
  if (!found) throw new Error(`No case's name starts with "${start}".`);
  return found;
}

/** Twelve rows in which `LEADER` runs one row ahead of `FOLLOWER`; small enough to check in any package. */
export const LEADER = seriesOf("X", [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8]);
export const FOLLOWER = seriesOf("Y", [2, 4, 1, 3, 2, 5, 8, 3, 6, 4, 3, 6]);
