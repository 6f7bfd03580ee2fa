/** What a worker does, on whichever thread it runs. */
import { computeChunk } from "../../engine/work/task";
import { functionNamed } from "../catalogue";

export interface Chunk {
  /** The worksheet function whose module defines the task; none for the pane's checks of the data. */
  readonly owner?: string;
  readonly task: string;
  readonly input: unknown;
  readonly first: number;
  readonly end: number;
}

export const service = {
  ready: () => true,

  async compute({ owner, task, input, first, end }: Chunk): Promise<unknown[]> {
    await (owner ? functionNamed(owner).load() : import("../../engine/timeseries/screening"));
    return computeChunk(task, input, first, end);
  },
};

export type Service = typeof service;
