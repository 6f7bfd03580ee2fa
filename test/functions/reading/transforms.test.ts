import { expectClose } from "../../support/close";
import { refusal, sampleRanges } from "../../support/formula";
import { read, replaced, X, Y } from "../../support/reading";

const changes = (values, change) => values.slice(1).map((value, row) => change(value, values[row]));

test.each([
  ["log", X.map(Math.log)],
  ["diff", changes(X, (now, before) => now - before)],
  ["logdiff", changes(X, (now, before) => Math.log(now / before))],
  ["percent", changes(X, (now, before) => 100 * (now / before - 1))],
])("transform=%s", (transform, expected) => {
  expectClose(read({ options: `transform=${transform}` }).values[0], expected, { absolute: 1e-12 });
});

test("one transform per series keeps the rows level", () => {
  const data = read({ options: "transform=diff none", dates: X.map((_, row) => 2001 + row) });
  expect(data.values).toEqual([changes(X, (now, before) => now - before), Y.slice(1)]);
  expect(data.labels[0]).toBe("2002");
  expect(() => read({ options: "transform=diff none log" })).toThrow(/3 words.*cause and effect/);
});

test("changes are taken after sorting", () => {
  const newestFirst = read({ cause: X.toReversed(), effect: Y.toReversed(), options: "transform=diff; order=newest" });
  expect(newestFirst.values).toEqual(read({ options: "transform=diff" }).values);
});

test("a log of zero or less is refused, naming the cell", () => {
  expect(() => read({ cause: replaced(X, 3, -1), options: "transform=logdiff", at: ["B2:B13", "C2:C13"] })).toThrow(
    /is -1 in B5/,
  );
});

test("the changes of steady growth are constant, not rounding noise", async () => {
  const growth = X.map((_, row) => 100 * 1.03 ** row);
  expect(await refusal("GRANGER.WALD", growth, Y, 1, "p", null, null, "transform=logdiff")).toMatch(
    /cause is constant/,
  );
});

describe("repeated holiday prices", () => {
  test("are warned of, in prices and in returns, and stale=drop removes them", async () => {
    const stocks = await sampleRanges("eu-stock-markets");
    const ranges = { cause: stocks("DAX"), effect: stocks("FTSE") };
    const kept = read({ ...ranges, options: "transform=logdiff" });
    expect(kept.said).toMatch(/DAX and FTSE did not move at all.*stale=drop/);
    expect(read({ cause: kept.values[0], effect: kept.values[1] }).said).toMatch(/stale=drop/);
    const moving = kept.values[0].filter((value, row) => value !== 0 && kept.values[1][row] !== 0);
    expect(read({ ...ranges, options: "transform=logdiff; stale=drop" }).values[0]).toHaveLength(moving.length);
  });

  test("are not confused with rounding", async () => {
    const money = await sampleRanges("us-money-income-monthly");
    expect(read({ cause: money("m1", "cpi", "tbill_3m"), effect: money("industrial_production") }).said).toBe("");
  });
});
