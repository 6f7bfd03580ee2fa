export const CRITERIA = ["aic", "bic", "hq"] as const;
export type Criterion = (typeof CRITERIA)[number];
