/** What Excel hands to a formula and takes from it, through the built bundle under the real office.js. */
import { expectClose } from "../support/close";
import { openExcel } from "../support/office";
import { beside, replaced, X, Y } from "../support/reading";

const F = 60.903003;
let excel;
const open = async (cause, effect, options = {}) =>
  (excel = await openExcel({ sheets: { "My data": beside(["x", ...cause], ["y", ...effect]) }, ...options }));
const wald = (output, rows = 13, options = "") =>
  excel.enter(`=GRANGER.WALD(A1:A${rows},B1:B${rows},1,"${output}",,,"${options}")`);
afterEach(() => excel.close());

describe.each([0, null, ""])("when blanks arrive as %j", (blanks) => {
  test("an inner blank is a gap, named by its cell", async () => {
    await open(replaced(X, 5, null), Y, { blanks });
    await expect(wald("p")).rejects.toThrow(/^#VALUE! x has a gap.* at A7/);
    expectClose(await wald("f", 13, "missing=drop"), [[14.111]], { absolute: 5e-4 });
  });

  test("blanks below the data are trimmed without a warning, also in a whole column", async () => {
    await open(X, Y, { blanks });
    expectClose(await wald("f", 500), [[F]], { relative: 1e-7 });
    expect((await wald("warnings", 500)).join()).not.toMatch(/zero/);
    expectClose(await excel.enter('=GRANGER.WALD(A:A,B:B,1,"f")'), [[F]], { relative: 1e-7 });
  });

  test("a true zero stays", async () => {
    await open(replaced(X, 5, 0), Y, { blanks });
    expectClose(await wald("p", 500), [[0.485]], { absolute: 5e-4 });
    expect((await wald("warnings", 500)).join()).not.toMatch(/zero/);
  });

  test("blank cells given as settings mean the default", async () => {
    await open(X, Y, { blanks });
    expect(await excel.enter("=GRANGER.WALD(A1:A13,B1:B13,D1,D2,D3,D4,D5:E9)")).toEqual(
      await excel.enter("=GRANGER.WALD(A1:A13,B1:B13)"),
    );
  });
});

test.each([
  ["never answers", { silent: true }],
  ["is in edit mode", { editing: true }],
])("when Excel %s, zeros cannot be checked and the formula says so", async (_, fault) => {
  await open(replaced(X, 5, null), Y, { blanks: 0 });
  excel.host.setFaults(fault);
  expect((await wald("warnings")).join()).toMatch(/1 exact zero.*A7.*could not be checked/);
});

test.each([
  ["too few rows", X.slice(0, 4), Y.slice(0, 4), "", /Too few rows/],
  ["a constant column", X.map(() => 5), Y, "", /x is constant/],
  ["a collinear column", Y.map((value) => 2 * value + 1), Y, "", /collinear/],
  ["a perfect fit", X, [0, ...X.slice(0, 11)], "", /Perfect fit/],
  ["an error cell", replaced(X, 2, { code: "#DIV/0!" }), Y, "", /gap.*A4, which shows #DIV\/0!/],
  ["an unknown option", X, Y, "trnd=yes", /Unknown option "trnd". Did you mean "trend"/],
])("%s gives #VALUE! with the cause", async (_, cause, effect, options, message) => {
  await open(cause, effect);
  await expect(wald("p", 13, options)).rejects.toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(message),
  });
});

test("a thousand formulas at once each get their own answer", async () => {
  await open(X, Y);
  const levels = Array.from({ length: 1000 }, (_, index) => (index + 1) / 10_000);
  const verdicts = await Promise.all(
    levels.map((level, row) =>
      excel.enter(`=GRANGER.WALD(B1:B13,A1:A13,1,"verdict",,,"level=${level}")`, `Z${row + 1}`),
    ),
  );
  expectClose(
    verdicts.map(([[verdict]]) => parseFloat(verdict.slice("No evidence at ".length)) / 100),
    levels,
    { absolute: 1e-12 },
  );
});

test("a cancel that arrives after the replacement call does not reach it", async () => {
  await open(X, Y);
  const [old, replacement] = [0, 1].map(() => excel.start('=GRANGER.WALD(A1:A13,B1:B13,1,"f")', "D1"));
  old.cancel();
  expectClose((await replacement.outcome).cells, [[F]], { relative: 1e-7 });
});

test("without SIMD the rolling test gives the same numbers", async () => {
  const waves = [1, 2].map((turn) => Array.from({ length: 80 }, (_, row) => Math.sin(turn * row * row)));
  const rolling = () => excel.enter('=GRANGER.ROLLING(A1:A81,B1:B81,30,"recursive")');
  await open(...waves);
  const withSimd = await rolling();
  excel.close();
  const validate = jest.fn(() => false);
  await open(...waves, { beforeLoad: (page) => (page.eval("WebAssembly").validate = validate) });
  expectClose(await rolling(), withSimd, { relative: 1e-10 });
  expect(validate).toHaveBeenCalled();
});

test("a result above 5 MB is refused with a pointer to the pane", async () => {
  const waves = [1, 2].map((turn) => Array.from({ length: 45_000 }, (_, row) => Math.sin(turn * row * row)));
  await open(...waves);
  const formula = '=GRANGER.ROLLING(A1:A45001,B1:B45001,20,"sequences",,,"lags=1; step=100000; draws=19")';
  await expect(excel.enter(formula)).rejects.toThrow(/too large for a formula.*task pane/);
});
