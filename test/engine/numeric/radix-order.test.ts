import fc from "fast-check";
import { indices } from "../../../src/engine/numeric/arrays";
import { radixOrder } from "../../../src/engine/numeric/radix-order";

test("the order is that of a stable sort, with ties, signed zeros and values that differ in their last digits", () => {
  const value = fc.oneof(
    fc.double({ noNaN: true }),
    fc.constantFrom(0, -0, 1, -1),
    fc.integer({ min: -5, max: 5 }).map((step) => Math.sign(step) * (1e13 + step)),
  );
  fc.assert(
    fc.property(fc.array(value, { maxLength: 60, size: "max" }), (values) => {
      const expected = indices(values.length).sort((one, other) => values[one] - values[other] || 0);
      expect([...radixOrder(Float64Array.from(values))]).toEqual(expected);
    }),
  );
});
