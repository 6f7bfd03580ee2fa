/** The tests that Taamouti (2007), section 4.6, sets beside the point-optimal one. */
import { addMultiple, dot, indices } from "../numeric/arrays";
import { solveLower } from "../numeric/cholesky";
import { columnVector } from "../numeric/dense";
import { studentCdf } from "../numeric/student";
import { type Design, leastSquares, residualsAt } from "./design";
import { binomialSigns, directed, type Direction } from "./weighted-signs";

export interface Comparison {
  readonly test: "Campbell-Dufour signs" | "t-test" | "White's t-test";
  readonly coefficient: string;
  /** By least squares. */
  readonly estimate?: number;
  readonly statistic: number;
  readonly pValue: number;
}

/** `hypothesis` holds NaN for a free coefficient. The count of signs is exact only if there is none, and is then left out. */
export function comparisons(design: Design, hypothesis: readonly number[], direction: Direction): Comparison[] {
  const { basis, triangle, regressors } = design;
  const estimates = leastSquares(design, design.response.values);
  const errors = residualsAt(design, estimates);
  const df = errors.length - basis.length;
  const underNull = hypothesis.some(Number.isNaN) ? undefined : residualsAt(design, hypothesis);

  return regressors.flatMap(({ name: coefficient, values }, index): Comparison[] => {
    if (Number.isNaN(hypothesis[index])) return [];
    // The estimate is the sum over the rows of influence × response.
    const influence = new Float64Array(errors.length);
    const unit = columnVector(indices(basis.length).map((other) => +(other === index)));
    solveLower(triangle, unit).values.forEach((weight, axis) => addMultiple(influence, weight, basis[axis]));
    const scores = influence.map((value, row) => value * errors[row]);
    const tTest = (test: Comparison["test"], variance: number) => {
      const statistic = (estimates[index] - hypothesis[index]) / Math.sqrt(variance);
      const pValue = Number.isFinite(statistic)
        ? directed(direction, studentCdf(-statistic, df), studentCdf(statistic, df))
        : NaN;
      return { test, coefficient, estimate: estimates[index], statistic, pValue };
    };
    const tests: Comparison[] = [
      tTest("t-test", (dot(influence, influence) * dot(errors, errors)) / df),
      tTest("White's t-test", dot(scores, scores)),
    ];
    if (!underNull) return tests;
    const products = underNull.map((value, row) => Math.sign(value) * Math.sign(values[row]));
    const { used, statistic, pValue } = binomialSigns(products, 0.5, direction);
    return [{ test: "Campbell-Dufour signs", coefficient, statistic: used - statistic, pValue }, ...tests];
  });
}
