import fc from "fast-check";
import { runSearch } from "../../../src/engine/causality/horizon/search";
import { RandomStream } from "../../../src/engine/numeric/random";
import { autoregression, rangeOf, vectorAutoregression } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, mapped, referenceCases } from "../../support/data";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

/** Series 1 reaches series 3 only by way of series 2. */
const CHAIN = [
  [0.5, 0, 0],
  [0.5, 0.5, 0],
  [0, 0.5, 0.5],
];
const chain = (seed, rows) => vectorAutoregression(new RandomStream(seed), rows, CHAIN);

describe("GRANGER.HORIZON", () => {
  const call = ([cause, between, effect], horizon, output, options = "lags=1") => [
    "GRANGER.HORIZON",
    rangeOf(cause),
    rangeOf(effect),
    horizon,
    output,
    between ? rangeOf(between) : null,
    null,
    options,
  ];

  test("at horizon 1 it is statsmodels' Wald test, whatever the ridge", async () => {
    const { inputs, expected, tolerance } = caseNamed(referenceCases("granger-wald"), "group");
    const [causes, effects] = [inputs.rows.map((row) => row.slice(3)), inputs.rows.map((row) => row.slice(0, 3))];
    const value = (output) => valueOf("GRANGER.HORIZON", causes, effects, 1, output, null, null, "lags=2; ridge=7");
    expectClose([await value("wald"), await value("p")], [expected.wald, expected.p_chi2], tolerance);
  });

  // A statsmodels VAR, with the Jacobian of the companion matrix's powers taken by complex-step differences.
  test("matches the delta method with a numerical Jacobian", async () => {
    const macro = await sampleRanges("us-macro-quarterly");
    const groups = [macro("realdpi", "m1"), macro("realinv", "realgdp")];
    const spill = (output) =>
      formula("GRANGER.HORIZON", ...groups, 3, output, macro("realcons"), null, "lags=2; transform=logdiff");
    expectClose(await spill("wald"), [[21.40139479304228]], { relative: 1e-9 });
    const row = (await spill("coefficients"))[23];
    expect(row.slice(0, 4)).toEqual([3, 2, "m1", "realinv"]);
    expectClose(row.slice(4), [0.07966503722998458, 0.11412892149427699], { relative: 1e-9 });
  });

  test("finds a link that runs through a third series", async () => {
    const [[verdict], [remark]] = await formula(...call(chain(1, 300), 2, null));
    expect(verdict).toBe("series 1 helps predict series 3 up to 2 periods ahead, given series 2 (p < 0.001).");
    expect(remark).toMatch("by way of series 2");
  });

  test("ignores units, and falls to the one-step statistic as the ridge grows", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) => {
        const series = chain(seed, 80);
        const wald = (data, horizon, ridge) => valueOf(...call(data, horizon, "wald", `lags=2; ridge=${ridge}`));
        const [small, medium, huge] = await Promise.all([0.1, 1, 1000].map((ridge) => wald(series, 3, ridge)));
        const moved = series.map((one, index) => mapped(one, (value) => (value + 9) * [1e-8, -3, 1e12][index]));
        expectClose(await wald(moved, 3, 0.1), small, { relative: 1e-9 });
        expect(small > medium && medium > huge).toBe(true);
        expectClose(huge, await wald(series, 1, 0.1), { absolute: 0.1 });
      }),
      { numRuns: 10 },
    ));

  test("the papers' noise follows the seed", async () => {
    const wald = (options) => valueOf(...call(chain(1, 100), 2, "wald", options));
    expect(await wald("seed=1")).toBe(await wald("seed=2"));
    expect(await wald("noise=yes; seed=1")).not.toBe(await wald("noise=yes; seed=2"));
  });

  test("warns and refuses in terms of its own options", async () => {
    const random = new RandomStream(1);
    const [first, second] = ["a", "b"].map((name) => autoregression(random, 200, 1, name));
    const warnings = (await cellsOf(...call([first, undefined, second], 2, "warnings"))).join();
    expect(warnings).toMatch(/unit root.*Use transform=diff.*no indirect route/);
    expect(await refusal(...call(chain(1, 100), 2, "p", "ridge=0"))).toMatch("ridge=0.1");
    expect(await refusal(...call(chain(1, 12), 2, "p", "lags=3"))).toMatch("Too few rows");
    expect(await refusal(...call(chain(1, 900), 40, "p", "lags=40"))).toMatch("shorter horizon");
  });
});

describe("GRANGER.SELECT", () => {
  const call = (causes, effects, output, options = null) => [
    "GRANGER.SELECT",
    rangeOf(...causes),
    rangeOf(...effects),
    null,
    output,
    null,
    options,
  ];
  const idle = (count, rows, seed = 2) => {
    const random = new RandomStream(seed);
    return Array.from({ length: count }, (_, index) => autoregression(random, rows, 0.5, `idle ${index + 1}`));
  };

  test.each(["stepwise", "forward", "backward"])(
    "the %s search finds the one link among idle series",
    async (search) => {
      const [leader, follower] = chain(1, 400);
      const others = idle(4, 400);
      const [causes, effects] = [
        [others[0], leader, others[1]],
        [others[2], others[3], follower],
      ];
      const options = `search=${search}; enter=0.001; remove=0.001`;
      expect(await cellsOf(...call(causes, effects, "causes", options))).toEqual(["series 1"]);
      expect(await cellsOf(...call(causes, effects, "effects", options))).toEqual(["series 2"]);
    },
  );

  test("each step is GRANGER.HORIZON on the series then in play", async () => {
    const [first, second, effect] = chain(1, 200);
    const [headers, entered, next] = await formula(...call([first, second], [effect], "stages", "lags=2"));
    expect([headers.slice(3), entered.slice(0, 3)]).toEqual([
      ["series 1", "series 2", "series 3"],
      ["causes", 1, "add series 2"],
    ]);
    const alone = (controls) =>
      valueOf("GRANGER.HORIZON", first.values, effect.values, 2, "p", controls, null, "lags=2");
    expectClose([entered[3], next[3]], [await alone(null), await alone(second.values)], { relative: 1e-9 });
  });

  test("stepwise drops a series that later ones make idle, and stops when a set recurs", () => {
    const judged = (pValueOf) => (members, member) => ({
      pValue: pValueOf(members, member),
      wald: -pValueOf(members, member),
    });
    const thresholds = { enter: 0.05, remove: 0.1 };
    const proxy = judged((members, member) => (member > 0 ? 0.01 : members.length < 3 ? 0.001 : 0.5));
    expect(runSearch("forward", [0, 1, 2], proxy, thresholds).chosen).toEqual([0, 1, 2]);
    expect(runSearch("stepwise", [0, 1, 2], proxy, thresholds).chosen).toEqual([1, 2]);
    const circle = judged((members, member) => (members.includes((member + 1) % 3) ? 0.5 : 0.01));
    expect(runSearch("stepwise", [0, 1, 2], circle, thresholds).steps.map(({ moved }) => moved)).toEqual([
      0, 1, 0, 2, 1, 0, 2,
    ]);
  });

  test("hold-out errors match statsmodels' forecasts, and the search never sees those rows", async () => {
    const macro = await sampleRanges("us-macro-quarterly");
    const groups = [macro("realdpi", "m1"), macro("realinv", "realgdp", "realcons")];
    const spill = (data, output, holdout) =>
      formula("GRANGER.SELECT", ...data, 2, output, null, `lags=2; transform=logdiff; holdout=${holdout}`);
    expectClose(
      (await spill(groups, "errors", 8)).filter((row) => row[1] === "all series").map((row) => row.slice(2)),
      [
        [0.005916681946588267, 0.05273715672606023],
        [0.00017628249108991146, 0.010458412485067717],
        [0.00010636332751166744, 0.00895205719169111],
      ],
      { relative: 1e-9 },
    );
    expect(await spill(groups, "stages", 8)).toEqual(
      await spill(
        groups.map((rows) => rows.slice(0, -8)),
        "stages",
        0,
      ),
    );
  });

  test("an empty selection is a result", async () => {
    const [effect, ...causes] = idle(4, 200);
    expect(await cellsOf(...call(causes, [effect], "causes", "enter=0.0001"))).toEqual(["(none)"]);
    expect((await cellsOf(...call(causes, [effect], null, "enter=0.0001"))).join()).toMatch(
      /no informative indicator.*loosen/,
    );
  });

  test("searches forward among more series than one model can hold", async () => {
    const [leader, follower] = chain(1, 60);
    const causes = [...idle(40, 60), leader];
    expect(await cellsOf(...call(causes, [follower], "causes"))).toContain("series 1");
    expect((await cellsOf(...call(causes, [follower], "warnings"))).join()).toMatch("backward search is left out");
    expect(await refusal(...call(causes, [follower], "causes", "search=backward"))).toMatch("search=forward");
  });

  test.each([
    ["enter=0.2", "causes", "remove=0.2"],
    ["holdout=70", "causes", "holdout=10"],
    ["ridge=0", "causes", "ridge=0.1"],
    ["lags=40", "causes", "Too few rows"],
    [null, "errors", "holdout=12"],
  ])("refuses %s for the output %s", async (options, output, message) => {
    const [effect, ...causes] = idle(3, 100);
    expect(await refusal(...call(causes, [effect], output, options))).toMatch(message);
  });
});
