import { RandomStream } from "../../../src/engine/numeric/random";
import { functionNamed } from "../../../src/functions/catalogue";
import { autoregression } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";
import { replaced, X, Y } from "../../support/reading";

const [x, y] = [
  ["X", ...X],
  ["Y", ...Y],
];
const wald = (cause, effect, lags, output, options = null) => [
  "GRANGER.WALD",
  cause,
  effect,
  lags,
  output,
  null,
  null,
  options,
];

// statsmodels and lmtest agree on these.
test("the cause comes first, and each direction is named", async () => {
  expectClose(await valueOf(...wald(x, y, 1, "f")), 60.903003, { relative: 1e-7 });
  expectClose(await valueOf(...wald(y, x, 1, "p")), 0.822639, { relative: 1e-5 });
  const report = await formula(...wald(x, y, 1));
  expect(report[0][0]).toBe("X helps predict Y (p < 0.001).");
  expect(report[1][0]).toBe("The other way round: No evidence at 5% that Y helps predict X (p = 0.82).");
  expect(
    report
      .filter(([first]) => /^[XY] → [XY]$/.test(first))
      .map(([direction, , f]) => [direction, Number(f.toFixed(4))]),
  ).toEqual([
    ["X → Y", 60.903],
    ["Y → X", 0.0537],
  ]);
});

test("eggs lead chickens, at three lags and at the default", async () => {
  const farm = await sampleRanges("chick-egg");
  expectClose(await valueOf(...wald(farm("egg"), farm("chicken"), 3, "p")), 0.002966, { absolute: 5e-7 });
  expect(await cellsOf(...wald(farm("egg"), farm("chicken"), 3, "df"))).toEqual([3, 44]);
  expect(await valueOf(...wald(farm("egg"), farm("chicken"), 3, "n"))).toBe(51);
  expect(await valueOf(...wald(farm("egg"), farm("chicken"), null, "verdict"))).toMatch(/^egg helps predict chicken/);
});

test("newest-first rows with dates give the same answer", async () => {
  const years = X.map((_, row) => 2012 - row);
  expectClose(await valueOf("GRANGER.WALD", X.toReversed(), Y.toReversed(), 1, "p", null, years), 5.217999e-5, {
    relative: 1e-6,
  });
});

test("units from 1e-8 to 1e12 change the estimate and not the test", async () => {
  const [cause, effect] = [X.map((value) => value * 1e12), Y.map((value) => value * 1e-8)];
  expectClose(await valueOf(...wald(cause, effect, 1, "f")), 60.903003, { relative: 1e-7 });
  expectClose(
    await valueOf(...wald(cause, effect, 1, "coefficient_sum")),
    1e-20 * (await valueOf(...wald(X, Y, 1, "coefficient_sum"))),
    { relative: 1e-9 },
  );
});

test("extra lags are fitted but not tested, and the report shows both counts", async () => {
  expectClose(await valueOf(...wald(x, y, 1, "wald", "augment=1")), 42.1446, { absolute: 5e-5 });
  expect(await cellsOf(...wald(x, y, 1, null, "augment=1"))).toContain("2, of which 1 tested");
});

test("the report names the criterion and its cap, and sets other lags beside the headline", async () => {
  const cells = await cellsOf(...wald(x, y, "aic", null, "max_lags=2"));
  expect(cells).toContain("1, chosen by AIC from 1 to 2");
  expect(cells.join()).toMatch(/3 lags means rows 1 to 3 back, together/);
  expect((await cellsOf(...wald(x, y, "aic", "warnings", "max_lags=3"))).join()).toMatch(/cap of 3 lags/);
});

test("drifting levels get a warning that names the remedy, unless it is applied", async () => {
  const sales = await sampleRanges("box-jenkins-sales");
  const warnings = async (options) =>
    (await cellsOf(...wald(sales("leading_indicator"), sales("sales"), 4, "warnings", options))).join();
  expect(await warnings(null)).toMatch(/unit root.*augment=1/);
  expect(await warnings("augment=1")).not.toMatch(/unit root/);
});

describe("unrelated series that seem linked", () => {
  const SAMPLES = 20;
  const warned = async (message, seriesOf) => {
    const random = new RandomStream(1);
    let count = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const [cause, effect] = [0, 1].map((which) => Array.from(seriesOf(random, which)));
      count += +message.test((await cellsOf(...wald(cause, effect, null, "warnings"))).join());
    }
    return count / SAMPLES;
  };
  const withNoise = (rows, pattern) => (random, which) =>
    Array.from({ length: rows }, (_, row) => pattern(row, which) + random.normal());

  test.each([
    ["slow return", /unit root/, (random) => autoregression(random, 60, 0.9).values],
    ["slow return in a tiny sample", /too few to check/, (random) => autoregression(random, 15, 0.9).values],
    ["a monthly season", /every 12 rows/, withNoise(120, (row, which) => 3 * (row % 12 === 10 + which))],
    ["a quarterly season", /every 4 rows/, withNoise(80, (row, which) => 3 * (row % 4 === which))],
    ["a shift in level", /average levels|unit root/, withNoise(200, (row) => 1.5 * (row > 100))],
    ["a joint spike", /covariance=hc3/, withNoise(120, (row, which) => 7 * (row === 100 + which || row === 50))],
  ])("%s is warned of", async (_, message, seriesOf) => {
    expect(await warned(message, seriesOf)).toBeGreaterThanOrEqual(0.8);
  });

  test.each(["GRANGER.ARMETRIC", "GRANGER.ROLLING", "GRANGER.HORIZON", "CAUSAL.MEASURE", "QCAUSE.TEST"])(
    "%s warns of a shared season too",
    async (name) => {
      const random = new RandomStream(1);
      const [cause, effect] = [0, 1].map((which) => withNoise(120, (row) => 3 * (row % 4 === which))(random, which));
      const { arguments: order, settings } = functionNamed(name);
      const given = { cause, effect, output: "warnings" };
      const ranges = order.filter((argument) => argument !== "options").map((argument) => given[argument] ?? null);
      expect((await cellsOf(name, ...ranges, settings.draws ? "draws=0" : null)).join()).toMatch(/every 4 rows/);
    },
  );

  test("ordinary series are not taken for seasonal or shifting ones", async () => {
    expect(await warned(/seasonal|average levels/, (random) => autoregression(random, 200, 0.6).values)).toBe(0);
  });
});

test.each([
  ["too few rows", x.slice(0, 11), y.slice(0, 11), 3, /Too few rows.*at least 11 rows.*at most 2 lags/],
  ["a constant column", ["X", ...X.map(() => 5)], y, 1, /X is constant/],
  [
    "a column that varies only in its last row",
    [
      "X",
      ...replaced(
        X.map(() => 5),
        11,
        7,
      ),
    ],
    y,
    1,
    /X is constant over the rows/,
  ],
  ["collinear columns", ["X", ...Y.map((value) => 2 * value + 1)], y, 1, /(X and Y|Y and X) are collinear/],
  ["a perfect fit", x, ["Y", 0, ...X.slice(0, 11)], 1, /Perfect fit: Y.*shifted copy/],
  ["a gap", replaced(x, 6, null), y, 1, /X has a gap.*row 7 of cause/],
  ["no cause", null, y, 1, /cause is missing/],
])("%s is refused, naming the cause", async (_, cause, effect, lags, message) => {
  expect(await refusal(...wald(cause, effect, lags, "p"))).toMatch(message);
});

test("help lists options and outputs with their defaults, and needs no data", async () => {
  const rows = (await formula(...wald(null, null, null, "help"))).map((row) => row.slice(0, 2).join(" "));
  expect(rows).toEqual(
    expect.arrayContaining(["covariance classical", "missing refuse", "p one cell", "warnings a column"]),
  );
});
