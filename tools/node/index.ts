import { evaluateCall } from "./evaluate";

/** A cell's value. An error cell is `{ code: "#N/A" }`. */
export type Cell = number | string | boolean | null | { readonly code: string };

/** A value, a range as an array of rows, or `null` for an argument that is left out. */
export type Argument = Cell | undefined | readonly (readonly Cell[])[] | ArrayLike<Cell>;

/** Resolves to the rows that the formula would spill. Rejects with an Error whose message is meant for the user. */
export function evaluate(name: string, ...args: Argument[]): Promise<(number | string | boolean)[][]> {
  return evaluateCall({ name, args });
}
