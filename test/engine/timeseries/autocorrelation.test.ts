import { autocorrelations, ljungBox, priceLevelWarnings } from "../../../src/engine/timeseries/autocorrelation";
import { expectClose } from "../../support/close";
import { LEADER, logReturns, mapped, sampleData } from "../../support/data";

// R 4.2.2: acf(x) and Box.test(x, lag = 4, type = "Ljung-Box", fitdf = 2)
test.each([1, 1e-8, 1e12])("autocorrelations and Ljung-Box match R with the data multiplied by %d", (unit) => {
  const { values } = mapped(LEADER, (value) => value * unit);
  const { statistic, pValue } = ljungBox(values, 4, 2);
  expectClose(autocorrelations(values, 2), [-0.07704402515723274, -0.08805031446540881], { relative: 1e-12 });
  expectClose([statistic, pValue], [3.736478526813165, 0.1543952720332555], { relative: 1e-12 });
});

test("prices are warned about and their returns are not", () => {
  const { DAX, FTSE } = sampleData("eu-stock-markets");
  expect(priceLevelWarnings([DAX, logReturns(FTSE)])).toEqual([expect.stringContaining("DAX looks like a price")]);
});
