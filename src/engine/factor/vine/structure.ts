/** The shape of a stationary vine. Nagler, Krüger and Min (2022); Han and Li, definition 1. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";

export interface VineStructure {
  /** The order in which a day's variables join the vine, and that in which earlier days' variables are their partners. */
  readonly inOrder: readonly number[];
  readonly outOrder: readonly number[];
  /** Per variable: those before it in `inOrder`, by the tree in which the same-day vine pairs them with it. */
  readonly sameDay: readonly (readonly number[])[];
  readonly lags: number;
}

export interface Node {
  readonly variable: number;
  readonly lag: number;
}

/** One of the two conditional distributions that an edge hands to the next tree. */
interface Outlet {
  /** The variable whose edge it is. */
  readonly owner: number;
  /** 0 for F(owner | partner, given), 1 for F(partner | owner, given). */
  readonly side: 0 | 1;
}

/** Joins today's `variable` to `partner`, given the partners of its edges in the trees below. */
export interface Edge {
  /** From 1. */
  readonly tree: number;
  readonly variable: number;
  readonly partner: Node;
  readonly given: readonly Node[];
  /** F(partner | given) is this outlet of the tree below, `shift` rows earlier. Under tree 1 lie the ranks, as side 0. */
  readonly source: Outlet;
  readonly shift: number;
}

/** The M-vine along a path through the variables; with `reversed`, the D-vine. */
export function pathStructure(path: readonly number[], lags: number, reversed = false): VineStructure {
  return {
    inOrder: path,
    outOrder: reversed ? [...path].reverse() : path,
    sameDay: indices(path.length).map((variable) => path.slice(0, path.indexOf(variable)).reverse()),
    lags,
  };
}

export function edgeCount(variables: number, lags: number): number {
  return (variables * (variables - 1)) / 2 + lags * variables ** 2;
}

function holdsJust(list: readonly number[], members: readonly number[]): boolean {
  return list.length === members.length && members.every((member) => list.includes(member));
}

export function requirePermutation(name: string, order: readonly number[], variables: number): void {
  if (holdsJust(order, indices(variables))) return;
  throw new InputError(`${name} must be a permutation of the series: list each of 1 to ${variables} once.`);
}

function requireOrders({ inOrder, outOrder, sameDay }: VineStructure): void {
  requirePermutation("out_order", outOrder, sameDay.length);
  const odd = inOrder.find((variable, place) => !holdsJust(sameDay[variable], inOrder.slice(0, place)));
  if (odd !== undefined) {
    throw new InputError(
      `in_order is not compatible with the same-day vine: the partners of series ${odd + 1} must be the series before it in that order.`,
    );
  }
}

/** Names F(node | given) alike on every day, by counting lags from the latest day among them. */
function keyOf(node: Node, given: readonly Node[]): { key: string; shift: number } {
  const shift = Math.min(node.lag, ...given.map(({ lag }) => lag));
  const label = ({ variable, lag }: Node) => `${variable}@${lag - shift}`;
  return { key: `${label(node)}|${given.map(label).sort().join()}`, shift };
}

/** The edges of each tree, by variable. */
export function treesOf(structure: VineStructure): Edge[][] {
  requireOrders(structure);
  const { sameDay, outOrder, lags } = structure;
  const past = indices(lags, 1).flatMap((lag) => outOrder.map((variable) => ({ variable, lag })));
  const partners = sameDay.map((today) => [...today.map((variable) => ({ variable, lag: 0 })), ...past]);
  const outlets = new Map<string, Outlet>(
    sameDay.map((_, owner) => [keyOf({ variable: owner, lag: 0 }, []).key, { owner, side: 0 }]),
  );
  return indices(sameDay.length * (lags + 1) - 1, 1).map((tree) =>
    partners.flatMap((list, variable) => {
      if (list.length < tree) return [];
      const [self, partner, given] = [{ variable, lag: 0 }, list[tree - 1], list.slice(0, tree - 1)];
      const { key, shift } = keyOf(partner, given);
      const source = outlets.get(key);
      if (!source) {
        throw new InputError(
          `in_order, out_order and the same-day partners are not compatible: nothing in tree ${tree - 1} leads to the edge of series ${variable + 1} in tree ${tree}. Use the structure of a fitted model.`,
        );
      }
      outlets.set(keyOf(self, [...given, partner]).key, { owner: variable, side: 0 });
      outlets.set(keyOf(partner, [...given, self]).key, { owner: variable, side: 1 });
      return [{ tree, variable, partner, given, source, shift }];
    }),
  );
}
