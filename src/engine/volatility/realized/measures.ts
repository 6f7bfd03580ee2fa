/** Realized measures of one period and the statistics for a jump in it. Equation numbers are those of Taamouti (2007). */

export const JUMP_TESTS = ["ratiomax", "logmax", "log", "linear"] as const;
export type JumpTest = (typeof JUMP_TESTS)[number];

export const FEWEST_RETURNS = 4;
const THETA = Math.PI ** 2 / 4 + Math.PI - 5;

export interface RealizedSums {
  readonly count: number;
  readonly zeros: number;
  readonly total: number;
  readonly variance: number;
  readonly bipower: number;
  readonly quarticity: number;
}

export function realizedSums(returns: Float64Array): RealizedSums {
  const count = returns.length;
  let [zeros, total, variance, pairs, quadruples] = [0, 0, 0, 0, 0];
  let [previous, second, third] = [0, 0, 0];
  for (const value of returns) {
    const size = Math.abs(value);
    if (size === 0) zeros++;
    total += value;
    variance += size * size;
    pairs += size * previous;
    quadruples += size * previous * second * third;
    third = second;
    second = previous;
    previous = size;
  }
  return {
    count,
    zeros,
    total,
    variance,
    bipower: (Math.PI / 2) * pairs,
    quarticity: count * (Math.PI ** 2 / 4) * quadruples,
  };
}

/** Makes up for the terms that the sums of products lack. */
export function withSmallSampleFactors(sums: RealizedSums): RealizedSums {
  const { count, bipower, quarticity } = sums;
  return { ...sums, bipower: (bipower * count) / (count - 1), quarticity: (quarticity * count) / (count - 3) };
}

export interface JumpMeasures {
  /** (2.4), cut off at 0. */
  readonly jumpPart: number;
  /** (2.5) */
  readonly relativeJump: number;
  readonly logJump: number;
  /** (2.36) to (2.38), and the ratio statistic of Huang and Tauchen (2005). NaN where zero returns leave no scale. */
  readonly statistics: Readonly<Record<JumpTest, number>>;
}

export function jumpMeasures({ count, variance, bipower, quarticity }: RealizedSums): JumpMeasures {
  const defined = (value: number) => (Number.isFinite(value) ? value : NaN);
  const spread = Math.sqrt(THETA / count);
  const unevenness = Math.sqrt(quarticity) / bipower;
  const relativeJump = 1 - bipower / variance;
  const logRatio = defined(Math.log(variance / bipower));
  return {
    jumpPart: Math.max(variance - bipower, 0),
    relativeJump,
    logJump: Math.max(logRatio, 0),
    statistics: {
      linear: defined((variance - bipower) / (spread * Math.sqrt(quarticity))),
      log: defined(logRatio / (spread * unevenness)),
      logmax: logRatio / (spread * Math.max(1, unevenness)),
      ratiomax: relativeJump / (spread * Math.max(1, unevenness)),
    },
  };
}
