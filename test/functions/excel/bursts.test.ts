import { indices } from "../../../src/engine/numeric/arrays";
import { inShortBursts } from "../../../src/functions/excel/bursts";

afterEach(() => jest.restoreAllMocks());

test("many formulas at once all run, in order, and other events get through every tenth of a second", async () => {
  let clock = 0;
  jest.spyOn(performance, "now").mockImplementation(() => clock);
  const started = [];
  const seenByEvents = new Set();
  const look = () => seenByEvents.add(started.length) && started.length < 40 && setImmediate(look);
  setImmediate(look);
  const formula = async (index) => {
    clock += 30;
    started.push(index);
    return index;
  };
  const answers = await Promise.all(indices(40).map((index) => inShortBursts(() => formula(index))));
  expect([answers, started]).toEqual([indices(40), indices(40)]);
  expect(seenByEvents.size).toBeGreaterThanOrEqual(5);
  expect([...seenByEvents].filter((count) => count % 4 !== 0)).toEqual([]);
});
