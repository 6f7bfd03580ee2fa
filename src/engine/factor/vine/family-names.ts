/** The families among which "all" chooses, then those that must be asked for by name. */
export const USUAL_FAMILIES = ["independence", "gaussian", "t", "frank", "clayton", "gumbel", "joe"] as const;
export const EDGE_FAMILIES = [...USUAL_FAMILIES, "plackett", "bb1", "bb7"] as const;

export type EdgeFamily = (typeof EDGE_FAMILIES)[number];

/** 90 reflects the edge's own variable, 270 its partner, 180 both. */
export type EdgeRotation = 0 | 90 | 180 | 270;

/** Whether it is lopsided, and so needs its rotations for the other three corners. */
export function rotates(family: EdgeFamily): boolean {
  return ["clayton", "gumbel", "joe", "bb1", "bb7"].includes(family);
}

export function copulaName(family: EdgeFamily, rotation: EdgeRotation): string {
  if (rotation === 0) return family;
  return rotation === 180 ? `survival-${family}` : `${family}-${rotation}`;
}

export const EDGE_COPULAS = EDGE_FAMILIES.flatMap((family) =>
  (rotates(family) ? ([0, 90, 180, 270] as const) : ([0] as const)).map((rotation) => ({
    name: copulaName(family, rotation),
    family,
    rotation,
  })),
);

/** The candidates of every edge. The order is fixed, so that it cannot decide a tie. */
export function familiesOf(names: readonly string[]): EdgeFamily[] {
  const wanted = names.includes("all") ? [...names, ...USUAL_FAMILIES] : names;
  return EDGE_FAMILIES.filter((family) => wanted.includes(family));
}

/** The M-vine and the D-vine in the order of the columns; an S-vine, or the order of an M-vine, chosen from the data. */
export const STRUCTURE_KINDS = ["m", "d", "s", "selected-m"] as const;

export type StructureKind = (typeof STRUCTURE_KINDS)[number];
