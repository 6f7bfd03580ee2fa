/** The formula that looks deeper into each kind of link, with the scan's choices filled in. */
import type { ScanResult } from "../../../../engine/causality/scan/analysis";
import type { Lens } from "../../../../engine/causality/scan/lenses";
import type { Prepared } from "../../../../engine/causality/scan/preparation";
import type { Transform } from "../../../reading/reading-settings";
import { functionNamed } from "../..";

/** The user's transform followed by the scan's, as far as one word can say it. */
function combined(given: Transform, { logged, order }: Prepared, differenced: boolean): Transform {
  const changes = differenced && order > 0;
  if (given === "log") return changes ? "logdiff" : "log";
  if (given !== "none") return given;
  if (changes) return logged ? "logdiff" : "diff";
  return logged ? "log" : "none";
}

export function deeperFormula(kind: Lens, result: ScanResult, given: readonly Transform[]): string {
  const { cause, effect, model, forward } = result;
  const formula = (name: string, main: string | number, differenced: boolean, ...options: string[]) => {
    const words = [cause, effect].map((series, index) => combined(given[index % given.length], series, differenced));
    const transform = words.every((word) => word === "none") ? [] : [`transform=${[...new Set(words)].join(" ")}`];
    const text = [...options, ...transform].join("; ");
    const skipped = ",".repeat(functionNamed(name).arguments.length - 2);
    return `=${name}(cause,effect${text ? `,${main}${skipped}"${text}"` : main ? `,${main}` : ""})`;
  };
  const inLevels = [`augment=${model.extraLags}`, ...(model.deterministic === "trend" ? ["trend=yes"] : [])];
  const farLag = forward.far?.lag ?? model.lags;
  const formulas: Record<Lens, () => string> = {
    mean: () => formula("CAUSAL.MEASURE", "", true, `lags=${model.lags}`),
    time: () => formula("GRANGER.ROLLING", "", false, `lags=${model.lags}`, ...inLevels),
    horizon: () => formula("CAUSAL.MEASURE", farLag + 2, true, `lags=${farLag}`),
    quantiles: () => formula("QCAUSE.TEST", "", true),
    variance: () => formula("DCAUSE.TEST", '"variance"', true),
    left: () => tailFormula("left"),
    right: () => tailFormula("right"),
  };
  // A tail that shows only in the effect's quantiles need not follow the same tail of the cause.
  const tailFormula = (tail: "left" | "right") =>
    (forward.adjusted[tail] ?? 1) <= (forward.adjusted.quantiles ?? 1)
      ? formula("DCAUSE.TEST", `"${tail}"`, true)
      : formulas.quantiles();
  return formulas[kind]();
}
