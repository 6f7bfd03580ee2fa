/** The data or settings cannot support the method. The message is for the analyst: it names the cause and a remedy. */
export class InputError extends Error {
  override name = "InputError";
}

/** Compares names, because an error loses its class on the way back from a worker. */
export function isInputError(error: unknown): error is InputError {
  return (error as Error | undefined)?.name === "InputError";
}

/** Runs a side analysis whose refusal should not sink the main one. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}
