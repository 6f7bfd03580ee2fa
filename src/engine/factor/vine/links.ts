import { INDEPENDENT_PAIR, type TailDependence } from "../../copula/pair";
import { defineStep } from "../../work/task";
import { type EdgeFit, generalFamilyOf } from "./edge-copula";
import type { VineFit } from "./fit";
import { type Edge, treesOf } from "./structure";

/** An edge with its copula, and what that copula implies. */
export interface Link extends Edge, EdgeFit {
  readonly tau: number;
  readonly tails: TailDependence;
}

/** By tree, then by variable. */
export const linksOf = defineStep("vine links", ({ structure, copulas }: VineFit) =>
  treesOf(structure)
    .flat()
    .map((edge, position): Link => {
      const copula = copulas[position];
      const pair = generalFamilyOf(copula)?.pair(copula.parameters, 0) ?? INDEPENDENT_PAIR;
      return { ...edge, ...copula, tau: pair.tau(), tails: pair.tails };
    }),
);
