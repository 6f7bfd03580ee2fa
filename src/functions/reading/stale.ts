/** A holiday filled with the last price makes a market seem to follow the others a day later. */
import { indices, largest } from "../../engine/numeric/arrays";
import { tieSizes } from "../../engine/numeric/ranks";
import { counted, listOf, percent } from "../../engine/words";
import { stepsOf } from "./calendar";
import type { DataColumn } from "./columns";
import type { Complete } from "./gaps";

const NOTICEABLE = { rows: 5, share: 0.02 };

/** The move into each row. A series with both signs is taken to be returns, which are moves already. */
function movesOf(values: Float64Array): Float64Array {
  if (values.some((value) => value < 0) && values.some((value) => value > 0)) return values;
  const moves = new Float64Array(values.length).fill(NaN);
  moves.set(stepsOf(values), 1);
  return moves;
}

/** Rounding gives moves of 0 too, but then a move of one tick is about as common. */
function staleShare(moves: Float64Array): number {
  let zeros = 0;
  for (let row = 0; row < moves.length; row++) if (moves[row] === 0) zeros++;
  if (zeros < Math.max(NOTICEABLE.rows, NOTICEABLE.share * moves.length)) return 0;
  const others = moves.filter((move) => Math.abs(move) > 0).map((move) => Math.fround(Math.abs(move)));
  return others.length > zeros && zeros > 2 * (largest(tieSizes(others)) || 1) ? zeros / moves.length : 0;
}

/** `watched` are the series that may be prices or returns. */
export function treatStaleRows(
  series: readonly DataColumn[],
  watched: readonly DataColumn[],
  complete: Complete,
  stale: "keep" | "drop",
  warnings: string[],
): Complete {
  const moves = watched.map((column) => movesOf(complete.values[series.indexOf(column)]));
  if (stale === "keep") {
    const shares = moves.map(staleShare);
    const names = watched.filter((_, index) => shares[index] > 0).map(({ name }) => name);
    if (names.length === 0) return complete;
    const subject = names.length > 4 ? `${names.length} of the series` : listOf(names);
    warnings.push(
      `In up to ${percent(Math.max(...shares), 2)} of the rows, ${subject} did not move at all. ` +
        "If these are holidays filled with the last price, they distort the result and can fake a link. Use stale=drop.",
    );
    return complete;
  }
  const kept = indices(complete.rows.length).filter((index) => moves.every((move) => move[index] !== 0));
  const dropped = complete.rows.length - kept.length;
  if (dropped > 0) warnings.push(`Dropped as stale: ${counted(dropped, "row")} in which a series did not move.`);
  return {
    rows: kept.map((index) => complete.rows[index]),
    values: complete.values.map((values) => Float64Array.from(kept, (index) => values[index])),
  };
}
