/** Times formulas in the built add-in's own page, with a stand-in for office.js that only collects the functions. */
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { sum } from "../src/engine/numeric/summary";
import { findChromium } from "../tools/serve/chromium";
import { listen, stop } from "../tools/serve/listen";
import type { Formula } from "./job";
import type { Turn } from "./turns";

const ADDIN = "dist/addin";

// Office never becomes ready, so the pane's interface stays unloaded.
const STAND_IN = `
  const functions = {};
  window.CustomFunctions = { associate: (name, call) => (functions[name] = call), ErrorCode: {}, Error: class extends Error { constructor(_, message) { super(message); } } };
  window.Office = { onReady: () => new Promise(() => {}) };
  window.evaluate = (name, ...args) => functions[name](...args.map((value) => (value === null || Array.isArray(value) ? value : [[value]])), {});
  window.module = {};
  ${readFileSync("bench/repeat.js", "utf8")}`;

export async function inChromium(formula: Formula) {
  const files = sirv(ADDIN, { dev: true });
  const loaded = new Set<string>();
  const server = createServer((request, response) => {
    loaded.add((request.url ?? "").split("?")[0]);
    files(request, response);
  });
  const port = await listen(server, 0, 1);
  const browser = await chromium.launch({ executablePath: findChromium() });
  const page = await browser.newPage();
  await page.route(/appsforoffice/, (route) => route.fulfill({ contentType: "text/javascript", body: STAND_IN }));
  await page.goto(`http://localhost:${port}/taskpane.html`);
  await page.evaluate(`void (window.formula = ${JSON.stringify(formula)})`);
  return {
    turn: (seconds: number) => page.evaluate<Turn>(`module.exports(evaluate, formula, ${seconds})`),
    /** Of everything that the page and its workers have fetched so far, gzipped. */
    kilobytes: () => sum([...loaded].map((path) => gzipSync(readFileSync(ADDIN + path)).length)) / 1024,
    close: () => Promise.all([browser.close(), stop(server)]),
  };
}
