/** Reasons to doubt a regime fit. */
import { largest } from "../../numeric/arrays";
import { counted, listOf, significant } from "../../words";
import type { Peak, RegimeFit } from "./fit";

const SAME_PEAK = 0.01;
/** Another maximum within this of the best log-likelihood is an explanation that the data cannot rule out. */
const RIVAL_PEAK = 3;
const STALE_REMEDY =
  "If holidays repeat the last price, use stale=drop; otherwise check for wild values, or use fewer regimes.";

export function startsAgreeing({ ends, logLikelihood }: RegimeFit): number {
  return ends.filter((end) => Math.abs(end.logLikelihood - logLikelihood) < SAME_PEAK).length;
}

/** `expectedRows` has an entry per regime. */
export function peakWarnings({ model, converged, collapsed }: Peak, expectedRows: readonly number[]): string[] {
  const fewest = 5 * (model.regimes[0].mean.length + 1);
  const warnings = expectedRows.flatMap((rows, regime) =>
    rows < fewest
      ? [
          `Regime ${regime + 1} rests on only about ${counted(Math.round(rows), "row")}, too few to trust its mean and volatility. Use more rows or fewer regimes.`,
        ]
      : [],
  );
  if (collapsed.length > 0) {
    warnings.push(
      `Regime ${listOf(collapsed.map((regime) => `${regime + 1}`))} has collapsed onto a few values: its variance is on the floor that the fit allows, so it is no real regime. ${STALE_REMEDY}`,
    );
  }
  if (!converged) warnings.push("The fit did not converge, so the estimates are not a maximum. Try fewer regimes.");
  return warnings;
}

export function startWarnings(fit: RegimeFit): string[] {
  const { ends, logLikelihood } = fit;
  const warnings: string[] = [];
  if (ends.some((end) => end.logLikelihood > logLikelihood + SAME_PEAK)) {
    warnings.push(
      `A higher likelihood was set aside, because one of its regimes had collapsed onto a few values. ${STALE_REMEDY}`,
    );
  }
  const lower = ends.map((end) => end.logLikelihood).filter((other) => other <= logLikelihood - SAME_PEAK);
  const gap = logLikelihood - largest(lower);
  if (gap < RIVAL_PEAK) {
    warnings.push(
      `The starts disagree: another maximum lies only ${significant(gap, 2)} lower in log-likelihood, so other regimes fit about as well.`,
    );
  } else if (lower.length > 0 && startsAgreeing(fit) === 1) {
    const more = ends.length < 50 ? ` Try starts=${4 * ends.length}.` : "";
    warnings.push(
      `The starts disagree: only one of ${ends.length} reached this maximum, so a higher one may exist.${more}`,
    );
  }
  return warnings;
}
