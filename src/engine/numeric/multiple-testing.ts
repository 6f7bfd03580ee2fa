/** P-values adjusted for having made several tests. Both return them in the order given. */
import { indices } from "./arrays";

function smallestFirst(pValues: ArrayLike<number>): number[] {
  return indices(pValues.length).sort((first, second) => pValues[first] - pValues[second]);
}

/** Holm (1979): holds the chance of even one false alarm to the level, however the tests are related. */
export function holm(pValues: ArrayLike<number>): number[] {
  const adjusted = Array.from(pValues);
  let floor = 0;
  smallestFirst(pValues).forEach((test, rank) => {
    floor = Math.max(floor, (pValues.length - rank) * pValues[test]);
    adjusted[test] = Math.min(1, floor);
  });
  return adjusted;
}

/** Benjamini and Hochberg (1995): holds the expected share of false alarms among the findings to the level. */
export function benjaminiHochberg(pValues: ArrayLike<number>): number[] {
  const adjusted = Array.from(pValues);
  const order = smallestFirst(pValues);
  let ceiling = 1;
  for (let rank = order.length - 1; rank >= 0; rank--) {
    ceiling = Math.min(ceiling, (order.length * pValues[order[rank]]) / (rank + 1));
    adjusted[order[rank]] = ceiling;
  }
  return adjusted;
}
