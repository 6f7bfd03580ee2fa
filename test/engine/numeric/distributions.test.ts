import fc from "fast-check";
import { tabulate } from "../../../src/engine/numeric/arrays";
import {
  chiSquareCriticalValue,
  chiSquareUpperTail,
  fUpperTail,
  normalCdf,
  normalQuantile,
} from "../../../src/engine/numeric/distributions";
import { studentCdf, studentLowerQuantiles, studentQuantile } from "../../../src/engine/numeric/student";
import { expectClose } from "../../support/close";

// R 4.2.2: pnorm, qnorm, pchisq, qchisq, pf, pt and qt. Each row is the arguments, then the value.
const AGAINST_R = [
  [
    normalCdf,
    [
      [-37, 5.725571222524577e-300],
      [-8, 6.220960574271785e-16],
      [-1.5, 0.06680720126885807],
      [2, 0.9772498680518208],
    ],
  ],
  [
    normalQuantile,
    [
      [1e-300, -37.0470962993612],
      [1e-10, -6.361340902404056],
      [0.025, -1.959963984540054],
      [0.5, 0],
      [0.9, 1.281551565544601],
    ],
  ],
  [
    chiSquareUpperTail,
    [
      [0, 3, 1],
      [0.001, 1, 0.9747728793699604],
      [3.84, 1, 0.05004352124870522],
      [100, 2, 1.928749847963918e-22],
      [1000, 5, 6.010077687920803e-214],
      [450, 400, 0.04249935069792304],
    ],
  ],
  [
    chiSquareCriticalValue,
    [
      [0.05, 1, 3.841458820694126],
      [0.01, 2, 9.210340371976182],
      [0.1, 12, 18.54934778670324],
      [1e-4, 1, 15.1367052266234],
      [0.001, 200, 267.5405278227572],
      [0.5, 1, 0.4549364231195728],
    ],
  ],
  [
    fUpperTail,
    [
      [0, 2, 9, 1],
      [0.01, 1, 8, 0.922804909430597],
      [5.4, 3, 44, 0.002981784142913999],
      [200, 4, 177, 1.607148187136744e-64],
      [1.1, 144, 99000, 0.1948829018684368],
      [1e4, 2, 1.5, 0.0008058821184234587],
    ],
  ],
  [
    studentCdf,
    [
      [-1e6, 1.2, 2.114182492532312e-8],
      [-40, 6.5, 2.519665722904831e-9],
      [-2, 2.114, 0.08829266379929203],
      [-1e-9, 4, 0.499999999625],
      [0.7, 300, 0.7577651188270358],
      [-12, 300, 1.159562376808057e-27],
    ],
  ],
  [
    studentQuantile,
    [
      [1e-10, 1.2, -86620109.17506471],
      [1e-10, 300, -6.5878115764844],
      [0.0004, 2.114, -30.22021030134333],
      [0.3, 6.5, -0.5510758405885894],
      [0.975, 1, 12.70620473617469],
      [1e-30, 30, -49.88819553304385],
      [0.5, 4, 0],
    ],
  ],
];

test.each(AGAINST_R)("%p matches R, far tails included", (compute, rows) => {
  for (const row of rows) expectClose(compute(...row.slice(0, -1)), row.at(-1), { relative: 1e-10 }, `at ${row}`);
});

const degrees = fc.double({ min: 1, max: 300, noNaN: true });

test("the t quantile inverts the t distribution function", () => {
  fc.assert(
    fc.property(fc.double({ min: -30, max: -0.7, noNaN: true }), degrees, (logTail, df) => {
      const tail = Math.exp(logTail);
      expectClose(studentCdf(studentQuantile(tail, df), df), tail, { relative: 1e-10 });
    }),
  );
});

test("the table of t quantiles equals the quantiles taken one at a time", () => {
  fc.assert(
    fc.property(fc.integer({ min: 20, max: 3000 }), degrees, (rows, df) => {
      const tails = tabulate(Math.ceil(rows / 2), (index) => (index + 1) / (rows + 1));
      const expected = tails.map((tail) => studentQuantile(tail, df));
      expectClose(studentLowerQuantiles(tails, df), expected, { relative: 1e-8, absolute: 1e-12 });
    }),
    { numRuns: 15 },
  );
});
