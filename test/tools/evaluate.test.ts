/** The built package as a program uses it, with real worker threads. */
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

const root = join(__dirname, "../..");

/** The process must end by itself, which it does only if idle workers let it. */
async function runProgram(body, workers = 2) {
  const program = `const { evaluate } = require(${JSON.stringify(root)});
    const wave = (turn) => Array.from({ length: 240 }, (_, row) => [Math.sin(turn * row * row) + Math.cos(row)]);
    (async () => console.log(JSON.stringify(await (async () => { ${body} })())))();`;
  const env = { ...process.env, LAGWISE_WORKERS: String(workers) };
  return JSON.parse((await promisify(execFile)(process.execPath, ["--eval", program], { env })).stdout);
}

test("the same seed gives the same numbers on 1, 2 and 4 workers", async () => {
  const body = `return Promise.all([
    evaluate("GRANGER.ROLLING", wave(1), wave(2), 60, "all", null, null, "draws=99; whole_sample=yes"),
    evaluate("CAUSAL.MEASURE", wave(1), wave(2), 4, "all", null, null, "draws=199; seed=7"),
    evaluate("QCAUSE.TEST", wave(1), wave(2), null, "all", null, "draws=99"),
    evaluate("COPULA.FIT", wave(1).map(([value], row) => [value, wave(2)[row][0]]), null, "all"),
  ]);`;
  const onOne = await runProgram(body, 1);
  expect(onOne.map(({ length }) => length > 20)).toEqual([true, true, true, true]);
  expect(await runProgram(body, 2)).toEqual(onOne);
  expect(await runProgram(body, 4)).toEqual(onOne);
});

test("bad input rejects with an Error that carries the message", async () => {
  const body = `return evaluate("granger.wald", wave(1), wave(1)).catch((error) => [error instanceof Error, error.code, error.message]);`;
  expect(await runProgram(body)).toEqual([
    true,
    "#VALUE!",
    expect.stringMatching(/cause and effect are the same series/),
  ]);
});

test("flat and typed arrays are columns, and Dates are dates", async () => {
  const body = `const dates = wave(1).map((_, row) => new Date(Date.UTC(2020, 0, 300 - row)));
    return Promise.all([
      evaluate("GRANGER.WALD", wave(1).reverse(), wave(2).reverse(), 2, "f"),
      evaluate("GRANGER.WALD", wave(1).flat(), Float64Array.from(wave(2).flat()), 2, "f", null, dates),
    ]);`;
  const [plain, other] = await runProgram(body);
  expect(other).toEqual(plain);
});
