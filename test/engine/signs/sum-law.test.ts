import fc from "fast-check";
import { indices, tabulate } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { sum } from "../../../src/engine/numeric/summary";
import { chanceOf, sumLaw } from "../../../src/engine/signs/sum-law";
import { binomialSigns, weightedSigns } from "../../../src/engine/signs/weighted-signs";
import { logOddsAbove } from "../../../src/engine/signs/weights";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";

const cases = referenceCases("sign-tests");

test.each(cases.slice(0, 3))("$name, by each method", ({ inputs, settings, expected, tolerance }) => {
  const weights = Float64Array.from(inputs.x, (value) => logOddsAbove(settings.family, settings.beta1 * value));
  const pValues = ["count", "lattice", "saddlepoint"].map(
    (method) => weightedSigns(weights, Float64Array.from(inputs.y), { method }).pValue,
  );
  expectClose(pValues, [expected.p_exact, expected.p_lattice, expected.p_saddlepoint], { absolute: tolerance.abs });
});

test("weights 1 to 20 give Wilcoxon's law, and equal weights the binomial", () => {
  const { inputs, expected } = caseNamed(cases, "weights 1..20");
  const wilcoxon = sumLaw(Float64Array.from(inputs.weights));
  expectClose(wilcoxon.upperTail(inputs.S / 20), expected.p_exact, { absolute: 1e-11 });

  const binomial = caseNamed(cases, "binomial");
  binomial.inputs.trials.forEach(({ count, n, p0 }, trial) => {
    const signs = tabulate(n, (row) => (row < count ? -1 : 1));
    const logOdds = signs.map(() => Math.log((1 - p0) / p0));
    const pValues = [
      binomialSigns(signs, p0, "below"),
      weightedSigns(
        signs.map(() => -1),
        signs,
        { logOdds },
      ),
    ];
    for (const { pValue } of pValues) expectClose(pValue, binomial.expected.p_upper[trial], { absolute: 1e-11 });
  });
});

test("with a chance for each row, counting and the lattice agree with a list of every outcome", () => {
  const toss = fc.tuple(fc.constantFrom(1, 2, 4, 5, 10), fc.integer({ min: -3, max: 3 }));
  fc.assert(
    fc.property(fc.array(toss, { maxLength: 8 }), fc.nat(40), (others, value) => {
      const tosses = [[10, 0], [1, 1], ...others];
      const outcomes = tosses.reduce(
        (sofar, [size, odds]) =>
          sofar.flatMap(([total, chance]) => [
            [total + size, chance * chanceOf(odds)],
            [total, chance * chanceOf(-odds)],
          ]),
        [[0, 1]],
      );
      const tail = sum(outcomes.map(([total, chance]) => (total >= value ? chance : 0)));
      const [sizes, logOdds] = [0, 1].map((part) => Float64Array.from(tosses, (one) => one[part]));
      expectClose(sumLaw(sizes, "count", logOdds).upperTail(value / 10), tail, { absolute: 1e-12 });
      expectClose(sumLaw(sizes, "lattice", logOdds).upperTail(value), tail, { absolute: 1e-12 });
    }),
    { numRuns: 40 },
  );
});

test("in a long sample the saddlepoint follows the lattice from the centre far into the tail", () => {
  const random = new RandomStream(1);
  const sizes = tabulate(400, (row) => (row === 0 ? 1000 : 1 + random.below(1000)));
  const logOdds = sizes.map(() => random.normal() / 2);
  const [lattice, saddlepoint] = ["lattice", "saddlepoint"].map((method) => sumLaw(sizes, method, logOdds));
  for (const value of indices(20, 40).map((step) => Math.round((step * lattice.total) / 80))) {
    expectClose(saddlepoint.upperTail(value / 1000), lattice.upperTail(value), { relative: 0.002 });
  }
});

test("normal weights stay finite and accurate far out, and are odd", () => {
  const weights = [1, 8.3, 40, -40].map((shift) => logOddsAbove("normal", shift));
  expectClose(weights, [1.6683, 37.4942, 804.6084, -804.6084], { absolute: 1e-4 });
  expectClose(logOddsAbove("normal", 30 - 1e-12), logOddsAbove("normal", 30), { absolute: 1e-9 });
});
