export const MARKOV_FAMILIES = ["skew-t", "skew-normal", "t", "gaussian"] as const;
export type MarkovFamily = (typeof MARKOV_FAMILIES)[number];

export const MARKOV_SYNONYMS: Readonly<Record<string, MarkovFamily>> = {
  skewt: "skew-t",
  "skewed-t": "skew-t",
  skewnormal: "skew-normal",
  student: "t",
  "student-t": "t",
  normal: "gaussian",
};

export const MOST_MARKOV_SERIES = 12;

/** By its name or a synonym, in lower case. */
export function markovFamilyNamed(name: string): MarkovFamily | undefined {
  const spelling = name.replace(/[\s_]+/g, "-");
  return Object.hasOwn(MARKOV_SYNONYMS, spelling)
    ? MARKOV_SYNONYMS[spelling]
    : MARKOV_FAMILIES.find((family) => family === spelling);
}

export function isSkewed(family: MarkovFamily): boolean {
  return family === "skew-t" || family === "skew-normal";
}

export function isHeavy(family: MarkovFamily): boolean {
  return family === "skew-t" || family === "t";
}
