import { rotatedName, splitRotation } from "../family-names";

/**
 * How the benchmark lies in the candidate: not at all; as a special case that the nested test covers; or only in a
 * limit (the Gaussian in the t, a copula in its own mixture), where no test is exact.
 */
export type Nesting = "separate" | "nested" | "limit";

const SPECIAL_CASES: Readonly<Record<string, readonly string[]>> = {
  bb1: ["clayton", "gumbel"],
  bb7: ["clayton", "joe"],
  t: ["gaussian"],
};

function isWithin(inner: string, outer: string): boolean {
  const { base, rotation } = splitRotation(outer);
  return inner === outer || (SPECIAL_CASES[base] ?? []).some((simpler) => rotatedName(simpler, rotation) === inner);
}

export function nestingOf(benchmark: string, candidate: string): Nesting {
  const [inner, outer] = [benchmark.split("+"), candidate.split("+")];
  const overlaps = inner.some((one) => outer.some((other) => isWithin(one, other) || isWithin(other, one)));
  if (!overlaps) return "separate";
  const areSingle = inner.length === 1 && outer.length === 1;
  return areSingle && candidate.includes("bb") && isWithin(benchmark, candidate) ? "nested" : "limit";
}
