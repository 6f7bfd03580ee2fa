/** The part of jstat that the engine uses; the package has no types of its own. */
declare module "jstat" {
  export const jStat: {
    chisquare: { inv(probability: number, df: number): number };
    studentt: { inv(probability: number, df: number): number };
  };
}
