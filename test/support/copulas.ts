import { pointAt } from "../../src/engine/copula/log-point";

const BY_BASE = { gaussian: [0.6], t: [-0.4, 3.5], frank: [-5], plackett: [0.15], bb1: [1.2, 1.3], bb7: [1.7, 1.6] };

/** Clear dependence that is typical of the family, for two series. */
export function typicalParameters(name) {
  if (name.includes("+")) return [...name.split("+").flatMap(typicalParameters), 0.35];
  return BY_BASE[name.replace(/^survival-|-\d+$/, "")] ?? [2.2];
}

/** A function of two log points as one of two probabilities. */
export const onProbabilities = (compute) => (u, v) => {
  const result = compute(pointAt(u), pointAt(v));
  return typeof result === "number" ? result : Math.exp(result.log);
};
