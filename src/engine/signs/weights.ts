/** The weights of a point-optimal sign test. Taamouti (2007), equation 4.18 and Tables 7 and 8. */
import { normalCdf } from "../numeric/distributions";

export type SignLaw = "normal" | "logistic" | "cauchy" | "mixture";

function normalLogOdds(shift: number): number {
  if (shift < 1e-5) return shift * Math.sqrt(8 / Math.PI);
  if (shift < 30) {
    const tail = normalCdf(-shift);
    return Math.log((1 - tail) / tail);
  }
  // The tail itself underflows, so its logarithm comes from the asymptotic series.
  const small = 1 / (shift * shift);
  const series = -small * (1 - 3 * small * (1 - 5 * small * (1 - 7 * small)));
  return (shift * shift) / 2 + Math.log(shift * Math.sqrt(2 * Math.PI)) - Math.log1p(series);
}

/** The log odds that an error of unit scale is positive once `shift` is added. The mixture is normal below zero and Cauchy above. */
export function logOddsAbove(law: SignLaw, shift: number): number {
  const size = Math.min(Math.abs(shift), 1e100);
  if (law === "logistic") return Math.sign(shift) * size;
  const heavy = law === "cauchy" || (law === "mixture" && shift < 0);
  return Math.sign(shift) * (heavy ? Math.log1p((2 * Math.atan(size)) / Math.atan2(1, size)) : normalLogOdds(size));
}
