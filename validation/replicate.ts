/** Runs replications on this thread, through the same path as a formula. */
import { isInputError } from "../src/engine/errors";
import { RandomStream } from "../src/engine/numeric/random";
import type { Batch } from "../src/engine/work/task";
import { Calculator } from "../src/functions/calling/calculator";
import { blocksOf, readRequest } from "../src/functions/calling/request";
import { functionNamed } from "../src/functions/catalogue";
import type { Formulas, Study } from "./study";

/** Per figure, the sum of its values and of their squares. */
export interface Tally {
  readonly replications: number;
  readonly refused: number;
  readonly sums: readonly number[];
  readonly squares: readonly number[];
}

const calculator = new Calculator({
  size: 1,
  run: async <Input, Item>({ task, input, count }: Batch<Input, Item>) =>
    count > 0 ? task.compute(input, 0, count) : [],
});

const formulas: Formulas = {
  async spill(name, ...args) {
    const blocks = blocksOf(args).map((block) => block && { ...block, zerosChecked: true });
    return (await calculator.spill(readRequest(functionNamed(name), blocks))).cells;
  },
  numbers: async (name, ...args) =>
    (await formulas.spill(name, ...args)).flat().map((cell) => (typeof cell === "number" ? cell : NaN)),
};

/** The data's seed comes from the title, so that it is fixed, nobody's choice, and not the functions' own seed. */
function seedOf({ title }: Study): number {
  return [...title].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), 7) >>> 1;
}

export async function replicate(study: Study, first: number, end: number): Promise<Tally> {
  const rows: number[][] = [];
  for (let replication = first; replication < end; replication++) {
    try {
      const values = (await study.replicate(new RandomStream(seedOf(study), replication), formulas)).map(Number);
      if (values.length !== study.figures.length || values.some(Number.isNaN))
        throw new Error(`"${study.title}" gave ${values}.`);
      rows.push(values);
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
  }
  const totals = (power: number) =>
    study.figures.map((_, figure) => rows.reduce((total, row) => total + row[figure] ** power, 0));
  return { replications: end - first, refused: end - first - rows.length, sums: totals(1), squares: totals(2) };
}
