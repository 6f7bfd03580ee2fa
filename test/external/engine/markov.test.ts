import { modelFrom, widestLaw, rowLaw } from "../../../src/engine/copula/markov/model";
import { shapeOf } from "../../../src/engine/copula/skew-t/joint-density";
import { indices, pairsOf } from "../../../src/engine/numeric/arrays";
import { sum } from "../../../src/engine/numeric/summary";
import { rangeOf } from "../../../validation/simulate";
import { SKEW_T_MARKOV } from "../../../validation/simulate-markov";
import { expectClose } from "../../support/close";
import { caseNamed, externalCases, externalData, logReturns, sliced } from "../../support/data";
import { cellsOf, formula } from "../../support/formula";

const cases = externalCases("skew-t-markov");
const rhos = (Omega) => pairsOf(3).map(([first, second]) => Omega[first][second]);

test.each(cases.filter(({ name }) => name.startsWith("likelihood")))(
  "$name",
  async ({ inputs, settings, expected, tolerance }) => {
    const { Omega, C, delta, nu } = settings;
    const tableOf = (memory) => [
      ["kind", "markov"],
      ["family", nu === "inf" ? "skew-normal" : "skew-t"],
      ["series", 3],
      ["memory", memory],
      ...pairsOf(3).map(([first, second]) => [`rho (${first + 1}, ${second + 1})`, Omega[first][second]]),
      ...(memory
        ? C.flatMap((row, before) => row.map((value, after) => [`lag (${before + 1}, ${after + 1})`, value]))
        : []),
      ...delta.map((value, series) => [`delta (${series + 1})`, value]),
      ...(nu === "inf" ? [] : [["nu", nu]]),
    ];
    const points = inputs.ranks.map((row) => row.map((rank) => rank / inputs.divisor));
    const alone = await cellsOf("COPULA.EVAL", tableOf(false), points, "log-density");
    const moves = points.slice(1).map((point, before) => [...points[before], ...point]);
    const terms = [alone[0], ...(await cellsOf("COPULA.EVAL", tableOf(true), moves, "log-density"))];
    expectClose(terms, expected.terms, { absolute: tolerance.terms });
    expectClose([sum(terms), sum(alone)], [expected.loglik, expected.loglikIid], { absolute: tolerance.loglik });
    const model = modelFrom(SKEW_T_MARKOV, 3, [...rhos(Omega), ...C.flat(), ...delta, 5]);
    const slants = [widestLaw(model), rowLaw(model)].map((law) => shapeOf(law).slant);
    expectClose(slants, [expected.lambdaJoint, expected.lambdaMarginal], { absolute: tolerance.shape });
  },
);

test.each([
  ["skewT", "skew-t", ""],
  ["t", "t", ""],
  ["skewNormal", "skew-normal", ""],
  ["gaussian", "gaussian", ""],
  ["skewTIid", "skew-t", "memory=no"],
  ["skewTIidCommonDelta", "skew-t", "memory=no; common_skew=yes"],
])("the fit %s", async (key, family, options) => {
  const { inputs, expected, tolerance } = caseNamed(cases, "fits");
  const { Omega, C = [], delta, nu, loglik, k } = expected[key];
  const fit = (output) => cellsOf("COPULA.MARKOV", inputs.ranks, family, output, null, options);
  const [parameters, links] = [await fit("parameters"), [...rhos(Omega), ...C.flat()]];
  expect(parameters).toHaveLength(k);
  expectClose(await fit("loglik"), [loglik], { absolute: tolerance.loglik });
  expectClose([...parameters.slice(0, links.length), ...(await fit("delta"))], [...links, ...delta], {
    absolute: tolerance.correlationsAndDelta,
  });
  if (nu !== "inf") expectClose(await fit("nu"), [nu], { absolute: tolerance.nu });
});

describe("the Nikkei, the S&P 500 and the DAX", () => {
  const { date, NIKKEI225, SP500, DAX } = externalData("nikkei-sp500-dax-2005-2015");
  // One row more than the sample, for the Nikkei's next day.
  const since = (first) =>
    rangeOf(
      ...[NIKKEI225, SP500, DAX].map((prices) =>
        sliced(logReturns(prices), date.indexOf(first) - 1, date.indexOf("2015-04-01")),
      ),
    );

  test.each([
    ["2010-04-01", 1188, [702.66, 689.42, 611.57, 601.22, 534.76, 532.65]],
    ["2005-04-01", 2367, [1633.13, 1602.95, 1221.59, 1207.66, 1116.71, 1113.89]],
  ])("from %s, the skew-t Markov copula wins", async (first, rows, logLikelihoods) => {
    const fit = (output) => formula("COPULA.MARKOV", since(first), null, output, null, "shift=1 0 0");
    const [, ...ranking] = await fit("ranking");
    expect([await fit("n"), ranking[0][0]]).toEqual([[[rows]], "skew-t Markov"]);
    expectClose(
      indices(6).map((place) => ranking[place][1]),
      logLikelihoods,
      { absolute: 0.05 },
    );
  });

  test("without the shift, a warning suggests it", async () => {
    expect((await cellsOf("COPULA.MARKOV", since("2010-04-01"), "t", "warnings")).join()).toMatch(/shift=1 0 0/);
  });
});
