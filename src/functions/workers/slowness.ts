/** How slow this machine is just now. Analyses announce their time for one fixed machine, and users' differ severalfold. */
import { indices, tabulate } from "../../engine/numeric/arrays";
import { columnProducts } from "../../engine/numeric/column-products";
import { median } from "../../engine/numeric/summary";
import { defineStep } from "../../engine/work/task";

/** What a round takes on a machine that keeps the announced times. Retune it if `columnProducts` gets faster. */
const USUAL_ROUND_MS = 3;
/** The first rounds run while the code is still being compiled. */
const ROUNDS = { unmeasured: 4, measured: 7 };
const PRODUCTS_PER_ROUND = 40;

/**
 * 2 means that work takes twice the announced time. `now` gives milliseconds. It times a kernel, as those run alike in
 * Node and browsers: a small JavaScript loop is nearly twice as fast in Chromium, which the methods are not.
 */
export function measureSlowness(now = () => performance.now()): number {
  if (typeof WebAssembly === "undefined") return 1;
  const columns = indices(32, 1).map((column) => tabulate(512, (row) => 1 / (row + column)));
  const times = tabulate(ROUNDS.unmeasured + ROUNDS.measured, () => {
    const start = now();
    for (let repeat = 0; repeat < PRODUCTS_PER_ROUND; repeat++) columnProducts(columns, columns);
    return now() - start;
  });
  // A browser may make its clock too coarse to see a round.
  return median(times.slice(ROUNDS.unmeasured)) / USUAL_ROUND_MS || 1;
}

export const slownessStep = defineStep("machine.slowness", () => measureSlowness());
