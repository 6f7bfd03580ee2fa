import fc from "fast-check";
import { indices } from "../../../src/engine/numeric/arrays";
import { mapLagCovariances } from "../../../src/engine/numeric/lag-covariances";
import { RandomStream } from "../../../src/engine/numeric/random";
import { mean } from "../../../src/engine/numeric/summary";
import { noise } from "../../../validation/simulate";
import { expectClose } from "../../support/close";

function direct(later, earlier, lag, centred) {
  const [first, second] = [later.subarray(lag), earlier.subarray(0, later.length - lag)];
  return mean(first.map((value, row) => value * second[row])) - (centred ? mean(first) * mean(second) : 0);
}

test("the transform gives the covariance of every pair of columns, up to the last lag asked for", () => {
  const count = fc.integer({ min: 1, max: 5 });
  const shapes = fc.tuple(fc.integer({ min: 2, max: 70 }), count, count, fc.boolean());
  fc.assert(
    fc.property(fc.nat(), shapes, (seed, [rows, laterCount, earlierCount, centred]) => {
      const random = new RandomStream(seed);
      const [later, earlier] = [laterCount, earlierCount].map((size) =>
        indices(size).map(() => noise(random, rows).values),
      );
      const lastLag = random.below(rows);
      expectClose(
        mapLagCovariances({ later, earlier, centred }, lastLag, (byLag) => byLag),
        later.map((first) =>
          earlier.map((second) => indices(lastLag + 1).map((lag) => direct(first, second, lag, centred))),
        ),
        { absolute: 1e-10 },
      );
    }),
    { numRuns: 30 },
  );
});
