/** One place where chunks are computed: a worker, or this thread when workers cannot be had. */
import { type Endpoint, type Remote, wrap } from "comlink";
import { InputError } from "../../engine/errors";
import { type Chunk, service, type Service } from "./service";

export interface SpawnedWorker {
  readonly endpoint: Endpoint;
  terminate(): void;
  /** Under Node, only a busy worker may keep the process alive. */
  setBusy?(busy: boolean): void;
}

/** Starts a worker that exposes the `service`, and reports its death. It may throw. */
export type Spawn = (onFailure: () => void) => SpawnedWorker;

export interface Thread {
  readonly alive: boolean;
  compute(chunk: Chunk, seconds: number): Promise<unknown[]>;
  stop(): void;
}

/** The worker died. Unless it had `started`, it never could have worked. */
export class WorkerLost extends Error {
  constructor(readonly started: boolean) {
    super("A worker was lost.");
  }
}

const START_TIMEOUT_MS = 30_000;

export class WorkerThread implements Thread {
  alive = true;
  private started = false;
  private worker?: SpawnedWorker;
  private remote?: Remote<Service>;
  private timer?: ReturnType<typeof setTimeout>;
  /** A call to a dead worker never settles by itself. */
  private abandon?: (error: WorkerLost) => void;

  constructor(private readonly spawn: Spawn) {}

  compute(chunk: Chunk): Promise<unknown[]> {
    return new Promise<unknown[]>((resolve, reject) => {
      this.abandon = reject;
      this.send(chunk).then(resolve, reject);
    }).finally(() => this.worker?.setBusy?.(false));
  }

  stop(): void {
    this.lose(true);
  }

  private async send(chunk: Chunk): Promise<unknown[]> {
    try {
      this.worker ??= this.spawn(() => this.lose(this.started));
    } catch {
      this.alive = false;
      throw new WorkerLost(false);
    }
    this.worker.setBusy?.(true);
    const remote = (this.remote ??= wrap<Service>(this.worker.endpoint));
    if (!this.started) {
      this.timer = setTimeout(() => this.lose(false), START_TIMEOUT_MS);
      this.started = await remote.ready();
      clearTimeout(this.timer);
    }
    return remote.compute(chunk);
  }

  private lose(started: boolean): void {
    this.alive = false;
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.abandon?.(new WorkerLost(started));
  }
}

/** Excel restarts an add-in that does not yield for five seconds. */
const LONGEST_BLOCK_SECONDS = 2;

export const thisThread: Thread = {
  alive: true,
  async compute(chunk, seconds) {
    if (seconds > LONGEST_BLOCK_SECONDS) {
      throw new InputError(
        "Background workers could not be started here, and this calculation would freeze Excel without them. Reopen the add-in, or use fewer rows.",
      );
    }
    await new Promise((resume) => setTimeout(resume));
    return service.compute(chunk);
  },
  stop() {},
};
