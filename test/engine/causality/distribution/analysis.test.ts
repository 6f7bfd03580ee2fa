import { distributionAnalysis } from "../../../../src/engine/causality/distribution/analysis";
import { PRESETS } from "../../../../src/engine/causality/distribution/regions";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { inPlace } from "../../../../src/engine/work/task";
import { correlatedPair, withGarch } from "../../../../validation/simulate";
import { inChunksOf, plainData } from "../../../support/runners";

const FORWARD = [{ cause: 0, effect: 1 }];

test("the result does not depend on how the work is cut", async () => {
  const series = correlatedPair(new RandomStream(1), 300, 0.5).map((shocks) => withGarch(shocks));
  const settings = { lenses: ["variance", PRESETS.left], draws: 49, seed: 1 };
  const [whole, cut] = await Promise.all(
    [inPlace, inChunksOf(1)].map((runner) => distributionAnalysis(series, FORWARD, settings, runner)),
  );
  expect(plainData(cut)).toEqual(plainData(whole));
});

test("in a thin tail the permutation test holds its level where the normal approximation does not", async () => {
  const alarms = { permutation: 0, normal: 0 };
  for (let sample = 0; sample < 500; sample++) {
    const series = correlatedPair(new RandomStream(2, sample), 300, 0.8);
    const settings = { lenses: [[0, 0.02]], filter: { kind: "none" }, draws: 19, seed: sample };
    const [link] = (await distributionAnalysis(series, FORWARD, settings, inPlace)).byLens[0].links;
    alarms.permutation += link.pValue <= 0.05;
    alarms.normal += link.normalPValue <= 0.05;
  }
  // 25 are expected, with a standard deviation of 5.
  expect(alarms.permutation).toBeLessThan(40);
  expect(alarms.normal).toBeGreaterThan(40);
});
