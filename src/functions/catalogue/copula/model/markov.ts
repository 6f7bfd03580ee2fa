/** The models of COPULA.MARKOV: a skew-t copula that also links each row to the next. */
import { evaluateChain, secondsToEvaluate } from "../../../../engine/copula/markov/evaluate";
import {
  isHeavy,
  MARKOV_FAMILIES,
  markovFamilyNamed,
  MOST_MARKOV_SERIES,
} from "../../../../engine/copula/markov/families";
import type { MarkovFit } from "../../../../engine/copula/markov/fit";
import {
  isPossible,
  type MarkovSpec,
  modelFrom,
  parameterNames,
  parameterValues,
  specName,
} from "../../../../engine/copula/markov/model";
import { secondsToDraw, simulateChain } from "../../../../engine/copula/markov/simulate";
import { InputError } from "../../../../engine/errors";
import { indices } from "../../../../engine/numeric/arrays";
import { listOf } from "../../../../engine/words";
import { yesNo } from "../../../declaration/kinds";
import type { Fact, Value } from "../../../report/report";
import type { Dependence, ModelKind } from "./model";
import { impossibleCell, type ModelRow, type ModelTable, numberIn, numbersIn, requireWidth, wordIn } from "./table";

const [LEAST_DF, MOST_DF] = [0.5, 1e6];
const MOST_FACTS = 16;
const MOST_SUSPECTS = 8;
const TRIAL_VALUES = indices(199, -99).map((hundredths) => hundredths / 100);

export function markovRows(
  { spec, model }: MarkovFit,
  names: readonly string[],
  last: readonly number[],
): [string, ...Value[]][] {
  const ownSkews = { ...spec, commonSkew: false };
  const values = parameterValues(ownSkews, model);
  const parameters = parameterNames(ownSkews, names).map((name, index): [string, Value] => [name, values[index]]);
  return spec.memory
    ? [["memory", "yes"], ...parameters, ["last", ...last], ["rows", "path"]]
    : [["memory", "no"], ...parameters];
}

function readSpec(table: ModelTable, count: number): MarkovSpec {
  const [familyRow, memoryRow] = [table.take("family", "copula"), table.take("memory")];
  if (!familyRow) throw table.missing("family", "every model");
  const family = markovFamilyNamed(wordIn(familyRow));
  if (!family) throw impossibleCell(familyRow, 1, `${listOf(MARKOV_FAMILIES, "or")} in a markov model`);
  const answer = memoryRow?.cells[1];
  const memory = memoryRow && yesNo.read([typeof answer === "boolean" ? answer : wordIn(memoryRow)]);
  if (memoryRow && memory === undefined) throw impossibleCell(memoryRow, 1, "yes or no");
  if (count > MOST_MARKOV_SERIES) {
    throw new InputError(
      `A markov model takes at most ${MOST_MARKOV_SERIES} series, and this has ${count}. Correct the row "series".`,
    );
  }
  return { family, memory: memory ?? true, commonSkew: false };
}

/** A parameter is found by its series' names, by their positions, or as one "rho", "lag" or "delta" for all that have no row. */
function parameterRows(table: ModelTable, spec: MarkovSpec, names: readonly string[]): ModelRow[] {
  const labels = parameterNames(spec, names);
  const spellings = (label: string) => [label, label.replace(" →", ",")];
  const byName = labels.map((label) => table.take(...spellings(label)));
  const shared = new Map<string, ModelRow | undefined>();
  return parameterNames(spec, indices(names.length, 1).map(String)).map((label, position) => {
    const stem = label.replace(/ \(.*/, "");
    const own = byName[position] ?? table.take(...spellings(label));
    if (!own && !shared.has(stem)) shared.set(stem, table.take(stem === "nu" ? "df" : stem));
    const row = own ?? shared.get(stem);
    if (!row) throw table.missing(labels[position], `the ${specName(spec)}`);
    return requireWidth(row, 1);
  });
}

/** Of the cells that could be at fault, one with few digits was probably typed, so those are tried first. */
function refuseConflict(rows: readonly ModelRow[], holdsWith: (row: ModelRow, value: number) => boolean): never {
  const digits = (row: ModelRow) => String(Math.abs(numberIn(row))).length;
  const suspects = [...new Set(rows)].sort(
    (first, second) => digits(first) - digits(second) || Math.abs(numberIn(second)) - Math.abs(numberIn(first)),
  );
  const conflict = (row: ModelRow) =>
    `${row.label} in ${row.place(1)} is ${numberIn(row)}, which cannot hold together with the other parameters (the links, less the part due to delta, are not positive definite).`;
  for (const row of suspects.slice(0, MOST_SUSPECTS)) {
    const allowed = TRIAL_VALUES.filter((value) => holdsWith(row, value));
    if (allowed.length > 0) {
      throw new InputError(
        `${conflict(row)} Given the others it must lie between about ${allowed[0]} and ${allowed.at(-1)}. Correct that cell.`,
      );
    }
  }
  throw new InputError(
    `${conflict(suspects[0])} Move it, and any other that was edited, back toward the fitted values or toward 0.`,
  );
}

function readValues(table: ModelTable, spec: MarkovSpec, names: readonly string[]): number[] {
  const rows = parameterRows(table, spec, names);
  const links = isHeavy(spec.family) ? rows.slice(0, -1) : rows;
  const values = rows.map((row, position) => {
    const value = numberIn(row);
    if (position < links.length && !(Math.abs(value) < 1)) throw impossibleCell(row, 1, "above -1 and below 1");
    if (position === links.length && !(value >= LEAST_DF && value <= MOST_DF))
      throw impossibleCell(row, 1, `from ${LEAST_DF} to ${MOST_DF}`);
    return value;
  });
  const holdsWith = (changed?: ModelRow, value = 0) =>
    isPossible(
      modelFrom(
        spec,
        names.length,
        rows.map((row, position) => (row === changed ? value : values[position])),
      ),
    );
  return holdsWith() ? values : refuseConflict(links, holdsWith);
}

function readStart(table: ModelTable, names: readonly string[]) {
  const [lastRow, manner] = [table.take("last"), table.take("rows")];
  const last = lastRow && numbersIn(lastRow, names);
  const wrong = last?.findIndex((value) => !(value > 0 && value < 1)) ?? -1;
  if (lastRow && wrong >= 0) {
    throw impossibleCell(
      lastRow,
      wrong + 1,
      "a percentile above 0 and below 1, such as 0.01 for a very bad day",
      `last of ${names[wrong]}`,
    );
  }
  if (manner && !["path", "next"].includes(wordIn(manner))) throw impossibleCell(manner, 1, "path or next");
  const isPath = !manner || wordIn(manner) === "path";
  if (!isPath && !last) throw table.missing("last", "a draw of the next row");
  return { last, isPath };
}

export const markovModel: ModelKind = (table, names) => {
  const spec = readSpec(table, names.length);
  const values = readValues(table, spec, names);
  const model = modelFrom(spec, names.length, values);
  const chain = { model, ...(spec.memory ? readStart(table, names) : { last: undefined, isPath: false }) };
  const description = specName(spec);
  const parameters = parameterNames(spec, names).map((name, index): Fact => [name, values[index]]);
  const start = chain.last ? "the given last row" : "the long-run distribution";
  const manner = chain.isPath
    ? `one path, starting from ${start}, of`
    : `alternatives for the row after ${start} under`;
  const dependence: Dependence = {
    description,
    facts: [["Family", spec.family], ...(parameters.length <= MOST_FACTS ? parameters : [])],
    coordinates: names,
    drawing: `The rows are ${spec.memory ? manner : "independent draws from"} the ${description}.`,
    simulate(rows, seed, runner) {
      runner.plan(secondsToDraw(names.length, rows));
      return simulateChain(chain, rows, seed, runner);
    },
    evaluate(evaluation, runner) {
      runner.plan(secondsToEvaluate(model, evaluation));
      return evaluateChain(model, evaluation, runner);
    },
  };
  return spec.memory
    ? { ...dependence, withRowBefore: [...names.map((name) => `${name} before`), ...names] }
    : dependence;
};
