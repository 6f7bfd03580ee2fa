import { WorkerPool } from "./pool";
import type { Spawn } from "./thread";

const MOST_WORKERS = 8;

const spawn: Spawn = (onFailure) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./web-worker.ts", import.meta.url));
  worker.addEventListener("error", onFailure);
  worker.addEventListener("messageerror", onFailure);
  return { endpoint: worker, terminate: () => worker.terminate() };
};

export function webPool(): WorkerPool {
  const cores = navigator.hardwareConcurrency || 2;
  // With cores to spare, one is left for Excel.
  return new WorkerPool(spawn, Math.min(cores > 2 ? cores - 1 : cores, MOST_WORKERS));
}
