import { describeInBrowser } from "../support/browser";
import { EVERY_FUNCTION } from "../support/catalogue";
import { paneUser } from "../support/pane";

describeInBrowser("every function, from its sample data to its sheet", (openPreview) => {
  let preview;
  beforeAll(async () => {
    // Tall, so that a screenshot shows the whole report.
    preview = await openPreview({
      sheets: { Sheet1: [] },
      formulas: false,
      viewport: { width: 1400, height: process.env.LAGWISE_SCREENSHOTS ? 1700 : 860 },
    });
  });

  test.each(EVERY_FUNCTION)("%s", async (name, { title }) => {
    const user = paneUser(preview);
    await preview.select("Sheet1!A1");
    await user.press("Functions");
    await preview.pane.getByRole("searchbox").fill(name);
    await user.press(`${name} ${title}`);
    await user.press("Guide me");
    await user.press("Use sample data");
    await user.press("Next");
    await user.press("Run");
    const sheet = await user.finished();

    const [[heading], [verdict]] = await preview.read(`'${sheet}'!A1:A2`);
    expect(heading).toBe(title);
    await user.sees(verdict);
    await preview.pane.locator("main svg[role=img][aria-label]").last().waitFor();
    const charts = await preview.charts(sheet);
    const colourScales = await preview.page.evaluate(
      (named) => window.preview.workbook.extras(window.preview.workbook.sheet(named)).colourScales,
      sheet,
    );
    expect(charts.length + colourScales.length).toBeGreaterThan(0);
    for (const { plot } of charts) {
      expect([plot.title, plot.xAxis.title, plot.yAxis.title]).not.toContain("");
      expect(plot.traces.filter(({ y }) => !y.some(Number.isFinite))).toEqual([]);
    }
    expect(await user.overflowsSideways()).toBe(false);
    await preview.screenshot(name);
    expect([...(await preview.refusals()), ...preview.pageErrors.splice(0), ...preview.outsideRequests]).toEqual([]);
  });
});
