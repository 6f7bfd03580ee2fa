import type { CopulaFamily } from "../family";
import { rotated } from "../rotation";
import { clayton } from "./clayton";
import { gaussian, student } from "./elliptical";
import { frank } from "./frank";
import { gumbel } from "./gumbel";

/** The Gaussian, t and Frank copulas are their own rotations, up to the sign of a parameter. */
export const FAMILIES: readonly CopulaFamily[] = [
  gaussian,
  student,
  clayton,
  gumbel,
  frank,
  ...([180, 90, 270] as const).flatMap((rotation) => [rotated(clayton, rotation), rotated(gumbel, rotation)]),
];

export function familyNamed(name: string): CopulaFamily {
  const family = FAMILIES.find((candidate) => candidate.name === name);
  if (!family) throw new Error(`No copula family is named ${name}.`);
  return family;
}
