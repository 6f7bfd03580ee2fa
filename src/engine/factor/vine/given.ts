/** A structure, or a whole model, that the user lays down. It is typed with series numbered from 1. */
import { isInRange } from "../../copula/family";
import { UnitColumn } from "../../copula/unit-column";
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { counted } from "../../words";
import { defineStep } from "../../work/task";
import type { Columns } from "../columns";
import { conditionOn, type EdgeCopula, generalFamilyOf } from "./edge-copula";
import { copulaName, EDGE_COPULAS } from "./family-names";
import { logLikelihoodOf, Scaffold, type VineFit, type VineModel } from "./fit";
import { STRONGEST_FRANK } from "./pairs/frank";
import { ONE_TAILED_RANGES } from "./pairs/one-tailed";
import { isSelected, type VineShape } from "./selection";
import { edgeCount, pathStructure, requirePermutation, treesOf, type VineStructure } from "./structure";

export interface TypedVine extends VineShape {
  readonly inOrder?: readonly number[];
  readonly outOrder?: readonly number[];
  /** The same-day partners of each series of `inOrder` in turn. */
  readonly partners?: readonly number[];
  /** Per edge, the name of its copula and then its parameters. */
  readonly copulas?: readonly (string | number)[];
}

export interface GivenVine {
  readonly structure?: VineStructure;
  readonly copulas?: readonly EdgeCopula[];
}

const RANGES: Partial<Record<string, readonly [number, number]>> = {
  ...ONE_TAILED_RANGES,
  frank: [-STRONGEST_FRANK, STRONGEST_FRANK],
};

const fromZero = (numbers: readonly number[]) => numbers.map((number) => number - 1);
const fromOne = (variables: readonly number[]) => variables.map((variable) => variable + 1);

function structureOf(variables: number, typed: TypedVine): VineStructure {
  const inOrder = typed.inOrder ? fromZero(typed.inOrder) : indices(variables);
  requirePermutation("in_order", inOrder, variables);
  const path = pathStructure(inOrder, typed.lags, typed.structure === "d");
  const partners = typed.partners && fromZero(typed.partners);
  if (partners && partners.length !== edgeCount(variables, 0)) {
    throw new InputError(
      `partners must hold ${counted(edgeCount(variables, 0), "number")}, not ${partners.length}: one for the second series of in_order, two for the third, and so on.`,
    );
  }
  const sameDay = path.sameDay.map(
    (usual) => partners?.slice(edgeCount(usual.length, 0), edgeCount(usual.length + 1, 0)) ?? usual,
  );
  const structure = { ...path, sameDay, outOrder: typed.outOrder ? fromZero(typed.outOrder) : path.outOrder };
  // Laying out the trees refuses a structure that is no vine.
  treesOf(structure);
  return structure;
}

function requireParameters(copula: EdgeCopula, position: number): void {
  const subject = `Edge ${position + 1} of copulas, ${copulaName(copula.family, copula.rotation)},`;
  const ranges = generalFamilyOf(copula)?.ranges(2) ?? [];
  if (copula.parameters.length !== ranges.length) {
    throw new InputError(
      `${subject} takes ${counted(ranges.length, "parameter")}, not ${copula.parameters.length}. Mend the list.`,
    );
  }
  ranges.forEach((range, index) => {
    const valid = RANGES[copula.family] ?? range.valid;
    if (isInRange(copula.parameters[index], { ...range, valid })) return;
    throw new InputError(
      `${subject} has the parameter ${copula.parameters[index]}, outside its family's range. Use a value between ${valid[0]} and ${valid[1]}.`,
    );
  });
}

function copulasOf(tokens: readonly (string | number)[], edges: number): EdgeCopula[] {
  const copulas: (EdgeCopula & { parameters: number[] })[] = [];
  for (const token of tokens) {
    const named = EDGE_COPULAS.find(({ name }) => name === token);
    if (named) copulas.push({ family: named.family, rotation: named.rotation, parameters: [] });
    else if (copulas.length > 0) copulas[copulas.length - 1].parameters.push(Number(token));
    else throw new InputError("copulas must begin with a family. Give each edge's family and then its parameters.");
  }
  if (copulas.length !== edges) {
    throw new InputError(
      `This vine has ${counted(edges, "edge")}, but copulas describes ${copulas.length}. Use the columns and the lags that the model was made for.`,
    );
  }
  copulas.forEach(requireParameters);
  return copulas;
}

export function givenVine(variables: number, typed: TypedVine): GivenVine {
  if (!(typed.inOrder ?? typed.outOrder ?? typed.partners ?? typed.copulas)) return {};
  if (isSelected(typed)) {
    throw new InputError(
      "A structure cannot be both selected and given. Use structure=m, or leave out in_order, out_order, partners and copulas.",
    );
  }
  return {
    structure: structureOf(variables, typed),
    copulas: typed.copulas && copulasOf(typed.copulas, edgeCount(variables, typed.lags)),
  };
}

/** What `givenVine` reads back as this model. */
export function typedForm({ structure: { inOrder, outOrder, sameDay }, copulas }: VineModel) {
  return {
    inOrder: fromOne(inOrder),
    outOrder: fromOne(outOrder),
    partners: fromOne(inOrder.flatMap((variable) => sameDay[variable])),
    copulas: copulas.flatMap(({ family, rotation, parameters }) => [copulaName(family, rotation), ...parameters]),
  };
}

export const evaluationSeconds = (edges: number, rows: number) => 2e-6 * edges * rows;

/** As `fitVine` on probabilities, with nothing to estimate. */
export const evaluateVine = defineStep("given vine", ({ margins, model }: { margins: Columns; model: VineModel }) => {
  const scaffold = new Scaffold(margins.length, margins[0].length).start(margins);
  const residuals = [...margins];
  const copulas = treesOf(model.structure)
    .flat()
    .map((edge, position) => {
      const copula = model.copulas[position];
      const [points, outputs] = [scaffold.inputsOf(edge), scaffold.outputsOf(edge)];
      const logDensities = generalFamilyOf(copula)?.logDensities(UnitColumn.of(points), copula.parameters);
      conditionOn(copula, "probabilities", points, outputs);
      residuals[edge.variable] = outputs[0].slice();
      return { ...copula, logLikelihood: sum(logDensities ?? []), atLimit: false };
    });
  const vine: VineFit = { structure: model.structure, copulas, logLikelihood: logLikelihoodOf(copulas) };
  return { vine, residuals };
});
