import { availableParallelism } from "node:os";
// Without the "node:" prefix, so that webpack recognises the worker and bundles it.
import { Worker } from "worker_threads";
import nodeEndpoint from "comlink/dist/umd/node-adapter";
import { WorkerPool } from "../../src/functions/workers/pool";
import type { Spawn } from "../../src/functions/workers/thread";

const MOST_WORKERS = 8;

const spawn: Spawn = (onFailure) => {
  // The program's own flags, such as --eval or --input-type, are not meant for the worker.
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./node-worker.ts", import.meta.url), {
    execArgv: [],
  });
  worker.on("error", onFailure).on("exit", onFailure);
  return {
    endpoint: nodeEndpoint(worker),
    terminate: () => void worker.terminate(),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
  };
};

export function nodePool(): WorkerPool {
  const asked = Number(process.env.LAGWISE_WORKERS);
  return new WorkerPool(
    spawn,
    Number.isInteger(asked) && asked > 0 ? asked : Math.min(availableParallelism(), MOST_WORKERS),
  );
}
