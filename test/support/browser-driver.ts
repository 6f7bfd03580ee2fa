import { mkdirSync } from "node:fs";
import { join } from "node:path";

/** What a test can do to an open preview workbook. Addresses are on the active sheet unless they name one. */
export function previewDriver(page) {
  /** Calls a method under `window.preview`, such as `workbook.read`. */
  const method =
    (path) =>
    (...args) =>
      page.evaluate(
        ([names, values]) => {
          const owner = names.slice(0, -1).reduce((object, name) => object[name], window.preview);
          return owner[names.at(-1)](...values);
        },
        [path.split("."), args],
      );
  const select = method("workbook.select");
  const spill = method("spill");
  const sheetNames = method("workbook.sheetNames");
  const status = page.locator(".status");

  /** Waits until the formula at an address has a value, and gives its spill. */
  async function calculated(address) {
    await page.waitForFunction((cell) => window.preview.workbook.read(cell)[0][0] !== null, address, {
      timeout: 90_000,
    });
    return spill(address);
  }

  /** Goes to a cell and types, with the real keyboard. The cell stays in edit mode. */
  async function type(address, text) {
    await select(address);
    // The pane may have the focus. Leaving the name box with Enter hands it to the selected cell.
    await page.locator("#grid [data-u-comp=defined-name] input").click();
    await page.keyboard.press("Enter");
    await page.keyboard.type(text[0]);
    await page.waitForFunction(() => window.preview.workbook.storage.isEditing());
    await page.keyboard.type(text.slice(1));
  }

  /** Presses Enter, once the list of function names has closed: while it is open, Enter picks from it. */
  async function commit() {
    await page.locator("ul[data-u-comp=sheets-formula-editor]").waitFor({ state: "hidden" });
    await page.keyboard.press("Enter");
    await page.waitForFunction(() => !window.preview.workbook.storage.isEditing());
  }

  return {
    type,
    commit,
    calculated,
    /** Types a formula, presses Enter and gives the spill. */
    async enter(address, formula) {
      await type(address, formula);
      await commit();
      return calculated(address);
    },
    select,
    read: method("workbook.read"),
    readSheet: method("workbook.readSheet"),
    write: method("workbook.write"),
    protect: method("workbook.protect"),
    setFaults: method("host.setFaults"),
    charts: method("charts"),
    snapshot: method("snapshot"),
    sheetNames,
    activeSheet: () => page.evaluate(() => window.preview.workbook.sheet().name),
    /** Why the host failed batches, if it did. */
    refusals: () => page.evaluate(() => window.preview.host.refusals),
    /** The line under the grid, which gives the message of the selected error cell. */
    status,
    /** Opens a path, or `{ name, mimeType, buffer }`, through the toolbar. Rejects with the message if that fails. */
    async openFile(file) {
      const before = (await sheetNames()).length;
      await page.setInputFiles(".toolbar input[type=file]", file);
      await page.waitForFunction(() => document.querySelector(".toolbar input[type=file]").value === "");
      if ((await sheetNames()).length === before) throw new Error((await method("status")()).text);
    },
    /** Saves NAME.png of the page, or of the pane alone, if LAGWISE_SCREENSHOTS names a folder. */
    async screenshot(name, { paneOnly = false } = {}) {
      const folder = process.env.LAGWISE_SCREENSHOTS;
      if (!folder) return;
      mkdirSync(folder, { recursive: true });
      await page.evaluate(() => new Promise((drawn) => setTimeout(() => requestAnimationFrame(drawn), 300)));
      await (paneOnly ? page.locator(".pane") : page).screenshot({ path: join(folder, `${name}.png`) });
    },
  };
}
