/** A new estimate on a window that has moved on, starting from the last one. */
import { dot } from "../../numeric/arrays";
import { orthonormalise } from "../../numeric/leading-eigenpairs";
import type { Columns } from "../columns";
import { choiceOf } from "../vine/edge-copula";
import { climb, logLikelihoodOf, rankMargins, Scaffold, type VineFit, type VineModel } from "../vine/fit";
import { treesOf } from "../vine/structure";
import { type RotationSettings, standIn } from "./estimate";
import { objectiveOf } from "./objective";
import { ascend, ascentFrom, hasConverged, WIDEST_STEP } from "./pattern-search";
import { logVolume, noRotation, rotatedFactors, SMALLEST_DETERMINANT } from "./rotation";

export interface Earlier {
  /** The earlier model's rotated factors, on the new rows. */
  readonly factors: Columns;
  readonly vine: VineModel;
}

/** Components change sign and place between windows, so the old H means nothing; the old rotated factors still do. */
function nearestRotation(factors: Columns, earlier: Columns): Columns {
  const rotation = earlier.map((old) => {
    const direction = Float64Array.from(factors, (factor) => dot(factor, old));
    orthonormalise(direction, []);
    return direction;
  });
  return logVolume(rotation) >= Math.log(SMALLEST_DETERMINANT) ? rotation : noRotation(factors.length);
}

function warmAscent(factors: Columns, earlier: Earlier, { ownPoint }: RotationSettings) {
  const { structure, copulas } = earlier.vine;
  const objective = objectiveOf({
    factors,
    structure,
    ownPoint,
    families: copulas.map(({ family }) => standIn(family)),
  });
  return ascend(objective, ascentFrom(nearestRotation(factors, earlier.factors), WIDEST_STEP / 2));
}

/** It keeps the structure, and chooses the families afresh. */
export function refitRotatedVine(factors: Columns, earlier: Earlier, settings: RotationSettings) {
  const ascent = settings.rotate && factors.length > 1 ? warmAscent(factors, earlier, settings) : undefined;
  const rotation = ascent?.rotation ?? noRotation(factors.length);
  const { structure } = earlier.vine;
  const [rows, choice] = [factors[0].length, choiceOf(settings.families)];
  const margins = rotatedFactors(factors, rotation).map(rankMargins(rows, choice.scale));
  const copulas = climb(treesOf(structure).flat(), new Scaffold(factors.length, rows).start(margins), () => choice);
  const vine: VineFit = { structure, copulas, logLikelihood: logLikelihoodOf(copulas) };
  return { rotation, vine, converged: !ascent || hasConverged(ascent) };
}
