/** Excel sometimes hides an error's message, and a lone p-value has no room for warnings. The pane lists both, by cell. */
import { Store } from "../store";

export interface Problem {
  readonly cell: string;
  readonly name: string;
  readonly severity: "error" | "warning";
  readonly messages: readonly string[];
}

const MOST_KEPT = 100;

/** Newest first. */
export const problems = new Store<readonly Problem[]>([]);

/** Replaces what was known about a cell. With no messages the cell is in order, and leaves the list. */
export function recordOutcome(outcome: Problem): void {
  const others = problems.get().filter(({ cell, name }) => cell !== outcome.cell || name !== outcome.name);
  if (outcome.messages.length > 0) problems.set([outcome, ...others].slice(0, MOST_KEPT));
  else if (others.length < problems.get().length) problems.set(others);
}
