import { InputError } from "../../../../engine/errors";

interface ModelOptions {
  readonly errors: string;
  /** An order may be the criterion that chooses it. */
  readonly ar?: number | string;
  readonly ma: number | string;
  readonly garch?: number | string;
  readonly start?: string;
}

/** Refuses the options that a volatility model has no use for. */
export function requireConsistent(model: string, { errors, ar, ma, garch, start }: ModelOptions): void {
  if (model === "acd" && (errors !== "normal" || ar || ma)) {
    throw new InputError("The acd model has exponential errors and no mean equation. Leave out errors, ar and ma.");
  }
  if (model === "arch" && garch) {
    throw new InputError("The arch model has no garch lags. Leave garch out, or use model=garch.");
  }
  if (model === "egarch" && start) {
    throw new InputError("The egarch model always starts from the variance of the data. Leave start out.");
  }
}
