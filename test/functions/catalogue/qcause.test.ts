import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { linkedInVariance, noise } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { referenceCases } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";

const linked = (seed, rows) => linkedInVariance(new RandomStream(seed), rows).map(({ values }) => [...values]);

describe("QCAUSE.TEST", () => {
  const [cause, effect] = linked(1, 300);
  const call = (output, options) => ["QCAUSE.TEST", cause, effect, null, output, null, options];

  test.each(referenceCases("quantile-causality").filter(({ settings }) => settings.variant))(
    "$name",
    async ({ inputs, settings, expected, tolerance }) => {
      const options = `variant=published; bandwidth=${settings.base_bandwidth}; moment=${settings.moment}`;
      const statistics = await cellsOf(
        "QCAUSE.TEST",
        inputs.cause,
        inputs.effect,
        settings.thetas,
        "statistic",
        null,
        options,
      );
      expectClose(statistics, expected.statistic, { absolute: tolerance.abs });
    },
  );

  test("the published variant is labelled as no test, and takes one lag only", async () => {
    expect(await valueOf(...call("verdict", "variant=published"))).toMatch(/articles only.*not a valid test/);
    expect((await cellsOf(...call("warnings", "variant=published")))[0]).toMatch("variant=corrected");
    expect(await refusal(...call("statistic", "variant=published; lags=2"))).toMatch("lags=1");
  });

  test("the curve is above the chart's line exactly where the adjusted p-value is small", async () => {
    const found = new Set();
    for (const seed of indices(12)) {
      const data = linked(seed, 100);
      const part = (output) => cellsOf("QCAUSE.TEST", ...data, null, output);
      const [statistics, line, adjusted] = [
        await part("statistic"),
        await part("joint_critical"),
        await part("adjusted_p"),
      ];
      const above = statistics.map((statistic, point) => statistic > line[point]);
      expect(above).toEqual(adjusted.map((pValue) => pValue <= 0.05));
      expect(above.includes(true)).toBe((await part("joint_p"))[0] <= 0.05);
      found.add(above.includes(true));
    }
    expect(found.size).toBe(2);
  });

  test("each row of the sensitivity table is the test at that bandwidth", async () => {
    const rows = (await formula(...call("sensitivity", "bandwidth=0.2; draws=39"))).slice(1);
    expect(rows.map(([, bandwidth]) => bandwidth)).toEqual([0.1, 0.2, 0.4]);
    for (const [, bandwidth, pValue] of rows) {
      expect(pValue).toBe(await valueOf(...call("joint_p", `bandwidth=${bandwidth}; draws=39`)));
    }
  });
});

describe("QCAUSE.ROLLING", () => {
  const random = new RandomStream(1);
  const cause = [...noise(random, 900).values];
  // Only rows 601 to 900 are linked.
  const effect = cause.map((_, row) => random.normal() + (row >= 600 ? 0.6 * cause[row - 1] : 0));
  const options = "step=150; draws=99; quantiles=0.25 0.5 0.75";
  const call = (output, data = [cause, effect], window = 300) => [
    "QCAUSE.ROLLING",
    ...data,
    window,
    output,
    null,
    options,
  ];

  test("a row of the map is QCAUSE.TEST on that window", async () => {
    const [header, ...rows] = await formula(...call("map"));
    expect(header).toEqual(["Window ends", "0.25", "0.5", "0.75"]);
    expect(rows.map(([end]) => Number(end))).toEqual([300, 450, 600, 750, 900]);
    const window = [cause, effect].map((values) => values.slice(150, 450));
    expect(rows[1].slice(1)).toEqual(await cellsOf("QCAUSE.TEST", ...window, [0.25, 0.5, 0.75], "p", null, "draws=99"));
  });

  test("dates the link", async () => {
    const smallest = (await formula(...call("adjusted_map"))).slice(1).map(([, ...pValues]) => Math.min(...pValues));
    expect(Math.min(...smallest.slice(0, 3))).toBeGreaterThan(0.05);
    expect(smallest[4]).toBe(0.01);
    expect(await valueOf(...call("verdict"))).toMatch(/in at least part of the sample \(p = 0.01\).*row 900/);
  });

  test("leaves blank only the windows in which the cause stands still", async () => {
    const data = [cause.map((value, row) => (row < 320 ? 1 : value)), effect];
    expect((await cellsOf(...call("window_p", data))).map((cell) => cell === "")).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
    expect((await cellsOf(...call("warnings", data))).join()).toMatch(/Left blank: 1 window.*constant/);
  });

  test.each([
    [40, /window=51/],
    [901, /longer than the 900 rows/],
  ])("refuses a window of %d rows", async (window, message) => {
    expect(await refusal(...call("map", undefined, window))).toMatch(message);
  });
});
