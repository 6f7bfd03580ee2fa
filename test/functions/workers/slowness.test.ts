import { service } from "../../../src/functions/workers/service";
import { measureSlowness } from "../../../src/functions/workers/slowness";

/** A clock by which round `index` takes `millisecondsOf(index)`. It is read as each round starts and ends. */
function clock(millisecondsOf) {
  let [readings, time] = [0, 0];
  return () => (time += readings++ % 2 === 1 ? millisecondsOf(readings / 2 - 1) : 0);
}

test("a machine that takes three times as long is three times as slow", () => {
  expect(measureSlowness(clock(() => 15)) / measureSlowness(clock(() => 5))).toBeCloseTo(3, 12);
});

test("compiling at the start and one pause later do not count", () => {
  const disturbed = clock((round) => (round < 4 || round === 8 ? 200 : 5));
  expect(measureSlowness(disturbed)).toBe(measureSlowness(clock(() => 5)));
});

test("a clock too coarse to tell leaves the announced time as it is", () => {
  expect(measureSlowness(() => 0)).toBe(1);
});

test("without WebAssembly the announced time stands, so that methods which need none still run", () => {
  const { WebAssembly } = globalThis;
  globalThis.WebAssembly = undefined;
  try {
    expect(measureSlowness(clock(() => 15))).toBe(1);
  } finally {
    globalThis.WebAssembly = WebAssembly;
  }
});

test("a worker knows the task", async () => {
  const [slowness] = await service.compute({ task: "machine.slowness", input: null, first: 0, end: 1 });
  expect(slowness).toBeGreaterThan(0);
});
