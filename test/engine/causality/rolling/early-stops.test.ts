import fc from "fast-check";
import { drawPairTask, fitNullModel } from "../../../../src/engine/causality/rolling/bootstrap";
import { observedSequences } from "../../../../src/engine/causality/rolling/observed";
import { designColumns, shapeOf } from "../../../../src/engine/causality/rolling/sequences";
import { Sweeper } from "../../../../src/engine/causality/rolling/sweeper";
import { indexOfLargest, indices } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { drawStudent } from "../../../../src/engine/numeric/random-variates";
import { causalSystem } from "../../../../src/engine/timeseries/series";
import { inPlace } from "../../../../src/engine/work/task";
import { noise } from "../../../../validation/simulate";
import { pair } from "../../../support/analyses";
import { expectClose } from "../../../support/close";
import { mapped } from "../../../support/data";
import { inChunksOf, plainData } from "../../../support/runners";

const ROWS = 130;

/** Heavy tails, a calm first half and a passing link, so that the weighty rows differ from window to window. */
function unevenSystem(seed) {
  const random = new RandomStream(seed);
  const cause = mapped(noise(random, ROWS, "cause"), () => drawStudent(random, 3));
  const effect = mapped(noise(random, ROWS, "effect"), (shock, row) =>
    row < 65 ? shock / 20 : shock + (row < 95 ? cause.values[row - 1] : 0),
  );
  return causalSystem(pair(cause, effect));
}

const systems = fc.nat().map(unevenSystem);
const models = fc
  .record({
    lags: fc.integer({ min: 1, max: 4 }),
    window: fc.integer({ min: 30, max: 125 }),
    step: fc.constantFrom(1, 1, 2, 3),
  })
  .map((model) => ({ ...model, extraLags: 1, deterministic: "constant", robust: true }));

/** With no bars, by start and then by length. */
function everyWindow(system, model) {
  const ends = ROWS - model.window + 1;
  const sweeper = new Sweeper(shapeOf(system, model, ROWS));
  sweeper.load([designColumns(system, model)]);
  return indices(ends).map((start) => sweeper.sweep(start, ends - start).filter((_, index) => index % 2 === 0));
}

test("the robust recursive sequence is the highest of all its windows, however the work is cut", () =>
  fc.assert(
    fc.asyncProperty(systems, models, fc.integer({ min: 1, max: 9 }), async (system, model, chunk) => {
      const sequences = await observedSequences(system, model, inPlace);
      const windows = everyWindow(system, model);
      const byEnd = windows.map((_, end) =>
        indices(end + 1).map((start) =>
          start % model.step === 0 || start === end ? windows[start][end - start] : NaN,
        ),
      );
      expect([...sequences.recursiveStart]).toEqual(byEnd.map(indexOfLargest));
      expectClose(
        sequences.recursive,
        byEnd.map((tried) => tried[indexOfLargest(tried)]),
        { relative: 1e-10 },
      );
      expectClose(
        sequences.forward,
        byEnd.map((tried) => tried[0]),
        { relative: 1e-10 },
      );
      expectClose(
        sequences.rolling,
        byEnd.map((tried) => tried.at(-1)),
        { relative: 1e-10 },
      );
      expect(plainData(await observedSequences(system, model, inChunksOf(chunk)))).toEqual(plainData(sequences));
    }),
    { numRuns: 20 },
  ));

test("a draw that keeps only its maxima has the maxima of its whole sequences", () =>
  fc.assert(
    fc.property(systems, models, (system, model) => {
      const input = { nullModel: fitNullModel(system, model), model, ends: ROWS - model.window + 1, draws: 3, seed: 1 };
      const maximaOf = (keepSequences) =>
        drawPairTask.compute({ ...input, keepSequences }, 0, 2).map(({ maxima }) => maxima);
      expect(maximaOf(false)).toEqual(maximaOf(true));
    }),
    { numRuns: 20 },
  ));
