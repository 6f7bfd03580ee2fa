import { questionsWithFunctions } from "../../src/functions/catalogue";
import type { WorkedExample } from "./worked-example";
import { type SheetToWrite, writeXlsx } from "./xlsx-writer";

export const EXAMPLE_WORKBOOK = "lagwise-examples.xlsx";

const FORMULA_ROW = 4;
const WIDTHS = { data: 13, gap: 3, report: 90, figures: 16 };

/** Excel saves an add-in's function under this prefix, with underscores for its dots. */
function storedFormula(formula: string): string {
  return formula.replace(/^=([\w.]+)/, (_, name: string) => `_xldudf_${name.replaceAll(".", "_")}`);
}

function sheetOf(question: string, { declaration, input, formula, spill, credit }: WorkedExample): SheetToWrite {
  const column = input[0].length + 1;
  const notes = [
    question,
    declaration.example.story,
    `The formula in bold below is ${formula}`,
    credit ? `Data: ${credit}.` : null,
  ];
  const rows = Array.from(
    { length: Math.max(input.length, notes.length) },
    (_, row) => input[row] ?? input[0].map(() => null),
  );
  return {
    name: declaration.name,
    cells: rows.map((cells, row) => (row < notes.length ? [...cells, null, notes[row]] : cells)),
    widths: [
      ...input[0].map((header) => Math.max(WIDTHS.data, String(header).length + 2)),
      WIDTHS.gap,
      WIDTHS.report,
      ...spill[0].slice(1).map(() => WIDTHS.figures),
    ],
    spill: { row: FORMULA_ROW + 1, column, formula: storedFormula(formula), values: spill },
  };
}

/** A sheet per question, each with data, a live formula, and its result for readers who lack the add-in. */
export function exampleWorkbook(examples: readonly WorkedExample[]): Uint8Array {
  const chosen = new Map<WorkedExample, string>();
  for (const { text, functions } of questionsWithFunctions()) {
    const unused = functions.flatMap((wanted) =>
      examples.filter((example) => example.declaration === wanted && !chosen.has(example)),
    );
    if (unused.length > 0) chosen.set(unused[0], text);
  }
  const contents: SheetToWrite = {
    name: "Start here",
    cells: [
      ["Question", "Sheet"],
      ...[...chosen].map(([{ declaration }, question]) => [question, declaration.name]),
      [],
      ["Install Lagwise and open its pane, and the formulas follow any change to the data."],
      ["If one shows #NAME? or starts with _xldudf_, type it again as it is given above the result."],
    ],
    widths: [44, 24],
  };
  return writeXlsx([contents, ...[...chosen].map(([example, question]) => sheetOf(question, example))]);
}
