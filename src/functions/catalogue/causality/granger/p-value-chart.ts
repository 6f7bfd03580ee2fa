import { type Chart, type Column, flooredForLogAxis } from "../../../report/report";

/** Both directions' p-values against the level. */
export function pValueChart([x, forward, backward, level]: readonly Column[]): Chart {
  return {
    kind: "curves",
    title: "Below the dashed line there is evidence of a link",
    x,
    yTitle: "p-value",
    logarithmic: true,
    series: [
      { column: flooredForLogAxis(forward), role: "main" },
      { column: flooredForLogAxis(backward), role: "second" },
      { column: level, role: "threshold" },
    ],
  };
}
