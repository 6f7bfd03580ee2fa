import { tabulate } from "../../../src/engine/numeric/arrays";
import { chiSquareUpperTail } from "../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../src/engine/numeric/random";
import { drawChiSquare, drawGamma, drawPermutation, drawStudent } from "../../../src/engine/numeric/random-variates";
import { studentCdf } from "../../../src/engine/numeric/student";

const DRAWS = 5000;

test.each([
  ["gamma(0.3)", (random) => drawGamma(random, 0.3), (value) => 1 - chiSquareUpperTail(2 * value, 0.6)],
  ["gamma(1)", (random) => drawGamma(random, 1), (value) => 1 - Math.exp(-value)],
  ["chi-square(7)", (random) => drawChiSquare(random, 7), (value) => 1 - chiSquareUpperTail(value, 7)],
  ["t(3.5)", (random) => drawStudent(random, 3.5), (value) => studentCdf(value, 3.5)],
])("draws from %s pass a Kolmogorov-Smirnov test at 0.1%%", (_, draw, cdf) => {
  const random = new RandomStream(1);
  const sorted = tabulate(DRAWS, () => draw(random)).sort();
  const gaps = sorted.map((value, rank) => Math.abs(cdf(value) - (rank + 0.5) / DRAWS));
  expect(Math.max(...gaps) * Math.sqrt(DRAWS)).toBeLessThan(1.95);
});

test("every order of three items is equally likely", () => {
  const random = new RandomStream(1);
  const counts = {};
  for (let draw = 0; draw < 6000; draw++) {
    const order = drawPermutation(random, 3).join("");
    counts[order] = (counts[order] ?? 0) + 1;
  }
  expect(Object.keys(counts).sort()).toEqual(["012", "021", "102", "120", "201", "210"]);
  const statistic = Object.values(counts).reduce((total, count) => total + (count - 1000) ** 2 / 1000, 0);
  expect(chiSquareUpperTail(statistic, 5)).toBeGreaterThan(0.001);
});
