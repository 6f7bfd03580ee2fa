import { output, seriesRange, worksheetFunction } from "../../declaration/declaration";
import { decimal, list } from "../../declaration/kinds";
import { automatic, levelSetting, setting } from "../../declaration/settings";
import { CITATIONS, coefficientList, MOST_REGRESSORS, signLaw } from "./settings";

export const signtestPower = worksheetFunction({
  name: "SIGNTEST.POWER",
  title: "Power of sign tests",
  summary:
    "Shows how large a regression coefficient must be before a sign test can find it with your x, and which alternative to build the test for.",
  questions: ["adequate"],
  arguments: ["x", "alternatives", "output"],
  ranges: {
    x: seriesRange("The explanatory column, or several with the option coefficients.", { most: MOST_REGRESSORS }),
  },
  settings: {
    alternatives: automatic(
      list(decimal(), 200),
      "from 0 to about three times the half-power point",
      "True distances of the coefficient from the null, at which the power is wanted.",
    ),
    scale: setting(
      decimal({ above: 0 }),
      1,
      "The errors' scale in the units of y: for normal errors, their standard deviation.",
    ),
    errors: setting(signLaw, "normal", "The errors' true distribution. mixture is normal below zero and Cauchy above."),
    alternative: automatic(
      decimal(),
      "the half-power point",
      "The distance for which the point-optimal test is built.",
    ),
    assumed_errors: automatic(
      signLaw,
      "as errors",
      "The distribution behind that test's weights, to see what a wrong guess costs.",
    ),
    coefficients: automatic(
      coefficientList,
      "1",
      "With several columns: how far each coefficient lies from the null. The alternatives are then multiples of these.",
    ),
    level: levelSetting,
  },
  prominent: ["scale", "errors"],
  outputs: {
    envelope: output("column", "At each alternative, the most power that any sign test can have."),
    power: output("column", "At each alternative, the power of the one point-optimal test.", "rivals"),
    half_power: output(
      "value",
      "The distance at which the envelope is one half: a good alternative to build a test for.",
    ),
    alternatives: output("column", "The distances at which the power was computed."),
    curves: output("table", "The envelope beside the power of three sign tests.", "rivals"),
  },
  mostRows: 100_000,
  expects: "anything",
  example: {
    story:
      "With the yearly growth in egg production as x, and errors of about 5%, how large a slope could a sign test find?",
    sample: "chick-egg",
    columns: { x: ["egg"] },
    settings: { transform: "logdiff", scale: 0.05 },
  },
  reading: [
    "Power is the chance that a test finds a coefficient that really is so far from the null. It needs no y, so it can be worked out before the data are in. Set scale to the size of the errors you expect.",
    "The envelope is the power of the best one-sided test for each distance, which no single test reaches everywhere. The test built for the half-power point usually stays close to it. Give that distance, added to the null, to SIGNTEST.REGRESSION as its alternative.",
    "For a nonlinear model, let x be its fitted values under the alternative less those under the null, and ask for the distance 1.",
  ],
  limits: [
    "Every other coefficient, the constant included, is taken as known. A test that leaves the constant free has less power.",
    "The errors are taken as independent and all of one scale. Signs are discrete, so with few rows a test's power at distance 0 is below its level, and a test can lie a hair above the envelope.",
    "Above about 500 rows the power is a saddlepoint approximation.",
  ],
  citations: CITATIONS,
  load: () => import("./signtest-power.analysis"),
});
