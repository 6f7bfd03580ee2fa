import { grouped } from "../../engine/words";
import {
  allSettings,
  COMMON_OUTPUTS,
  type Declaration,
  type NamedOutput,
  parametersOf,
  signatureOf,
} from "../declaration/declaration";
import { columnsOf, type Table } from "./report";
import { type Rows, tableRows } from "./spill";

const SHAPES: Record<NamedOutput["shape"], string> = {
  value: "one cell",
  column: "a column",
  table: "a table",
  rows: "a value per input row",
};

/** The reference part of a function's help, for the "help" output and the help pages alike. */
export function helpTables(declaration: Declaration): Table[] {
  return [
    {
      title: "Arguments",
      columns: columnsOf(parametersOf(declaration), [
        ["Argument", ({ name }) => name],
        ["Needed", ({ optional }) => (optional ? "optional" : "required")],
        ["Meaning", ({ description }) => description],
      ]),
    },
    {
      title: "Options",
      columns: columnsOf(Object.entries(allSettings(declaration)), [
        ["Option", ([name]) => name],
        ["Default", ([, { defaultText }]) => defaultText],
        ["Meaning", ([, { description }]) => description],
        ["Values", ([, { kind }]) => kind.accepts],
      ]),
    },
    {
      title: "Outputs",
      columns: columnsOf(Object.entries({ ...declaration.outputs, ...COMMON_OUTPUTS }), [
        ["Output", ([name]) => name],
        ["Gives", ([, { shape }]) => SHAPES[shape]],
        ["Meaning", ([, { description }]) => description],
      ]),
    },
  ];
}

export function sizeLimit({ mostRows, ranges }: Declaration): string {
  const widths = Object.entries(ranges).flatMap(([name, range]) =>
    range.type === "series" && range.most > 1 ? [`${range.most} columns of ${name}`] : [],
  );
  return `At most ${[`${grouped(mostRows)} rows`, ...widths].join(", ")}.`;
}

export function helpRows(declaration: Declaration): Rows {
  return [
    [signatureOf(declaration)],
    [declaration.summary],
    [sizeLimit(declaration)],
    ...helpTables(declaration).flatMap((table) => [[], ...tableRows(table)]),
  ];
}
