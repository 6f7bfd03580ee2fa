/** One outside reference per function, through the built bundle under the real office.js. */
import { sampleNamed } from "../../src/functions/samples";
import { expectClose } from "../support/close";
import { caseNamed, referenceCases } from "../support/data";
import { openExcel } from "../support/office";
import { beside } from "../support/reading";

const windows = caseNamed(referenceCases("time-varying-granger"), "three sequences, robust=true");
const quantiles = caseNamed(referenceCases("quantile-causality"), "defaults with 99 shifts");
let excel;

beforeAll(async () => {
  const [Farm, Stocks] = await Promise.all(["chick-egg", "eu-stock-markets"].map((name) => sampleNamed(name).load()));
  const Quantiles = beside(quantiles.inputs.cause, quantiles.inputs.effect);
  excel = await openExcel({ sheets: { Farm, Stocks, Windows: windows.inputs.rows, Quantiles } });
});
afterAll(() => excel.close());

const numbers = async (formula) => (await excel.enter(formula)).flat();

// lmtest 0.9-40: grangertest(chicken ~ egg, order = 3)
test("GRANGER.WALD", async () => {
  expectClose(await numbers('=GRANGER.WALD(C1:C55,B1:B55,3,"f")'), [5.404984], { absolute: 5e-7 });
});

test("GRANGER.ROLLING", async () => {
  const formula =
    '=GRANGER.ROLLING(Windows!B1:B120,Windows!A1:A120,48,"recursive",Windows!C1:D120,,"lags=2; trend=yes; robust=yes")';
  expectClose(await numbers(formula), windows.expected.recursive, windows.tolerance);
});

// R 4.2.2: the log ratio of the residual sums of squares of the two regressions by lm, on differences.
test("CAUSAL.MEASURE", async () => {
  const formula = '=CAUSAL.MEASURE(C1:C55,B1:B55,1,"measure",,,"lags=3; estimator=refit; transform=diff")';
  expectClose(await numbers(formula), [0.18609851866673], { relative: 1e-9 });
});

test("QCAUSE.TEST", async () => {
  const formula = (output) =>
    `=QCAUSE.TEST(Quantiles!A1:A151,Quantiles!B1:B151,{${quantiles.settings.thetas}},"${output}",,"draws=99")`;
  expectClose(await numbers(formula("statistic")), quantiles.expected.statistic, { absolute: 1e-4 });
  expectClose(await numbers(formula("p")), quantiles.expected.p, { absolute: 1e-9 });
});

// R 4.2.2: optimize() on the closed-form Clayton density at the ranks of the first 300 log returns of DAX and SMI.
test("COPULA.FIT", async () => {
  const formula = (output) => `=COPULA.FIT(Stocks!B1:C302,"clayton","${output}",,"transform=logdiff; filter=none")`;
  expectClose(await numbers(formula("parameters")), [1.578799135], { relative: 1e-6 });
  expectClose(await numbers(formula("loglik")), [94.39441293644], { absolute: 1e-8 });
});
