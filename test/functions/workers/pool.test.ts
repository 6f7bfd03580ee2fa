import { MessageChannel } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter";
import { InputError } from "../../../src/engine/errors";
import { indices } from "../../../src/engine/numeric/arrays";
import { defineTask } from "../../../src/engine/work/task";
import { WorkerPool } from "../../../src/functions/workers/pool";
import { service } from "../../../src/functions/workers/service";

const counting = defineTask("test.counting", (offset, first, end) => indices(end - first, offset + first));
const refusing = defineTask("test.refusing", () => {
  throw new InputError("Too few rows.");
});
const batch = (count, seconds = 1, offset = 0) => ({ task: counting, input: offset, count, seconds });
const unwatched = () => ({ signal: new AbortController().signal });
const never = new Promise(() => {});

const ports = [];
afterEach(() => ports.splice(0).forEach((port) => port.close()));

/** Workers on this thread, behind real message ports. `before` may stall or kill one as it gets a chunk. */
function workers(before = () => {}) {
  const log = { spawned: 0, terminated: 0, chunks: [] };
  const spawn = (die) => {
    const { port1, port2 } = new MessageChannel();
    ports.push(port1);
    log.spawned++;
    const compute = async (chunk) => {
      log.chunks.push(chunk);
      await before({ chunk, die, count: log.chunks.length });
      return service.compute(chunk);
    };
    expose({ ...service, compute }, nodeEndpoint(port2));
    return { endpoint: nodeEndpoint(port1), terminate: () => log.terminated++ };
  };
  return { spawn, log };
}

test.each([1, 2, 4])("items come back in order from %d workers, with progress that adds up", async (size) => {
  const { spawn, log } = workers(({ count }) => new Promise((resolve) => setTimeout(resolve, count % 3)));
  let done = 0;
  const items = await new WorkerPool(spawn, size).run(batch(101), {
    ...unwatched(),
    onChunk: (seconds) => (done += seconds),
  });
  expect([...items]).toEqual(indices(101));
  expect(done).toBeCloseTo(1, 9);
  expect(log.spawned).toBe(size);
});

test("only a step that is both predictable and quicker than the trip stays on this thread", async () => {
  const { spawn, log } = workers();
  const pool = new WorkerPool(spawn, 2);
  const predictable = { ...counting, predictable: true };
  expect(await pool.run({ ...batch(1, 1e-4, 7), task: predictable }, unwatched())).toEqual([7]);
  expect(log.spawned).toBe(0);
  await pool.run({ ...batch(1, 0.01), task: predictable }, unwatched());
  await pool.run(batch(1, 1e-4), unwatched());
  expect(log.chunks).toHaveLength(2);
});

test("a short job does not wait for a long one", async () => {
  const pool = new WorkerPool(workers().spawn, 2);
  const finished = [];
  await Promise.all(
    [batch(100, 8), batch(1, 0)].map((job) => pool.run(job, unwatched()).then(() => finished.push(job.count))),
  );
  expect(finished).toEqual([1, 100]);
});

test("a thousand jobs at once each get their own answer", async () => {
  const { spawn, log } = workers();
  const pool = new WorkerPool(spawn, 2);
  const answers = await Promise.all(indices(1000).map((offset) => pool.run(batch(1, 0, offset), unwatched())));
  expect(answers.flat()).toEqual(indices(1000));
  expect(log.spawned).toBe(2);
});

test("a refusal on a worker keeps its message, and the worker stays in use", async () => {
  const { spawn, log } = workers();
  const pool = new WorkerPool(spawn, 1);
  await expect(pool.run({ ...batch(5), task: refusing }, unwatched())).rejects.toMatchObject({
    name: "InputError",
    message: "Too few rows.",
  });
  expect([...(await pool.run(batch(2), unwatched()))]).toEqual([0, 1]);
  expect(log.spawned).toBe(1);
});

test("a worker that crashes is replaced, and only its chunk is done again", async () => {
  const { spawn, log } = workers(({ count, die }) => count === 3 && (die(), never));
  expect([...(await new WorkerPool(spawn, 2).run(batch(10), unwatched()))]).toEqual(indices(10));
  expect(log).toMatchObject({ spawned: 3, terminated: 1, chunks: { length: 11 } });
});

test("a chunk that kills every worker ends in a message", async () => {
  const { spawn } = workers(({ chunk, die }) => chunk.first === 4 && (die(), never));
  await expect(new WorkerPool(spawn, 2).run(batch(10), unwatched())).rejects.toThrow(/keeps stopping/);
});

describe.each([
  [
    "cannot be created",
    () => {
      throw new Error("Worker is not defined");
    },
  ],
  [
    "fail while loading",
    (die) => {
      setTimeout(die);
      return { endpoint: { postMessage() {}, addEventListener() {}, removeEventListener() {} }, terminate() {} };
    },
  ],
])("when workers %s", (_, spawn) => {
  test("the work is done on this thread", async () => {
    expect(await new WorkerPool(spawn, 2).run(batch(10), unwatched())).toEqual(indices(10));
  });

  test("a step that would freeze Excel is refused", async () => {
    await expect(new WorkerPool(spawn, 2).run(batch(1, 10), unwatched())).rejects.toThrow(
      /workers could not be started/,
    );
  });
});

test("a cancel ends the job at once and frees a worker that is stuck in it", async () => {
  const controller = new AbortController();
  const { spawn, log } = workers(({ count }) => count === 2 && (controller.abort(), never));
  const pool = new WorkerPool(spawn, 1);
  await expect(pool.run(batch(10), { signal: controller.signal })).rejects.toMatchObject({ name: "AbortError" });
  expect([...(await pool.run(batch(1), unwatched()))]).toEqual([0]);
  expect(log).toMatchObject({ terminated: 1, chunks: { length: 3 } });
});
