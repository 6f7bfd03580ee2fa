/** The two backtests on the S&P 100, from prices in a sheet to a result sheet, against an independent implementation. */
import { rangeOf } from "../../../validation/simulate";
import { describeInBrowser } from "../../support/browser";
import { expectClose } from "../../support/close";
import { externalData } from "../../support/data";
import { paneUser } from "../../support/pane";

const { date, ...prices } = externalData("sp100-daily-2022-2025");
const DRUG_MAKERS = ["ABT", "AMGN", "BMY", "JNJ", "LLY", "MRK", "PFE"];

describeInBrowser("RISK.ROLLING in the pane", (openPreview) => {
  async function setUp(names, settings) {
    const cells = rangeOf(...names.map((name) => prices[name])).map((row, index) => [
      date[index - 1] ?? "date",
      ...row,
    ]);
    const preview = await openPreview({ sheets: { Prices: cells }, formulas: false });
    const user = paneUser(preview);
    await user.ask("What is my risk");
    await user.set("Method", "RISK.ROLLING");
    await user.press("Use log returns");
    expect(await preview.pane.getByLabel("Transform", { exact: true }).inputValue()).toBe("logdiff");
    await user.press("Next");
    await user.press("Advanced");
    for (const [label, value] of Object.entries(settings)) await user.set(label, value);
    await user.sees(/^Takes /);
    await user.press("Run");
    return { preview, user };
  }

  async function chartedBreaches({ preview, user }, name) {
    const [{ plot }] = await preview.charts(await user.finished());
    await preview.screenshot(name);
    return plot.traces.find((trace) => trace.name === "Breach").y.filter(Number.isFinite).length;
  }

  test("the factor SV model of seven drug makers shows progress, can be cancelled, and has about 41 breaches", async () => {
    const run = await setUp(DRUG_MAKERS, {
      Models: "factor-sv",
      Level: "0.9",
      Window: "250",
      Iterations: "20",
      Draws: "2000",
    });
    await run.user.sees(/\d% done/);
    await run.user.press("Cancel");
    await run.user.sees("Cancelled. The workbook is as it was.");
    await run.user.press("Back to the settings");
    await run.user.press("Run");
    expectClose(await chartedBreaches(run, "factor-sv-backtest"), 41, { absolute: 4 });
  });

  test("the S-vine model of the index has about 16 breaches", async () => {
    const names = Object.keys(prices);
    const weights = names.map((name) => +(name === "SP100_INDEX")).join(" ");
    const run = await setUp(names, {
      Models: "svine",
      Weights: weights,
      Window: "500",
      Expanding: "yes",
      Refit: "0",
      Draws: "2048",
    });
    expectClose(await chartedBreaches(run, "svine-backtest"), 16, { absolute: 3 });
  });
});
