/** Compares numbers, or nested lists of them, within `absolute + relative * |expected|`. */
export function expectClose(actual, expected, { relative = 0, absolute = 0 }, path = "value") {
  if (typeof expected !== "number") {
    expect({ path, length: actual?.length }).toEqual({ path, length: expected.length });
    Array.from(expected).forEach((item, index) =>
      expectClose(actual[index], item, { relative, absolute }, `${path}[${index}]`),
    );
    return;
  }
  const allowed = absolute + relative * Math.abs(expected);
  if (typeof actual !== "number" || !(actual === expected || Math.abs(actual - expected) <= allowed)) {
    throw new Error(`${path}: expected ${expected} within ${allowed}, got ${actual}`);
  }
}
