import fc from "fast-check";
import { CrossProducts } from "../../../src/engine/numeric/fourier";
import { expectClose } from "../../support/close";

const direct = (later, earlier, lag) => later.slice(lag).reduce((total, value, row) => total + value * earlier[row], 0);

test("the transform gives the sums of lagged products in both directions, up to the last lag asked for", () => {
  const pairs = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 })), {
    minLength: 2,
    maxLength: 70,
    size: "max",
  });
  fc.assert(
    fc.property(pairs, fc.nat(), (rows, choice) => {
      const [first, second] = [0, 1].map((column) => rows.map((row) => row[column]));
      const lags = 1 + (choice % (rows.length - 1));
      const products = new CrossProducts(rows.length, lags);
      const sums = products.between(products.spectrumOf(first), products.spectrumOf(second));
      for (let lag = 0; lag <= lags; lag++) {
        expectClose(sums[lag], direct(first, second, lag), { absolute: 1e-10 });
        expectClose(sums.at(-lag), direct(second, first, lag), { absolute: 1e-10 });
      }
    }),
  );
});
