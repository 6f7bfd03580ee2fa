import { isInputError } from "../../engine/errors";

export function isCancellation(error: unknown): boolean {
  return (error as Error | undefined)?.name === "AbortError";
}

/** What to tell the user about any failure. */
export function messageOf(error: unknown): string {
  if (isInputError(error)) return error.message;
  const { name, message } = (error ?? {}) as Partial<Error>;
  if (name === "ChunkLoadError" || name === "NetworkError") {
    return "A part of Lagwise could not be downloaded. Check the connection and try again, or reopen the add-in.";
  }
  return `Internal error in Lagwise (not a fault in your data): ${message ?? String(error)}`;
}
