import { withScratch } from "../../../src/engine/numeric/scratch";

const dirty = (columns) => columns.forEach((column) => column.fill(7));
const isClean = (columns) => columns.every((column) => column.every((value) => value === 0));

test("columns come as zeros, whatever their last user left, even if it threw", () => {
  withScratch(3, 10, dirty);
  expect(() =>
    withScratch(2, 20, (columns) => {
      dirty(columns);
      throw new Error("Refused.");
    }),
  ).toThrow("Refused.");
  expect(withScratch(4, 10, isClean)).toBe(true);
});

test.each([5, 100_000, 3_000_000])("an inner loan of %d rows leaves the outer one alone", (rows) => {
  withScratch(2, 5, ([first, second]) => {
    first.fill(1);
    withScratch(1, rows, (inner) => {
      expect([inner[0].length, isClean(inner)]).toEqual([rows, true]);
      dirty(inner);
    });
    expect([...first, ...second]).toEqual([1, 1, 1, 1, 1, 0, 0, 0, 0, 0]);
  });
});
