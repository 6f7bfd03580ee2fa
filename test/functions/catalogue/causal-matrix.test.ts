import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { autoregression, noise, rangeOf, vectorAutoregression } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { cellsOf, formula, refusal } from "../../support/formula";

/** Example 2 of Taamouti (2007): series 2 moves series 3, which moves series 1. */
const series = vectorAutoregression(new RandomStream(1), 400, [
  [0.6, 0, 0.8],
  [0, 0.4, 0],
  [0, 0.6, 0.1],
]);
const matrix = (output, options) => formula("CAUSAL.MATRIX", rangeOf(...series), 4, output, null, options);
const single = (output, options) =>
  cellsOf("CAUSAL.MEASURE", rangeOf(series[0]), rangeOf(series[1]), 4, output, rangeOf(series[2]), null, options);

test.each([
  "",
  "bootstrap=wild",
  "estimator=refit",
  "kilian=yes",
  "interval=delta",
  "bootstrap=residual; small_sample=yes",
])("a row is what CAUSAL.MEASURE gives with the other series as controls: %s", async (extra) => {
  const options = `lags=2; draws=99; ${extra}`;
  for (const [table, column] of Object.entries({ measures: "measure", grid: "p", upper: "upper" })) {
    const [, [link, ...values]] = await matrix(table, options);
    expect(link).toBe("series 1 → series 2");
    expectClose(values, await single(column, options), { absolute: 1e-9 });
  }
});

test("finds the direct and the indirect links, from row to column", async () => {
  const options = "draws=399; level=0.005";
  const [header, ...rows] = await matrix("adjusted", options);
  const found = rows.flatMap(([cause, ...pValues]) =>
    pValues.flatMap((pValue, effect) => (pValue !== "" && pValue <= 0.005 ? `${cause} → ${header[effect + 1]}` : [])),
  );
  expect(found).toEqual(["series 2 → series 1", "series 2 → series 3", "series 3 → series 1"]);
  const links = (await matrix("links", options)).slice(1);
  expect((await matrix("matrix", options))[1].slice(2)).toEqual([links[0][4], links[1][4]]);
  expect(links.every(([, , , , plain, adjusted]) => adjusted >= plain)).toBe(true);
  expect(links.find(([cause, effect]) => cause === "series 2" && effect === "series 1").at(-1)).toMatch(/^2 to/);
  expect((await matrix(null, options))[0][0]).toMatch("all 6 tests, 3 links stand");
});

test("one link among many series is still found with few draws", async () => {
  const random = new RandomStream(1);
  const linked = vectorAutoregression(random, 300, [
    [0, 0],
    [0.6, 0],
  ]);
  const data = rangeOf(...linked, ...indices(6).map((index) => noise(random, 300, `noise ${index}`)));
  const [verdict] = await cellsOf("CAUSAL.MATRIX", data, 1, "verdict", null, "lags=1; draws=99");
  expect(verdict).toMatch(/all 56 tests, 1 link stands.*: series 1 helps predict series 2 \(p = 0.01\)/);
});

test("without draws, or with an explosive model, there are measures but no tests", async () => {
  expect((await matrix(null, "draws=0"))[0][0]).toMatch("This was not tested");
  expect(await refusal("CAUSAL.MATRIX", rangeOf(...series), 4, "grid", null, "draws=0")).toMatch("draws=0");
  const random = new RandomStream(1);
  const explosive = rangeOf(noise(random, 150), autoregression(random, 150, 1.03));
  expect(await refusal("CAUSAL.MATRIX", explosive, 4, "grid")).toMatch(/not stable.*transform=diff/);
});

test("refuses a single series, and more draws than memory allows", async () => {
  expect(await refusal("CAUSAL.MATRIX", rangeOf(series[0]))).toMatch(/2 columns/);
  expect(await refusal("CAUSAL.MATRIX", rangeOf(...series), 250, "grid", null, "draws=19999")).toMatch("8,000 draws");
});
