/** Cuts each batch into chunks of `size` items and copies what goes in and out, as a pool of workers does. */
export function inChunksOf(size) {
  return {
    plan() {},
    async run({ task, input, count }) {
      const items = [];
      for (let first = 0; first < count; first += size) {
        const chunk = task.compute(structuredClone(input), first, Math.min(first + size, count));
        items.push(...structuredClone(chunk));
      }
      return items;
    },
  };
}

/** The numbers and text of a result, whichever realm its arrays were made in. NaN becomes null. */
export function plainData(result) {
  return JSON.parse(JSON.stringify(result));
}
