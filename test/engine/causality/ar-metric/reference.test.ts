import fc from "fast-check";
import { drawRows, nullSample, nullSystem } from "../../../../src/engine/causality/ar-metric/bootstrap";
import { compareModels } from "../../../../src/engine/causality/ar-metric/statistics";
import { impliedArma, impliedWeights, ownBlock, piWeights } from "../../../../src/engine/causality/ar-metric/weights";
import { dense, rowOf, sandwich } from "../../../../src/engine/numeric/dense";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { rescaled } from "../../../../src/engine/timeseries/lag-design";
import { fitVar } from "../../../../src/engine/timeseries/var";
import { fitVarma } from "../../../../src/engine/timeseries/varma-fit";
import { resamplingPValue } from "../../../../src/engine/work/resampling";
import { expectClose } from "../../../support/close";
import { caseNamed, columnsOf, referenceCases, sampleData } from "../../../support/data";

const cases = referenceCases("ar-metric");
const seriesOfCase = ({ columns, rows }) => columnsOf(columns, rows);
const sideBySide = (blocks, count) =>
  dense(count, count * blocks.length, (row, column) => blocks[Math.floor(column / count)][row][column % count]);
const modelOf = ({ A, M, Sigma }) => ({
  ar: sideBySide(A, Sigma.length),
  ma: sideBySide(M, Sigma.length),
  covariance: sideBySide([Sigma], Sigma.length),
});

test("pi weights match R's ARMAtoMA", () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "pi weights");
  const arma = { ar: inputs.ar_polynomial.slice(1).map((term) => -term), ma: inputs.ma_polynomial.slice(1) };
  expectClose(piWeights(arma, 15), expected.pi, tolerance);
});

test.each(cases.filter(({ inputs }) => inputs.A))("$name", ({ inputs, expected, tolerance }) => {
  const model = modelOf(inputs);
  const arma = impliedArma(model);
  expectClose(impliedWeights(model, 15), expected.pi, tolerance);
  expectClose(piWeights(arma, 15), expected.pi, tolerance);
  if (!expected.delta) return;
  expectClose(
    [[1, ...arma.ar.map((term) => -term)], [1, ...arma.ma], arma.variance],
    [expected.det_A, expected.delta, expected.innovation_variance],
    tolerance,
  );
});

test("without a link the implied weights are the effect's own, even beside five nearly integrated series", () =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 6 }), (seed, count) => {
      const random = new RandomStream(seed);
      const triangular = (diagonal) =>
        dense(count, count, (row, column) => (row === column ? diagonal : row > column ? 0.02 * random.normal() : 0));
      const mixing = dense(count, count, (row, column) => (row === column ? 3 : random.uniform()));
      const model = {
        ar: triangular(0.995),
        ma: triangular(0.4),
        covariance: sandwich(
          mixing,
          dense(count, count, (i, j) => +(i === j)),
        ),
      };
      expectClose(impliedWeights(model, 15), piWeights(ownBlock(model), 15), { absolute: 1e-8 });
    }),
    { numRuns: 30 },
  ));

test("the bootstrap matches an independent implementation, draw for draw", () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "income to inflation");
  const series = rescaled(seriesOfCase(inputs), "constant");
  const model = { lags: 2, maLags: 0, terms: 15, own: "refit" };
  const { distance, implied, own } = compareModels(series, model);
  const system = nullSystem(series, model);
  const draws = inputs.draws.map((rows) => compareModels(nullSample(series, system, rows), model).distance);
  expectClose(
    [distance, implied, own, draws, resamplingPValue(distance, draws)],
    [expected.d, expected.pi_implied, expected.pi_own, expected.boot, expected.p],
    tolerance,
  );
});

test.each(cases.filter(({ expected }) => expected.d_block))(
  "both distances: $name",
  ({ inputs, settings, expected, tolerance }) => {
    const series = rescaled(seriesOfCase(inputs), "constant");
    for (const own of ["refit", "block"]) {
      const { distance } = compareModels(series, { lags: settings.p, maLags: settings.q, terms: 15, own });
      expectClose(distance, expected[`d_${own}`], tolerance);
    }
  },
);

describe("a VARMA fit", () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "VARMA(1,1)");
  const series = seriesOfCase(inputs);
  const order = { lags: 1, maLags: 1 };

  test("matches an independent implementation", () => {
    const { ar, ma, covariance, deviance, status } = fitVarma(series, order);
    expect(status).toBe("converged");
    expectClose(
      [ar.values, ma.values, covariance.values, deviance / 299],
      [expected.A.flat(2), expected.M.flat(2), expected.Sigma.flat(), expected.logdet],
      tolerance,
    );
  });

  test("without the link has zeros for the cause, and its own errors give the data back", () => {
    const system = nullSystem(series, order);
    expect([rowOf(system.recursion.slopes, 0)[1], rowOf(system.ma, 0)[1]]).toEqual([0, 0]);
    const residuals = fitVarma(series, order, true).residuals();
    const sample = nullSample(series, { ...system, residuals }, [...residuals[0].keys()]);
    sample.forEach(({ values }, position) => expectClose(values, series[position].values, { absolute: 1e-9 }));
  });

  test("is never worse than the VAR that it contains", () => {
    const { sales, leading_indicator } = sampleData("box-jenkins-sales");
    const pair = rescaled([sales, leading_indicator], "constant");
    const [a, b, , d] = fitVar(pair, 3, "constant").covariance.values;
    expect(fitVarma(pair, { lags: 3, maLags: 1 }).deviance).toBeLessThan(147 * Math.log(a * d - b * b));
  });
});

test("the stationary bootstrap's runs have the mean length asked for", () => {
  const rows = drawRows(new RandomStream(1), 40_000, 8);
  const jumps = rows.filter((row, index) => row !== (rows[index - 1] + 1) % 40_000).length;
  expectClose(40_000 / jumps, 8, { relative: 0.04 });
});
