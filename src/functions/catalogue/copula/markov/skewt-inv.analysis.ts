import type { Analysis } from "../../../declaration/analysis";
import type { skewtInv } from "./skewt";
import { skewTFindings } from "./skewt-values";

export const analyse: Analysis<typeof skewtInv> = ({ tables: { p, skew, df }, runner }) =>
  skewTFindings("quantile", [p, skew, df], runner);
