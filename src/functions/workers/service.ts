/** What a worker does, on whichever thread it runs. */
import { computeChunk, isTask, loadModule } from "../../engine/work/task";
import { functionNamed } from "../catalogue";

export interface Chunk {
  /** The worksheet function that the work is for, whose module defines its tasks. */
  readonly owner?: string;
  readonly module?: string;
  readonly task: string;
  readonly input: unknown;
  readonly first: number;
  readonly end: number;
}

export const service = {
  ready: () => true,

  async compute({ owner, module, task, input, first, end }: Chunk): Promise<unknown[]> {
    if (owner) await functionNamed(owner).load();
    if (module) await loadModule(module);
    if (!isTask(task)) await import("./common-tasks");
    return computeChunk(task, input, first, end);
  },
};

export type Service = typeof service;
