import type { CopulaFamily } from "../family";
import { rotated } from "../rotation";
import { clayton } from "./clayton";
import { gaussian, student } from "./elliptical";
import { frank } from "./frank";
import { gumbel } from "./gumbel";
import { joe } from "./joe";
import { mixture } from "./mixture";
import { plackett } from "./plackett";
import { bb1, bb7 } from "./two-tailed";

/** The Gaussian, t, Frank and Plackett copulas are their own rotations, at another value of a parameter. */
export const FAMILIES: readonly CopulaFamily[] = [
  ...[gaussian, student, clayton, gumbel, frank, joe, plackett, bb1, bb7],
  ...([180, 90, 270] as const).flatMap((rotation) =>
    [clayton, gumbel, joe, bb1, bb7].map((family) => rotated(family, rotation)),
  ),
];

/** One of `FAMILIES`, or a mixture of two such as "clayton+gumbel", which must know the number of series. */
export function familyNamed(name: string, seriesCount = 2): CopulaFamily {
  const [first, second] = name.split("+").map((part) => {
    const family = FAMILIES.find((candidate) => candidate.name === part);
    if (!family) throw new Error(`No copula family is named ${name}.`);
    return family;
  });
  return second ? mixture(first, second, seriesCount) : first;
}
