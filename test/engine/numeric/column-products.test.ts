import fc from "fast-check";
import { dot, indices } from "../../../src/engine/numeric/arrays";
import { bitCount } from "../../../src/engine/numeric/bits";
import { ColumnMultiplier } from "../../../src/engine/numeric/column-products";
import builds from "../../../src/engine/numeric/column-products.generated";
import { RandomStream } from "../../../src/engine/numeric/random";
import { noise } from "../../../validation/simulate";
import { expectClose } from "../../support/close";

test("the SIMD and scalar builds give the same bits, and agree with plain dot products", () => {
  const simd = new ColumnMultiplier({ simd: builds.simd, scalar: "" });
  const scalar = new ColumnMultiplier({ simd: builds.scalar, scalar: builds.scalar });
  const count = fc.constantFrom(1, 2, 5, 67);
  fc.assert(
    fc.property(
      fc.nat(),
      count,
      count,
      fc.constantFrom(4, 31, 259, 530),
      fc.nat(3),
      (seed, down, across, rows, lag) => {
        const random = new RandomStream(seed);
        const [left, right] = [down, across].map((size) => indices(size).map(() => noise(random, rows).values));
        const { values } = simd.products(left, right, lag);
        expect(scalar.products(left, right, lag).values).toEqual(values);
        const plain = left.flatMap((later) => right.map((earlier) => dot(later.subarray(lag), earlier)));
        expectClose(values, plain, { absolute: 1e-11 });
      },
    ),
    { numRuns: 20 },
  );
});

test("bits are counted as in the binary digits", () =>
  fc.assert(
    fc.property(fc.integer(), (word) => bitCount(word) === (word >>> 0).toString(2).replaceAll("0", "").length),
  ));
