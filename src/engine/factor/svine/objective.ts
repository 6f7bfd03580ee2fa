/** T·Q(H): the log-likelihood of the rotated factors under kernel margins and a stepwise vine. Han and Li, (2.5). */
import { sum } from "../../numeric/summary";
import { type Columns, combine } from "../columns";
import { type EdgeChoice, fitSeconds, scaleFor } from "../vine/edge-copula";
import type { EdgeFamily } from "../vine/family-names";
import { climb, logLikelihoodOf, rankMargins, Scaffold } from "../vine/fit";
import { treesOf, type VineStructure } from "../vine/structure";
import { kernelLogDensities, type OwnPoint } from "./entropy";
import { logVolume, SMALLEST_DETERMINANT } from "./rotation";
import { scoreClimb } from "./score-climb";

/** A search holds the structure and each edge's family fixed. */
export interface RotationProblem {
  readonly factors: Columns;
  readonly structure: VineStructure;
  readonly families: readonly EdgeFamily[];
  readonly ownPoint: OwnPoint;
}

export type Objective = (rotation: Columns) => number;

function choicesOf(families: readonly EdgeFamily[]): EdgeChoice[] {
  const scale = scaleFor(families);
  return families.map((family) => ({ families: [family], scale, rough: true }));
}

export function objectiveSeconds(rows: number, families: readonly EdgeFamily[]): number {
  const copula = scaleFor(families) === "scores" ? 1.3e-9 * families.length : sum(choicesOf(families).map(fitSeconds));
  return 1e-4 + rows * (2e-7 + copula);
}

function copulaLikelihood(structure: VineStructure, families: readonly EdgeFamily[], rows: number) {
  const [edges, variables] = [treesOf(structure).flat(), structure.inOrder.length];
  if (scaleFor(families) === "scores") {
    return scoreClimb(
      edges,
      families.map((family) => family === "gaussian"),
      { variables, rows },
    );
  }
  const [scaffold, choices] = [new Scaffold(variables, rows), choicesOf(families)];
  return (margins: Columns) => logLikelihoodOf(climb(edges, scaffold.start(margins), (position) => choices[position]));
}

/** A move changes one column, so ranks and entropy are remembered for each column that the caller still holds. */
export function objectiveOf({ factors, structure, families, ownPoint }: RotationProblem): Objective {
  const rows = factors[0].length;
  const copulaOf = copulaLikelihood(structure, families, rows);
  const ranked = rankMargins(rows, scaleFor(families));
  const known = new WeakMap<Float64Array, { margin: Float64Array; logLikelihood: number }>();
  const factorAlong = (direction: Float64Array) => {
    let factor = known.get(direction);
    if (!factor) {
      const values = combine(factors, direction);
      factor = { margin: ranked(values), logLikelihood: sum(kernelLogDensities(values, ownPoint)) };
      known.set(direction, factor);
    }
    return factor;
  };

  return (rotation) => {
    const volume = logVolume(rotation);
    if (!(volume >= Math.log(SMALLEST_DETERMINANT))) return -Infinity;
    const rotated = rotation.map(factorAlong);
    const copula = copulaOf(rotated.map(({ margin }) => margin));
    return rows * volume + sum(rotated.map(({ logLikelihood }) => logLikelihood)) + copula;
  };
}
