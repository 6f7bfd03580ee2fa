import { dickeyFuller, integratedSeries } from "../../../src/engine/timeseries/unit-root";
import { expectClose } from "../../support/close";
import { logReturns, referenceCases, sampleData, seriesOf } from "../../support/data";

const DETERMINISTIC = { n: "none", c: "constant", ct: "trend" };
const cases = referenceCases("granger-wald").filter(({ settings }) => settings.test === "adf");

test.each(cases)("$name", ({ inputs, settings, expected, tolerance }) => {
  const lags = settings.lags === "aic" ? { maxLags: settings.maxlag } : { lags: settings.lags };
  const result = dickeyFuller(seriesOf("x", inputs.x), { deterministic: DETERMINISTIC[settings.det], ...lags });
  expectClose([result.statistic, result.pValue], [expected.stat, expected.p], tolerance);
  expect(result).toMatchObject({ observations: expected.n, lags: expected.lags ?? settings.lags });
});

test("the screen picks out prices but not returns", () => {
  const { DAX, FTSE } = sampleData("eu-stock-markets");
  expect(integratedSeries([DAX, logReturns(FTSE)], "constant").map(({ name }) => name)).toEqual(["DAX"]);
});
