import fc from "fast-check";
import { choiceOf } from "../../../src/engine/factor/vine/edge-copula";
import { fitVine, rankMargins } from "../../../src/engine/factor/vine/fit";
import { frankKernel } from "../../../src/engine/factor/vine/pairs/frank";
import { gaussianKernel } from "../../../src/engine/factor/vine/pairs/gaussian";
import { generalKernel } from "../../../src/engine/factor/vine/pairs/kernel";
import { oneTailedKernel } from "../../../src/engine/factor/vine/pairs/one-tailed";
import { VinePaths } from "../../../src/engine/factor/vine/paths";
import { structureFor } from "../../../src/engine/factor/vine/selection";
import { edgeCount, pathStructure, treesOf } from "../../../src/engine/factor/vine/structure";
import { indices } from "../../../src/engine/numeric/arrays";
import { normalQuantile } from "../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../src/engine/numeric/random";
import { inPlace } from "../../../src/engine/work/task";
import { correlatedPair, vectorAutoregression } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";

const rowsOf = (columns) => Array.from(columns[0], (_, row) => columns.map((column) => column[row]));

test.each([
  ["gaussian", gaussianKernel],
  ["frank", frankKernel],
  ...["clayton", "gumbel", "joe"].map((name) => [name, oneTailedKernel(name)]),
])("the quick %s kernel agrees with the general family", (name, kernel) =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: -90, max: 90 }), (seed, percent) => {
      const pair = correlatedPair(new RandomStream(seed), 80, percent / 100);
      const points = pair.map(({ values }) => rankMargins(80, "probabilities")(values));
      const general = generalKernel(name);
      const { parameters, logLikelihood } = general.estimate(points, false);
      const estimate = kernel.estimate(points, false);
      expectClose(estimate.parameters, parameters, { absolute: 2e-4 });
      expectClose(estimate.logLikelihood, logLikelihood, { absolute: 1e-6 });
      expectClose(kernel.estimate(points, true).logLikelihood, logLikelihood, { absolute: 0.1 });
      const [ours, theirs] = [kernel, general].map((each) => {
        const columns = indices(3).map(() => new Float64Array(80));
        each.condition(parameters, points, columns.slice(0, 2));
        each.invert(parameters, points, columns[2]);
        return columns;
      });
      expectClose(ours, theirs, { absolute: 1e-8 });
    }),
    { numRuns: 15 },
  ),
);

test("Rosenblatt's transform and its inverse match svines", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(referenceCases("svine-factor"), "given model");
  const structure = pathStructure([0, 1, 2], settings.p);
  const copulas = treesOf(structure)
    .flat()
    .map(({ tree, variable }) => {
      const { family, rotation, theta } = settings.edges.find(
        (edge) => edge.tree === tree && edge.variable === variable + 1,
      );
      return { family, rotation, parameters: [theta] };
    });
  const ranked = rankMargins(inputs.Y.length, "probabilities");
  const rows = rowsOf(indices(3).map((column) => ranked(Float64Array.from(inputs.Y, (row) => row[column]))));
  const paths = new VinePaths({ structure, copulas }, 1);
  expectClose(paths.startAfter(rows.slice(-3)), expected.rosenblatt_last_row, { absolute: tolerance });
  paths.startAfter(rows.slice(-3, -1));
  const drawn = paths.step(expected.rosenblatt_last_row.map((level) => Float64Array.of(level)));
  expectClose(rowsOf(drawn)[0], expected.inverse_rosenblatt_of_that_row_given_earlier_rows, { absolute: tolerance });
  expect(() => paths.startAfter(rows.slice(-1))).toThrow(/needs 2 past rows/);
});

test("in any structure, stepping by the fit's residuals retraces the data", () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 2, max: 5 }),
      fc.integer({ min: 0, max: 2 }),
      fc.constantFrom("m", "d", "s", "selected-m"),
      fc.constantFrom(["gaussian"], ["frank"], ["clayton", "gaussian"]),
      async (seed, size, lags, kind, families) => {
        const random = new RandomStream(seed);
        const slopes = indices(size).map(() => indices(size).map(() => (random.uniform() - 0.5) / Math.sqrt(size)));
        const columns = vectorAutoregression(random, 60, slopes).map(({ values }) => values);
        const choice = choiceOf(families);
        const margins = columns.map(rankMargins(60, choice.scale));
        const structure = await structureFor(margins, { structure: kind, lags }, choice, inPlace);
        const { vine, residuals } = await fitVine(margins, structure, choice, inPlace);
        expect(vine.copulas).toHaveLength(edgeCount(size, lags));
        const rows = rowsOf(columns.map(rankMargins(60, "probabilities")));
        const paths = new VinePaths(vine, 1);
        // A mixed choice may come out all Gaussian, and the paths then run on normal scores.
        const rescale = choice.scale === "probabilities" && vine.copulas.every(({ family }) => family === "gaussian");
        paths.startAfter(rows.slice(0, lags));
        for (const row of indices(4)) {
          const noise = residuals.map((column) =>
            column.slice(row, row + 1).map((value) => (rescale ? normalQuantile(value) : value)),
          );
          expectClose(rowsOf(paths.step(noise))[0], rows[lags + row], { absolute: 1e-6 });
        }
      },
    ),
    { numRuns: 25 },
  ));
