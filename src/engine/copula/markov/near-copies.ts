/**
 * Rows on which two series have the very same rank reward a link ever closer to perfect. When most rows are like that,
 * the likelihood may have no maximum, and a search would only creep towards the edge.
 */
import { pairsOf } from "../../numeric/arrays";

const MOST_ROWS_ALIKE = 0.5;

/** The first pair of columns whose ranks are the same, or exactly reversed, on most rows. */
export function nearCopiesAmong(ranks: readonly Float64Array[]): readonly [number, number] | undefined {
  const rows = ranks[0].length;
  return pairsOf(ranks.length).find(([first, second]) => {
    let [same, reversed] = [0, 0];
    for (let row = 0; row < rows; row++) {
      if (ranks[first][row] === ranks[second][row]) same++;
      if (ranks[first][row] + ranks[second][row] === rows + 1) reversed++;
    }
    return Math.max(same, reversed) > MOST_ROWS_ALIKE * rows;
  });
}
