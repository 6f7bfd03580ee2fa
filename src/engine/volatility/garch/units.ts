/** The search sees data of order one, so that decimals and percentages give the same fit. */
import { InputError } from "../../errors";
import { dot, indices, tabulate } from "../../numeric/arrays";
import { coefficientsOf, DependentColumn, factorColumns } from "../../numeric/least-squares";
import { at } from "../../numeric/dense";
import { withScratch } from "../../numeric/scratch";
import { mean, sum } from "../../numeric/summary";
import { type GarchData, type GarchModel, type GarchSpec, powerOf } from "./model";

/** New value = (old value - centre) / unit. */
interface Change {
  readonly centre: number;
  readonly unit: number;
}

export interface Rescaled {
  readonly data: GarchData;
  /** The mean equation by least squares, whose residuals have a mean square of 1. */
  readonly leastSquares: { readonly constant: number; readonly ar: number[]; readonly slopes: number[] };
  toInternal(model: GarchModel): GarchModel;
  toUser(model: GarchModel): GarchModel;
}

function applied(
  values: Float64Array,
  { centre, unit }: Change,
  changed: Float64Array = new Float64Array(values.length),
): Float64Array {
  for (let row = 0; row < values.length; row++) changed[row] = (values[row] - centre) / unit;
  return changed;
}

function changeFor(values: Float64Array, centred: boolean): Change {
  const centre = centred ? mean(values) : 0;
  return withScratch(1, values.length, ([deviations]) => {
    applied(values, { centre, unit: 1 }, deviations);
    return { centre, unit: Math.sqrt(dot(deviations, deviations) / values.length) };
  });
}

const undone = ({ centre, unit }: Change): Change => ({ centre: -centre / unit, unit: 1 / unit });

/** The same model for changed data and regressors. */
function converted({ spec, parameters }: GarchModel, own: Change, others: readonly Change[]): GarchModel {
  const { constant, ar, slopes, omega, beta } = parameters;
  const shift = sum(slopes.map((slope, index) => slope * others[index].centre)) - own.centre * (1 - sum(ar));
  return {
    spec,
    parameters: {
      ...parameters,
      constant: (constant + shift) / own.unit,
      slopes: slopes.map((slope, index) => (slope * others[index].unit) / own.unit),
      omega:
        spec.kind === "egarch" ? omega - 2 * (1 - sum(beta)) * Math.log(own.unit) : omega / own.unit ** powerOf(spec),
    },
  };
}

function regress({ name, values, regressors = [] }: GarchData, { constant, ar }: GarchSpec) {
  const rows = values.length - ar;
  const columns = [
    ...(constant ? [tabulate(rows, () => 1)] : []),
    ...indices(ar, 1).map((lag) => values.subarray(ar - lag, values.length - lag)),
    ...regressors.map((regressor) => regressor.values.subarray(ar)),
  ];
  try {
    const { triangle } = factorColumns([...columns, values.subarray(ar)]);
    const coefficients = Array.from(coefficientsOf(triangle, columns.length, columns.length));
    return {
      constant: constant ? coefficients[0] : 0,
      ar: coefficients.slice(+constant, +constant + ar),
      slopes: coefficients.slice(+constant + ar),
      spread: at(triangle, columns.length, columns.length) / Math.sqrt(rows),
    };
  } catch (error) {
    if (!(error instanceof DependentColumn)) throw error;
    const regressor = regressors[error.column - +constant - ar];
    throw new InputError(
      regressor
        ? `${regressor.name} is constant or collinear with the other terms in the mean of ${name}. Leave it out.`
        : `${name} is exactly determined by its own past or by the regressors, so there is no volatility to model. Check the range.`,
    );
  }
}

export function rescale(data: GarchData, spec: GarchSpec): Rescaled {
  const others = (data.regressors ?? []).map(({ values }) => changeFor(values, spec.constant));
  const regressors = data.regressors?.map(({ name, values }, index) => ({
    name,
    values: applied(values, others[index]),
  }));
  const rough = spec.kind === "acd" ? { centre: 0, unit: mean(data.values) } : changeFor(data.values, spec.constant);
  const values = applied(data.values, rough);
  const fit = regress({ name: data.name, values, regressors }, spec);
  const own = spec.kind === "acd" ? rough : { centre: rough.centre, unit: rough.unit * fit.spread };
  return {
    data: { name: data.name, values: applied(data.values, own, values), regressors },
    leastSquares: {
      constant: fit.constant / fit.spread,
      ar: fit.ar,
      slopes: fit.slopes.map((slope) => slope / fit.spread),
    },
    toInternal: (model) => converted(model, own, others),
    toUser: (model) => converted(model, undone(own), others.map(undone)),
  };
}
