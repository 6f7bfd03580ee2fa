/**
 * The power of sign tests. Taamouti (2007), section 4.4.1. Its Theorem 4 gives every sign a chance of one half, which
 * yields the size; here each sign has its chance under the truth.
 */
import { InputError } from "../errors";
import { dot } from "../numeric/arrays";
import { solveIncreasing } from "../numeric/solve-increasing";
import type { Series } from "../timeseries/series";
import { counted, percent } from "../words";
import { defineStep, defineTask, type Runner } from "../work/task";
import { criticalSum, methodFor, secondsForLaw, sumLaw } from "./sum-law";
import { logOddsAbove, type SignLaw } from "./weights";

export interface PowerSettings {
  /** True distances of the coefficient from the null. By default they run to three times the half-power point. */
  readonly truths?: readonly number[];
  /** What the point-optimal test is built for. By default the half-power point. */
  readonly alternative?: number;
  readonly errors: SignLaw;
  /** The law behind that test's weights, which need not be the true one. */
  readonly assumed: SignLaw;
  readonly scale: number;
  readonly level: number;
  /** Whether the other tests are wanted beside the envelope. */
  readonly withRivals: boolean;
}

export interface PowerPoint {
  readonly truth: number;
  readonly envelope: number;
  readonly optimal?: number;
  /** Two-sided, with the regressor as the weights. */
  readonly fullSample?: number;
  readonly campbellDufour?: number;
}

interface Request extends PowerSettings {
  /** The regressor over the errors' scale, without its zeros. */
  readonly shifts: Float64Array;
}

const DEFAULT_STEPS = 15;
/** Beyond these log odds a sign is certain in double precision. */
const CERTAIN = 35;

/** The function from the truth to the power of the test with these weights. */
function powerOf(weights: Float64Array, { shifts, errors, level }: Request, sides = [1]): (truth: number) => number {
  const sizes = weights.map(Math.abs);
  const method = methodFor(sizes, 0);
  const critical = criticalSum(sumLaw(sizes, method), level / sides.length);
  return (truth) =>
    sides.reduce((power, side) => {
      const logOdds = shifts.map((shift, row) => side * Math.sign(weights[row]) * logOddsAbove(errors, truth * shift));
      const bounded = logOdds.map((value) => Math.min(Math.max(value, -CERTAIN), CERTAIN));
      return power + sumLaw(sizes, method, bounded).upperTail(critical);
    }, 0);
}

/** As the alternative nears the null, the weights become proportional to the regressor. */
function weightsFor(alternative: number, shifts: Float64Array, law: SignLaw): Float64Array {
  const weights = shifts.map((shift) => logOddsAbove(law, alternative * shift));
  return weights.some((weight) => weight !== 0) ? weights : shifts;
}

/** Equation 4.23. */
function envelopeAt(truth: number, request: Request): number {
  return powerOf(weightsFor(truth, request.shifts, request.errors), request)(truth);
}

/** Equation 4.24, on the side where the truths lie. */
const findHalfPower = defineStep("signs.half-power", (request: Request) => {
  const { truths = [], shifts } = request;
  const side = truths.some((truth) => truth < 0) && truths.every((truth) => truth <= 0) ? -1 : 1;
  const unit = side / Math.sqrt(dot(shifts, shifts));
  const gap = (exponent: number) => ({ value: envelopeAt(unit * Math.exp(exponent), request) - 0.5 });
  return unit * Math.exp(solveIncreasing(gap, { lower: -4, upper: 12, start: 1, tolerance: 1e-5 }));
});

const curveTask = defineTask(
  "signs.power",
  (request: Request & { truths: readonly number[]; alternative: number }, first, end): PowerPoint[] => {
    const { shifts, alternative, assumed } = request;
    const [optimal, fullSample, campbellDufour] = request.withRivals
      ? [
          powerOf(weightsFor(alternative, shifts, assumed), request),
          powerOf(shifts, request, [1, -1]),
          powerOf(
            shifts.map((shift) => Math.sign(shift) * Math.sign(alternative)),
            request,
          ),
        ]
      : [];
    return request.truths.slice(first, end).map((truth) => ({
      truth,
      envelope: envelopeAt(truth, request),
      optimal: optimal?.(truth),
      fullSample: fullSample?.(truth),
      campbellDufour: campbellDufour?.(truth),
    }));
  },
);

export async function powerAnalysis({ name, values }: Series, settings: PowerSettings, runner: Runner) {
  const { level, scale, withRivals } = settings;
  const shifts = values.map((value) => value / scale).filter((shift) => shift !== 0);
  const rows = shifts.length;
  if (2 ** -rows > level) {
    throw new InputError(
      `${name} has ${counted(rows, "row")} other than zero, too few for a sign test ever to reject at ${percent(level)}. Add rows.`,
    );
  }
  const squares = dot(shifts, shifts);
  if (!(squares > 1e-200 && squares < 1e200)) {
    throw new InputError(`${name} is out of all proportion to the errors' scale. Check the range and scale.`);
  }
  if (settings.alternative === 0)
    throw new InputError("The alternative equals the null. Give a distance other than 0.");
  const request = { ...settings, shifts };
  const count = settings.truths?.length ?? DEFAULT_STEPS + 1;
  const law = secondsForLaw(rows);
  const envelope = law * (rows > 1000 ? 20 : 2);
  const [searchSeconds, curveSeconds] = [12 * envelope, count * (envelope + (withRivals ? 4 * law : 0))];
  runner.plan(searchSeconds + curveSeconds);

  const halfPower = await findHalfPower(runner, request, searchSeconds);
  const step = Number(((3 * halfPower) / DEFAULT_STEPS).toPrecision(1));
  const truths = settings.truths ?? Array.from({ length: count }, (_, index) => Number((index * step).toPrecision(12)));
  const alternative = settings.alternative ?? halfPower;
  const points = await runner.run({
    task: curveTask,
    input: { ...request, truths, alternative },
    count,
    seconds: curveSeconds,
  });
  return { rows, halfPower, alternative, points };
}

export type PowerResult = Awaited<ReturnType<typeof powerAnalysis>>;
