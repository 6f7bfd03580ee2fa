import { copulaName } from "../../../../src/engine/factor/vine/family-names";
import { simulateVine } from "../../../../src/engine/factor/vine/paths";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { FRANK_THETAS, FRANK_VINE } from "../../../../validation/factor-vine";
import { noise, rangeOf } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { caseNamed, referenceCases } from "../../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../../support/formula";

const cases = referenceCases("svine-factor");
const headed = (rows) => [rows[0].map((_, position) => `y${position + 1}`), ...rows];
const byTree = (edges) =>
  [...edges].sort((first, second) => first.tree - second.tree || first.variable - second.variable);
const fit = (data, lags, output, options) => formula("SVINE.FIT", data, lags, output, null, options);
const three = headed(caseNamed(cases, "given model").inputs.Y);

test.each([
  ["stepwise fit", "family=frank"],
  ["structure selection", "family=gaussian; structure=s"],
])("matches svines: %s", async (name, options) => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, name);
  const spill = (output) => fit(headed(inputs.Y), settings.p, output, options);
  const [edges, wanted] = [(await spill("edges")).slice(1), byTree(expected.edges)];
  expect(edges.map((row) => row.slice(0, 4))).toEqual(
    wanted.map((edge) => [edge.tree, `y${edge.variable}`, `y${edge.partner}`, edge.partner_lag]),
  );
  expectClose(
    edges.map((row) => row[7]),
    wanted.map(({ theta }) => theta),
    { absolute: tolerance.theta },
  );
  expectClose(await spill("loglik"), [[expected.loglik]], { absolute: tolerance.loglik });
  expect(Object.fromEntries(await spill("model"))).toMatchObject({
    in_order: expected.structure.in.join(" "),
    out_order: expected.structure.out.join(" "),
  });
});

test("matches svines on a given model with rotated edges", async () => {
  const { settings, expected, tolerance } = caseNamed(cases, "given model");
  const copulas = byTree(settings.edges).map(
    ({ family, rotation, theta }) => `${copulaName(family, rotation)} ${theta}`,
  );
  const options = `copulas=${copulas.join(" ")}`;
  expectClose(await fit(three, 2, "loglik", options), [[expected.loglik]], { absolute: tolerance });
  expectClose((await fit(three, 2, "residuals", options)).at(-1), expected.rosenblatt_last_row, {
    absolute: tolerance,
  });
});

test.each(["m", "d", "s", "selected-m"])(
  "the model of structure %s, given back as options, has the same likelihood",
  async (structure) => {
    const options = `structure=${structure}`;
    const model = await fit(three, 1, "model", options);
    expectClose(await fit(three, null, "loglik", model), await fit(three, 1, "loglik", options), { absolute: 1e-6 });
  },
);

test("a model table of version 1, as a workbook holds it, gives the likelihood of svines", async () => {
  const { settings, expected, tolerance } = caseNamed(cases, "given model");
  const copulas = byTree(settings.edges).map(
    ({ family, rotation, theta }) => `${copulaName(family, rotation)} ${theta}`,
  );
  const stored = [
    ["Option", "Value"],
    ["version", 1],
    ["lags", 2],
    ["in_order", "1 2 3"],
    ["out_order", "1 2 3"],
    ["copulas", copulas.join(" ")],
  ];
  expectClose(await fit(three, null, "loglik", stored), [[expected.loglik]], { absolute: tolerance });
  expect(await refusal("SVINE.FIT", three, null, "loglik", null, "version=2")).toMatch(/^version must be/);
});

test("a D-vine joins the rows end to end", async () => {
  const [, first] = await fit(three, 1, "edges", "structure=d; family=gaussian");
  expect(first.slice(0, 4)).toEqual([1, "y1", "y3", 1]);
});

test("with no lags, two series give the copula of COPULA.FIT", async () => {
  const two = three.map((row) => row.slice(0, 2));
  for (const family of ["gaussian", "t", "frank"]) {
    const expected = await formula("COPULA.FIT", two, family, "loglik", null, "filter=none");
    expectClose(await fit(two, 0, "loglik", `family=${family}`), expected, { absolute: 1e-6 });
  }
});

test("the table of families agrees with separate fits", async () => {
  const table = await fit(three, 1, "ranking");
  for (const family of ["clayton", "all"]) {
    expect(table.find(([name]) => name === family)[1]).toBe((await fit(three, 1, "loglik", `family=${family}`))[0][0]);
  }
});

test("recovers a vine from its simulation, and again from the simulation of the fit", async () => {
  const series = simulateVine(FRANK_VINE, 6000, new RandomStream(1)).map((values, position) => ({
    name: `f${position}`,
    values,
  }));
  const estimates = (data) => cellsOf("SVINE.FIT", data, 2, "parameters", null, "family=frank");
  const first = await estimates(rangeOf(...series));
  // Four standard errors of the strongest edge.
  expectClose(first, FRANK_THETAS, { absolute: 0.45 });
  expectClose(await estimates(await fit(rangeOf(...series), 2, "simulation", "family=frank; seed=2")), first, {
    absolute: 0.45,
  });
});

test("claims no link in noise, and warns of too many edges", async () => {
  const range = rangeOf(noise(new RandomStream(1), 60, "a"), noise(new RandomStream(2), 60, "b"));
  expect(await valueOf("SVINE.FIT", range, 1, "verdict")).toMatch(/no link stands out/);
  expect((await fit(range, 8, "warnings", "family=gaussian")).join()).toMatch(/33 edges, more than half/);
});

test("says when a parameter sits on its bound", async () => {
  const { values } = noise(new RandomStream(1), 200);
  const twins = Array.from(values, (value, row) => [value, value + 0.01 * Math.sin(row)]);
  expect((await fit(twins, 0, "warnings", "family=frank")).join()).toMatch(/bound/);
});

test.each([
  [three, -1, "", /lags must be/],
  [three, 1.5, "", /lags must be/],
  [three.slice(0, 32), 2, "", /at least 32.*lags=1/],
  [three.map((row) => row.slice(0, 1)), 0, "", /nothing to link/],
  [
    three.map(([first], row) => [first, row ? -(first ** 3) : "cube"]),
    1,
    "",
    /y1 and cube have exactly opposite ranks/,
  ],
  [three, 1, "in_order=1 1 2", /in_order must be a permutation/],
  [three, 1, "out_order=1 2", /out_order must be a permutation/],
  [three, 1, "out_order=1 3 2", /not compatible/],
  [three, 1, "partners=3 2 1", /not compatible/],
  [three, 1, "partners=1", /partners must hold 3/],
  [three, 1, "in_order=3 2 1; structure=s", /both selected and given/],
  [three, 0, "copulas=frank 2", /3 edges, but copulas describes 1/],
  [three, 0, "copulas=frank 2 t 0.5 independence", /Edge 2.*2 parameters/],
  [three, 0, "copulas=frank 2 gumbel-90 0.5 independence", /Edge 2.*outside.*1 and 50/],
  [three, 0, "copulas=gaussian 1 frank 2 independence", /Edge 1.*outside/],
])("refuses bad input %#", async (data, lags, options, message) => {
  expect(await refusal("SVINE.FIT", data, lags, null, null, options)).toMatch(message);
});
