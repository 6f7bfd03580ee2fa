import { fitNullModel, sequenceSimulator } from "../../../../src/engine/causality/rolling/bootstrap";
import { findEpisodes } from "../../../../src/engine/causality/rolling/episodes";
import { PROCEDURES } from "../../../../src/engine/causality/rolling/sequences";
import { largest } from "../../../../src/engine/numeric/arrays";
import { causalSystem } from "../../../../src/engine/timeseries/series";
import { criticalValue } from "../../../../src/engine/work/resampling";
import { rolling } from "../../../support/analyses";
import { expectClose } from "../../../support/close";
import { caseNamed, columnsOf, mapped, referenceCases, sampleData, withRoles } from "../../../support/data";

const cases = referenceCases("time-varying-granger");
const dataOf = ({ columns, rows }, { cause, effect }) => withRoles(columnsOf(columns, rows), cause, [effect]);
const modelOf = ({ p, d, trend, window, robust }) => ({
  lags: p,
  extraLags: d,
  deterministic: trend ? "trend" : "constant",
  window,
  robust,
  step: 1,
});

test.each(cases.filter(({ settings }) => settings.first_row))(
  "$name",
  async ({ inputs, settings, expected, tolerance }) => {
    const window = settings.last_row - settings.first_row + 1;
    for (const [robust, wald] of [
      [false, expected.wald],
      [true, expected.wald_robust],
    ]) {
      const { sequences } = await rolling(dataOf(inputs, settings), modelOf({ ...settings, window, robust }));
      expectClose(sequences.rolling[settings.first_row - 1], wald, tolerance);
    }
  },
);

test.each(cases.filter(({ expected }) => expected.forward))(
  "$name",
  async ({ inputs, settings, expected, tolerance }) => {
    const { sequences } = await rolling(dataOf(inputs, settings), modelOf(settings));
    for (const procedure of PROCEDURES) expectClose(sequences[procedure], expected[procedure], tolerance, procedure);
    expect([...sequences.recursiveStart].map((start) => start + 1)).toEqual(expected.argmax_start);
    if (!expected.recursive_episodes_above_15_as_rows) return;
    const episodes = findEpisodes(
      sequences.recursive,
      sequences.recursive.map(() => 15),
      1,
    );
    expect(episodes.map(({ first, last }) => [first + settings.window, last + settings.window])).toEqual(
      expected.recursive_episodes_above_15_as_rows,
    );
  },
);

test("the size-controlling bootstrap with given draws", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, "size-controlling bootstrap");
  const model = modelOf(settings);
  const simulate = sequenceSimulator(
    fitNullModel(causalSystem(dataOf(inputs, settings)), model),
    model,
    settings.control,
  );
  const maxima = inputs.draws
    .flatMap((rows) => simulate([rows]))
    .map((sample) => PROCEDURES.map((procedure) => largest(sample[procedure])));
  expectClose(maxima, expected.maxima, tolerance);
  const lines = PROCEDURES.map((_, index) =>
    criticalValue(
      maxima.map((draw) => draw[index]),
      settings.level,
    ),
  );
  expectClose(lines, expected.critical_values, tolerance);
});

describe("US money and industrial production, 1959-2014", () => {
  const { settings, expected, tolerance } = caseNamed(cases, "full money-income sample");
  const { month, industrial_production, m1, cpi, tbill_3m } = sampleData("us-money-income-monthly");
  const data = withRoles(
    [...[industrial_production, m1, cpi].map((series) => mapped(series, Math.log)), tbill_3m],
    [1],
    [0],
  );
  const dated = (episodes) =>
    episodes.map(({ first, last }) => [first, last].map((end) => month[settings.window - 1 + end]));

  // The lines and dates are those of an independent implementation, from 4,999 and 999 draws of its own.
  test.each([
    {
      kind: "classical",
      lines: [10.8, 12.5, 12.9],
      rolling: ["1982-03", "1985-09"],
      recursive: ["1981-01", "1986-02"],
    },
    { kind: "robust", lines: [12, 14, 15], rolling: ["1981-10", "1985-07"], recursive: ["1980-12", "1985-09"] },
  ])("the $kind test finds the episode of the early 1980s", async (known) => {
    const model = modelOf({ ...settings, robust: known.kind === "robust" });
    const { sequences, lines, episodes } = await rolling(data, { ...model, critical: "bootstrap", draws: 1999 });
    PROCEDURES.forEach((procedure, index) => {
      expectClose(largest(sequences[procedure]), expected[known.kind][`max_${procedure}`], tolerance);
      // Three standard errors of the difference between two simulated 95% points.
      expectClose(lines[0][procedure][0], known.lines[index], { relative: 0.12 });
      if (procedure === "forward") return expect(episodes.forward).toEqual([]);
      const knownLine = sequences[procedure].map(() => known.lines[index]);
      expect(dated(findEpisodes(sequences[procedure], knownLine, 2))).toContainEqual(known[procedure]);
      expect(dated(episodes[procedure]).some(([first, last]) => first <= "1982-12" && last >= "1984-12")).toBe(true);
    });
  });

  test("BIC chooses two lags, and the episode does not survive control over the whole sample", async () => {
    const result = await rolling(data, { ...modelOf({ ...settings, robust: false }), lags: "bic", wholeSample: "yes" });
    expect(result.model.lags).toBe(2);
    // From 199 draws there and 99 here, so each difference has a standard error of about 0.05.
    expectClose(Object.values(result.wholeSamplePValues), [0.31, 0.19, 0.23], { absolute: 0.15 });
  });
});
