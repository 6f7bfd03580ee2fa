import { type Check, type Checked, HostError, invalid, notModelled } from "./checks";
import type { Area } from "./areas";
import type { Sheet } from "./storage";

interface Property {
  get(): unknown;
  set?(value: unknown): void;
}

type Method = (...args: unknown[]) => unknown;

export interface Place {
  readonly sheet: Sheet;
  readonly area: Area;
}

/** The members of one kind of object. A dotted name, such as `format.font.bold`, stands for the objects on the way. */
export interface Members {
  readonly type: string;
  /** What `getItem` of its collection finds it by in a later batch. */
  readonly id?: string;
  /** Set for a range, which is an argument to other objects' methods. */
  readonly place?: Place;
  readonly properties?: Record<string, Property>;
  readonly children?: Record<string, () => HostObject>;
  /** Methods that leave the workbook's contents alone. */
  readonly queries?: Record<string, Method>;
  readonly commands?: Record<string, Method>;
  readonly items?: () => readonly HostObject[];
  /** Throws if the object may not be used now, or not be changed. */
  readonly guard?: (isWrite: boolean) => void;
}

const capitalised = (name: string) => name[0].toUpperCase() + name.slice(1);

/** An object of Excel's model as a batch sees it. Whatever is not among its members is refused. */
export class HostObject {
  constructor(
    readonly members: Members,
    private readonly prefix = "",
  ) {}

  get id(): string | undefined {
    return this.prefix ? undefined : this.members.id;
  }

  child(name: string): HostObject {
    const { properties, children, queries, commands } = this.members;
    const key = this.keyOf(name);
    if (children?.[key]) return children[key]();
    const known = Object.keys({ ...properties, ...children, ...queries, ...commands });
    return known.some((other) => other.startsWith(`${key}.`))
      ? new HostObject(this.members, `${key}.`)
      : this.refuse(name);
  }

  set(name: string, value: unknown, beforeWrite: () => void): void {
    const property = this.members.properties?.[this.keyOf(name)] ?? this.refuse(name);
    if (!property.set)
      throw new HostError("InvalidOperation", `${this.members.type}.${this.keyOf(name)} is read-only.`);
    this.members.guard?.(true);
    beforeWrite();
    this.naming(name, () => property.set?.(value));
  }

  call(name: string, args: readonly unknown[], beforeWrite: () => void): unknown {
    const command = this.members.commands?.[this.keyOf(name)];
    const method = command ?? this.members.queries?.[this.keyOf(name)] ?? this.refuse(name);
    if (args.slice(method.length).some((extra) => extra !== null)) this.refuse(`${name} with ${args.length} arguments`);
    this.members.guard?.(command !== undefined);
    if (command) beforeWrite();
    return this.naming(name, () => method(...args));
  }

  /** Answers `load`, given names such as `address`, `format/font/bold` or `*`. */
  load(names: readonly string[]): Record<string, unknown> {
    const { guard, items, properties = {} } = this.members;
    guard?.(false);
    const loaded: Record<string, unknown> = { Id: this.id };
    const ofItems: string[] = names.includes("*") ? ["*"] : [];
    const ofChildren = new Map<string, string[]>();
    for (const name of names.flatMap((name) => (name === "*" ? this.propertyNames() : name))) {
      const [first, ...rest] = name.split(/[/.]/);
      const property = properties[this.keyOf(first)];
      const inner = rest.join("/") || "*";
      if (property) loaded[capitalised(first)] = property.get() ?? null;
      else if (items) ofItems.push(first === "items" ? inner : name);
      else if (first !== "isNullObject") ofChildren.set(first, [...(ofChildren.get(first) ?? []), inner]);
    }
    for (const [name, inner] of ofChildren) loaded[capitalised(name)] = this.child(name).load(inner);
    if (items && ofItems.length > 0) loaded._Items = items().map((item) => item.load(ofItems));
    return loaded;
  }

  /** Excel does not say which member refused an argument, but a failing test should. */
  private naming(name: string, action: () => unknown): unknown {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof HostError) || error.code !== "InvalidArgument") throw error;
      throw new HostError(error.code, `${this.members.type}.${this.keyOf(name)}: ${error.message}`);
    }
  }

  private propertyNames(): string[] {
    const keys = Object.keys(this.members.properties ?? {}).filter((key) => key.startsWith(this.prefix));
    return keys.map((key) => key.slice(this.prefix.length)).filter((name) => !name.includes("."));
  }

  private keyOf(name: string): string {
    return this.prefix + name[0].toLowerCase() + name.slice(1);
  }

  private refuse(name: string): never {
    return notModelled(`${this.members.type}.${this.keyOf(name)}`);
  }
}

export const readOnly = (get: () => unknown): Property => ({ get });

export function writable<T>(check: Check<T>, get: () => unknown, set: (value: T) => void): Property {
  return { get, set: (value) => set(check(value)) };
}

/** Properties that are only checked and remembered, one for each check. */
export function recorded<Checks extends Record<string, Check<unknown>>>(
  checks: Checks,
  record: Checked<Checks>,
): Record<string, Property> {
  const property = ([key, check]: [string, Check<unknown>]) =>
    [
      key,
      writable(
        check,
        () => record[key],
        (value) => Object.assign(record, { [key]: value }),
      ),
    ] as const;
  return Object.fromEntries(Object.entries(checks).map(property));
}

export const rangeArgument: Check<Place> = (value) =>
  (value instanceof HostObject && value.members.place) ||
  invalid("a range", value instanceof HostObject ? value.members.type : value);
