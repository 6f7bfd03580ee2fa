import { sampleNamed } from "../../src/functions/samples";
import { describeInBrowser } from "../support/browser";
import { expectClose } from "../support/close";
import { paneUser } from "../support/pane";

const MONEY = { Window: "72", Lags: "2", Trend: "yes" };
const yearOf = (serial) => 1900 + serial / 365.25;

async function setUpMoneyRun(user, settings) {
  await user.ask("When did X lead Y");
  for (const [column, role] of Object.entries({
    m1: "cause",
    industrial_production: "effect",
    cpi: "controls",
    tbill_3m: "controls",
  })) {
    await user.setRole(column, role);
  }
  await user.set("Transform", "log log log none");
  await user.sees("664 rows; no problems found.");
  await user.press("Next");
  await user.press("Advanced");
  for (const [label, value] of Object.entries({ ...MONEY, ...settings })) await user.set(label, value);
  await user.sees(/^Takes /);
}

describeInBrowser("the task pane", (openPreview) => {
  const openMoney = async (formulas = true) => {
    const preview = await openPreview({
      sheets: { Money: await sampleNamed("us-money-income-monthly").load() },
      formulas,
    });
    return { preview, user: paneUser(preview) };
  };

  test("dates the early-1980s link from money to output, on a new sheet with its chart", async () => {
    const { preview, user } = await openMoney();
    await setUpMoneyRun(user, { "Whole sample": "no" });
    await user.press("Run");
    const sheet = await user.finished();
    const rows = await preview.readSheet(sheet);
    const [, , start, end] = rows.find(
      ([direction, test, first]) => direction === "m1 → industrial_production" && test === "Recursive" && first > 1000,
    );
    expectClose([yearOf(start), yearOf(end)], [1981, 1986.1], { absolute: 0.5 });

    const [{ plot }] = await preview.charts(sheet);
    expect(plot).toMatchObject({
      title: "m1 → industrial_production: recursive test",
      yAxis: { title: "Wald statistic" },
    });
    const [statistic, , episodes] = plot.traces;
    expectClose(Math.max(...statistic.y), 22.798, { absolute: 0.001 });
    expect(episodes.x.filter((_, index) => Number.isFinite(episodes.y[index]))).toEqual(
      statistic.x.filter((date) => date >= start && date <= end),
    );
    expect(await preview.activeSheet()).toBe(sheet);
    await preview.screenshot("money");

    await user.press("Insert as formula");
    await user.sees(/The live formula is on the sheet/);
    const spill = await preview.calculated("A1");
    expect(spill[0][0]).toBe(rows[1][0]);
    const peaks = (cells) =>
      cells.filter(([, test, peak]) => test === "Recursive" && peak < 100).map((row) => [row[2], row[5]]);
    expectClose(peaks(spill), peaks(rows), { relative: 1e-11 });
    expect(await preview.refusals()).toEqual([]);
    expect([...preview.outsideRequests, ...preview.pageErrors]).toEqual([]);
  });

  test("a run that is cancelled leaves the workbook as it was, and the one queued behind it goes on with the pane closed", async () => {
    const { preview, user } = await openMoney(false);
    const before = await preview.snapshot();
    await setUpMoneyRun(user, { Robust: "yes" });
    await user.sees(/^Takes about/);
    await user.press("Run");
    await user.sees(/\d% done, about .* left/);
    await user.press("Cancel");
    await user.sees("Cancelled. The workbook is as it was.");
    expect(await preview.snapshot()).toEqual(before);

    await user.press("Back to the settings");
    await user.press("Run");
    await user.press("All questions");
    await user.ask("Does X lead Y");
    await user.press("Next");
    await user.press("Run");
    await user.sees("Waiting for an earlier run to finish.");
    await user.press("All questions");
    await user.press(/^Time-varying Granger causality.*done/);
    await user.press("Cancel");
    await preview.page.evaluate(() => window.preview.host.showPane(false));
    await preview.page.waitForFunction(() => window.preview.workbook.sheetNames().includes("GRANGER.WALD"));
    expect(await preview.sheetNames()).toEqual(["Money", "GRANGER.WALD"]);
  });

  test("columns that are not neighbours give the same numbers in the inserted formula", async () => {
    const preview = await openPreview({
      sheets: { Stocks: (await sampleNamed("eu-stock-markets").load()).slice(0, 300) },
    });
    const user = paneUser(preview);
    await user.ask("Which copula");
    for (const column of ["SMI", "FTSE"]) await user.setRole(column, "");
    await user.press("Use log returns");
    await user.press("Next");
    await user.press("Run");
    const rows = await preview.readSheet(await user.finished());
    await user.press("Insert as formula");
    await user.sees(/The live formula is on the sheet/);
    const gaussian = (cells) => cells.find(([family]) => family === "gaussian").slice(1, 5);
    expect(rows[1][0]).toMatch(/DAX and CAC/);
    expectClose(gaussian(await preview.calculated("A1")), gaussian(rows), { relative: 1e-11 });
  });

  test("works by keyboard alone", async () => {
    const preview = await openPreview({ sheets: { Sheet1: [] }, formulas: false });
    const { page, pane } = preview;
    const user = paneUser(preview);
    const tabTo = async (label) => {
      const isFocused = () =>
        pane.evaluate(
          (text) => document.activeElement.tagName === "BUTTON" && document.activeElement.textContent.startsWith(text),
          label,
        );
      for (let presses = 0; presses < 40 && !(await isFocused()); presses++) await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
    };
    await user.button("Ask").focus();
    await tabTo("Does X lead Y");
    await user.sees("Use sample data");
    await tabTo("Use sample data");
    await user.sees(/^54 rows/);
    await tabTo("Next");
    await user.sees(/^Takes /);
    await tabTo("Run");
    expect(await user.finished()).toBe("GRANGER.WALD");
  });

  test.each(["light", "dark"])("every screen fits 320 px and passes axe in the %s theme", async (theme) => {
    const preview = await openPreview({ sheets: { Sheet1: [] }, theme });
    const user = paneUser(preview);
    const inspect = async (screen) => {
      await preview.screenshot(`${theme}-${screen}`, { paneOnly: true });
      expect([screen, await user.overflowsSideways(), await user.seriousAccessibilityFaults()]).toEqual([
        screen,
        false,
        [],
      ]);
    };
    await user.sees("What do you want to know?");
    await inspect("home");
    // Four clicks, and no typing, lead from here to a charted sheet.
    await user.ask("Does X lead Y");
    await user.press("Use sample data");
    await user.sees(/^54 rows; 1 warning/);
    await inspect("data");
    await user.press("Next");
    await user.sees(/^Takes /);
    await inspect("settings");
    await user.press("Run");
    expect(await preview.charts(await user.finished())).toHaveLength(1);
    await inspect("result");

    await user.press("All questions");
    await user.ask("When did X lead Y");
    await user.press("Use sample data");
    await user.sees(/^664 rows/);
    await user.press("Next");
    await user.set("Robust", "yes");
    await user.press("Run");
    await user.sees(/% done/);
    await inspect("run");
    await user.press("Cancel");

    await user.press("Functions");
    await preview.pane.getByRole("searchbox").fill("toda");
    await user.press(/^GRANGER.WALD/);
    await user.press("Insert an example");
    await user.sees(/The example is on the sheet/);
    expect((await preview.calculated("E1"))[0][0]).toBe("egg helps predict chicken (p = 0.003).");
    await inspect("functions");
    await preview.enter("A60", "=GRANGER.WALD(C1:C55,B1:B55,0)");
    await user.press(/^Problems/);
    await user.sees(/lags must be a whole number/);
    await inspect("problems");
    await user.press("'GRANGER.WALD example'!E1");
  });
});
