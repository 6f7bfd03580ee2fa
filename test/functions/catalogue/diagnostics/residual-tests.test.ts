import { RandomStream } from "../../../../src/engine/numeric/random";
import { autoregression, noise } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { caseNamed, LEADER, referenceCases } from "../../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../../support/formula";

const cases = referenceCases("generalized-spectral");
const starting = (start) => cases.filter(({ name }) => name.startsWith(start));
const valuesOf = (name, data, setting, outputs, options) =>
  Promise.all(outputs.map((output) => valueOf(name, data, setting, output, null, options)));
const white = [...noise(new RandomStream(1), 600).values];
const signs = white.map(Math.sign);

describe("RESID.PORTMANTEAU", () => {
  const { expected, inputs, tolerance } = caseNamed(cases, "portmanteau");
  test.each([
    ["test=box-pierce; ar=1", expected.box_pierce],
    ["ma=1", expected.ljung_box],
    ["test=mcleod-li; ar=1", expected.mcleod_li],
    ["test=li-mak; arch=2", caseNamed(cases, "li-mak-eq").expected],
    ["test=li-mak; arch=2; small_sample=no", caseNamed(cases, "li-mak-unweighted").expected],
  ])("%s agrees with R", async (options, { stat, df, pvalue }) => {
    const [statistic, degrees, pValue] = await valuesOf(
      "RESID.PORTMANTEAU",
      inputs.e,
      10,
      ["statistic", "df", "p"],
      options,
    );
    expectClose([statistic, degrees], [stat, df], tolerance);
    // R takes the tail as 1 - cdf, which is good to the last digit of 1 only.
    expectClose(pValue, pvalue, { ...tolerance, absolute: 2e-16 });
  });

  test("only AR and MA terms cost degrees of freedom, and one must be left", async () => {
    const pValueWith = (ar) => valueOf("RESID.PORTMANTEAU", [...LEADER.values], 4, "p", null, `ar=${ar}`);
    expectClose(await Promise.all([0, 2, 3].map(pValueWith)), [0.443, 0.154, 0.053], { absolute: 5e-4 });
    expect(await refusal("RESID.PORTMANTEAU", [...LEADER.values], 4, "p", null, "ar=4")).toMatch(/Use lags=5/);
  });

  test.each([1e-90, 1e90])("the squares are the same test in units of %d", async (unit) => {
    const scaled = inputs.e.map((value) => value * unit);
    const statistic = await valueOf("RESID.PORTMANTEAU", scaled, 10, "statistic", null, "test=mcleod-li");
    expectClose(statistic, expected.mcleod_li.stat, tolerance);
  });

  test("warns where volatility clusters, and where squares only echo the level", async () => {
    const warningsOf = async (data, options) =>
      (await cellsOf("RESID.PORTMANTEAU", data, 10, "warnings", null, options)).join();
    expect(await warningsOf(inputs.e, "level=0.2")).toMatch(/come in clusters/);
    expect(
      await warningsOf(
        white.map((value) => value + 5),
        "test=mcleod-li",
      ),
    ).toMatch(/not centred/);
  });
});

describe("RESID.BDS", () => {
  test.each(starting("bds"))("$name", async ({ inputs, settings, expected, tolerance }) => {
    const options = `distance=${settings.eps}; distance_in=data; convention=${settings.convention}; max_dimension=${settings.max_dim}`;
    const results = expected.z.map((_, index) =>
      valuesOf("RESID.BDS", inputs.e, index + 2, ["statistic", "p"], options),
    );
    expectClose(
      await Promise.all(results),
      expected.z.map((z, index) => [z, expected.pvalue[index]]),
      tolerance,
    );
  });

  test("warns of the normal p-value in short or flat series only, and not once it shuffles", async () => {
    const random = new RandomStream(2);
    const warningOf = (data, options) => valueOf("RESID.BDS", data, null, "warnings", null, options);
    expect(await warningOf(white)).toBe("No warnings.");
    expect(await warningOf(white.slice(0, 150))).toMatch(/draws=999/);
    expect(
      await warningOf(
        white.map(() => random.uniform()),
        "distance=0.5",
      ),
    ).toMatch(/draws=999/);
    expect(await warningOf(white.slice(0, 150), "draws=99")).toBe("No warnings.");
  });
});

describe("RESID.SPECTRAL", () => {
  test.each(starting("m-"))("$name", async ({ inputs, settings, expected, tolerance }) => {
    const { kernel, pilot, weight, standardize, pbar = 10, p = null } = settings;
    const options = `kernel=${kernel}; pilot_kernel=${pilot}; weight=${weight}; standardise=${standardize}; pilot=${pbar}`;
    const ours = await valuesOf("RESID.SPECTRAL", inputs.e, p, ["statistic", "bandwidth"], options);
    expectClose(ours, [expected.M, expected.p], { absolute: tolerance.absolute_M_and_p_low_rank });
  });

  test("doubts a finding that a few extreme values may have made", async () => {
    const spiked = white.slice(0, 250).map((value, row) => (row === 100 || row === 101 ? 400 : value));
    const warningOf = (options) => valueOf("RESID.SPECTRAL", spiked, null, "warnings", null, options);
    expect(await warningOf()).toMatch(/extreme values.*draws=999/);
    expect(await warningOf("draws=19")).toBe("No warnings.");
  });

  test("gives the spectrum, the dependence by lag and the sweep", async () => {
    const { inputs, settings, expected, tolerance } = caseNamed(cases, "spectrum");
    const options = `standardise=no; u=${settings.u}; v=${settings.v}; frequencies=${settings.omega.join(" ")}`;
    const [, ...rows] = await formula("RESID.SPECTRAL", inputs.e, settings.p, "spectrum", null, options);
    expectClose([rows.map((row) => row[4]), rows.map((row) => row[5])], [expected.re, expected.im], tolerance);
    rows.forEach(([, , largest, , real, imaginary]) =>
      expect(largest).toBeGreaterThanOrEqual(Math.hypot(real, imaginary)),
    );

    const { H, C0, M, p } = caseNamed(cases, "m-default").expected;
    const dependence = await cellsOf("RESID.SPECTRAL", inputs.e, null, "dependence");
    expectClose(
      dependence.slice(0, 3),
      [1, 2, 3].map((lag) => ((150 - lag) * H[lag]) / C0),
      { relative: 1e-6 },
    );
    expectClose((await formula("RESID.SPECTRAL", inputs.e, null, "sweep"))[10].slice(0, 3), [10, p, M], {
      absolute: 1e-6,
    });
  });

  test("the p-value corrected for skewness is near that of shuffling, where the normal one is far too small", async () => {
    const series = [...autoregression(new RandomStream(4), 400, 0.15).values];
    const [shuffled, corrected, normal] = await valuesOf(
      "RESID.SPECTRAL",
      series,
      4,
      ["p", "corrected_p", "normal_p"],
      "kernel=bartlett; draws=1999",
    );
    expect(Math.abs(corrected - shuffled)).toBeLessThan(3 * Math.sqrt(shuffled / 1999));
    expect(normal).toBeLessThan(corrected);
  });
});

test.each([
  ["RESID.PORTMANTEAU", white.slice(0, 30), 30, "", /too many for 30 rows/],
  ["RESID.PORTMANTEAU", signs, 5, "test=mcleod-li", /squares of .* are constant/],
  ["RESID.PORTMANTEAU", white, 2, "test=li-mak; arch=2", /no degree of freedom/],
  ["RESID.BDS", white.slice(0, 19), null, "", /at least 20/],
  ["RESID.BDS", white, 1, "", /dimension must be/],
  ["RESID.BDS", white.slice(0, 30), 11, "", /too high for 30 rows/],
  ["RESID.BDS", white, 2, "distance=0", /distance must be/],
  ["RESID.BDS", white, 2, "distance=1e-12", /larger distance/],
  ["RESID.BDS", white, 2, "distance=50", /smaller distance/],
  ["RESID.SPECTRAL", white.map(() => 2), null, "", /constant/],
  ["RESID.SPECTRAL", white, 1, "", /bandwidth must be/],
  ["RESID.SPECTRAL", white, 600, "", /bandwidth must be below the number of rows/],
  ["RESID.SPECTRAL", white, null, "pilot=600", /pilot must be below/],
  ["RESID.SPECTRAL", white, null, "kernel=truncated", /bandwidth=5/],
  ["RESID.SPECTRAL", white.map((value) => 1e6 * value), null, "standardise=no", /standardise=yes/],
])("%s refuses ill-posed input %#", async (name, data, setting, options, message) => {
  expect(await refusal(name, data, setting, "p", null, options)).toMatch(message);
});
