/** How slow this machine is just now. Analyses announce their time for one fixed machine, and users' differ severalfold. */
import { tabulate } from "../../engine/numeric/arrays";
import { median } from "../../engine/numeric/summary";
import { defineStep } from "../../engine/work/task";

/** What a round takes on a machine that keeps the announced times. */
const USUAL_ROUND_MS = 4;
/** The first rounds run while the code is still being compiled. */
const ROUNDS = { unmeasured: 4, measured: 7 };
const SIZE = 64;
const PRODUCTS = 8;

/** Matrix products and logarithms, as in the methods. It shares no code with them, so tuning them does not move it. */
function exercise(matrix: Float64Array, product: Float64Array): void {
  for (let row = 0; row < SIZE; row++) {
    for (let column = 0; column < SIZE; column++) {
      let total = 0;
      for (let inner = 0; inner < SIZE; inner++) total += matrix[row * SIZE + inner] * matrix[column * SIZE + inner];
      product[row * SIZE + column] = Math.log(total);
    }
  }
}

/** 2 means that work takes twice the announced time. `now` gives milliseconds. */
export function measureSlowness(now = () => performance.now()): number {
  const matrix = tabulate(SIZE * SIZE, (index) => 1 / (1 + index));
  const product = new Float64Array(SIZE * SIZE);
  const times = tabulate(ROUNDS.unmeasured + ROUNDS.measured, () => {
    const start = now();
    for (let repeat = 0; repeat < PRODUCTS; repeat++) exercise(matrix, product);
    return now() - start;
  });
  // A browser may make its clock too coarse to see a round.
  return median(times.slice(ROUNDS.unmeasured)) / USUAL_ROUND_MS || 1;
}

export const slownessStep = defineStep("machine.slowness", () => measureSlowness());
