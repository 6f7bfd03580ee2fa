import { Calculator } from "../../../src/functions/calling/calculator";
import { blocksOf, readRequest } from "../../../src/functions/calling/request";
import { functionNamed } from "../../../src/functions/catalogue";
import { inPlaceExecutor } from "../../support/formula";
import { replaced, X, Y } from "../../support/reading";

const wald = (output, cause = X) => readRequest(functionNamed("GRANGER.WALD"), blocksOf([cause, Y, 1, output]));

/** An executor that counts its batches, and holds them until `release` if asked to. */
function watched({ held = false } = {}) {
  const signals = [];
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  const run = async (batch, { signal }) => {
    signals.push(signal);
    if (held) await gate;
    signal.throwIfAborted();
    return inPlaceExecutor.run(batch);
  };
  return { calculator: new Calculator({ size: 1, run }), signals, release };
}

test("three outputs of one fit cost one fit, together or one after another", async () => {
  const { calculator, signals } = watched();
  await Promise.all(["p", "f"].map((output) => calculator.spill(wald(output))));
  await calculator.spill(wald("wald"));
  expect(signals).toHaveLength(1);
});

test("a finished report answers for its named outputs", async () => {
  const { calculator, signals } = watched();
  await calculator.spill(wald(null));
  expect((await calculator.spill(wald("f"))).cells[0][0]).toBeCloseTo(60.903003, 5);
  expect(signals).toHaveLength(1);
});

test("a change in any cell, its sign or its type is a new calculation", async () => {
  const { calculator, signals } = watched();
  const causes = [
    X,
    replaced(X, 3, 1 + 2e-16 * 2),
    replaced(X, 3, -1),
    replaced(X, 3, "1"),
    replaced(replaced(X, 0, 1), 1, 3),
    X,
  ];
  for (const cause of causes) await calculator.spill(wald("p", cause));
  expect(signals).toHaveLength(5);
});

test("the cache is bounded", async () => {
  const { calculator, signals } = watched();
  for (const index of [...Array(400).keys(), 0]) await calculator.spill(wald("p", replaced(X, 0, 10 + index)));
  expect(signals).toHaveLength(401);
});

test("a cancel that arrives after the replacement call leaves that call running", async () => {
  const { calculator, release } = watched({ held: true });
  const [old, replacement] = [new AbortController(), new AbortController()];
  const cancelled = calculator.spill(wald("f"), old.signal);
  const kept = calculator.spill(wald("f"), replacement.signal);
  old.abort();
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
  release();
  expect((await kept).cells[0][0]).toBeCloseTo(60.903003, 5);
});

test("work that nobody waits for is stopped, and a later call starts afresh", async () => {
  const { calculator, signals, release } = watched({ held: true });
  const controller = new AbortController();
  const cancelled = calculator.spill(wald("f"), controller.signal);
  controller.abort();
  const again = calculator.spill(wald("f"));
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
  release();
  expect((await again).cells[0][0]).toBeCloseTo(60.903003, 5);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
});

test("a formula that would take too long is refused with the estimate, and the pane is not", async () => {
  const { calculator } = watched();
  const series = (turn) => Array.from({ length: 4000 }, (_, row) => Math.sin(row * row * turn));
  const request = readRequest(
    functionNamed("GRANGER.ROLLING"),
    blocksOf([series(1), series(2), 200, "p", null, null, "draws=9999"]),
  );
  await expect(calculator.spill(request)).rejects.toThrow(/about \d+ (minutes|hours).*task pane/);
  expect(await calculator.estimate(request, "sheet", new AbortController().signal)).toBeGreaterThan(60);
});
