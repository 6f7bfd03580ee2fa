/** What a new array costs under Node and in Chromium, which explains most of the gap between them. */
import { chromium } from "playwright-core";
import { findChromium } from "../tools/serve/chromium";

export interface FreshMemory {
  readonly node: number;
  readonly chromium: number;
}

/** Seconds to make and fill one column of 2,000 numbers. Chromium runs this function too. */
function secondsPerColumn(): number {
  const start = performance.now();
  let columns = 0;
  while (performance.now() - start < 1000) columns += new Float64Array(2000).fill(1)[0];
  return 1 / columns;
}

export async function measureFreshMemory(): Promise<FreshMemory> {
  const node = secondsPerColumn();
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    return { node, chromium: await (await browser.newPage()).evaluate(secondsPerColumn) };
  } finally {
    await browser.close();
  }
}
