import fc from "fast-check";
import { formulaOf } from "../../../src/functions/calling/recipe";
import { formatAddress, parseAddress } from "../../../src/functions/cells/address";

const ranges = { cause: ["Data!B1:B9"], effect: ["'My ''data'''!C1:C9"] };

test("a recipe becomes the formula that a user would type", () => {
  const recipe = {
    name: "GRANGER.WALD",
    ranges: { ...ranges, dates: ["Data!A1:A9"] },
    settings: { lags: "3", trend: "Yes", level: " " },
  };
  expect(formulaOf(recipe)).toBe(`=GRANGER.WALD(Data!B1:B9,'My ''data'''!C1:C9,3,,,Data!A1:A9,"trend=yes")`);
  expect(formulaOf({ ...recipe, ranges, settings: {} }, { namespace: "LW", onSheet: "Data" })).toBe(
    `=LW.GRANGER.WALD(B1:B9,'My ''data'''!C1:C9)`,
  );
});

test("columns that are not neighbours are joined with their blanks kept", () => {
  const recipe = { name: "COPULA.FIT", ranges: { data: ["B1:B9", "D1:D9"] }, settings: {} };
  expect(formulaOf(recipe)).toBe('=COPULA.FIT(CHOOSE({1,2},IF(B1:B9="","",B1:B9),IF(D1:D9="","",D1:D9)))');
});

test("typed settings stay inside their quotes, in pieces that Excel accepts", () => {
  const formula = formulaOf({
    name: "GRANGER.WALD",
    ranges,
    settings: { lags: 'x")+cmd("', transform: "logdiff ".repeat(40) },
  });
  expect(formula).toContain(`,"x"")+cmd(",`);
  expect(formula.match(/"(?:[^"]|"")*"/g).map(({ length }) => length <= 257)).toEqual([true, true, true]);
});

test("an address survives being written and read", () => {
  const sheet = fc.option(fc.oneof(fc.constantFrom("A1", "R1C1", "it's", "a!b", "日本"), fc.string({ minLength: 1 })), {
    nil: undefined,
  });
  const address = fc.record({
    sheet,
    row: fc.nat(9999),
    column: fc.nat(999),
    rows: fc.integer({ min: 1, max: 99 }),
    columns: fc.integer({ min: 1, max: 99 }),
  });
  fc.assert(fc.property(address, (given) => void expect(parseAddress(formatAddress(given))).toEqual({ ...given })));
  expect(parseAddress("$b:$c")).toMatchObject({ row: 0, column: 1, rows: 1_048_576, columns: 2 });
  expect(["", "B", "B1:C", "XFE1", "A0", "A1:B2:C3"].map(parseAddress)).toEqual(Array(6).fill(undefined));
});
