/** The one routine behind every GARCH fit: maximum likelihood, which with normal errors is quasi-likelihood. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { requireSameLength, requireVariation } from "../../timeseries/series";
import { counted, grouped } from "../../words";
import { coordinatesFor } from "./coordinates";
import { type GarchData, type GarchModel, type GarchParameters, type GarchSpec, toVector } from "./model";
import { filterGarch, type GarchPath } from "./path";
import { climb } from "./search";
import { highestPeak, startingModels } from "./starts";
import { rescale } from "./units";
import { withWorkspace } from "./workspace";

export interface GarchFit extends GarchModel, GarchPath {
  readonly converged: boolean;
  /** The names of the parameters that a constraint holds. */
  readonly onBound: readonly string[];
}

const FEWEST_GARCH_ROWS = 100;
const ROWS_PER_PARAMETER = 10;

/** Refuses what no search could mend. */
function requireFittable({ name, values, regressors = [] }: GarchData, spec: GarchSpec): void {
  requireSameLength([{ name, values }, ...regressors]);
  requireVariation([{ name, values }, ...regressors]);
  if (spec.arch < 1) {
    throw new InputError(
      "Without an arch lag no shock reaches the variance, so garch lags cannot be estimated. Use arch=1.",
    );
  }
  if (spec.kind === "acd" && values.some((value) => value <= 0)) {
    throw new InputError(
      `Durations must be positive, and ${name} has ${counted(values.filter((value) => value <= 0).length, "value")} of zero or less. Remove them, or for returns use the garch model.`,
    );
  }
}

/** The limits for data that a user brings. `fitGarch` does not impose them, so a resampled series may be shorter. */
export function requireGarchRows({ values, regressors = [] }: GarchData, spec: GarchSpec): void {
  const leastSquares = { constant: 0, ar: indices(spec.ar), slopes: indices(regressors.length) };
  const parameters = toVector(startingModels(spec, leastSquares)[0]).length;
  const needed = Math.max(FEWEST_GARCH_ROWS, ROWS_PER_PARAMETER * parameters);
  if (values.length < needed) {
    const remedy = needed > FEWEST_GARCH_ROWS ? "Add rows or use fewer lags." : "Add rows.";
    throw new InputError(
      `Too few rows: a volatility model with ${counted(parameters, "parameter")} needs at least ${grouped(needed)}, and there are ${grouped(values.length)}. ${remedy}`,
    );
  }
}

/**
 * A fit that did not converge comes back flagged, for the caller to refuse or to skip. `warmStart`, in the units of the
 * data, saves most of the work in rolling and bootstrap fits; if it leads nowhere the usual starts are tried.
 */
export function fitGarch(data: GarchData, spec: GarchSpec, warmStart?: GarchParameters): GarchFit {
  requireFittable(data, spec);
  const rescaled = rescale(data, spec);
  const starts = startingModels(spec, rescaled.leastSquares);
  const { model, converged, onBound } = withWorkspace(rescaled.data, spec, (space) => {
    const coordinates = coordinatesFor(space, starts[0]);
    const warm =
      warmStart && climb(coordinates, coordinates.pointOf(rescaled.toInternal({ spec, parameters: warmStart })));
    const peak = warm?.converged ? warm : highestPeak(space, coordinates, starts);
    return {
      model: rescaled.toUser(coordinates.modelAt(peak.point)),
      converged: peak.converged,
      onBound: peak.held.map((index) => coordinates.names[index]),
    };
  });
  return { ...model, ...filterGarch(data, model), converged, onBound };
}

export function requireConverged(fit: GarchFit, name: string, remedy: string): GarchFit {
  if (fit.converged) return fit;
  throw new InputError(`The volatility model did not converge for ${name}. Check it for outliers, or ${remedy}.`);
}
