/** Steps that a user takes in the task pane of an open preview. */
import axe from "axe-core";

export function paneUser({ pane }) {
  const button = (name) => pane.getByRole("button", typeof name === "string" ? { name, exact: true } : { name });
  const press = (name) => button(name).click();
  const sees = (text, timeout = 60_000) =>
    pane
      .getByText(text)
      .first()
      .waitFor({ timeout })
      .catch(async () => {
        throw new Error(`The pane never showed ${text}. It shows: ${await pane.locator("main").innerText()}`);
      });
  return {
    button,
    press,
    sees,
    ask: (question) => press(new RegExp(`^${question}`)),
    setRole: (column, role) => pane.getByLabel(`Role of ${column}`, { exact: true }).selectOption(role),
    async set(label, value) {
      const field = pane.getByLabel(label, { exact: true });
      await ((await field.evaluate(({ tagName }) => tagName)) === "SELECT"
        ? field.selectOption(value)
        : field.fill(value));
    },
    /** Resolves to the name of the result sheet. */
    async finished() {
      await sees(/^Finished: see the sheet|^Stopped by a problem|^Finished, but/, 110_000);
      const text = await pane.locator("main").innerText();
      expect(text).toMatch(/Finished: see the sheet/);
      return /Finished: see the sheet "(.*)"/.exec(text)[1];
    },
    async seriousAccessibilityFaults() {
      await pane.evaluate(axe.source);
      const { violations } = await pane.evaluate(() => window.axe.run(document, { resultTypes: ["violations"] }));
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    },
    overflowsSideways: () =>
      pane.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth),
  };
}
