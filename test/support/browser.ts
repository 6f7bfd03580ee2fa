/** Drives the built preview workbook in Chromium. */
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { MemoryStorage } from "../../tools/host/memory-storage";
import { takeSnapshot } from "../../tools/host/snapshot";
import { Workbook } from "../../tools/host/workbook";
import { findChromium } from "../../tools/serve/chromium";
import { serve } from "../../tools/serve/serve";
import { previewDriver } from "./browser-driver";

const FLAGS = ["background-networking", "component-update", "sync", "quic"].map((feature) => `--disable-${feature}`);

const executablePath = findChromium();

function snapshotOf(sheets) {
  const workbook = new Workbook(new MemoryStorage());
  for (const [name, cells] of Object.entries(sheets)) workbook.addSheet(name, cells);
  return takeSnapshot(workbook);
}

/** Starts the server and Chromium. */
async function startBrowser() {
  if (!executablePath) throw new Error("CI needs Chromium. Install it, or name it in CHROME_PATH.");
  const browser = await chromium.launch({ executablePath, args: [...FLAGS, "--no-first-run"] });
  const server = await serve({ preview: true, port: 0, print() {} }).catch(async (error) => {
    await browser.close();
    throw error;
  });

  /** Without `sheets` ({ name: rows }) or a `snapshot`, the workbook opens with its samples.
   * `formulas: false` is for tests that calculate none: it leaves the grid out, unless screenshots are wanted. */
  async function openPreview({
    sheets = undefined,
    snapshot = sheets && snapshotOf(sheets),
    formulas = true,
    theme = "light",
    blanks = null,
    paneWidth = 320,
    viewport = { width: 1400, height: 860 },
  } = {}) {
    const context = await browser.newContext({ viewport });
    context.setDefaultTimeout(30_000);
    const seen = { requests: [], outsideRequests: [], pageErrors: [] };
    context.on("request", (request) => seen.requests.push(request.url()));
    context.on("weberror", (failure) => seen.pageErrors.push(failure.error().stack ?? failure.error().message));
    await context.route(
      (url) => !url.href.startsWith(server.address),
      (route) => {
        seen.outsideRequests.push(route.request().url());
        return route.abort();
      },
    );
    const hasGrid = formulas || Boolean(process.env.LAGWISE_SCREENSHOTS);
    if (!hasGrid) {
      const bundling = {
        entryPoints: [join(__dirname, "gridless-page.ts")],
        bundle: true,
        format: "esm",
        write: false,
      };
      const body = buildSync(bundling).outputFiles[0].text;
      await context.route("**/preview/main.js", (route) => route.fulfill({ contentType: "text/javascript", body }));
    }
    const page = await context.newPage();
    await page.addInitScript(`if (window === top) window.opening = ${JSON.stringify({ snapshot, theme, blanks })}`);
    await page.goto(server.address);
    await page.addStyleTag({ content: `:root { --pane-width: ${paneWidth}px }` });
    const pane = await (await page.waitForSelector(".pane iframe")).contentFrame();
    await pane.waitForFunction(() => window.Office?.context?.requirements);
    if (hasGrid) await page.waitForSelector("canvas[id^=univer-sheet-main-canvas]");
    return { page, pane, ...seen, ...previewDriver(page), close: () => context.close() };
  }

  return { openPreview, close: () => Promise.all([browser.close(), server.close()]) };
}

/**
 * A `describe` whose body is given `openPreview`. Pages that a test opens are closed when the next one opens or the
 * suite ends. It is skipped where there is no Chromium, except under CI.
 */
export function describeInBrowser(title, body) {
  (executablePath || process.env.CI ? describe : describe.skip)(title, () => {
    let browser, latest;
    beforeAll(async () => (browser = await startBrowser()));
    afterAll(() => browser?.close());
    body(async (options = undefined) => {
      await latest?.close();
      return (latest = await browser.openPreview(options));
    });
  });
}
