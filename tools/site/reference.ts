/** The function reference of the manual, as Markdown. A test fails if docs/functions/ differs from it. */
import { CATALOGUE, questionsWithFunctions } from "../../src/functions/catalogue";
import {
  allSettings,
  COMMON_OUTPUTS,
  type Declaration,
  signatureOf,
} from "../../src/functions/declaration/declaration";
import { READING_SETTINGS } from "../../src/functions/reading/reading-settings";
import { helpTables, sizeLimit } from "../../src/functions/report/help";
import { rectangle, tableRows } from "../../src/functions/report/spill";
import { markdownTable } from "./markdown";

const GENERATED = "<!-- Generated from the declarations by `npm run docs`. -->";

const fileOf = ({ name }: Declaration) => `${name.toLowerCase().replace(".", "-")}.md`;
const bullets = (items: readonly string[]) => items.map((item) => `- ${item}`).join("\n");

function functionPage(declaration: Declaration): string[] {
  const { name, title, summary, reading, limits, citations } = declaration;
  const shared = { Options: READING_SETTINGS, Outputs: COMMON_OUTPUTS };
  const tables = helpTables(declaration).flatMap((table) => {
    const isShared = (entry: unknown) =>
      Object.entries(shared).some(([section, names]) => section === table.title && String(entry) in names);
    const [headers, ...rows] = rectangle(tableRows(table));
    const own = rows.filter(([entry]) => !isShared(entry)).map(([entry, ...cells]) => [`\`${entry}\``, ...cells]);
    return own.length > 0 ? [`## ${table.title}`, markdownTable([headers, ...own])] : [];
  });
  const readsData = "transform" in allSettings(declaration) ? " and the [options for reading data](../data.md)" : "";
  return [
    `# ${name}: ${title}`,
    summary,
    `\`=${signatureOf(declaration)}\``,
    ...tables,
    `It also has the [outputs that every function has](../formulas.md#outputs)${readsData}.`,
    "## How to read it",
    ...reading,
    "## Limits",
    bullets([...limits, sizeLimit(declaration)]),
    "## Sources",
    bullets(citations),
  ];
}

function indexPage(): string[] {
  return [
    "# Functions",
    "The add-in's own help pages add a worked example, with its real output, to each of these.",
    ...questionsWithFunctions().flatMap(({ text, functions }) => [
      `## ${text}`,
      bullets(functions.map((declaration) => `[${declaration.name}](${fileOf(declaration)}): ${declaration.summary}`)),
    ]),
  ];
}

/** By file name. */
export function referencePages(): Record<string, string> {
  const pages = [
    ["README.md", indexPage()] as const,
    ...CATALOGUE.map((declaration) => [fileOf(declaration), functionPage(declaration)] as const),
  ];
  return Object.fromEntries(pages.map(([file, blocks]) => [file, `${[GENERATED, ...blocks].join("\n\n")}\n`]));
}
