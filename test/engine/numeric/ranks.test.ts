import fc from "fast-check";
import { pairsOf } from "../../../src/engine/numeric/arrays";
import { averageRanks, kendallTau, tieSizes } from "../../../src/engine/numeric/ranks";
import { expectClose } from "../../support/close";
import { caseNamed, FOLLOWER, LEADER, referenceCases } from "../../support/data";

const tauOf = (first, second) => kendallTau(averageRanks(first), averageRanks(second));

test("equal values share the mean of their ranks", () => {
  const { inputs, expected, tolerance } = caseNamed(referenceCases("copula-families"), "pseudo-observations");
  const points = averageRanks(inputs.x).map((rank) => rank / (inputs.x.length + 1));
  expectClose(points, expected.u, { absolute: tolerance });
  expect([...averageRanks([1, 1, 3])]).toEqual([1.5, 1.5, 3]);
  expect(tieSizes(LEADER.values)).toEqual([2, 2, 3]);
});

// R 4.2.2: cor(x, y, method = "kendall")
test("tau-b matches R", () => {
  expectClose(tauOf([1, 1, 2, 3], [1, 2, 2, 3]), 0.8, { relative: 1e-14 });
  expectClose(tauOf(LEADER.values, FOLLOWER.values), 0.08264745061341078, { relative: 1e-14 });
});

test("tau-b equals the count over all pairs, whichever column comes first", () => {
  const tiedRows = fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 5, maxLength: 40 });
  fc.assert(
    fc.property(tiedRows, (rows) => {
      const total = (left, right) =>
        pairsOf(rows.length).reduce(
          (score, [s, t]) => score + Math.sign((rows[s][left] - rows[t][left]) * (rows[s][right] - rows[t][right])),
          0,
        );
      fc.pre(total(0, 0) > 0 && total(1, 1) > 0);
      const expected = total(0, 1) / Math.sqrt(total(0, 0) * total(1, 1));
      const [first, second] = [0, 1].map((column) => rows.map((row) => row[column]));
      expectClose([tauOf(first, second), tauOf(second, first)], [expected, expected], { absolute: 1e-14 });
    }),
  );
});
