/** Short enough for smooth progress and a prompt cancel. */
const LONGEST_SECONDS = 0.08;
/** Long enough to repay posting the input and preparing for it. */
const SHORTEST_SECONDS = 0.008;
const WORTH_SHARING_SECONDS = 0.004;
const MOST_CHUNKS = 20_000;

/** Cuts `count` items that take `seconds` in all. The chunks shrink towards the end, so that the workers finish together. */
export function cutIntoChunks(count: number, seconds: number, workers: number): { first: number; end: number }[] {
  const itemsIn = (time: number) => (count * time) / seconds;
  const most = seconds > WORTH_SHARING_SECONDS ? Math.max(itemsIn(LONGEST_SECONDS), count / MOST_CHUNKS) : count;
  const fewest =
    seconds > WORTH_SHARING_SECONDS && workers > 1 ? Math.min(itemsIn(SHORTEST_SECONDS), count / workers) : most;
  const chunks = [];
  for (let first = 0; first < count; first = chunks[chunks.length - 1].end) {
    const wanted = Math.min(Math.max((count - first) / (1.5 * workers), fewest), most);
    const leavesCrumb = count - first <= Math.min(wanted + fewest / 2, most);
    chunks.push({ first, end: leavesCrumb ? count : Math.min(first + Math.ceil(wanted), count) });
  }
  return chunks;
}
