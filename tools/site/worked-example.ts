import { inPlace } from "../../src/engine/work/task";
import { exampleSheet } from "../../src/functions/calling/example";
import { reportOf, rowsOf, runRequest } from "../../src/functions/calling/outcome";
import { formulaOf, requestOf } from "../../src/functions/calling/recipe";
import type { Declaration } from "../../src/functions/declaration/declaration";
import { rectangle } from "../../src/functions/report/spill";
import { sampleNamed } from "../../src/functions/samples";

export async function runExample(declaration: Declaration) {
  const sheet = await exampleSheet(declaration);
  const recipe = sheet.recipeOn(sheet.name);
  const request = await requestOf(recipe, sheet.read);
  return { sheet, recipe, request, outcome: await runRequest(request, inPlace, "report") };
}

/** A function's example with its result, so that its help page shows what the formula really gives. */
export async function workedExample(declaration: Declaration, namespace: string) {
  const { sheet, recipe, request, outcome } = await runExample(declaration);
  const { sample } = declaration.example;
  return {
    declaration,
    credit: sample && sampleNamed(sample).credit,
    input: sheet.cells,
    formula: formulaOf(recipe, { namespace, onSheet: sheet.name }),
    spill: rectangle(rowsOf(outcome, request.output) ?? []),
    chart: reportOf(outcome).charts.at(0),
  };
}

export type WorkedExample = Awaited<ReturnType<typeof workedExample>>;
