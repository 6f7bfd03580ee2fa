import { indices } from "./arrays";

const STEP = 1 / 32;
const NODES_EACH_SIDE = 104;

const NODES = indices(2 * NODES_EACH_SIDE + 1, -NODES_EACH_SIDE).map((node) => {
  const stretched = Math.PI * Math.sinh(node * STEP);
  const share = 1 / (1 + Math.exp(-stretched));
  return { share, weight: (Math.PI * Math.cosh(node * STEP) * share) / (1 + Math.exp(stretched)) };
});

/** The tanh-sinh rule of Takahasi and Mori (1974). It never evaluates `lower` itself when that is zero. */
export function integrate(integrand: (argument: number) => number, lower: number, upper: number): number {
  let total = 0;
  for (const { share, weight } of NODES) total += weight * integrand(lower + (upper - lower) * share);
  return total * STEP * (upper - lower);
}
