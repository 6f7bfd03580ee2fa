/** Work arrays that are used again. In a browser, fresh memory can cost more than the arithmetic that is done in it. */
import { columnsOfZeros } from "./arrays";

/** In doubles. Larger work is long enough not to notice, and its memory should not be held on to. */
const MOST_KEPT = 2 ** 21;

let kept = new Float64Array(0);
let lent = 0;

/** Lends columns of zeros until `use` returns. It must not be async, and must not keep or return them. */
export function withScratch<Result>(count: number, rows: number, use: (columns: Float64Array[]) => Result): Result {
  const [first, end] = [lent, lent + count * rows];
  if (end > MOST_KEPT) return use(columnsOfZeros(count, rows));
  // Columns that are out on loan stay valid in the old buffer.
  if (end > kept.length) kept = new Float64Array(Math.min(2 * end, MOST_KEPT));
  kept.fill(0, first, end);
  const columns: Float64Array[] = [];
  for (let index = 0; index < count; index++)
    columns.push(kept.subarray(first + index * rows, first + (index + 1) * rows));
  lent = end;
  try {
    return use(columns);
  } finally {
    lent = first;
  }
}
