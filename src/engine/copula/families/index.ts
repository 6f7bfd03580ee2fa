import type { CopulaFamily } from "../family";
import { FAMILY_NAMES, splitRotation } from "../family-names";
import { rotated } from "../rotation";
import { clayton } from "./clayton";
import { gaussian, student } from "./elliptical";
import { frank } from "./frank";
import { gumbel } from "./gumbel";
import { joe } from "./joe";
import { mixture } from "./mixture";
import { plackett } from "./plackett";
import { bb1, bb7 } from "./two-tailed";

const known = new Map(
  [gaussian, student, clayton, gumbel, frank, joe, plackett, bb1, bb7].map((family) => [family.name, family]),
);

function singleFamily(name: string): CopulaFamily {
  const found = known.get(name);
  if (found) return found;
  const { base, rotation } = splitRotation(name);
  if (!rotation) throw new Error(`No copula family is named ${name}.`);
  const family = rotated(singleFamily(base), rotation);
  known.set(name, family);
  return family;
}

/** Every family that is distinct for two series. */
export const FAMILIES: readonly CopulaFamily[] = FAMILY_NAMES.map(singleFamily);

/** A family, a rotation of one, or a mixture of two such as "clayton+gumbel", which must know the number of series. */
export function familyNamed(name: string, seriesCount = 2): CopulaFamily {
  const [first, second] = name.split("+").map(singleFamily);
  return second ? mixture(first, second, seriesCount) : first;
}
