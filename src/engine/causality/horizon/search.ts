/** The three searches of Hung and Tseng (2013), section 3.2, over any candidates and any test. */
import { indexOfLargest } from "../../numeric/arrays";

export const SEARCHES = ["stepwise", "forward", "backward"] as const;
export type Search = (typeof SEARCHES)[number];

export interface Thresholds {
  readonly enter: number;
  readonly remove: number;
}

export interface SearchStep {
  readonly action: "add" | "drop";
  readonly tested: readonly number[];
  readonly pValues: readonly number[];
  /** Absent when no candidate passed the threshold. */
  readonly moved?: number;
}

export interface SearchPath {
  readonly chosen: readonly number[];
  readonly steps: readonly SearchStep[];
}

/** Tests one member within a set, which is in ascending order. */
export type MemberTest = (members: readonly number[], member: number) => { wald: number; pValue: number };

function including(members: readonly number[], newcomer: number): number[] {
  return [...members, newcomer].sort((first, second) => first - second);
}

export function runSearch(
  search: Search,
  candidates: readonly number[],
  test: MemberTest,
  { enter, remove }: Thresholds,
): SearchPath {
  let members = search === "backward" ? candidates : [];
  const steps: SearchStep[] = [];

  const step = (action: SearchStep["action"], tested: readonly number[]): number | undefined => {
    if (tested.length === 0) return undefined;
    const adding = action === "add";
    const tests = tested.map((member) => test(adding ? including(members, member) : members, member));
    // The candidates share their degrees of freedom, and statistics do not underflow as p-values do.
    const best = indexOfLargest(tests.map(({ wald }) => (adding ? wald : -wald)));
    const moved = (adding ? tests[best].pValue < enter : tests[best].pValue > remove) ? tested[best] : undefined;
    steps.push({ action, tested, pValues: tests.map(({ pValue }) => pValue), moved });
    if (moved !== undefined) members = adding ? including(members, moved) : members.filter((other) => other !== moved);
    return moved;
  };

  const visited = new Set<string>();
  while (!visited.has(String(members))) {
    visited.add(String(members));
    if (search === "backward") {
      step("drop", members);
      continue;
    }
    const outsiders = candidates.filter((candidate) => !members.includes(candidate));
    const newcomer = step("add", outsiders);
    if (search === "stepwise" && newcomer !== undefined) {
      step(
        "drop",
        members.filter((member) => member !== newcomer),
      );
    }
  }
  return { chosen: members, steps };
}
