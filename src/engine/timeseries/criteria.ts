export const CRITERIA = ["aic", "bic", "hq"] as const;
export type Criterion = (typeof CRITERIA)[number];

/** What each coefficient adds to rows * ln(variance). */
export function criterionPenalty(criterion: Criterion, rows: number): number {
  return { aic: 2, bic: Math.log(rows), hq: 2 * Math.log(Math.log(rows)) }[criterion];
}
