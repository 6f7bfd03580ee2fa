import fc from "fast-check";
import { indices, tabulate } from "../../../src/engine/numeric/arrays";
import { factorColumns } from "../../../src/engine/numeric/least-squares";
import { RandomStream } from "../../../src/engine/numeric/random";
import { mean } from "../../../src/engine/numeric/summary";
import { leastAlong, quadraticDraws, quadraticStatistic } from "../../../src/engine/signs/quadratic";
import { expectClose } from "../../support/close";

function randomBasis(random, rows) {
  const columns = [() => random.normal(), () => 1, () => Math.exp(random.normal())];
  return factorColumns(columns.map((draw) => tabulate(rows, draw))).basis;
}

test("the pruned sweep finds the least statistic that trying every gap between crossings finds", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 5, max: 80 }), fc.nat(2), (seed, rows, axis) => {
      const random = new RandomStream(seed);
      const basis = randomBasis(random, rows);
      const along = basis[axis];
      const residuals = tabulate(rows, (row) => random.normal() / random.normal() + 3 * basis[2][row]);
      const crossings = [-1e15, ...residuals.map((value, row) => value / along[row]).sort(), 1e15];
      const statistics = indices(rows + 1).map((gap) => {
        const step = (crossings[gap] + crossings[gap + 1]) / 2;
        return quadraticStatistic(
          basis,
          residuals.map((value, row) => value - step * along[row]),
        );
      });
      expectClose(leastAlong(basis, residuals, along, 0), Math.min(...statistics), { absolute: 1e-9 });
    }),
    { numRuns: 60 },
  );
});

test.each([13, 3001])("with %d rows the drawn statistics average the number of coefficients", (rows) => {
  const basis = randomBasis(new RandomStream(1), rows);
  // The standard error is at most 0.04.
  expectClose(mean(quadraticDraws.compute({ basis, seed: 1 }, 0, 4000)), 3, { absolute: 0.13 });
});
