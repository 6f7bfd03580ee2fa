import fc from "fast-check";
import { pairsOf, tabulate } from "../../../src/engine/numeric/arrays";
import { quantileRegression } from "../../../src/engine/numeric/quantile-regression";
import { expectClose } from "../../support/close";

const point = fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -3, max: 3 }));

test("the fit is the best of all lines through two points, however many are tied", () => {
  fc.assert(
    fc.property(fc.array(point, { minLength: 3, maxLength: 30 }), fc.constantFrom(0.05, 0.5, 0.75), (points, level) => {
      const lines = pairsOf(points.length)
        .map((pair) => pair.map((index) => points[index]))
        .filter(([[x0], [x1]]) => x0 !== x1);
      fc.pre(lines.length > 0);
      const lossOf = (line) => points.reduce((total, [x, y]) => total + (y - line(x)) * (level - (y < line(x))), 0);
      const least = Math.min(
        ...lines.map(([[x0, y0], [x1, y1]]) => lossOf((x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0))),
      );
      const [xs, ys] = [0, 1].map((axis) => tabulate(points.length, (row) => points[row][axis]));
      const { coefficients, loss } = quantileRegression([xs.map(() => 1), xs], ys, level);
      expectClose([loss, lossOf((x) => coefficients[0] + coefficients[1] * x)], [least, least], { absolute: 1e-7 });
    }),
    { numRuns: 500 },
  );
});
