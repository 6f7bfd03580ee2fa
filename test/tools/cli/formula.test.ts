import fc from "fast-check";
import { isInputError } from "../../../src/engine/errors";
import { formatAddress } from "../../../src/functions/cells/address";
import { parseFormula } from "../../../tools/cli/formula";
import { FormulaError } from "../../../tools/cli/formula-error";

function outline(expression) {
  if (expression.kind === "call") return { [expression.name]: expression.args.map(outline) };
  return expression.kind === "reference" ? `@${formatAddress(expression.address)}` : expression.value;
}

test.each([
  ["f()", []],
  [' = +F( c1:C55 , $B$1:$b$55,3, "p" ) ', ["@C1:C55", "@B1:B55", 3, "p"]],
  ["F(,1,,)", [null, 1, null, null]],
  [
    "F(A:A,2:3,Data!B2,'It''s; (new)'!A1:B2,Données!A:B)",
    ["@A:A", "@2:3", "@Data!B2", "@'It''s; (new)'!A1:B2", "@'Données'!A:B"],
  ],
  ['F("a=1; b=""x"", y","")', ['a=1; b="x", y', ""]],
  ["F(-1.5,+2,.5,1e-3,1.234,3.2%,-5 %,E1)", [-1.5, 2, 0.5, 0.001, 1.234, 0.032, -0.05, "@E1"]],
  ["F(true,FALSE(),#n/a)", [true, false, { code: "#N/A" }]],
  ["F(A1;0,05;;-1,5E-2;2,5%;0.25;1,234)", ["@A1", 0.05, null, -0.015, 0.025, 0.25, 1.234]],
  [
    'F({1,-2;"a",TRUE})',
    [
      [
        [1, -2],
        ["a", true],
      ],
    ],
  ],
  [
    "F({0,1\\0,5;1\\2};1)",
    [
      [
        [0.1, 0.5],
        [1, 2],
      ],
      1,
    ],
  ],
  ["F(g.h(A1,),2)", [{ "G.H": ["@A1", null] }, 2]],
])("%s is understood", (formula, args) => {
  expect(outline(parseFormula(formula))).toEqual({ F: args });
});

test.each([
  ["", "ends too soon"],
  ["F(A1", 'ends too soon: expected "," or ")"'],
  ["F(A1))", '")" at character 6; expected the end'],
  ['F("p)', "quotation mark is not closed"],
  ["F(“p”)", "straight double quotes"],
  ["F(A1:A9*100)", "not arithmetic"],
  ["F(-A1)", "expected a number"],
  ["F(A1,p)", "text needs double quotes"],
  ["F(A0:A9)", "A range looks like B1:B55"],
  ["F(A1,B1;3)", 'expected ";" or ")"'],
  ["F(A1;1.000)", "Write 1000 or 1,000"],
  ["F({1,2;3})", "equally long"],
  ["F(1e999)", "too large"],
  ["F(".repeat(65), "nested 64 deep"],
])("%j is refused with its cause", (formula, cause) => {
  expect(() => parseFormula(formula)).toThrow(cause);
});

test("any numbers and texts come back as written, with either separator", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const values = fc.array(
    fc.oneof(number, fc.string({ unit: "binary" }), fc.string(), fc.boolean(), fc.constant(null)),
    { minLength: 2 },
  );
  fc.assert(
    fc.property(values, fc.constantFrom([",", "."], [";", ","]), (args, [separator, mark]) => {
      const written = args.map((value) =>
        typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value ?? "").replace(".", mark),
      );
      expect(outline(parseFormula(`=F(${written.join(separator)})`))).toEqual({ F: args });
    }),
    { numRuns: 500 },
  );
});

test("junk gives an expression or a message for the user", () => {
  const piece = fc.constantFrom(..."(){},;\\\"'!:$%-+.=# 1e", "F(", "A1", "TRUE");
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: piece })), fc.boolean(), (junk, inCall) => {
      try {
        return "kind" in parseFormula(inCall ? `F(${junk})` : junk);
      } catch (error) {
        return isInputError(error) || error instanceof FormulaError;
      }
    }),
    { numRuns: 3000 },
  );
});
