/** A regime model whose parameters the user gives as lists of numbers. */
import { InputError } from "../../errors";
import { indices, pairsOf } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import { at, type Dense, dense, rowOf, transpose } from "../../numeric/dense";
import { sum } from "../../numeric/summary";
import { counted, significant } from "../../words";
import type { RegimeModel } from "./model";

export interface TypedParameters {
  readonly transition?: readonly number[];
  readonly means?: readonly number[];
  readonly covariances?: readonly number[];
}

/** Allows for chances rounded to three or four decimals. */
const ROUNDING = 1.1e-3;

function addsToOne(chances: ArrayLike<number>): boolean {
  return Math.abs(sum(chances) - 1) < ROUNDING;
}

/** Whether some regime can be reached from every other, which is when the long-run shares are unique. */
function hasOneLongRun(transition: Dense): boolean {
  const all = indices(transition.rows);
  const reaches = all.map((from) => all.map((to) => from === to || at(transition, from, to) > 1e-12));
  for (const via of all)
    for (const from of all) for (const to of all) reaches[from][to] ||= reaches[from][via] && reaches[via][to];
  return all.some((to) => all.every((from) => reaches[from][to]));
}

function transitionOf(values: readonly number[]): Dense {
  const size = Math.sqrt(values.length);
  if (!Number.isInteger(size)) {
    throw new InputError(
      `transition holds ${counted(values.length, "number")}. Give the whole matrix row by row: 4 numbers for 2 regimes, 9 for 3.`,
    );
  }
  const given = dense(size, size, (from, to) => values[from * size + to]);
  const wrong = indices(size).find((from) => !addsToOne(rowOf(given, from)));
  if (wrong !== undefined) {
    const transposed = indices(size).every((to) => addsToOne(rowOf(transpose(given), to)));
    throw new InputError(
      `Row ${wrong + 1} of transition adds up to ${significant(sum(rowOf(given, wrong)), 6)}, not 1. ` +
        (transposed ? "Its columns do, so transpose it: a row holds" : "A row holds") +
        " the chances of moving from one regime to each of them.",
    );
  }
  if (!hasOneLongRun(given)) {
    throw new InputError(
      "Under this transition matrix some regimes never lead to each other, so there are no unique long-run shares. Give those moves a small chance.",
    );
  }
  return dense(size, size, (from, to) => at(given, from, to) / sum(rowOf(given, from)));
}

function covarianceOf(values: readonly number[], assets: number, regime: number): Dense {
  const whole = values.length === assets ** 2;
  const covariance = dense(assets, assets, (row, column) => {
    const [larger, smaller] = [Math.max(row, column), Math.min(row, column)];
    return values[whole ? row * assets + column : (larger * (larger + 1)) / 2 + smaller];
  });
  const lopsided = ([row, column]: [number, number]) =>
    Math.abs(at(covariance, row, column) - at(covariance, column, row)) > 1e-9 * Math.abs(at(covariance, row, column));
  if (pairsOf(assets).some(lopsided)) {
    throw new InputError(`The covariances of regime ${regime + 1} are not symmetric. Check their order.`);
  }
  if (!cholesky(covariance, 1e-12)) {
    throw new InputError(
      `The covariances of regime ${regime + 1} are impossible (not positive definite). Use variances above 0 and weaker covariances.`,
    );
  }
  return covariance;
}

/** Undefined if nothing was typed. */
export function typedModel(
  { transition, means, covariances }: TypedParameters,
  assets: number,
): RegimeModel | undefined {
  if (!transition && !means && !covariances) return undefined;
  if (!transition || !means || !covariances) {
    throw new InputError("Give transition, means and covariances together, or leave all three out to estimate them.");
  }
  const matrix = transitionOf(transition);
  const count = matrix.rows;
  const shape = `${counted(count, "regime")} of ${counted(assets, "series", "series")}`;
  if (means.length !== count * assets) {
    throw new InputError(
      `means holds ${counted(means.length, "number")}. For ${shape} give ${count * assets}, regime by regime.`,
    );
  }
  const each = covariances.length / count;
  if (each !== assets ** 2 && each !== (assets * (assets + 1)) / 2) {
    throw new InputError(
      `covariances holds ${counted(covariances.length, "number")}. For ${shape} give ${count * assets ** 2}: each regime's matrix, row by row.`,
    );
  }
  return {
    transition: matrix,
    regimes: indices(count).map((regime) => ({
      mean: Float64Array.from(means.slice(regime * assets, (regime + 1) * assets)),
      covariance: covarianceOf(covariances.slice(regime * each, (regime + 1) * each), assets, regime),
    })),
  };
}

export function typedChances(chances: readonly number[], regimes: number): Float64Array {
  if (chances.length !== regimes || !addsToOne(chances)) {
    throw new InputError(
      `next_regime must be ${counted(regimes, "chance")}, one per regime, that add up to 1. It holds ${chances.join(" ")}.`,
    );
  }
  return Float64Array.from(chances, (chance) => chance / sum(chances));
}
