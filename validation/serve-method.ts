import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter";
import { replicate } from "./replicate";
import type { Method, Study } from "./study";

export type Design = Omit<Study, "replicate">;
export type Outline = Omit<Method, "studies"> & { readonly studies: readonly Design[] };

function serviceOf(method: Method) {
  return {
    outline: (): Outline => ({ ...method, studies: method.studies.map(({ replicate: _, ...design }) => design) }),
    replicate: (study: number, first: number, end: number) => replicate(method.studies[study], first, end),
  };
}

export type MethodService = ReturnType<typeof serviceOf>;

/** The body of a worker that runs one method's studies. */
export function serveMethod(method: Method): void {
  if (parentPort) expose(serviceOf(method), nodeEndpoint(parentPort));
}
