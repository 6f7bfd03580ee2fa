/** The names and layouts that workbooks depend on. test/public-surface.json holds them as released. */
import { unlessRefused } from "../../src/engine/errors";
import { type Outcome, rowsOf } from "../../src/functions/calling/outcome";
import { allSettings, COMMON_OUTPUTS, parametersOf } from "../../src/functions/declaration/declaration";
import { spilledCell } from "../../src/functions/report/spill";

export const SURFACE_FILE = "test/public-surface.json";

/** Lists by subject. Those of arguments and of an output's headers may only grow at the end; the others, anywhere. */
export type Surface = Record<string, readonly string[]>;

const MOST_HEADERS = 16;

/** `outcome` is that of the function's example, which shows the headers of its tables. */
export function surfaceOf(outcome: Outcome): Surface {
  const { declaration } = outcome;
  const settings = Object.entries(allSettings(declaration));
  const outputs = Object.entries({ ...declaration.outputs, ...COMMON_OUTPUTS });
  const tables = Object.entries(declaration.outputs).filter(([, { shape }]) => shape === "table");
  const headers = tables.flatMap(([name]) => {
    const [first = []] = unlessRefused(() => rowsOf(outcome, name)) ?? [];
    const texts = first
      .slice(0, MOST_HEADERS)
      .map(spilledCell)
      .filter((cell) => typeof cell === "string");
    return texts.length > 0 ? [[`headers of ${name}`, texts]] : [];
  });
  return {
    arguments: parametersOf(declaration).map(({ name, optional }) => (optional ? `[${name}]` : name)),
    options: settings.map(([name, { kind }]) => [name, ...kind.words].join(" ")),
    outputs: outputs.map(([name, { shape }]) => `${name} ${shape}`),
    ...Object.fromEntries(headers),
  };
}

function isKept(subject: string, entry: string, position: number, current: readonly string[]): boolean {
  if (subject === "outputs") return current.includes(entry);
  if (subject !== "options") return current[position] === entry;
  const [name, ...words] = entry.split(" ");
  return current.some(
    (option) => option.split(" ")[0] === name && words.every((word) => option.split(" ").includes(word)),
  );
}

/** What a workbook written against `released` would miss. */
export function breaksOf(released: Surface, current: Surface): string[] {
  return Object.entries(released).flatMap(([subject, entries]) =>
    entries
      .filter((entry, position) => !isKept(subject, entry, position, current[subject] ?? []))
      .map((entry) => `${subject}: ${entry}`),
  );
}
