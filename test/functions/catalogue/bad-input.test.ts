import fc from "fast-check";
import { InputError } from "../../../src/engine/errors";
import { inPlace } from "../../../src/engine/work/task";
import { reportOf, rowsOf, runRequest } from "../../../src/functions/calling/outcome";
import { blocksOf, readRequest, requestFrom } from "../../../src/functions/calling/request";
import { allSettings, readsSeries } from "../../../src/functions/declaration/declaration";
import { tokensOf } from "../../../src/functions/declaration/kinds";
import { settingText } from "../../../src/functions/declaration/settings";
import { rectangle, reportRows } from "../../../src/functions/report/spill";
import { EVERY_FUNCTION, expectSpillable, rangesOfType, withCells } from "../../support/catalogue";
import { exampleRequest } from "../../support/formula";

const RUNS = Number(process.env.LAGWISE_JUNK_RUNS ?? 25);
const SHORT_ROWS = 130;

/** Keeps the suite quick: like a formula, but with a far lower limit on time. */
const impatient = {
  ...inPlace,
  plan(seconds) {
    if (seconds > 0.15) throw new InputError("Too long for this suite.");
  },
};
const idle = {
  plan() {},
  run() {
    throw new Error("Work was started before the limit was checked.");
  },
};

async function expectResultOrMessage(makeRequest) {
  try {
    const outcome = await runRequest(makeRequest(), impatient, "report");
    expectSpillable(rectangle(reportRows(reportOf(outcome), true)));
    for (const output of Object.keys(outcome.declaration.outputs))
      expectSpillable(rectangle(rowsOf(outcome, output) ?? []));
  } catch (error) {
    if (error.name !== "InputError") throw error;
    expect(error.message).not.toMatch(/\bNaN\b|undefined|\[object/);
  }
}

const junkCell = fc.oneof(
  fc.constantFrom(
    null,
    "",
    0,
    -1,
    1,
    2,
    0.5,
    1e9,
    1e-9,
    1e300,
    true,
    "NA",
    "=1+1",
    "1,234",
    "2020-01-01",
    { code: "#N/A" },
    { code: "#DIV/0!" },
  ),
  fc.double(),
  fc.string({ maxLength: 8, unit: "grapheme" }),
);
const junkArgument = fc.oneof(junkCell, fc.array(fc.array(junkCell, { maxLength: 4 }), { maxLength: 12 }));

/** Ways in which a column of real data goes wrong. */
const damage = fc.oneof(
  fc.tuple(fc.nat(SHORT_ROWS), junkCell).map(
    ([at, junk]) =>
      (cell, row) =>
        row === at ? junk : cell,
  ),
  fc.constantFrom(
    () => 5,
    (_, row) => row,
    (_, row) => 1 + (row % 2),
    (_, row) => (row === 40 ? 9 : 1),
    (_, row) => 1.5 ** row,
    (cell, row) => (row < 90 ? 1 : cell),
    (cell, row) => (row === 60 ? cell * 1e9 : cell),
    (cell) => Math.sign(cell) + 2,
    (cell) => cell + 1e13,
    (cell) => -cell,
  ),
);

describe.each(EVERY_FUNCTION)("%s", (_, declaration) => {
  let full;
  let short;
  const cut = (request, rows) =>
    rangesOfType(request, "series", "dates").reduce(
      (changed, range) => withCells(changed, range, (cells) => cells.slice(0, rows)),
      request,
    );
  const optionsOf = ({ settings }) =>
    Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? [] : [{ name, tokens: tokensOf(settingText(value)) }],
    );

  beforeAll(async () => {
    full = await exampleRequest(declaration);
    const fewDraws = declaration.settings.draws?.kind.read([39])
      ? { draws: Math.min(full.settings.draws ?? 39, 39) }
      : {};
    short = cut({ ...full, settings: { ...full.settings, ...fewDraws } }, SHORT_ROWS);
  });

  test("answers junk in any argument with a result or a message", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(declaration.arguments.length), junkArgument, (position, junk) => {
        const args = declaration.arguments.map((name) => short.ranges[name]?.[0]);
        args[position] = blocksOf([junk])[0];
        return expectResultOrMessage(() => readRequest(declaration, args));
      }),
      { numRuns: RUNS },
    ));

  test("answers damaged or very short data with a result or a message", () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(),
        damage,
        fc.oneof(fc.constant(SHORT_ROWS), fc.integer({ min: 1, max: 60 })),
        (pick, change, rows) => {
          const ranges = Object.keys(short.ranges);
          const damaged = (cells) =>
            cells.map(([first, ...rest], row) => [typeof first === "number" ? change(first, row) : first, ...rest]);
          const request = cut(
            withCells(short, ranges[pick % ranges.length], (cells) => blocksOf([damaged(cells)])[0].cells),
            rows,
          );
          return expectResultOrMessage(() => request);
        },
      ),
      { numRuns: RUNS },
    ));

  const settings = Object.entries(allSettings(declaration));
  if (settings.length > 0) {
    test("answers any mixture of options with a result or a message", () => {
      const valuesOf = ({ kind }) =>
        [...kind.words, 0, 1, 2, 3, 7, 40, 0.001, 0.3, 0.999].filter((token) => kind.read([token]) !== undefined);
      const option = fc
        .constantFrom(...settings)
        .chain(([name, setting]) =>
          fc.constantFrom("auto", ...valuesOf(setting)).map((token) => ({ name, tokens: [token] })),
        );
      return fc.assert(
        fc.asyncProperty(
          fc.uniqueArray(option, { minLength: 1, maxLength: 4, selector: ({ name }) => name }),
          (chosen) => {
            const others = optionsOf(short).filter(({ name }) => !chosen.some((other) => other.name === name));
            return expectResultOrMessage(() => requestFrom(declaration, short.ranges, [...others, ...chosen]));
          },
        ),
        { numRuns: RUNS },
      );
    });

    test("sets a limit on every count", () => {
      const counts = settings.filter(
        ([name, { kind }]) => name !== "seed" && kind.read([2]) !== undefined && kind.read([2.5]) === undefined,
      );
      for (const [name] of counts)
        expect(() => requestFrom(declaration, {}, [{ name, tokens: [1e9] }])).toThrow(`${name} must be`);
    });
  }

  if (!readsSeries(declaration)) return;
  test("refuses too many rows or columns before any work starts", async () => {
    const [range] = rangesOfType(full, "series");
    const { most } = declaration.ranges[range];
    const tall = withCells(full, range, (cells) => Array(2 * declaration.mostRows + 2000).fill(cells[1]));
    await expect(runRequest(tall, idle, "report")).rejects.toThrow(/Too many rows.*limit/);
    const wide = withCells(full, range, (cells) => cells.map(([cell]) => Array(most + 10).fill(cell)));
    await expect(runRequest(wide, idle, "report")).rejects.toThrow(/Too many columns.*limit/);
  });
});
