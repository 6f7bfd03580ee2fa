import fc from "fast-check";
import { rankCorrection } from "../../../src/engine/copula/influence";
import { UnitColumn } from "../../../src/engine/copula/unit-column";
import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { averageRanks } from "../../../src/engine/numeric/ranks";
import { mean, standardDeviation, sum } from "../../../src/engine/numeric/summary";
import { copula } from "../../support/analyses";
import { expectClose } from "../../support/close";
import { correlatedPair } from "../../../validation/simulate";

test("the rank correction equals its double sum, with ties", () => {
  const rows = fc.array(fc.tuple(fc.nat(8), fc.integer({ min: -50, max: 50 })), { minLength: 2, maxLength: 30 });
  fc.assert(
    fc.property(rows, (data) => {
      const ranks = averageRanks(data.map(([value]) => value));
      const quantity = Float64Array.from(data, ([, value]) => value);
      const term = (t, s) => (s === t ? 0 : quantity[s] * (+(ranks[t] <= ranks[s]) - ranks[s] / (data.length + 1)));
      const expected = indices(data.length).map((t) => sum(indices(data.length).map((s) => term(t, s))) / data.length);
      expectClose(rankCorrection(UnitColumn.of([ranks], data.length + 1)[0])(quantity), expected, { absolute: 1e-12 });
    }),
  );
});

// Klaassen and Wellner (1997). Without the rank correction it would be 22% smaller.
test("the Gaussian copula's standard error tends to (1 - rho^2) / sqrt(n)", async () => {
  const series = correlatedPair(new RandomStream(1), 20_000, 0.8);
  const { uncertainties } = await copula(series, { families: ["gaussian"], parts: ["errors"] });
  expectClose(uncertainties.get("gaussian").standardErrors, [0.36 / Math.sqrt(20_000)], { relative: 0.05 });
});

test("standard errors match the spread of the estimate when the family is wrong", async () => {
  const results = [];
  for (const sample of indices(200)) {
    results.push(
      await copula(correlatedPair(new RandomStream(1, sample), 300, 0.8), { families: ["clayton"], parts: ["errors"] }),
    );
  }
  const spread = standardDeviation(results.map(({ ranking }) => ranking[0].parameters[0]));
  // Three standard errors of a spread over 200 samples.
  expectClose(mean(results.map(({ uncertainties }) => uncertainties.get("clayton").standardErrors[0])), spread, {
    relative: 0.15,
  });
});
