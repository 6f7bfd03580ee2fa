import { stretchOf } from "../../../src/engine/diagnostics/distribution/margin";
import { momentMisses } from "../../../src/engine/diagnostics/distribution/moments";
import { chosenNodes } from "../../../src/engine/diagnostics/distribution/nodes";
import {
  dataPastProfile,
  gridOf,
  momentTests,
  ownPastProfile,
} from "../../../src/engine/diagnostics/distribution/statistic";
import { standardDeviation } from "../../../src/engine/numeric/summary";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";

const cases = referenceCases("gcm-specification");

const columnsOf = (rows) => [rows[0]].flat().map((_, index) => Float64Array.from(rows, (row) => [row].flat()[index]));

function forecastedOf({ inputs, settings }) {
  const data = columnsOf(inputs.x ?? inputs.u);
  if (inputs.cdf) {
    return { data, forecasts: { kind: "table", thresholds: inputs.thresholds, chances: columnsOf(inputs.cdf) } };
  }
  const constant = (value) => data[0].map(() => value);
  const [family, shapes] = {
    pit: () => ["uniform", []],
    t: () => ["t", [constant(settings.nu)]],
    skewt: () => ["skew-t", [...columnsOf(inputs.lambda.map(stretchOf)), ...columnsOf(inputs.nu)]],
  }[settings.family]?.() ?? ["normal", []];
  const [locations, scales] = [inputs.mean ?? constant(0), inputs.sd ?? constant(1)].map(columnsOf);
  const margins = locations.map((location, series) => ({ family, location, scale: scales[series], shapes }));
  const copula = inputs.rho && { name: "gaussian", parameters: columnsOf(inputs.rho) };
  return { data, forecasts: { kind: "margins", margins, copula } };
}

function gridFor(reference) {
  const { nodes: rule = "", G: grid = 64 } = reference.settings;
  const nodes = rule.startsWith("the T") ? reference.inputs.x : rule.startsWith("raw") ? "raw" : "standard";
  const forecasted = forecastedOf(reference);
  return gridOf(forecasted, chosenNodes(forecasted, { nodes, grid }));
}

const firstLags = (profile, divisor) => profile.reach(2).squares.map((square) => square / divisor);

test.each(cases.filter(({ expected }) => expected.q_bar))("$name: H at lags 0 to 2", (reference) => {
  const grid = gridFor(reference);
  expectClose(
    [ownPastProfile(grid), dataPastProfile(grid.misses, grid)].map((one) => firstLags(one, grid.nodes.length ** 2)),
    [reference.expected.q_bar.H, reference.expected.q_hat.H],
    reference.tolerance,
  );
});

test.each([
  ["moments", "m1", [1]],
  ["moments", "m2", [2]],
  ["moments", "m3", [3]],
  ["moments", "m4", [4]],
  ["bivariate-normal", "cross_moment_1_1_at_p6", [1, 1]],
])("%s, %s: S, C, D and H", (name, key, powers) => {
  const reference = caseNamed(cases, name);
  const { S, C, D, H, p: bandwidth } = reference.expected[key];
  const [forecasted, grid] = [forecastedOf(reference), gridFor(reference)];
  // The reference is in the units of the data, and our misses in standard deviations.
  const unit = powers.reduce((total, power, series) => total * standardDeviation(forecasted.data[series]) ** power, 1);
  const misses = momentMisses(forecasted, powers).map((miss) => miss * unit);
  const [[{ dependence, centring, variance }]] = momentTests(grid, [misses], [{ kernel: "bartlett", bandwidth }]);
  expectClose(
    [dependence, centring, variance, ...firstLags(dataPastProfile([misses], grid), grid.nodes.length)],
    [S, C, D, ...H],
    reference.tolerance,
  );
});
