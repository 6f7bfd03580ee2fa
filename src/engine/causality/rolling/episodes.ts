import { largest, type Run, runsWhere } from "../../numeric/arrays";

/** Positions are window ends, counted from 0. */
export interface Episode extends Run {
  readonly peak: number;
}

/** The runs of at least `shortest` dates above the line. Eqs. (7)-(9) date an end one later, at the first date below. */
export function findEpisodes(sequence: Float64Array, line: ArrayLike<number>, shortest: number): Episode[] {
  return runsWhere(sequence.length, (end) => sequence[end] > line[end])
    .filter(({ first, last }) => last - first + 1 >= shortest)
    .map((run) => ({ ...run, peak: largest(sequence.subarray(run.first, run.last + 1)) }));
}
