/** Chooses a structure greedily by the size of Kendall's tau. Nagler, Krüger and Min (2022). */
import { indexOfLargest, indices, pairsOf } from "../../numeric/arrays";
import { averageRanks, kendallTau } from "../../numeric/ranks";
import { defineTask, type Runner } from "../../work/task";
import type { Columns } from "../columns";
import { type EdgeChoice, fitSeconds } from "./edge-copula";
import type { StructureKind } from "./family-names";
import { fitPairs } from "./fit";
import type { ColumnPair } from "./pairs/kernel";
import { edgeCount, pathStructure, type VineStructure } from "./structure";

const TAU_SECONDS_PER_ROW = 1e-6;

const strengthTask = defineTask("vine strengths", (pairs: readonly ColumnPair[], first, end) =>
  pairs.slice(first, end).map(([left, right]) => Math.abs(kendallTau(averageRanks(left), averageRanks(right))) || 0),
);

function strengthsOf(pairs: readonly ColumnPair[], runner: Runner): Promise<number[]> {
  const seconds = pairs.length * (pairs[0]?.[0].length ?? 0) * TAU_SECONDS_PER_ROW;
  return runner.run({ task: strengthTask, input: pairs, count: pairs.length, seconds });
}

async function strongest<Item>(items: readonly Item[], pairOf: (item: Item) => ColumnPair, runner: Runner) {
  return items[indexOfLargest(await strengthsOf(items.map(pairOf), runner))];
}

const overnight = (yesterday: Float64Array, today: Float64Array): ColumnPair => [
  yesterday.subarray(0, -1),
  today.subarray(1),
];

/** Sets of variables are bit masks. */
const setOf = (variables: readonly number[]) => variables.reduce((set, variable) => set | (1 << variable), 0);

/** F(variable | the rest of `set`), and the partner by which the variable came into that set. */
interface Conditional {
  readonly variable: number;
  readonly partner?: number;
  readonly set: number;
  readonly values: Float64Array;
}

const givenOf = ({ variable, set }: Conditional) => set ^ (1 << variable);

/** Kruskal's algorithm. The nodes are the sets of the tree below. */
function spanningTree(links: readonly Conditional[][], strengths: readonly number[]): Conditional[][] {
  const parents = new Map<number, number>();
  const rootOf = (set: number): number => {
    const parent = parents.get(set);
    return parent === undefined ? set : rootOf(parent);
  };
  const byStrength = indices(links.length).sort((first, second) => strengths[second] - strengths[first]);
  return byStrength.flatMap((position) => {
    const [left, right] = links[position].map(({ set }) => rootOf(set));
    if (left === right) return [];
    parents.set(left, right);
    return [links[position]];
  });
}

/** Maximum spanning trees, one above the other (Dißmann and others, 2013), as every conditional that they give. */
async function sameDayVine(margins: Columns, choice: EdgeChoice, runner: Runner): Promise<Conditional[]> {
  let level: Conditional[] = margins.map((values, variable) => ({ variable, set: 1 << variable, values }));
  const all = [...level];
  const valuesOf = ([left, right]: Conditional[]): ColumnPair => [left.values, right.values];
  for (let tree = 1; tree < margins.length; tree++) {
    const links = pairsOf(level.length)
      .map((pair) => pair.map((position) => level[position]))
      .filter(([left, right]) => givenOf(left) === givenOf(right));
    const chosen = spanningTree(links, await strengthsOf(links.map(valuesOf), runner));
    const fits = await fitPairs(chosen.map(valuesOf), choice, runner);
    level = chosen.flatMap((ends, position) =>
      ends.map(({ variable }, side) => ({
        variable,
        partner: ends[1 - side].variable,
        set: ends[0].set | ends[1].set,
        values: fits[position].outputs[side],
      })),
    );
    all.push(...level);
  }
  return all;
}

async function selectGeneral(margins: Columns, lags: number, choice: EdgeChoice, runner: Runner) {
  const conditionals = await sameDayVine(margins, choice, runner);
  const variables = indices(margins.length);
  const links = variables.flatMap((yesterday) => variables.map((today) => [yesterday, today]));
  const link = await strongest(links, ([yesterday, today]) => overnight(margins[yesterday], margins[today]), runner);

  // Side 0 grows the order of yesterday against today's first variable, and side 1 the other way round.
  const growOrder = async (side: number) => {
    const order = [link[side]];
    let columns = overnight(margins[link[0]], margins[link[1]]);
    while (order.length < margins.length) {
      const [{ outputs }] = await fitPairs([columns], choice, runner);
      const pairWith = ({ values }: Conditional): ColumnPair =>
        side === 0 ? [values.subarray(0, -1), outputs[1]] : [outputs[0], values.subarray(1)];
      const candidates = conditionals.filter((conditional) => givenOf(conditional) === setOf(order));
      const next = await strongest(candidates, pairWith, runner);
      order.push(next.variable);
      columns = pairWith(next);
    }
    return order;
  };
  const [outOrder, inOrder] = [await growOrder(0), await growOrder(1)];

  const sameDay = variables.map((variable) => {
    const reach = setOf(inOrder.slice(0, inOrder.indexOf(variable) + 1));
    const own = conditionals.filter((other) => other.variable === variable && (other.set | reach) === reach);
    return own.flatMap(({ partner }) => partner ?? []);
  });
  return { inOrder, outOrder, sameDay, lags };
}

/** Grows a path from the strongest pair, and puts first the end that depends more on its own past. */
async function selectPath(margins: Columns, runner: Runner): Promise<number[]> {
  const together = ([first, second]: readonly number[]): ColumnPair => [margins[first], margins[second]];
  const path: number[] = [...(await strongest(pairsOf(margins.length), together, runner))];
  const ends = () => [path[0], path[path.length - 1]];
  while (path.length < margins.length) {
    const free = indices(margins.length).filter((variable) => !path.includes(variable));
    const links = ends().flatMap((end) => free.map((variable) => [end, variable]));
    const [end, variable] = await strongest(links, together, runner);
    path.splice(end === path[0] ? 0 : path.length, 0, variable);
  }
  const first = await strongest(ends(), (end) => overnight(margins[end], margins[end]), runner);
  return first === path[0] ? path : path.reverse();
}

export interface VineShape {
  readonly structure: StructureKind;
  readonly lags: number;
}

export const isSelected = ({ structure }: VineShape) => structure === "s" || structure === "selected-m";

export async function structureFor(
  margins: Columns,
  shape: VineShape,
  choice: EdgeChoice,
  runner: Runner,
): Promise<VineStructure> {
  const { structure, lags } = shape;
  if (!isSelected(shape) || margins.length === 1)
    return pathStructure(indices(margins.length), lags, structure === "d");
  if (structure === "s") return selectGeneral(margins, lags, choice, runner);
  return pathStructure(await selectPath(margins, runner), lags);
}

/** To find the structure and fit its edges. */
export function vineSeconds(variables: number, rows: number, shape: VineShape, choice: EdgeChoice): number {
  const trials = shape.structure === "s" ? edgeCount(variables, 0) + 2 * (variables - 1) : 0;
  const strengths = isSelected(shape) ? 2 * variables ** 2 : 0;
  return rows * ((edgeCount(variables, shape.lags) + trials) * fitSeconds(choice) + strengths * TAU_SECONDS_PER_ROW);
}
