const STEP = 1 / 32;
const NODES_EACH_SIDE = 104;

/** The tanh-sinh rule of Takahasi and Mori (1974). It never evaluates `lower` itself when that is zero. */
export function integrate(integrand: (argument: number) => number, lower: number, upper: number): number {
  let total = 0;
  for (let node = -NODES_EACH_SIDE; node <= NODES_EACH_SIDE; node++) {
    const stretched = Math.PI * Math.sinh(node * STEP);
    const share = 1 / (1 + Math.exp(-stretched));
    const weight = (Math.PI * Math.cosh(node * STEP) * share) / (1 + Math.exp(stretched));
    total += weight * integrand(lower + (upper - lower) * share);
  }
  return total * STEP * (upper - lower);
}
