/** One structure fitted with each family in turn. Han and Li, table 7. */
import { sum } from "../../numeric/summary";
import type { Runner } from "../../work/task";
import type { Columns } from "../columns";
import { choiceOf, fitSeconds } from "./edge-copula";
import { type EdgeFamily, USUAL_FAMILIES } from "./family-names";
import { fitVine, marginsOf, parameterCount } from "./fit";
import type { VineStructure } from "./structure";

export interface FamilyScore {
  readonly name: string;
  readonly logLikelihood: number;
  readonly parameters: number;
}

const CONTESTANTS: readonly (readonly EdgeFamily[])[] = [
  ...USUAL_FAMILIES.filter((family) => family !== "independence").map((family) => [family]),
  USUAL_FAMILIES,
];

export function comparisonSeconds(edges: number, rows: number): number {
  return edges * rows * sum(CONTESTANTS.map((families) => fitSeconds(choiceOf(families))));
}

export async function compareFamilies(columns: Columns, structure: VineStructure, runner: Runner) {
  const scores: FamilyScore[] = [];
  for (const families of CONTESTANTS) {
    const choice = choiceOf(families);
    const { vine } = await fitVine(await marginsOf(columns, choice.scale, runner), structure, choice, runner);
    const name = families.length > 1 ? "all" : families[0];
    scores.push({ name, logLikelihood: vine.logLikelihood, parameters: parameterCount(vine) });
  }
  return scores;
}
