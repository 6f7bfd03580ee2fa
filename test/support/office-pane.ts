/** Steps that a user takes in the task pane, in the jsdom page of `openExcel`. */
export function paneOf({ window }) {
  const { document } = window;
  const text = () => document.body.textContent;

  async function until(find, what) {
    for (
      const started = Date.now();
      Date.now() - started < 60_000;
      await new Promise((resume) => setTimeout(resume, 10))
    ) {
      const found = find();
      if (found) return found;
    }
    throw new Error(`The pane never showed ${what}. It shows: ${text()}`);
  }
  const isLive = (button) => button.getAttribute("aria-disabled") !== "true";
  const button = (label) =>
    [...document.querySelectorAll("button")].find((one) => one.textContent.startsWith(label) && isLive(one));
  const field = (label) => [...document.querySelectorAll("label")].find((one) => one.textContent === label)?.control;

  return {
    text,
    sees: (pattern) => until(() => pattern.test(text()), pattern),
    valueOf: async (label) => (await until(() => field(label), label)).value,
    async press(...labels) {
      for (const label of labels) {
        (await until(() => button(label), label)).click();
        await new Promise((resume) => setTimeout(resume, 10));
      }
    },
  };
}
