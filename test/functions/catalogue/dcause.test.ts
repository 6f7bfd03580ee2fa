import { RandomStream } from "../../../src/engine/numeric/random";
import { noise, rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, mapped, referenceCases, sampleData, seriesOf, sliced } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";
import { marketReturns } from "../../support/garch-cases";

const cases = referenceCases("distribution-causality");
const { cause, effect } = cases[0].inputs;
const markets = ["DAX", "SMI", "CAC", "FTSE"].map(marketReturns);
const [dax, smi, , ftse] = markets;
const unfiltered = (region, output, options = "", pair = [cause, effect]) =>
  cellsOf("DCAUSE.TEST", ...pair, region, output, null, `filter=none; bandwidth=9; ${options}`);
const between = (first, second, region, output, options) =>
  formula("DCAUSE.TEST", rangeOf(...[first].flat()), rangeOf(...[second].flat()), region, output, null, options);
const numbersOf = (rows) => rows.flat().filter(Number.isFinite);

describe("DCAUSE.TEST", () => {
  test.each(cases.slice(0, 6))("$name", async ({ settings, expected, tolerance }) => {
    const ask = (output, options = "") =>
      unfiltered(settings.levels_effect, output, `cause_levels=${settings.levels_cause.join(" ")}; ${options}`);
    const within = { absolute: tolerance.abs };
    for (const [kernel, statistic] of Object.entries(expected.V)) {
      expectClose(await ask("statistic", `kernel=${kernel}`), [statistic], within);
    }
    expect(await ask("df")).toEqual([expected.df]);
    expectClose(
      [...(await ask("same_day_statistic")), ...(await ask("profile")).slice(0, 3)],
      expected.Q_lag0_to_3,
      within,
    );
    expectClose(await ask("p", "draws=0"), [expected.p_normal_daniell], within);
    expectClose(await ask("two_way_statistic"), [expected.V_two_way_daniell], within);
  });

  test("the named regions are the reference levels, and the tests in mean and variance match", async () => {
    for (const region of ["all", "centre", "left", "right", "risk"]) {
      expectClose(await unfiltered(region, "statistic"), [caseNamed(cases, region).expected.V.daniell], {
        absolute: 1e-8,
      });
    }
    for (const [moment, statistic] of Object.entries(caseNamed(cases, "kernel tests").expected)) {
      expectClose(await unfiltered(moment, "statistic"), [statistic], { absolute: 1e-8 });
    }
  });

  test("an increasing transform, or listing the last category too, changes nothing", async () => {
    const base = await unfiltered("left", "statistic");
    expect(await unfiltered("left", "statistic", "", [cause.map(Math.exp), effect.map(Math.cbrt)])).toEqual(base);
    expect(await unfiltered("0 1% 5% 10% 100%", "statistic")).toEqual(base);
  });

  test("London's crashes lead Frankfurt's, less clearly than the normal p-value claims", async () => {
    const [verdict, remark] = (await between(ftse, dax, "left")).map(([line]) => line);
    expect(verdict).toMatch(/^FTSE helps predict large falls in DAX \(p = 0.0[0-2]/);
    expect(remark).toMatch(/strongest \d+ rows? later.*worst 10%/);
    expectClose(await between(ftse, dax, "left", "normal_p"), [[0.0002]], { absolute: 1e-4 });
  });

  test("dropping every market's holidays removes the link from Zurich to Frankfurt", async () => {
    const cells = await formula("DCAUSE.MATRIX", rangeOf(...markets), "all", "statistics", null, "stale=drop");
    expectClose(cells[2][1], 0.63, { absolute: 0.01 });
    expect((await between(smi, dax, null, "warnings", "draws=0")).join()).toMatch(/stale=drop/);
  });

  test("the ratios have the cause's region in the row", async () => {
    const random = new RandomStream(2);
    const leader = noise(random, 2000, "leader");
    const follower = mapped(
      noise(random, 2000, "follower"),
      (value, row) => value + 9 * (leader.values[row - 1] < -1.3),
    );
    const cells = await between(leader, follower, "0 0.1 0.9 1", "ratios", "filter=none");
    expect([cells[0][0], cells[1][0], cells[0][3]]).toEqual([
      "leader (row) → follower (column)",
      "0% to 10%",
      "90% to 100%",
    ]);
    expect(cells[1][3]).toBeGreaterThan(8);
    expect(cells[3][1]).toBeLessThan(2);
  });

  test("a link at the third lag shows there and in one direction only", async () => {
    const random = new RandomStream(1);
    const leader = noise(random, 600, "leader");
    const follower = mapped(
      noise(random, 600, "follower"),
      (value, row) => value - 2 * (leader.values[row - 3] < -1.65),
    );
    const lines = (await between(leader, follower, "risk", null, "draws=199")).map(([line]) => line);
    expect(lines.slice(0, 3)).toEqual([
      expect.stringMatching(/^leader helps predict losses in follower beyond its 5% value at risk/),
      expect.stringMatching(/strongest 3 rows later/),
      expect.stringMatching(/other way round: No evidence/),
    ]);
  });

  test.each(["filter=garch", "errors=skew-t", "filter=riskmetrics", "filter=caviar"])(
    "the VaR from %s, handed back as a loss or as a return, gives the same statistic",
    async (options) => {
      const pair = [ftse, dax].map((series) => sliced(series, 0, 700));
      const [losses, statistic] = await Promise.all([
        Promise.all(
          ["cause_var", "effect_var"].map(async (output) => numbersOf(await between(...pair, "risk", output, options))),
        ),
        between(...pair, "risk", "statistic", options),
      ]);
      for (const sign of [1, -1]) {
        // An empirical VaR equals one return up to rounding, and that row is not a hit.
        const own = losses.map((loss, side) => [
          sliced(pair[side], -loss.length),
          seriesOf(
            "VaR",
            loss.map((value) => sign * (value + 1e-12)),
          ),
        ]);
        expectClose(await between(...own, null, "statistic"), statistic, { absolute: 1e-10 });
      }
    },
  );

  test("RiskMetrics with normal errors is the textbook VaR", async () => {
    const lines = numbersOf(
      await between(ftse, dax, "risk", "effect_var", "filter=riskmetrics; errors=normal; var_level=99%"),
    );
    const [before, after] = lines.slice(50).map((line) => (line / 2.3263478740408408) ** 2);
    expectClose(after, 0.94 * before + 0.06 * dax.values[50] ** 2, { relative: 1e-10 });
  });

  const returns = seriesOf("X", effect);
  const leader = seriesOf("Y", cause);
  const flat = (value, name = "VaR") =>
    seriesOf(
      name,
      effect.map(() => value),
    );

  test("a constant VaR of the user's is backtested", async () => {
    const { hits, kupiec, christoffersen } = caseNamed(cases, "backtests").expected;
    const row = (await between(leader, [returns, flat(-1.2)], null, "backtests", "filter=none")).at(-1);
    expectClose([row[2], row[4], row[6]], [hits, kupiec, christoffersen], { absolute: 1e-8 });
  });

  test.each([
    [[leader, [returns, flat(1.2)]], null, "", /read as a positive loss/],
    [[leader, [returns, flat(-0.2)]], null, "", /far from the 5% expected/],
    [[ftse, dax], "left", "filter=none", /volatility of DAX.*filter=garch/],
    [[leader, returns], "left", "", /holds only 4 rows/],
    [[returns, returns], "centre", "", /same series/],
    [[leader, mapped(returns, Math.round)], "centre", "filter=none", /tied at the edge/],
    [[sliced(sampleData("eu-stock-markets").SMI, 0, 400), returns], "centre", "filter=none", /looks like a price/],
  ])("doubtful input %# gets a warning", async (pair, region, options, message) => {
    expect((await between(...pair, region, "warnings", `draws=0; ${options}`)).join()).toMatch(message);
  });

  test.each([
    [[sliced(leader, 0, 99), sliced(returns, 0, 99)], null, "", /at least 100/],
    [[flat(2, "Y"), returns], null, "", /Y is constant/],
    [[leader, returns], "0.1 0.05", "", /strictly increasing/],
    [[leader, returns], "0 5", "", /must be/],
    [[leader, returns], "0 1", "", /single category/],
    [[leader, returns], 0.05, "", /single category/],
    [[leader, returns], "0.5 0.5001", "", /No row of Y falls/],
    [[leader, [returns, flat(-50)]], null, "", /never breached/],
    [
      [leader, [mapped(returns, (value) => value - 99), flat(1)]],
      null,
      "filter=none",
      /Every row of X falls in the same region/,
    ],
    [[leader, [returns, flat(-1.2, "A"), flat(-2, "B")]], "0 0.01 0.05", "", /A and B cross/],
    [[leader, [returns, flat(-1.2)]], "left", "", /1 VaR column, but the region needs 3/],
    [[leader, returns], null, "bandwidth=399", /below the 399 rows/],
    [[leader, returns], null, "bandwidth=0", /above 0/],
    [[leader, returns], null, "bandwidth=1", /zero weight/],
    [[leader, returns], "left", "filter=caviar", /risk test only/],
    [[leader, returns], null, "filter=none; errors=t", /errors=empirical/],
    [[leader, returns], null, "draws=5", /draws=19/],
  ])("ill-posed input %# is refused", async (pair, region, options, message) => {
    const ranges = pair.map((side) => rangeOf(...[side].flat()));
    expect(await refusal("DCAUSE.TEST", ...ranges, region, "statistic", null, options)).toMatch(message);
  });
});

describe("DCAUSE.MATRIX", () => {
  const matrix = (region, output, options, data = markets) =>
    formula("DCAUSE.MATRIX", rangeOf(...data), region, output, null, options);
  const { expected, tolerance } = caseNamed(cases, "whole workflow");

  test.each([
    ["all", 5, 2],
    ["centre", 3, 0],
    ["left", 2, 3],
    ["right", 3, 2],
  ])("%s matches the reference, which has the effects in rows", async (region, rejections, withoutHolidays) => {
    const turned = expected[region].map((_, cause) => expected[region].map((row) => row[cause]));
    expectClose(numbersOf(await matrix(region, "statistics")), numbersOf(turned), {
      absolute: tolerance.abs,
    });
    expect((await matrix(region, "counts", "draws=0")).at(-2)).toEqual(["Total", rejections, rejections]);
    expect((await matrix(region, "counts", "draws=0; stale=drop")).at(-2)[1]).toBe(withoutHolidays);
  });

  test("a cell is the p-value of DCAUSE.TEST, and pooled draws come close to it", async () => {
    const cells = await matrix("left", "matrix");
    expect([cells[0][0], cells[4][0], cells[0][1]]).toEqual(["Cause (row) → effect (column)", "FTSE", "DAX"]);
    expect(cells[4][1]).toBe(await valueOf("DCAUSE.TEST", rangeOf(ftse), rangeOf(dax), "left", "p"));
    expectClose(numbersOf(await matrix("left", "matrix", "pooled=yes")), numbersOf(cells), { absolute: 0.08 });
    await expect(matrix("variance", "matrix", "pooled=yes")).rejects.toThrow(/pooled=no/);
  });

  test("adjusted p-values are no smaller than plain ones, and Holm's no smaller than the false-discovery rates", async () => {
    const [plain, adjusted, fdr, holm] = await Promise.all(
      ["matrix", "adjusted", "fdr", "holm"].map(async (output) =>
        numbersOf(await matrix("left right", output, "draws=99")),
      ),
    );
    expect(plain).toHaveLength(24);
    expect(
      plain.filter(
        (pValue, cell) => pValue > adjusted[cell] || pValue > fdr[cell] + 1e-15 || fdr[cell] > holm[cell] + 1e-15,
      ),
    ).toEqual([]);
  });

  test("the verdict names a planted link and the counts place it", async () => {
    const random = new RandomStream(4);
    const [first, second, third] = ["A", "B", "C"].map((name) => noise(random, 800, name));
    const data = [first, second, mapped(third, (value, row) => value + 0.6 * (first.values[row - 1] ?? 0))];
    expect((await matrix("mean", "verdict", "draws=99", data))[0][0]).toMatch(
      /1 link stands: A helps predict the mean of C/,
    );
    expect((await matrix("mean", "counts", "draws=0; level=0.0001", data)).slice(1, 4)).toEqual([
      ["A", 0, 1],
      ["B", 0, 0],
      ["C", 1, 0],
    ]);
    expect((await matrix(null, "warnings", "draws=19", data)).join()).toMatch(/no link can survive.*draws=119/);
  });
});
