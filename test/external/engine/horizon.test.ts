import { holdoutErrors } from "../../../src/engine/causality/horizon/holdout";
import { horizonTest } from "../../../src/engine/causality/horizon/statistic";
import { rescaled } from "../../../src/engine/timeseries/lag-design";
import { systemTriangle } from "../../../src/engine/timeseries/lag-products";
import { rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, columnsOf, externalCases, externalData } from "../../support/data";
import { cellsOf, formula } from "../../support/formula";

const cases = externalCases("informative-variables");
const seriesOfCase = ({ columns, rows }) => columnsOf(columns, rows);

test.each(cases.filter(({ expected }) => "wald" in expected))("$name", ({ inputs, settings, expected, tolerance }) => {
  const series = rescaled(seriesOfCase(inputs), "constant");
  const system = {
    triangle: systemTriangle(series, settings.p, "constant"),
    seriesCount: series.length,
    observations: inputs.rows.length - settings.p,
    causes: settings.cause,
    effects: settings.effect,
  };
  const given = [...(inputs.z ?? [])];
  const noise = inputs.z && { normal: () => given.shift() };
  const { wald, df, pValue } = horizonTest(system, { horizon: settings.c, ridge: settings.lambda ?? 0 }, noise).upTo.at(
    -1,
  );
  expectClose([wald, df, pValue], [expected.wald, expected.df, expected.p], tolerance);
});

test.each(cases.filter(({ settings }) => settings.method))(
  "$name",
  async ({ inputs, settings, expected, tolerance }) => {
    const series = seriesOfCase(inputs);
    const groups = [settings.causes, settings.effects].map((group) =>
      rangeOf(...group.map((position) => series[position])),
    );
    const spill = (output) =>
      formula("GRANGER.SELECT", ...groups, settings.c, output, null, `lags=${settings.p}; search=${settings.method}`);
    for (const role of ["causes", "effects"]) {
      expect((await spill(role)).flat()).toEqual(expected[role].map((position) => inputs.columns[position]));
    }
    const [headers, ...rows] = await spill("stages");
    const steps = [...expected.cause_log, ...expected.effect_log];
    expect(rows).toHaveLength(steps.length);
    steps.forEach(({ step, p_values, chosen }, index) => {
      const action = step === "enter" ? "add" : "drop";
      expect(rows[index][2]).toBe(chosen === null ? `nothing to ${action}` : `${action} ${inputs.columns[chosen]}`);
      const found = Object.keys(p_values).map((position) => rows[index][headers.indexOf(inputs.columns[position])]);
      expectClose(found, Object.values(p_values), tolerance);
    });
  },
);

test("hold-out forecast errors", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, "hold-out");
  const errors = holdoutErrors(seriesOfCase(inputs), settings.p, settings.holdout);
  expectClose(
    errors.map(({ meanSquared }) => meanSquared),
    expected.msep,
    tolerance,
  );
  expectClose(
    errors.map(({ meanAbsolute }) => meanAbsolute),
    expected.maep,
    tolerance,
  );
});

test("from the levels, the defaults choose two lags, prices and production", async () => {
  const series = Object.values(externalData("us-trade-indicators-monthly")).slice(1);
  const groups = [rangeOf(...series.slice(4)), rangeOf(...series.slice(0, 4))];
  const call = (output) => ["GRANGER.SELECT", ...groups, null, output, null, "transform=logdiff; holdout=9"];
  expect(await cellsOf(...call("lags"))).toEqual([2]);
  const [, ...rows] = await formula(...call("searches"));
  const kept = (search) => rows.filter((row) => row[2 + search] === "yes").map(([name]) => name);
  const common = ["cpi", "industrial_production", "exports", "imports"];
  expect([0, 1, 2].map(kept)).toEqual([common, common, [...common, "djia", "sp500"]]);
});
