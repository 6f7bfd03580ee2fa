import { InputError } from "../../engine/errors";
import type { Batch } from "../../engine/work/task";
import { cutIntoChunks } from "./chunks";
import type { Chunk } from "./service";
import { type Spawn, thisThread, type Thread, WorkerLost, WorkerThread } from "./thread";

export interface JobControl {
  /** The worksheet function that the work is for. */
  readonly owner?: string;
  readonly signal: AbortSignal;
  /** Called with the estimated seconds of each finished chunk. */
  readonly onChunk?: (seconds: number) => void;
}

export interface Executor {
  /** How many chunks run at once. */
  readonly size: number;
  run<Input, Item>(batch: Batch<Input, Item>, control: JobControl): Promise<Item[]>;
}

interface Piece {
  readonly chunk: Chunk;
  readonly seconds: number;
  losses: number;
  items?: unknown[];
}

interface Job {
  readonly waiting: Piece[];
  readonly threads: Set<Thread>;
  over: boolean;
  finish(piece: Piece): void;
  fail(error: unknown): void;
}

/** About what the trip to a worker and back costs in a browser. */
const TRIP_SECONDS = 0.001;
/** A cancelled chunk may finish in this time, which saves starting a new worker. */
const GRACE_MS = 250;
const MOST_LOSSES = 2;

const cancellations = new WeakMap<AbortSignal, Set<() => void>>();

/** One listener serves all the batches of a run, since Node prints a warning at the eleventh. */
function cancellationsOf(signal: AbortSignal): Set<() => void> {
  const known = cancellations.get(signal);
  if (known) return known;
  const waiting = new Set<() => void>();
  cancellations.set(signal, waiting);
  signal.addEventListener("abort", () => waiting.forEach((cancel) => cancel()));
  return waiting;
}

/** Runs batches in chunks on workers that start when first needed. Jobs take turns, so a short one never waits for a long one. */
export class WorkerPool implements Executor {
  private readonly jobs: Job[] = [];
  private readonly idle: Thread[] = [];
  private busy = 0;
  private workersWork = true;

  constructor(
    private readonly spawn: Spawn,
    private readonly workers: number,
  ) {}

  /** False once workers have failed to start, and the work has moved to this thread. */
  get usesWorkers(): boolean {
    return this.workersWork;
  }

  get size(): number {
    return this.workersWork ? this.workers : 1;
  }

  run<Input, Item>(batch: Batch<Input, Item>, { owner, signal, onChunk }: JobControl): Promise<Item[]> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const { task, input, count, seconds } = batch;
      if (task.predictable && seconds < TRIP_SECONDS) return resolve(task.compute(input, 0, count));
      const pieces = this.cut(batch, owner);
      let unfinished = pieces.length;
      if (unfinished === 0) return resolve([]);
      const cancel = () => job.fail(signal.reason);
      const job: Job = {
        waiting: [...pieces].reverse(),
        threads: new Set(),
        over: false,
        finish(piece) {
          onChunk?.(piece.seconds);
          if (--unfinished > 0) return;
          cancellationsOf(signal).delete(cancel);
          resolve(pieces.flatMap(({ items }) => items as Item[]));
        },
        fail(error) {
          job.over = true;
          cancellationsOf(signal).delete(cancel);
          if (job.threads.size > 0) setTimeout(() => job.threads.forEach((thread) => thread.stop()), GRACE_MS);
          reject(error);
        },
      };
      cancellationsOf(signal).add(cancel);
      this.jobs.push(job);
      this.dispatch();
    });
  }

  private cut<Input, Item>({ task, input, count, seconds, module }: Batch<Input, Item>, owner?: string): Piece[] {
    return cutIntoChunks(count, seconds, this.size).map(({ first, end }) => {
      return {
        chunk: { owner, module, task: task.name, input, first, end },
        seconds: (seconds * (end - first)) / count,
        losses: 0,
      };
    });
  }

  private dispatch(): void {
    while (this.busy < this.size) {
      const job = this.jobs.shift();
      if (!job) return;
      const piece = job.over ? undefined : job.waiting.pop();
      if (!piece) continue;
      if (job.waiting.length > 0) this.jobs.push(job);
      void this.compute(job, piece);
    }
  }

  private takeThread(): Thread {
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) {
      if (thread.alive) return thread;
    }
    return this.workersWork ? new WorkerThread(this.spawn) : thisThread;
  }

  private async compute(job: Job, piece: Piece): Promise<void> {
    const thread = this.takeThread();
    this.busy++;
    job.threads.add(thread);
    let failure: { error: unknown } | undefined;
    try {
      piece.items = await thread.compute(piece.chunk, piece.seconds);
    } catch (error) {
      failure = { error };
    }
    this.busy--;
    job.threads.delete(thread);
    this.idle.push(thread);
    if (!job.over && failure) this.recover(job, piece, failure.error);
    else if (!job.over) job.finish(piece);
    this.dispatch();
  }

  /** A chunk whose worker died is tried again; the finished chunks are kept. */
  private recover(job: Job, piece: Piece, error: unknown): void {
    if (!(error instanceof WorkerLost)) return job.fail(error);
    if (!error.started) this.workersWork = false;
    else if (++piece.losses > MOST_LOSSES) {
      return job.fail(
        new InputError(
          "The background worker keeps stopping, perhaps for lack of memory. Use fewer rows, columns or draws.",
        ),
      );
    }
    if (job.waiting.push(piece) === 1) this.jobs.push(job);
  }
}
