import { indices } from "../../../src/engine/numeric/arrays";
import { inShortBursts } from "../../../src/functions/excel/bursts";

afterEach(() => jest.restoreAllMocks());

test("many formulas at once all run, in order, and other events get through every tenth of a second", async () => {
  let clock = 0;
  jest.spyOn(performance, "now").mockImplementation(() => clock);
  const posted = jest.spyOn(MessagePort.prototype, "postMessage");
  const burstOf = [];
  const answers = await Promise.all(
    indices(40).map((formula) =>
      inShortBursts(async () => {
        clock += 30;
        burstOf.push(posted.mock.calls.length);
        return burstOf.length - 1 === formula;
      }),
    ),
  );
  expect(answers.every(Boolean)).toBe(true);
  expect(burstOf).toEqual(indices(40).map((formula) => 1 + Math.floor(formula / 4)));
});
