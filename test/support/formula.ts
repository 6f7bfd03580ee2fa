/** Calls worksheet functions from the source, with no build and no workers. */
import { computeChunk } from "../../src/engine/work/task";
import { Calculator } from "../../src/functions/calling/calculator";
import { exampleSheet } from "../../src/functions/calling/example";
import { requestOf } from "../../src/functions/calling/recipe";
import { blocksOf, readRequest } from "../../src/functions/calling/request";
import { functionNamed } from "../../src/functions/catalogue";
import { sampleNamed } from "../../src/functions/samples";

export const inPlaceExecutor = {
  size: 1,
  run: async ({ task, input, count }) => (count > 0 ? computeChunk(task.name, input, 0, count) : []),
};

export const calculator = new Calculator(inPlaceExecutor);

/** The rows that a formula spills. Ranges are arrays of rows, or flat lists for single columns. Zeros are zeros. */
export async function formula(name, ...args) {
  const blocks = blocksOf(args).map((block) => block && { ...block, zerosChecked: true });
  return (await calculator.spill(readRequest(functionNamed(name), blocks))).cells;
}

/** The cells of a spill as one flat list. */
export async function cellsOf(name, ...args) {
  return (await formula(name, ...args)).flat();
}

/** The one cell of a spill. */
export async function valueOf(name, ...args) {
  const cells = await formula(name, ...args);
  expect(cells).toEqual([[expect.anything()]]);
  return cells[0][0];
}

/** The message with which a formula is refused. It fails on a result, and on an error that is not meant for users. */
export async function refusal(name, ...args) {
  const error = await formula(name, ...args).then(
    (cells) => new Error(`${name} was not refused, but gave ${JSON.stringify(cells).slice(0, 200)}`),
    (thrown) => thrown,
  );
  if (error.name !== "InputError") throw error;
  return error.message;
}

/** A function from headers to those columns of a sample, as a range with its header row. */
export async function sampleRanges(name) {
  const rows = await sampleNamed(name).load();
  return (...headers) => rows.map((row) => headers.map((header) => row[rows[0].indexOf(header)]));
}

export async function exampleRequest(declaration) {
  const sheet = await exampleSheet(declaration);
  return requestOf(sheet.recipeOn(sheet.name), sheet.read);
}
