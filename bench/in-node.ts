import { fork } from "node:child_process";
import { resolve } from "node:path";
import { median } from "../src/engine/numeric/summary";
import type { Formula } from "./job";
import type { Contender, Turn } from "./turns";

interface NodeSetUp {
  readonly workers: number;
  readonly scalar?: boolean;
  /** One export of each kernel whose own time is wanted. */
  readonly clocked?: readonly string[];
}

export function inNode(formula: Formula, { workers, scalar = false, clocked = [] }: NodeSetUp): Contender {
  const preloads = [...(scalar ? ["without-simd.js"] : []), ...(clocked.length > 0 ? ["kernel-clock.js"] : [])];
  const child = fork("bench/node-process.js", {
    execArgv: [],
    env: {
      ...process.env,
      LAGWISE_WORKERS: String(workers),
      CLOCKED_EXPORTS: clocked.join(" "),
      NODE_OPTIONS: preloads.map((file) => `--require "${resolve("bench", file)}"`).join(" "),
    },
  });
  let unsent: Formula | undefined = formula;
  return {
    turn: (seconds) =>
      new Promise<Turn>((done, fail) => {
        child.removeAllListeners("exit");
        child.once("message", done).once("exit", () => fail(new Error(`${formula[0]} failed under Node.`)));
        child.send({ formula: unsent, seconds });
        unsent = undefined;
      }),
    close: async () => child.kill(),
  };
}

/** Two processes that share nothing. Its time is the one in which they finish a call between them. */
export function sideBySide(formula: Formula): Contender {
  const copies = [0, 1].map(() => inNode(formula, { workers: 1 }));
  return {
    async turn(seconds) {
      const [first, second] = await Promise.all(copies.map((copy) => copy.turn(seconds)));
      return { answer: first.answer, times: [1 / (1 / median(first.times) + 1 / median(second.times))] };
    },
    close: () => Promise.all(copies.map((copy) => copy.close())),
  };
}

/** The numeric cells of a formula, row by row. */
export async function numbersOf(formula: Formula): Promise<number[]> {
  const contender = inNode(formula, { workers: 2 });
  return [...(await contender.turn(0).finally(contender.close)).answer];
}
