/** Drives the reader alone, through the arguments of GRANGER.WALD. */
import { blocksOf, readRequest } from "../../src/functions/calling/request";
import { functionNamed } from "../../src/functions/catalogue";
import { dataOf, readingInputOf } from "../../src/functions/reading/read-data";
import { readCuts } from "../../src/functions/reading/reading";

export const X = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
export const Y = [2, 4, 1, 3, 2, 5, 8, 3, 6, 4, 3, 6];

export const replaced = (cells, row, cell) => cells.map((other, index) => (index === row ? cell : other));
export const beside = (...columns) => columns[0].map((_, row) => columns.map((column) => column[row]));

/** `at` holds the addresses of cause, effect and dates. */
export function read({
  cause = X,
  effect = Y,
  controls = null,
  dates = null,
  options = null,
  at = [],
  zerosChecked = true,
}) {
  const blocks = blocksOf([cause, effect, null, null, controls, dates, options], [at[0], at[1], "", "", "", at[2]]);
  const input = readingInputOf(
    readRequest(
      functionNamed("GRANGER.WALD"),
      blocks.map((block) => block && { ...block, zerosChecked }),
    ),
  );
  const data = dataOf(readCuts(input));
  const all = Object.values(data.series).flat();
  return {
    ...data,
    names: all.map(({ name }) => name),
    values: all.map(({ values }) => [...values]),
    labels: [...data.timeline.keys].map((_, row) => data.timeline.phrase(row)),
    said: data.warnings.join("\n"),
  };
}
