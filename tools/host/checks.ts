import { isValidFormat } from "numfmt";

/** A refusal, which reaches the add-in as an OfficeExtension.Error with this code. */
export class HostError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function invalid(expected: string, value: unknown): never {
  throw new HostError("InvalidArgument", `Expected ${expected}, not ${JSON.stringify(value)?.slice(0, 80)}.`);
}

export function notFound(what: string): never {
  throw new HostError("ItemNotFound", `The requested resource doesn't exist: ${what}.`);
}

/** Excel may well allow it, but nothing may pass here that the host cannot check. */
export function notModelled(what: string): never {
  throw new HostError("ApiNotFound", `The host does not know ${what}. If Excel does, add it in tools/host/model.`);
}

/** Returns the value with its type proven, or refuses it. */
export type Check<T> = (value: unknown) => T;

export const flag: Check<boolean> = (value) => (typeof value === "boolean" ? value : invalid("true or false", value));

export const textUpTo =
  (length: number): Check<string> =>
  (value) =>
    typeof value === "string" && value.length <= length
      ? value
      : invalid(`text of at most ${length} characters`, value);

export const text = textUpTo(Infinity);

export const between =
  (low: number, high: number): Check<number> =>
  (value) =>
    typeof value === "number" && value >= low && value <= high
      ? value
      : invalid(`a number from ${low} to ${high}`, value);

export const anyNumber = between(-Infinity, Infinity);

export const wholeBetween =
  (low: number, high: number): Check<number> =>
  (value) =>
    Number.isInteger(value) ? between(low, high)(value) : invalid("a whole number", value);

export const oneOf =
  <const T extends string>(...choices: T[]): Check<T> =>
  (value) =>
    choices.find((choice) => choice === value) ?? invalid(`one of ${choices.join(", ")}`, value);

export const colour: Check<string> = (value) =>
  /^(#[0-9a-f]{6}|black|white)$/i.test(text(value)) ? text(value) : invalid("a colour as #RRGGBB", value);

export const fontSize = between(1, 409);

export const numberFormat: Check<string> = (value) =>
  isValidFormat(textUpTo(255)(value)) ? text(value) : invalid("a number format", value);

/** What a set of checks lets through, each field being optional. */
export type Checked<Checks extends Record<string, Check<unknown>>> = {
  [Key in keyof Checks]?: ReturnType<Checks[Key]>;
};

export const fields =
  <Checks extends Record<string, Check<unknown>>>(checks: Checks): Check<Checked<Checks>> =>
  (value) => {
    if (typeof value !== "object" || value === null) return invalid("an object", value);
    const checked: Checked<Checks> = {};
    for (const [key, field] of Object.entries(value)) {
      if (!Object.hasOwn(checks, key)) notModelled(`the field ${key}`);
      if (field !== null) Object.assign(checked, { [key]: checks[key](field) });
    }
    return checked;
  };
