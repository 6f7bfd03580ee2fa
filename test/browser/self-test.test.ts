import { describeInBrowser } from "../support/browser";
import { paneUser } from "../support/pane";

describeInBrowser("the self-test", (openPreview) => {
  async function report(preview) {
    const user = paneUser(preview);
    await user.press(/^Problems/);
    await user.press("Run the self-test");
    const box = preview.pane.getByLabel("Self-test report");
    await box.waitFor({ timeout: 100_000 });
    return (await box.inputValue()).split("\n").slice(2);
  }

  test("passes against the strict host with blanks as 0, and leaves only its result sheet", async () => {
    const preview = await openPreview({ sheets: { Mine: [["untouched"]] }, blanks: 0 });
    const lines = await report(preview);
    expect(lines.filter((line) => !line.startsWith("ok"))).toEqual([]);
    expect(lines).toHaveLength(16);
    expect(await preview.sheetNames()).toEqual(["Mine", "GRANGER.ROLLING"]);
  });

  test("reports a failure with its cause", async () => {
    const preview = await openPreview({ sheets: { Mine: [] } });
    await preview.protect(true);
    expect(await report(preview)).toEqual([
      expect.stringMatching(/^FAIL Formulas: The workbook is protected/),
      expect.stringMatching(/^FAIL Result sheet/),
    ]);
  });
});
