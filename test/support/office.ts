/** Boots a built add-in under the real office.js in jsdom, against the host with a workbook in memory. */
import { JSDOM, ResourceLoader, VirtualConsole } from "jsdom";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { formatAddress } from "../../src/functions/cells/address";
import { parseFormula } from "../../tools/cli/formula";
import { installBridge } from "../../tools/host/bridge";
import { drawnCharts } from "../../tools/host/drawn-charts";
import { Host } from "../../tools/host/host";
import { MemoryStorage } from "../../tools/host/memory-storage";
import { restoreSnapshot, takeSnapshot } from "../../tools/host/snapshot";
import { Workbook } from "../../tools/host/workbook";
import { officeJsFolder } from "../../tools/serve/paths";

const ORIGIN = "https://localhost:3000/";
const CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/** Reads the add-in's files and office.js from disk. Nothing goes to the network. */
class DiskLoader extends ResourceLoader {
  requests = [];

  constructor(addin) {
    super();
    this.folders = [
      [ORIGIN, addin],
      [CDN, officeJsFolder()],
    ];
  }

  fetch(url) {
    this.requests.push(url);
    const [prefix, folder] = this.folders.find(([start]) => url.startsWith(start)) ?? [];
    const file = folder
      ? readFile(join(folder, url.slice(prefix.length).split("?")[0]))
      : Promise.reject(new Error(`Blocked: ${url}`));
    return Object.assign(file, { abort() {} });
  }
}

/** What every engine that Excel uses has, and jsdom lacks. There is still no Worker. */
function completeBrowser(window) {
  class Observer {
    observe() {}
    unobserve() {}
    disconnect() {}
  }
  const matchMedia = (media) => Object.assign(new window.EventTarget(), { media, matches: false });
  Object.assign(window, {
    TextEncoder,
    TextDecoder,
    structuredClone,
    matchMedia,
    ResizeObserver: Observer,
    scrollTo() {},
  });
}

function argumentOf({ kind, value, address }, workbook, homeSheet) {
  if (kind === "call") throw new Error("There is no formula engine here: test nested calls in the preview workbook.");
  if (kind === "constant") return value === null ? null : { cells: Array.isArray(value) ? value : [[value]] };
  const full = { ...address, sheet: workbook.sheet(address.sheet ?? homeSheet).name };
  return { cells: workbook.read(formatAddress(full)), address: full };
}

/**
 * Options: `sheets` ({ name: rows }) or `snapshot`; `blanks` (null, 0 or ""); `theme`; `addin`, the folder of the
 * build; `beforeLoad(window)`, to change the page's globals. Call `close()` when done.
 */
export async function openExcel({
  sheets = { Sheet1: [] },
  snapshot = undefined,
  blanks = null,
  theme = "light",
  addin = join(__dirname, "../../dist/addin"),
  beforeLoad = (_window) => {},
} = {}) {
  const workbook = new Workbook(new MemoryStorage());
  if (snapshot) restoreSnapshot(workbook, snapshot);
  else for (const [name, cells] of Object.entries(sheets)) workbook.addSheet(name, cells);
  const host = new Host(workbook, JSON.parse(readFileSync(join(addin, "functions.json"), "utf8")));
  host.functions.blank = blanks;
  host.theme = theme;

  const pageErrors = [];
  const resources = new DiskLoader(addin);
  const { window } = new JSDOM(readFileSync(join(addin, "taskpane.html")), {
    url: `${ORIGIN}taskpane.html`,
    runScripts: "dangerously",
    pretendToBeVisual: true,
    resources,
    virtualConsole: new VirtualConsole().on("jsdomError", (error) =>
      pageErrors.push(error.detail?.stack ?? error.message),
    ),
    beforeParse(page) {
      completeBrowser(page);
      installBridge(page, host);
      beforeLoad(page);
    },
  });
  await new Promise((resolve) => window.addEventListener("load", resolve));
  if (pageErrors.length > 0) throw new Error(`The add-in's page failed to load:\n${pageErrors.join("\n")}`);
  await window.Office.onReady();

  /** Starts a formula in the cell `at`. Gives `{ outcome, cancel }`, where `outcome` resolves to `{ cells, message }`. */
  function start(formula, at = "Z1") {
    const { sheet, area } = workbook.place(at);
    const { name, args } = parseFormula(formula);
    const given = args.map((expression) => argumentOf(expression, workbook, sheet.name));
    return host.functions.invoke(name, given, { ...area, sheet: sheet.name });
  }

  return {
    window,
    host,
    workbook,
    pageErrors,
    requests: resources.requests,
    start,
    /** The spill of a formula, which is not written to the sheet. An error rejects with its code and message. */
    async enter(formula, at = undefined) {
      const { cells, message } = await start(formula, at).outcome;
      const code = cells.length === 1 && cells[0].length === 1 && cells[0][0]?.code;
      if (code) throw Object.assign(new Error(`${code} ${message ?? ""}`.trim()), { code });
      return cells;
    },
    /** Runs a batch in the add-in's page, as `Excel.run` does. */
    run: (...args) => window.Excel.run(...args),
    charts: (sheet = undefined) => drawnCharts(workbook, sheet),
    snapshot: () => takeSnapshot(workbook),
    close: () => window.close(),
  };
}
