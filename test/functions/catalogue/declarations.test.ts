import { CATALOGUE, questionsWithFunctions } from "../../../src/functions/catalogue";
import { allSettings, COMMON_OUTPUTS, parametersOf } from "../../../src/functions/declaration/declaration";
import { tokensOf } from "../../../src/functions/declaration/kinds";
import { READING_SETTINGS } from "../../../src/functions/reading/reading-settings";
import { EVERY_FUNCTION } from "../../support/catalogue";

/** The first words of Excel's own dotted functions. */
const BUILT_IN =
  "BETA BINOM CEILING CHISQ CONFIDENCE COVARIANCE ECMA ERF ERFC ERROR EXPON F FLOOR FORECAST GAMMA GAMMALN HYPGEOM ISO LOGNORM MODE NEGBINOM NETWORKDAYS NORM PERCENTILE PERCENTRANK POISSON QUARTILE RANK SKEW STDEV T VAR WEIBULL WORKDAY Z";

test("no two functions share a name or a title", () => {
  expect(new Set(CATALOGUE.map(({ name }) => name)).size).toBe(CATALOGUE.length);
  expect(new Set(CATALOGUE.map(({ title }) => title)).size).toBe(CATALOGUE.length);
});

test("the function that a question offers first says that it answers that question", () => {
  for (const { question, functions } of questionsWithFunctions()) expect(functions[0].questions).toContain(question);
});

describe.each(EVERY_FUNCTION)("%s", (name, declaration) => {
  test("has a name and descriptions that Excel accepts", () => {
    expect(name).toMatch(/^[A-Z]+\.[A-Z]+$/);
    expect(BUILT_IN.split(" ")).not.toContain(name.split(".")[0]);
    const parameters = parametersOf(declaration);
    const texts = [declaration.summary, ...parameters.map(({ description }) => description)];
    expect(texts.filter(({ length }) => length === 0 || length >= 255)).toEqual([]);
    expect(parameters.map(({ optional }) => (optional ? "o" : "r")).join("")).toMatch(/^r+o+$/);
  });

  test("takes every range as an argument, and the cause before the effect", () => {
    expect(declaration.arguments).toEqual(expect.arrayContaining(Object.keys(declaration.ranges)));
    expect(declaration.arguments.join()).not.toMatch(/effect.*cause/);
  });

  test("has plain names of its own for options and outputs", () => {
    const [settings, outputs] = [declaration.settings, declaration.outputs].map(Object.keys);
    expect([...settings, ...outputs].filter((word) => !/^[a-z][a-z0-9_]*$/.test(word))).toEqual([]);
    expect(settings.filter((word) => word in READING_SETTINGS || word in declaration.ranges)).toEqual([]);
    expect(outputs.filter((word) => word in COMMON_OUTPUTS)).toEqual([]);
  });

  test("accepts its own defaults and words", () => {
    for (const { kind, default: byDefault, defaultText } of Object.values(allSettings(declaration))) {
      if (byDefault !== undefined) expect(kind.read(tokensOf(defaultText))).toEqual(byDefault);
      expect(kind.words.filter((word) => kind.read(tokensOf(word)) === undefined)).toEqual([]);
    }
  });

  test("says how to read it, where it fails, and where it comes from", () => {
    expect(
      [declaration.questions, declaration.reading, declaration.limits, declaration.citations].map(
        ({ length }) => length,
      ),
    ).not.toContain(0);
  });
});
