/** The ways in which the scan looks for a link, in the order of its report. */
export const LENSES = ["mean", "time", "horizon", "quantiles", "variance", "left", "right"] as const;
export type Lens = (typeof LENSES)[number];
