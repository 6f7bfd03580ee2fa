import { type Check, notFound } from "../checks";
import { HostObject, readOnly, writable } from "../host-object";

interface Rules {
  readonly key: Check<string>;
  readonly value: Check<unknown>;
  readonly ignoreCase?: boolean;
}

/** Settings and custom properties: adding under a key that is taken replaces the value. */
export function keyedValues(type: string, values: Record<string, unknown>, rules: Rules): HostObject {
  const folded = (key: string) => (rules.ignoreCase ? key.toLowerCase() : key);
  const storedKey = (key: unknown) => Object.keys(values).find((stored) => folded(stored) === folded(rules.key(key)));
  const item = (key: string) =>
    new HostObject({
      type,
      id: key,
      properties: {
        key: readOnly(() => key),
        value: writable(
          rules.value,
          () => values[key],
          (value) => (values[key] = value),
        ),
      },
      commands: { delete: () => void delete values[key] },
    });
  const find = (key: unknown) => {
    const stored = storedKey(key);
    return stored === undefined ? undefined : item(stored);
  };
  return new HostObject({
    type: `${type}Collection`,
    items: () => Object.keys(values).map(item),
    queries: { getItem: (key) => find(key) ?? notFound(`the key ${key}`), getItemOrNullObject: find },
    commands: {
      add(key, value) {
        values[storedKey(key) ?? rules.key(key)] = rules.value(value);
        return find(key);
      },
    },
  });
}
