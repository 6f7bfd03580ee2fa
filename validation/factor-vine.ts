/** The process of Han and Li, section 4: two factors in a Frank M-vine of order 2, with normal margins. */
import { combine } from "../src/engine/factor/columns";
import type { VineModel } from "../src/engine/factor/vine/fit";
import { simulateVine } from "../src/engine/factor/vine/paths";
import { pathStructure } from "../src/engine/factor/vine/structure";
import { indices, tabulate } from "../src/engine/numeric/arrays";
import { normalQuantile } from "../src/engine/numeric/distributions";
import type { RandomStream } from "../src/engine/numeric/random";
import { autoregression } from "./simulate";

/** Their table 2, by tree and then by factor. */
export const FRANK_THETAS = [2, 5.4, 5, -0.33, 0.16, -1.6, 0.7, -0.039, 0.019];

export const FRANK_VINE: VineModel = {
  structure: pathStructure([0, 1], 2),
  copulas: FRANK_THETAS.map((theta) => ({ family: "frank", rotation: 0, parameters: [theta] })),
};

/** Loadings are N(1, 1); errors are AR(1) with coefficient 0.5, unless told otherwise, and variance 1. */
export function factorPanel(random: RandomStream, rows: number, width: number, memory = 0.5) {
  const factors = simulateVine(FRANK_VINE, rows, random).map((levels) => levels.map(normalQuantile));
  const loadings = factors.map(() => tabulate(width, () => 1 + random.normal()));
  const series = indices(width).map((position) => ({
    name: `x${position + 1}`,
    values: combine(
      [...factors, autoregression(random, rows, memory).values],
      [...loadings.map((column) => column[position]), Math.sqrt(1 - memory ** 2)],
    ),
  }));
  return { factors, loadings, series };
}
