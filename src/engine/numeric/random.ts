import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";

/** A bijection of 32-bit words in which each input bit reaches every output bit (MurmurHash3's constants). */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Stream number `stream` of a seed. Saved workbooks depend on these exact numbers, so the scheme must not change. */
export class RandomStream {
  private readonly generator: RandomGenerator;
  private spareNormal: number | undefined;

  constructor(seed: number, stream = 0) {
    const state = [1, 2, 3, 4].map((word) => scramble(scramble(seed + Math.imul(word, 0x9e3779b9)) + scramble(stream)));
    this.generator = xoroshiro128plusFromState(state);
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    return uniformFloat64(this.generator) || 2 ** -54;
  }

  /** One of 0, 1, ..., count - 1, for a count below 2^32. The numbers of pure-rand's `uniformInt`, in integer arithmetic. */
  below(count: number): number {
    const size = count >>> 0;
    for (;;) {
      const word = (this.generator.next() ^ (1 << 31)) >>> 0;
      const remainder = (word % size) >>> 0;
      // The last, incomplete run of `size` words would favour the small remainders.
      if ((word - remainder) >>> 0 <= -size >>> 0) return remainder;
    }
  }

  /** Box and Muller's method. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = undefined;
    if (spare !== undefined) return spare;
    const radius = Math.sqrt(-2 * Math.log(this.uniform()));
    const angle = 2 * Math.PI * this.uniform();
    this.spareNormal = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  }
}
