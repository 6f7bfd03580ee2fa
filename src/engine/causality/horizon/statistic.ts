/**
 * The Wald test that the causes have no weight in the effects' forecasts at horizons 1 to c: Lütkepohl and Burda
 * (1997), in the notation of Hung and Tseng (2013).
 */
import { InputError } from "../../errors";
import { dot, indices, tabulate } from "../../numeric/arrays";
import { cholesky, solveLower } from "../../numeric/cholesky";
import {
  at,
  columnVector,
  type Dense,
  dense,
  select,
  times,
  timesTransposed,
  transpose,
  zeros,
} from "../../numeric/dense";
import { chiSquareUpperTail, fUpperTail } from "../../numeric/distributions";
import { coefficientsOf } from "../../numeric/least-squares";
import type { RandomStream } from "../../numeric/random";
import { grouped } from "../../words";

const MOST_RESTRICTIONS = 1200;

export interface HorizonSettings {
  readonly horizon: number;
  /** The papers' lambda: what is added to the variances beyond the first horizon, as a share of the first's. */
  readonly ridge: number;
}

/** A fitted VAR with a constant, as the factor of its `systemTerms`, and the roles of its series. */
export interface TestedSystem {
  readonly triangle: Dense;
  readonly seriesCount: number;
  readonly observations: number;
  readonly causes: readonly number[];
  readonly effects: readonly number[];
}

export interface JointTest {
  readonly wald: number;
  readonly df: number;
  readonly pValue: number;
  /** On the F distribution, which is safer when the rows are few. */
  readonly smallSamplePValue: number;
}

export interface HorizonTest {
  /** Entry h - 1 tests horizons 1 to h together. */
  readonly upTo: readonly JointTest[];
  /** Equations (3) to (5), ordered by horizon, lag, cause and effect. */
  readonly coefficients: Float64Array;
  readonly standardErrors: Float64Array;
}

export function requireTestable({ horizon, ridge }: HorizonSettings, perHorizon: number): void {
  if (ridge === 0 && horizon > 1) {
    throw new InputError(
      "Beyond horizon 1 the test needs a ridge, since its covariance can be singular. Use ridge=0.1.",
    );
  }
  if (horizon * perHorizon > MOST_RESTRICTIONS) {
    throw new InputError(
      `This would test ${grouped(horizon * perHorizon)} coefficients at once; the limit is ${grouped(MOST_RESTRICTIONS)}. Use a shorter horizon, or fewer lags or series.`,
    );
  }
}

/** Some columns of the companion matrix's powers 0 to `highest`. */
function companionPowers(slopes: Dense, columns: readonly number[], highest: number): Dense[] {
  const powers = [dense(slopes.columns, columns.length, (row, column) => +(row === columns[column]))];
  for (let power = 1; power <= highest; power++) {
    const before = powers[power - 1];
    const top = times(slopes, before).values;
    const next = zeros(before.rows, before.columns);
    next.values.set(top);
    next.values.set(before.values.subarray(0, before.values.length - top.length), top.length);
    powers.push(next);
  }
  return powers;
}

/**
 * The blocks on and below the diagonal of D (G ⊗ S) D', where D = Σ (B')^(h-1-i) ⊗ Ψ_i. Hung and Tseng print D without
 * the transpose, which makes their statistic depend on the units of the data.
 */
function coefficientCovariance(lagFactors: readonly Dense[], errorFactors: readonly Dense[]): Dense {
  const horizon = lagFactors.length;
  const [lagProducts, errorProducts] = [lagFactors, errorFactors].map((factors) =>
    factors.map((first) => factors.map((second) => timesTransposed(first, second).values)),
  );
  const [tested, effects] = [lagFactors[0].rows, errorFactors[0].rows];
  const block = tested * effects;
  const size = horizon * block;
  const covariance = zeros(size, size);
  const addKronecker = (corner: number, outer: Float64Array, inner: Float64Array) => {
    for (let row = 0; row < tested; row++) {
      for (let column = 0; column < tested; column++) {
        const start = corner + (row * size + column) * effects;
        const factor = outer[row * tested + column];
        for (let i = 0; i < effects; i++) {
          for (let j = 0; j < effects; j++) covariance.values[start + i * size + j] += factor * inner[i * effects + j];
        }
      }
    }
  };
  for (let later = 0; later < horizon; later++) {
    for (let earlier = 0; earlier <= later; earlier++) {
      const corner = (later * size + earlier) * block;
      for (let i = 0; i <= later; i++) {
        for (let j = 0; j <= earlier; j++)
          addKronecker(corner, lagProducts[later - i][earlier - j], errorProducts[i][j]);
      }
    }
  }
  return covariance;
}

/** Equation (12). With `noise` the coefficients are disturbed as in the papers; without, the test is conservative. */
export function horizonTest(
  system: TestedSystem,
  { horizon, ridge }: HorizonSettings,
  noise?: Pick<RandomStream, "normal">,
): HorizonTest {
  const { triangle, seriesCount, causes, effects } = system;
  const regressors = triangle.rows - seriesCount;
  const residualDf = system.observations - regressors;
  const [lagged, responses] = [indices(regressors - 1, 1), indices(seriesCount, regressors)];
  const equations = responses.map((response) => coefficientsOf(triangle, response, regressors));
  const slopes = dense(seriesCount, lagged.length, (row, column) => equations[row][column + 1]);

  const tested = indices(lagged.length / seriesCount).flatMap((lag) =>
    causes.map((cause) => lag * seriesCount + cause),
  );
  const powers = companionPowers(slopes, tested, horizon);
  const coefficients = Float64Array.from(
    powers
      .slice(1)
      .flatMap((power) => tested.flatMap((_, column) => effects.map((effect) => at(power, effect, column)))),
  );
  const lagFactor = select(triangle, lagged, lagged);
  const errorFactor = select(triangle, responses, responses);
  const covariance = coefficientCovariance(
    powers.slice(0, horizon).map((power) => transpose(solveLower(lagFactor, power))),
    companionPowers(slopes, indices(seriesCount), horizon - 1).map((power) =>
      times(select(power, effects, indices(seriesCount)), errorFactor),
    ),
  );
  const size = coefficients.length;
  for (let entry = 0; entry < size * size; entry++) covariance.values[entry] /= residualDf;
  const standardErrors = tabulate(size, (index) => Math.sqrt(at(covariance, index, index)));

  const block = size / horizon;
  const disturbed = coefficients.slice();
  for (let index = block; index < size; index++) {
    const added = ridge * standardErrors[index % block] ** 2;
    covariance.values[index * size + index] += added;
    if (noise) disturbed[index] += Math.sqrt(added) * noise.normal();
  }
  const lower = cholesky(covariance, 1e-13);
  if (!lower) {
    throw new InputError(
      "The forecast weights are collinear or explode at this horizon. Use a shorter horizon or a larger ridge, or transform=diff or logdiff if the series drift.",
    );
  }
  const whitened = solveLower(lower, columnVector(disturbed)).values;
  const upTo = indices(horizon, 1).map((last) => {
    const df = last * block;
    const wald = dot(whitened.subarray(0, df), whitened);
    return { wald, df, pValue: chiSquareUpperTail(wald, df), smallSamplePValue: fUpperTail(wald / df, df, residualDf) };
  });
  return { upTo, coefficients, standardErrors };
}

/** Rough time for `horizonTest`. */
export function horizonSeconds(regressors: number, perHorizon: number, horizon: number): number {
  const covariance = (horizon ** 4 / 8) * (perHorizon ** 2 + 5);
  return 5e-5 + 2e-6 * horizon ** 2 + 2e-9 * (covariance + (horizon * perHorizon) ** 3 / 6 + regressors ** 3 / 2);
}
