/**
 * One declaration per worksheet function. Excel's metadata, registration, argument checks, the pane's forms and the
 * help pages all come from it. It holds no mathematics: that loads on first use, through `load`.
 */
import type { Cells } from "../cells/cell";
import { READING_SETTINGS } from "../reading/reading-settings";
import type { SampleName } from "../samples";
import type { Question } from "./questions";
import type { Settings } from "./settings";

/** Columns of numbers. All such ranges of a call are read together, row against row. */
export interface SeriesRange {
  readonly type: "series";
  readonly description: string;
  /** Of columns. A range with `fewest: 0` is optional. */
  readonly fewest: number;
  readonly most: number;
  /** Whether the `transform` option reaches it. */
  readonly transformed: boolean;
  /** A single number may stand for the same value in every row. */
  readonly mayBeNumber: boolean;
}

/** Cells that the function reads by itself, such as a model table or a matrix. */
export interface TableRange {
  readonly type: "table";
  readonly description: string;
  readonly optional: boolean;
  readonly mostCells: number;
  /** It stands before a required argument, so Excel must list it as required, but it may be left empty. */
  readonly mayBeEmpty?: boolean;
}

export interface DatesRange {
  readonly type: "dates";
  readonly description: string;
  readonly optional: boolean;
  /** Several rows may share a time, as trades do. They keep the order in which they were recorded. */
  readonly mayRepeat?: boolean;
}

export type Range = SeriesRange | TableRange | DatesRange;
export type Ranges = Readonly<Record<string, Range>>;

export function seriesRange(
  description: string,
  { fewest = 1, most = 1, transformed = true, mayBeNumber = false } = {},
): SeriesRange {
  return { type: "series", description, fewest, most, transformed, mayBeNumber };
}

export function tableRange(description: string, { optional = false, mostCells = 10_000 } = {}): TableRange {
  return { type: "table", description, optional, mostCells };
}

export const datesRange: DatesRange = {
  type: "dates",
  description: "The date of each row. With dates the rows may be in any order; without, the oldest must come first.",
  optional: true,
};

export function isOptional(range: Range): boolean {
  return range.type === "series" ? range.fewest === 0 : range.optional;
}

export function mustBeGiven(range: Range): boolean {
  return !isOptional(range) && !(range.type === "table" && range.mayBeEmpty);
}

export interface NamedOutput {
  /** One cell; a bare column; a table with headers; or columns that line up with the rows of the range given. */
  readonly shape: "value" | "column" | "table" | "rows";
  readonly description: string;
  /** A costly part of the analysis that other outputs go without. The report has every part. */
  readonly needs?: string;
}

export type NamedOutputs = Readonly<Record<string, NamedOutput>>;

export function output(shape: NamedOutput["shape"], description: string, needs?: string): NamedOutput {
  return { shape, description, needs };
}

export interface Example {
  readonly sample?: SampleName;
  /** By range: the headers of the sample's columns. */
  readonly columns?: Readonly<Record<string, readonly string[]>>;
  /** By range: typed-in cells. */
  readonly tables?: Readonly<Record<string, Cells>>;
  readonly settings?: Readonly<Record<string, string | number>>;
  /** What the example asks, as a sentence. */
  readonly story: string;
}

export interface Declaration<
  R extends Ranges = Ranges,
  S extends Settings = Settings,
  O extends NamedOutputs = NamedOutputs,
> {
  readonly name: string;
  /** The method's name in a few words. */
  readonly title: string;
  /** One sentence, under 255 characters, for Excel's tooltip. */
  readonly summary: string;
  readonly questions: readonly Question[];
  /** Ranges, settings and "output" in the formula's order. "options" always follows. */
  readonly arguments: readonly string[];
  readonly ranges: R;
  readonly settings: S;
  /** Settings that the pane shows at once, besides those among the arguments. */
  readonly prominent?: readonly string[];
  readonly outputs: O;
  /** Spilled when no output is named, in place of the report. */
  readonly defaultOutput?: string;
  readonly mostRows: number;
  /** What the pane checks the series for before a run. */
  readonly expects: "returns" | "stationary" | "anything";
  readonly example: Example;
  /** Paragraphs for the help page: how to read the result, and where not to trust it. */
  readonly reading: readonly string[];
  readonly limits: readonly string[];
  readonly citations: readonly string[];
  /** Imports the module whose `analyse` is an `Analysis` of this declaration. */
  readonly load: () => Promise<unknown>;
}

interface NamesChecked<R, S, O> {
  readonly arguments: readonly (keyof R | keyof S | "output")[];
  readonly prominent?: readonly (keyof S)[];
  readonly defaultOutput?: keyof O;
}

export function worksheetFunction<R extends Ranges, S extends Settings, O extends NamedOutputs>(
  declaration: Declaration<R, S, O> & NoInfer<NamesChecked<R, S, O>>,
): Declaration<R, S, O> {
  return declaration;
}

export function readsSeries({ ranges }: Declaration): boolean {
  return Object.values(ranges).some(({ type }) => type === "series");
}

/** The function's own settings, then those of the reader. */
export function allSettings(declaration: Declaration): Settings {
  return readsSeries(declaration) ? { ...declaration.settings, ...READING_SETTINGS } : declaration.settings;
}

/** Every function has these besides its own. */
export const COMMON_OUTPUTS = {
  n: output("value", "The number of rows that the method used."),
  verdict: output("value", "The finding in words."),
  warnings: output("column", "What was done to the data, and reasons to doubt the result."),
  all: output("table", "The report with every table."),
  help: output("table", "The arguments, options and outputs, with their defaults."),
};

export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly optional: boolean;
}

export function parametersOf(declaration: Declaration): Parameter[] {
  const { ranges, settings, outputs, defaultOutput } = declaration;
  const describe = (name: string): Parameter => {
    if (name in ranges) return { name, description: ranges[name].description, optional: isOptional(ranges[name]) };
    if (name in settings) {
      return {
        name,
        description: `${settings[name].description} Default: ${settings[name].defaultText}.`,
        optional: true,
      };
    }
    const some = Object.keys(outputs)
      .slice(0, 4)
      .map((known) => `"${known}"`);
    const description = `What to return, such as ${some.join(", ")}; "help" lists all. Default: ${defaultOutput ?? "a report"}.`;
    return { name, description, optional: true };
  };
  const options = 'Further settings, as text ("name=value; name=value") or a range of two columns.';
  return [...declaration.arguments.map(describe), { name: "options", description: options, optional: true }];
}

export function signatureOf(declaration: Declaration): string {
  const names = parametersOf(declaration).map(({ name, optional }) => (optional ? `[${name}]` : name));
  return `${declaration.name}(${names.join(", ")})`;
}

/** Relative to the root of the built add-in. */
export function helpPageOf({ name }: Declaration): string {
  return `help/${name.toLowerCase().replaceAll(".", "-")}.html`;
}
