import fc from "fast-check";
import { gridSums, GridWorkspace } from "../../../../src/engine/causality/quantile/grid-sums";
import builds from "../../../../src/engine/causality/quantile/grid.generated";
import { directSums } from "../../../../src/engine/causality/quantile/kernel-sums";
import { indices, pairsOf, tabulate } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { sum } from "../../../../src/engine/numeric/summary";
import { expectClose } from "../../../support/close";

function sortedRows(rows, columns, coordinateAt) {
  const quantiles = [0.1, 0.5, 0.52, 0.9];
  // No row falls between the two middle quantiles.
  const bucketEnds = [0.12, 0.5, 0.5, 0.87].map((share) => Math.round(share * rows));
  return { coordinates: indices(columns).map(() => tabulate(rows, coordinateAt)), quantiles, bucketEnds };
}

test("the pass over buckets equals the double sum as printed", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 4 }), (seed, columns) => {
      const random = new RandomStream(seed);
      const input = sortedRows(60, columns, () => 2 * random.normal());
      const kernel = ([s, t]) => Math.exp(-sum(input.coordinates.map((column) => (column[s] - column[t]) ** 2)) / 2);
      const overPairs = (term) => 2 * sum(pairsOf(60).map(term));
      const products = input.quantiles.map((quantile, bucket) => {
        const error = (row) => +(row < input.bucketEnds[bucket]) - quantile;
        return overPairs((rows) => kernel(rows) * error(rows[0]) * error(rows[1]));
      });
      const result = directSums(input);
      expectClose([result.products, result.squares], [products, overPairs((rows) => kernel(rows) ** 2)], {
        absolute: 1e-10,
      });
    }),
    { numRuns: 15 },
  );
});

test.each([
  ["normal rows", (random) => 2 * random.normal()],
  ["heavy tails", (random) => random.normal() / random.normal()],
  ["a few distinct values", (random) => 1.7 * random.below(4)],
  ["far outliers", (random, row) => random.normal() + (row % 97 === 0 ? 50 * row : 0)],
])("the grid gives the direct sums on %s", (_, coordinateAt) => {
  const random = new RandomStream(1);
  const input = sortedRows(600, 2, (row) => coordinateAt(random, row));
  const [grid, direct] = [gridSums(input), directSums(input)];
  expectClose(grid.squares, direct.squares, { relative: 1e-5 });
  // That is 1e-4 in the statistic at the 0.1 quantile.
  expectClose(grid.products, direct.products, { absolute: 1e-4 * 0.09 * Math.sqrt(2 * direct.squares) });
});

test("the grid gives the same sums with and without SIMD", () => {
  const random = new RandomStream(1);
  const input = sortedRows(600, 2, () => 2 * random.normal());
  const [simd, scalar] = [builds.simd, builds.scalar].map((build) =>
    new GridWorkspace(600, { simd: build, scalar: build }).sums(input),
  );
  expect(simd).toBeDefined();
  expect(simd).toEqual(scalar);
});

test("the grid declines rows that are isolated or too far apart", () => {
  expect(gridSums(sortedRows(50, 2, (row) => 5 * row))).toBeUndefined();
  expect(gridSums(sortedRows(50, 2, (row) => (row === 0 ? 1e12 : 0)))).toBeUndefined();
});
