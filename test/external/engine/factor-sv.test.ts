import { rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, externalCases, externalData, logReturns, sliced } from "../../support/data";
import { cellsOf, formula } from "../../support/formula";

const prices = externalData("sp100-daily-2022-2025");
const assets = ["ABT", "AMGN", "BMY", "JNJ", "LLY", "MRK", "PFE"].map((name) => logReturns(prices[name], 1));

test("SV.FIT agrees with R's stochvol on Eli Lilly", async () => {
  const { inputs, expected, tolerance } = caseNamed(externalCases("factor-copula-sv"), "posterior of one SV model");
  const rows = (await formula("SV.FIT", inputs.z, "estimates")).slice(1);
  ["mu", "phi", "sigma", "h_T"].forEach((name, row) =>
    expectClose(
      [rows[row][1], rows[row][4]],
      [expected.mean[name], expected.sd[name]],
      { absolute: tolerance[name] },
      name,
    ),
  );
});

test("FACTOR.SV finds the taus of an independent implementation for seven drug makers", async () => {
  const taus = await cellsOf(
    "FACTOR.SV",
    rangeOf(...assets.map((one) => sliced(one, 0, 250))),
    null,
    "tau",
    null,
    null,
    "iterations=1000",
  );
  expectClose(taus, [0.43, 0.55, 0.54, 0.64, 0.57, 0.58, 0.55], { absolute: 0.015 });
});
