import fc from "fast-check";
import { benjaminiHochberg, holm } from "../../../src/engine/numeric/multiple-testing";
import { expectClose } from "../../support/close";

const pValues = [0.04, 0.001, 0.6, 0.03, 0.03, 0.7];

// R 4.2.2: p.adjust(pValues, "holm") and p.adjust(pValues, "BH")
test("the adjustments match R, ties included", () => {
  expectClose(holm(pValues), [0.15, 0.006, 1, 0.15, 0.15, 1], { relative: 1e-14 });
  expectClose(benjaminiHochberg(pValues), [0.06, 0.006, 0.7, 0.06, 0.06, 0.7], { relative: 1e-14 });
});

test("raw <= Benjamini-Hochberg <= Holm <= Bonferroni", () => {
  fc.assert(
    fc.property(fc.array(fc.double({ min: 1e-9, max: 1, noNaN: true })), (raw) => {
      const [mild, strict] = [benjaminiHochberg(raw), holm(raw)];
      raw.forEach((pValue, test) => {
        expect(mild[test]).toBeGreaterThanOrEqual(pValue * (1 - 1e-15));
        expect(strict[test]).toBeGreaterThanOrEqual(mild[test] * (1 - 1e-15));
        expect(strict[test]).toBeLessThanOrEqual(Math.min(1, raw.length * pValue));
      });
    }),
  );
});
