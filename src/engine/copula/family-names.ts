/** The names of the copula families, apart from their numerics, so that settings can be read before those load. */

const BASES = ["gaussian", "t", "clayton", "gumbel", "frank", "joe", "plackett", "bb1", "bb7"];
const LOPSIDED = ["clayton", "gumbel", "joe", "bb1", "bb7"];

/** 90 reflects the first series, 270 the second, and 180 (the survival copula) all of them. */
export type Rotation = 90 | 180 | 270;

export function rotatedName(base: string, rotation?: Rotation): string {
  if (!rotation) return base;
  return rotation === 180 ? `survival-${base}` : `${base}-${rotation}`;
}

export function splitRotation(name: string): { base: string; rotation?: Rotation } {
  if (name.startsWith("survival-")) return { base: name.slice("survival-".length), rotation: 180 };
  const [, base, degrees] = /^(.*)-(90|180|270)$/.exec(name) ?? [];
  return degrees ? { base, rotation: Number(degrees) as Rotation } : { base: name };
}

/** For two series the Gaussian, t, Frank and Plackett copulas are their own rotations, at another parameter. */
export const FAMILY_NAMES: readonly string[] = [
  ...BASES,
  ...([180, 90, 270] as const).flatMap((rotation) => LOPSIDED.map((base) => rotatedName(base, rotation))),
];

/** Those of Chen and Fan (2006), section 6. */
export const USUAL_MIXTURES: readonly string[] = [
  "clayton+gumbel",
  "clayton+survival-clayton",
  "survival-gumbel+survival-clayton",
  "survival-gumbel+gumbel",
  "t+clayton",
  "t+gumbel",
];

export const FAMILY_CHOICES =
  "gaussian, t, clayton, gumbel, frank, joe, plackett, bb1 or bb7; a rotation such as survival-gumbel or clayton-90; or a mixture of two such as clayton+gumbel";

const SYNONYMS = new Map([
  ["normal", "gaussian"],
  ["gauss", "gaussian"],
  ["student", "t"],
  ["student-t", "t"],
  ["joe-clayton", "bb7"],
]);

function singleName(text: string): string | undefined {
  const { base: typed, rotation } = splitRotation(text.replace(/^s-/, "survival-"));
  const base = SYNONYMS.get(typed) ?? typed;
  if (!BASES.includes(base)) return undefined;
  return rotation === 180 && (base === "gaussian" || base === "t") ? base : rotatedName(base, rotation);
}

/** The standard spelling of a family or of a mixture of two; undefined if the text is neither. */
export function standardFamilyName(text: string): string | undefined {
  const parts = text.split("+").map((part) =>
    singleName(
      part
        .trim()
        .toLowerCase()
        .replace(/[\s_]+/g, "-"),
    ),
  );
  return parts.length > 2 || parts.includes(undefined) ? undefined : parts.join("+");
}
