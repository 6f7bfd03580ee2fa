/**
 * How the pure engine hands out work. An analysis is an async function that does little itself: each real step is a
 * task, which a Runner carries out in place or on workers. Inputs and outputs are plain data, so they can be posted.
 */

export interface Task<Input, Item> {
  readonly name: string;
  /** Computes items `first` to `end - 1`. An item must not depend on where the chunks are cut. */
  readonly compute: (input: Input, first: number, end: number) => Item[];
  /** Its time follows from the size of its input, unlike a search's. So a quick batch need not go to a worker. */
  readonly predictable?: boolean;
}

export interface Batch<Input, Item> {
  readonly task: Task<Input, Item>;
  readonly input: Input;
  readonly count: number;
  /** Rough time for all the items on one core. It sets the chunk size and the progress, never the result. */
  readonly seconds: number;
  /** The `defineModule` that a worker must load to know the task. */
  readonly module?: string;
}

export interface Runner {
  /** Announces all the long work still to come, so that it can be refused or timed before it starts. */
  plan(seconds: number): void;
  run<Input, Item>(batch: Batch<Input, Item>): Promise<Item[]>;
}

/** For an analysis that runs inside another, which has planned for it. */
export function withoutPlan(runner: Runner): Runner {
  return { plan() {}, run: (batch) => runner.run(batch) };
}

const tasks = new Map<string, Task<never, unknown>>();

export function defineTask<Input, Item>(name: string, compute: Task<Input, Item>["compute"]): Task<Input, Item> {
  if (tasks.has(name)) throw new Error(`Two tasks are named ${name}.`);
  const task = { name, compute };
  tasks.set(name, task);
  return task;
}

/** A task that is one indivisible step, in the form of a function to await. */
export function defineStep<Input, Output>(
  name: string,
  compute: (input: Input) => Output,
  { predictable = false } = {},
) {
  const task = { ...defineTask(name, (input: Input) => [compute(input)]), predictable };
  return async (runner: Runner, input: Input, seconds = 0): Promise<Output> =>
    (await runner.run({ task, input, count: 1, seconds }))[0];
}

const modules = new Map<string, () => Promise<unknown>>();

/** Code that an analysis loads only when a setting chooses it. Its batches carry `name`, so that workers do the same. */
export function defineModule(name: string, load: () => Promise<unknown>): void {
  modules.set(name, load);
}

export async function loadModule(name: string): Promise<void> {
  await modules.get(name)?.();
}

export function isTask(name: string): boolean {
  return tasks.has(name);
}

/** The worker's side of `Runner.run`. */
export function computeChunk(name: string, input: unknown, first: number, end: number): unknown[] {
  const task = tasks.get(name);
  if (!task) throw new Error(`No task is named ${name}.`);
  return task.compute(input as never, first, end);
}

export const inPlace: Runner = {
  plan() {},
  run: async ({ task, input, count }) => task.compute(input, 0, count),
};
