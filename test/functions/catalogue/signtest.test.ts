import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { THESIS_X } from "../../../validation/studies/sign-tests";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";

const cases = referenceCases("sign-tests");
const short = cases[0].inputs;
const long = caseNamed(cases, "split sample, ols").inputs;
const beside = (...columns) => columns[0].map((_, row) => columns.map((values) => values[row]));
const ask = ({ y, x }, hypothesis, output, options) =>
  formula("SIGNTEST.REGRESSION", y, x, hypothesis, output, options);
const numbers = async (...args) => (await ask(...args)).flat().filter(Number.isFinite);
const both = async (data, hypothesis, options) => [
  ...(await numbers(data, hypothesis, "statistic", options)),
  ...(await numbers(data, hypothesis, "p", options)),
];

describe("SIGNTEST.REGRESSION", () => {
  test.each(cases.slice(0, 3))("$name, from coefficients and from fitted columns", async ({ settings, expected }) => {
    const options = `errors=${settings.family}; scale=1`;
    const fitted = { y: short.y.map((value) => value + 5), x: short.x.map((value) => [5, 5 + 0.7 * value]) };
    for (const found of [
      await both(short, 0, `constant=no; alternative=0.7; ${options}`),
      await both(fitted, null, `model=fitted; ${options}`),
    ]) {
      expectClose(found, [expected.S, expected.p_exact], { absolute: 1e-8 });
    }
  });

  test("one coefficient has the reference interval, at whose limits the test changes its mind", async () => {
    const { interval, campbell_dufour: counts } = caseNamed(cases, "one coefficient").expected;
    expectClose((await numbers(short, null, "intervals", "constant=no")).slice(1), interval, { absolute: 1e-8 });
    const values = interval.flatMap((limit) => [limit - 1e-6, limit + 1e-6]);
    const pValues = await Promise.all(values.map((value) => numbers(short, value, "p", "constant=no")));
    expect(pValues.map(([pValue]) => pValue > 0.05)).toEqual([false, true, true, false]);
    for (const [direction, pValue] of [
      ["above", counts.p_upper],
      ["below", counts.p_lower],
    ]) {
      const [, row] = await ask(short, 0, "comparisons", `constant=no; direction=${direction}`);
      expectClose(row.slice(3), [counts.count, pValue], { absolute: 1e-8 });
    }
  });

  test.each(cases.slice(5, 8))("$name", async ({ settings: { first = "ols" }, expected }) => {
    const options = `split=0.1; estimator=${first}; scale=1`;
    expectClose(await both(long, "0 0", options), [expected.S, expected.p_lattice], { absolute: 1e-6 });
    if (!expected.beta1) return;
    expectClose(await numbers(long, "0 0", "alternative", options), expected.beta1, { absolute: 1e-6 });
    expectClose(await numbers(long, "0 0", "statistic"), [expected.quadratic_statistic], { absolute: 1e-6 });
  });

  test("the estimates match R's quantreg, and the t-tests statsmodels", async () => {
    expectClose(await numbers(long, null, "parameters"), [0.327116024054, 0.301025822427], { absolute: 1e-8 });
    const [, plain, white] = await ask(long, null, "comparisons");
    expectClose(
      [plain.slice(3), white.slice(3)],
      [
        [1.55099268, 0.12412697],
        [1.74796716, 0.08360162],
      ],
      { absolute: 1e-7 },
    );
  });

  test("a constant alone gives the median's order-statistic interval", async () => {
    const sorted = [...short.y].sort((first, second) => first - second);
    const median = { y: short.y, x: short.y.map(() => 1) };
    expect((await numbers(median, null, "intervals")).slice(1)).toEqual([sorted[9], sorted[20]]);
    expect((await ask(median, 3, "verdict"))[0][0]).toMatch(/^The median of .* differs from 3/);
  });

  test("a free constant gives the largest p-value over all constants", async () => {
    const crossings = short.y.map((value, row) => value - 1.7 * short.x[row]).sort((first, second) => first - second);
    const gaps = indices(15, 7).map((gap) => (crossings[gap] + crossings[gap + 1]) / 2);
    const pValues = await Promise.all(gaps.map((constant) => numbers(short, [constant, 1.7], "p", "draws=499")));
    expect(await numbers(short, 1.7, "p", "draws=499")).toEqual([Math.max(...pValues.flat())]);
  });

  const squares = {
    y: long.y,
    x: beside(
      long.x,
      long.x.map((value) => value * value),
    ),
  };
  test.each([
    ["two coefficients", long, "draws=999"],
    ["a split", long, "split=0.3"],
    ["three coefficients", squares, "draws=999"],
  ])("with %s the intervals are the shadows of the region", async (_, data, options) => {
    const [[, ...intervals], [, ...points]] = [
      await ask(data, null, "intervals", options),
      await ask(data, null, "region", options),
    ];
    intervals.forEach(([, , lower, upper], index) => {
      const values = points.map((point) => point[index]);
      const [below, above] = [Math.min(...values) - lower, upper - Math.max(...values)].map(
        (gap) => gap / (upper - lower),
      );
      // The region's grid is the coarser of the two searches.
      expect([below, above].filter((gap) => gap < -0.02 || gap > 0.2)).toEqual([]);
    });
  });

  test("a combination is the coefficient of a rewritten model", async () => {
    const shifted = { y: long.y, x: long.x.map((value) => value - 2) };
    const atTwo = (await ask(long, null, "intervals", "combination=1 2")).at(-1);
    expectClose(atTwo.slice(1), (await ask(shifted, null, "intervals"))[1].slice(1), { absolute: 1e-5 });
  });

  test.each(["", "constant=no", "split=0.2", "split=0.2; split_rows=random"])(
    "units change neither the p-value nor the interval, with %j",
    async (options) => {
      const scaled = { y: short.y.map((value) => value * 1e-8), x: short.x.map((value) => value * 1e12) };
      expectClose(await numbers(scaled, null, "p", options), await numbers(short, null, "p", options), {
        relative: 1e-9,
      });
      const slope = async (data) => (await ask(data, null, "intervals", options)).at(-1).slice(1);
      expectClose(
        (await slope(scaled)).map((value) => value * 1e20),
        await slope(short),
        { absolute: 1e-5 },
      );
    },
  );

  test("the size of a residual does not matter, and a zero residual is no sign", async () => {
    const wild = { y: [...long.y.map((value, row) => value * 1.3 ** row), 0, 0], x: [...long.x, 4, 9] };
    for (const [hypothesis, options] of [
      [0, "constant=no"],
      ["0 0", "draws=0"],
    ]) {
      expectClose(await both(wild, hypothesis, options), await both(long, hypothesis, options), { relative: 1e-10 });
    }
    expect(await ask(wild, "0 0", "n")).toEqual([[100]]);
  });

  test("counts that do not depend on x raise no alarm", async () => {
    const random = new RandomStream(1);
    const counts = { y: indices(400).map(() => +(random.uniform() < 0.3)), x: indices(400).map(() => random.normal()) };
    expect((await numbers(counts, null, "p"))[0]).toBeGreaterThan(0.05);
  });

  test("a direction points the split test that way", async () => {
    const pValue = async (direction) =>
      (await numbers(long, 0, "p", `constant=no; split=0.1; direction=${direction}`))[0];
    const [above, below, either] = await Promise.all(["above", "below", "both"].map(pValue));
    expect([above, below]).toContain(either);
    expectClose(above + below, 1, { absolute: 1e-3 });
    expect(above).toBeLessThan(0.05);
  });

  test("a value at risk is backtested by the binomial, as a fitted column or as chances", async () => {
    const y = indices(250).map((row) => (row % 36 === 1 ? -3 : 1));
    const expected = caseNamed(cases, "binomial").expected.p_upper[1];
    const options = "model=fitted; quantile=0.01; direction=below";
    expectClose(await both({ y, x: y.map(() => -2) }, null, options), [7, expected], { absolute: 1e-11 });
    const chances = { y, x: y.map(() => [0.99, 0.95]) };
    expectClose(await numbers(chances, null, "p", "model=chances"), [expected], { absolute: 1e-11 });
    expect((await ask(chances, null, null, "model=chances"))[0][0]).toMatch(/departs from.*p = 0.014/);
  });

  const first = (rows) => ({ y: short.y.slice(0, rows), x: short.x.slice(0, rows) });
  test.each([
    [first(4), "constant=no", /can never reject.*unbounded/],
    [{ ...short, y: short.y.map(Math.round) }, "constant=no", /exactly zero/],
    [{ ...short, x: [500, ...short.x.slice(1)] }, "constant=no", /One row carries/],
    [{ ...long, y: long.y.map((value) => value + 9) }, "constant=no", /constant=yes/],
    [{ ...long, y: long.y.map((value, row) => value + row) }, "", /follow a pattern/],
  ])("doubtful input %# gets a warning", async (data, options, message) => {
    expect((await ask(data, null, "warnings", options)).join()).toMatch(message);
  });

  const dummy = short.x.map((_, row) => +(row > 20));
  const powers = { ...short, x: short.x.map((value) => [value, value ** 2, value ** 3]) };
  test.each([
    [short, "0 0 0", "", /null has 3 values/],
    [short, "free", "", /every coefficient free/],
    [short, 0, "constant=no; alternative=1 2", /alternative has 2 values/],
    [short, 1, "constant=no; alternative=1", /equals the null/],
    [short, 0, "alternative=1", /constant=no/],
    [short, 0, "constant=no; alternative=1; errors=normal", /errors=logistic/],
    [short, 0, "scale=0", /above 0/],
    [short, null, "model=fitted; quantile=1", /below 1/],
    [{ ...short, x: short.x.map((value) => [0.5, value]) }, null, "model=chances", /strictly between 0 and 1/],
    [{ y: short.y, x: short.y }, null, "model=fitted", /No row/],
    [{ y: short.y, x: short.y }, null, "", /exactly determined/],
    [{ ...short, x: beside(short.x, dummy) }, null, "split=0.2", /6 rows that choose.*split_rows=random/],
    [{ ...short, x: short.x.map((value) => [value, 2 * value + 1]) }, null, "", /collinear/],
    [first(3), null, "split=0.1", /none is left/],
    [short, null, "direction=above", /single coefficient/],
    [powers, null, "", /at most 3 coefficients/],
  ])("ill-posed input %# is refused", async ({ y, x }, hypothesis, options, message) => {
    expect(await refusal("SIGNTEST.REGRESSION", y, x, hypothesis, "intervals", options)).toMatch(message);
  });

  test("four coefficients are tested, without intervals", async () => {
    expect((await ask(powers)).join()).toMatch(/moves with.*only for up to three/);
  });
});

describe("SIGNTEST.POWER", () => {
  const power = (x, alternatives, output, options) => cellsOf("SIGNTEST.POWER", x, alternatives, output, options);

  test("the envelope matches the reference, on either side and in any units", async () => {
    const { settings, expected } = caseNamed(cases, "envelope");
    expectClose(await power(short.x, settings.beta, "envelope"), expected.power, { absolute: 1e-7 });
    expectClose(await power(short.x, "-20 -50 -100", "envelope", "scale=100"), expected.power, { absolute: 1e-7 });
    const halves = beside(short.x, short.x);
    expectClose(await power(halves, 1, "envelope", "coefficients=0.3 0.2"), [expected.power[1]], { absolute: 1e-7 });
  });

  test("the design of the thesis gives the figures of an independent implementation", async () => {
    const within = { absolute: 6e-4 };
    expectClose(await power(THESIS_X, "0.001 0.003 0.005", "envelope"), [0.097, 0.266, 0.509], within);
    expectClose(await power(THESIS_X, 0.01, "envelope", "errors=cauchy"), [0.663], within);
    expectClose(await power(THESIS_X, 0.005, "power", "alternative=0.2"), [0.474], within);
    const [, size, row] = await formula("SIGNTEST.POWER", THESIS_X, "0 0.005", "curves", "level=0.06");
    expectClose([size[4], row[4]], [0.05946, 0.291], within);
  });

  test.each([50, 5000])(
    "with %d rows the envelope is one half at the half-power point, and bounds the rest",
    async (rows) => {
      const random = new RandomStream(1);
      const x = indices(rows).map(() => random.normal());
      const half = await valueOf("SIGNTEST.POWER", x, null, "half_power");
      const [, atNull, atHalf, beyond] = await formula("SIGNTEST.POWER", x, [0, half, 2 * half], "curves");
      expect(Math.max(...atNull.slice(1))).toBeLessThanOrEqual(0.05);
      expectClose(atHalf.slice(1, 3), [0.5, 0.5], { absolute: 1e-3 });
      expect(Math.max(...beyond.slice(2))).toBeLessThan(beyond[1] + 1e-4);
    },
  );

  test.each([
    [[1, 2, 3, 0, 4], "", /too few/],
    [beside(short.x, short.y), "", /option coefficients/],
    [short.x, "alternative=0", /equals the null/],
  ])("ill-posed input %# is refused", async (x, options, message) => {
    expect(await refusal("SIGNTEST.POWER", x, null, null, options)).toMatch(message);
  });
});
