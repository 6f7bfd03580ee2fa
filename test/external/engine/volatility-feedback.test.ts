import { intradayPrices } from "../../../validation/simulate-volatility";
import { expectClose } from "../../support/close";
import { externalCases, externalData } from "../../support/data";
import { cellsOf, formula } from "../../support/formula";

const cases = externalCases("volatility-feedback");

test.each(cases.filter(({ inputs }) => inputs.returns))("$name", async ({ inputs, settings, expected, tolerance }) => {
  // Percentages are taken as they stand, so that the measures come out in the reference's units.
  const { prices, times } = intradayPrices(inputs.returns);
  const [header, ...rows] = await formula(
    "VOL.REALIZED",
    prices,
    times,
    5,
    "daily",
    `small_sample=${settings.small_sample}`,
  );
  const columns = {
    ret: "Return",
    rv: "RV",
    bv: "BV",
    qp: "QP",
    rj: "Relative jump",
    j: "Log jump",
    z_lin: "z linear",
  };
  for (const [name, values] of Object.entries(expected)) {
    const position = header.indexOf(columns[name] ?? name.replace("_", " "));
    expectClose(
      rows.map((row) => row[position]),
      values,
      { absolute: tolerance.abs },
      name,
    );
  }
});

test.each(cases.filter(({ inputs }) => inputs.ret))("$name", async ({ inputs, settings, expected, tolerance }) => {
  const [name, window] = expected.bad ? ["VOL.NEWS", `window=${settings.window}`] : ["VOL.FEEDBACK", ""];
  const options = `lags=${settings.lags}; estimator=${settings.estimator}; ${window}`;
  for (const [output, values] of Object.entries(expected)) {
    const cells = await cellsOf(
      name,
      inputs.ret,
      inputs.variance,
      settings.horizons,
      output.replace("_hc0", ""),
      null,
      null,
      options,
    );
    expectClose(cells, [values].flat(), { absolute: tolerance.abs }, output);
  }
});

describe("the S&P 500, 2000 to 2019", () => {
  const { open_to_close, rv5 } = externalData("sp500-realized-daily");
  const call = (name, output, lags = 10) => [
    name,
    open_to_close.values,
    rv5.values,
    4,
    output,
    null,
    null,
    `lags=${lags}; estimator=refit`,
  ];

  test.each([
    ["VOL.FEEDBACK", "leverage", [0.0769, 0.0422, 0.027, 0.0203], 5e-5],
    ["VOL.FEEDBACK", "feedback", [0.0028, 0.0022, 0.0013, 0.0008], 5e-5],
    ["VOL.FEEDBACK", "instantaneous", [0.0562, 0.0384, 0.0258, 0.0268], 5e-5],
    ["VOL.FEEDBACK", "leverage_wald", [354.4], 0.05],
    ["VOL.FEEDBACK", "feedback_wald", [12.46], 0.005],
    ["VOL.NEWS", "bad", [0.0461, 0.0323, 0.0205, 0.0172], 5e-5],
    ["VOL.NEWS", "good", [0.013, 0.004, 0.0036, 0.0026], 5e-5],
  ])("%s gives the %s of an independent implementation", async (name, output, expected, absolute) => {
    expectClose(await cellsOf(...call(name, output)), expected, { absolute });
  });

  test("dependence rises with aggregation", async () => {
    const [, ...rows] = await formula(...call("VOL.FEEDBACK", "aggregation", 4));
    expectClose(
      rows.map(([, dependence]) => dependence),
      [0.121, 0.192, 0.232, 0.285, 0.396, 0.552],
      { absolute: 5e-4 },
    );
  });
});
