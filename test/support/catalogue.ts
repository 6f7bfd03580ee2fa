/** What the suites over the whole catalogue share. A function joins them by being declared. */
import { CATALOGUE } from "../../src/functions/catalogue";

/** LAGWISE_ONLY=GRANGER narrows these suites to the functions whose names start so. Separate several with spaces. */
const wanted = (process.env.LAGWISE_ONLY ?? "").split(" ");

export const EVERY_FUNCTION = CATALOGUE.filter(({ name }) => wanted.some((start) => name.startsWith(start))).map(
  (declaration) => [declaration.name, declaration],
);

export function expectSpillable(cells) {
  expect(cells.length).toBeGreaterThan(0);
  expect(new Set(cells.map((row) => row.length))).toEqual(new Set([Math.max(1, cells[0].length)]));
  const isSound = (cell) =>
    Number.isFinite(cell) ||
    typeof cell === "boolean" ||
    (typeof cell === "string" && !/\bNaN\b|undefined|Infinity|\[object/.test(cell));
  expect(cells.flat().filter((cell) => !isSound(cell))).toEqual([]);
}

/** The same request with the cells of one of its ranges changed. */
export function withCells(request, range, change) {
  const pieces = request.ranges[range].map((block) => ({ zerosChecked: true, cells: change(block.cells) }));
  return { ...request, ranges: { ...request.ranges, [range]: pieces } };
}

export function rangesOfType({ declaration, ranges }, ...types) {
  return Object.keys(ranges).filter((name) => types.includes(declaration.ranges[name].type));
}
