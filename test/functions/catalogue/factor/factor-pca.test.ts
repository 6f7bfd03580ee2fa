import { indices } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { factorPanel } from "../../../../validation/factor-vine";
import { autoregression, noise, rangeOf } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { caseNamed, mapped, referenceCases, seriesOf } from "../../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../../support/formula";

const panel = factorPanel(new RandomStream(1), 120, 40).series;
const unrelated = (rows, width) =>
  indices(width).map((number) => noise(new RandomStream(2, number), rows, `n${number}`));
const warningsOf = async (...args) => (await cellsOf("FACTOR.PCA", args[0], args[1], "warnings", null, args[2])).join();

test("matches R's eigen()", async () => {
  const { inputs, expected, tolerance } = caseNamed(referenceCases("svine-factor"), "pca");
  const spill = (output) => formula("FACTOR.PCA", inputs.X, null, output, null, "centre=no; max_factors=6");
  const within = { absolute: tolerance };
  expect(await spill("count")).toEqual([[expected.K]]);
  expectClose((await spill("eigenvalues")).flat(), expected.eigenvalues, within);
  expectClose((await spill("criterion")).flat(), expected.ic_p2_k0_to_6, within);
  expectClose((await spill("factors")).slice(0, 3), expected.factors_first_3_rows, within);
  const loadings = (await spill("loadings")).slice(1, 4).map((row) => row.slice(1));
  expectClose(loadings, expected.loadings_first_3_rows, within);
});

test("finds the two factors of a wide panel, in any units", async () => {
  const factorsIn = async (unit) =>
    (
      await formula(
        "FACTOR.PCA",
        rangeOf(...panel.map((series) => mapped(series, (value) => unit * value))),
        null,
        "factors",
      )
    ).slice(1);
  const factors = await factorsIn(1);
  expect(factors[0]).toHaveLength(2);
  for (const unit of [1e-8, 1e12]) expectClose(await factorsIn(unit), factors, { absolute: 1e-8 });
});

test("standardising undoes one column's units, which are otherwise warned of", async () => {
  const mixed = rangeOf(
    mapped(panel[0], (value) => 1e6 * value),
    ...panel.slice(1),
  );
  const shares = (range) => cellsOf("FACTOR.PCA", range, 2, "shares", null, "standardise=yes");
  expectClose(await shares(mixed), await shares(rangeOf(...panel)), { absolute: 1e-10 });
  expect(await warningsOf(mixed, 1)).toMatch(/x1 alone has 100%.*standardise=yes/);
});

test("says when there is no common factor", async () => {
  const range = rangeOf(...unrelated(100, 40));
  expect(await valueOf("FACTOR.PCA", range, null, "count")).toBe(0);
  expect(await valueOf("FACTOR.PCA", range, null, "verdict")).toMatch(/no common factor/);
  expect(await refusal("FACTOR.PCA", range, null, "loadings")).toMatch(/no common factor.*factors=1/);
});

test("warns of a count at its limit, and of prices", async () => {
  expect(await warningsOf(rangeOf(...panel), null, "max_factors=1")).toMatch(/upper limit of 1/);
  const walks = indices(3).map((number) => autoregression(new RandomStream(number), 800, 1, `p${number}`));
  expect(await warningsOf(rangeOf(...walks), 1)).toMatch(/looks like a price/);
});

test.each([
  ["one column", panel.slice(0, 1), 1, /at least 2|2 columns/],
  ["a constant column", [...panel.slice(0, 3), seriesOf("flat", Array(120).fill(3))], 1, /flat is constant/],
  ["no factors", panel, 0, /factors must be/],
  ["as many factors as series", panel.slice(0, 3), 3, /too many for 3 series.*factors=2/],
  [
    "more factors than the rank",
    [1, 2, 3].map((k) => ({ ...mapped(panel[0], (value) => k * value), name: `c${k}` })),
    2,
    /rank 1/,
  ],
])("refuses %s", async (_, series, factors, message) => {
  expect(await refusal("FACTOR.PCA", rangeOf(...series), factors)).toMatch(message);
});
