import type { Analysis } from "../../../declaration/analysis";
import type { skewtDist } from "./skewt";
import { skewTFindings } from "./skewt-values";

export const analyse: Analysis<typeof skewtDist> = ({ tables: { x, skew, df }, settings, runner }) =>
  skewTFindings(settings.cumulative ? "cdf" : "density", [x, skew, df], runner);
