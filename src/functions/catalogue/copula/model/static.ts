/** The models of COPULA.FIT: one copula, the same in every row. */
import { evaluate, evaluationSeconds } from "../../../../engine/copula/evaluate";
import { familyNamed } from "../../../../engine/copula/families";
import { FAMILY_CHOICES, FAMILY_NAMES, standardFamilyName } from "../../../../engine/copula/family-names";
import { simulate, simulationSeconds } from "../../../../engine/copula/simulate";
import { InputError } from "../../../../engine/errors";
import { suggestion } from "../../../declaration/suggest";
import type { Fact } from "../../../report/report";
import type { ModelKind } from "./model";
import { readParameters } from "./static-parameters";
import { impossibleCell, type ModelTable, numberIn, wordIn } from "./table";

/** More would fill a formula's report with correlations. */
const MOST_FACTS = 16;

function readFamily(table: ModelTable, count: number) {
  const [row, rotation] = [table.take("family", "copula"), table.take("rotation")];
  if (!row) throw table.missing("family", "every model");
  const typed = standardFamilyName(wordIn(row));
  if (!typed) {
    const { message } = impossibleCell(row, 1, FAMILY_CHOICES);
    throw new InputError(message + suggestion(wordIn(row), FAMILY_NAMES));
  }
  const isTurned = rotation && numberIn(rotation) !== 0;
  const name = isTurned && !typed.includes("+") ? standardFamilyName(`${typed}-${numberIn(rotation)}`) : undefined;
  if (isTurned && !name)
    throw impossibleCell(rotation, 1, "0, 90, 180 or 270, and 0 for a mixture or a family already rotated");
  const family = familyNamed(name ?? typed, count);
  if (count < 2 || count > family.mostSeries) {
    throw new InputError(
      `The ${family.name} copula in ${row.place(1)} is for 2 series${family.mostSeries > 2 ? " or more" : " only"}, and the model has ${count}. Change the family or the row "series".`,
    );
  }
  return family;
}

export const staticModel: ModelKind = (table, names) => {
  const family = readFamily(table, names.length);
  const parameters = readParameters(table, family, names);
  const copula = { family: family.name, parameters, seriesCount: names.length };
  const values = family.parameterNames(names).map((name, index): Fact => [name, parameters[index]]);
  return {
    description: `${family.name} copula`,
    facts: [["Family", family.name], ...(values.length <= MOST_FACTS ? values : [])],
    coordinates: names,
    drawing: `The rows are independent draws from the ${family.name} copula.`,
    simulate(rows, seed, runner) {
      runner.plan(simulationSeconds(copula, rows));
      return simulate(copula, rows, seed, runner);
    },
    evaluate(evaluation, runner) {
      runner.plan(evaluationSeconds(copula, evaluation));
      return evaluate(copula, evaluation, runner);
    },
  };
};
