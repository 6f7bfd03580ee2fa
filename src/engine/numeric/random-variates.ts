/** Draws beyond the uniform and the normal. Saved workbooks depend on these exact numbers, so the methods must not change. */
import type { RandomStream } from "./random";

/** With unit scale, by the rejection method of Marsaglia and Tsang (2000). */
export function drawGamma(random: RandomStream, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * random.uniform() ** (1 / shape);
  const mode = shape - 1 / 3;
  const slope = 1 / Math.sqrt(9 * mode);
  for (;;) {
    const normal = random.normal();
    const root = 1 + slope * normal;
    if (root <= 0) continue;
    const cube = root * root * root;
    if (Math.log(random.uniform()) < (normal * normal) / 2 + mode * (1 - cube + Math.log(cube))) return mode * cube;
  }
}

/** The log of a gamma draw. With a tiny shape the draw itself would underflow. */
export function drawLogGamma(random: RandomStream, shape: number): number {
  return Math.log(drawGamma(random, shape + 1)) + Math.log(random.uniform()) / shape;
}

export function drawChiSquare(random: RandomStream, df: number): number {
  return 2 * drawGamma(random, df / 2);
}

/** The ordinary t, whose variance is df / (df - 2). */
export function drawStudent(random: RandomStream, df: number): number {
  return random.normal() * Math.sqrt(df / drawChiSquare(random, df));
}

/** 0, 1, ..., count - 1 in random order. */
export function drawPermutation(random: RandomStream, count: number): Int32Array {
  return fillPermutation(new Int32Array(count), random);
}

/** By the inside-out form of Fisher and Yates's shuffle. */
export function fillPermutation(order: Int32Array, random: RandomStream): Int32Array {
  order[0] = 0;
  for (let index = 1; index < order.length; index++) {
    const other = random.below(index + 1);
    order[index] = order[other];
    order[other] = index;
  }
  return order;
}
