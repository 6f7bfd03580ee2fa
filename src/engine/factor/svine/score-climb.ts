/** The stepwise log-likelihood of a Gaussian vine, in WebAssembly: a search asks for it thousands of times. */
import { type KernelBuilds, startKernel } from "../../numeric/wasm";
import type { Columns } from "../columns";
import { Scaffold } from "../vine/fit";
import { estimateFromMoments, LARGEST_SCORE } from "../vine/pairs/gaussian";
import type { Edge } from "../vine/structure";
import scoreBuilds from "./scores.generated";

interface ScoreKernel {
  addMoments(first: number, second: number, rows: number, into: number): void;
  condition(
    first: number,
    second: number,
    rows: number,
    forward: number,
    backward: number,
    rho: number,
    limit: number,
  ): void;
}

/** An edge that is not `linked` has the independence copula. The result takes the margins as normal scores. */
export function scoreClimb(
  edges: readonly Edge[],
  linked: readonly boolean[],
  { variables, rows }: { variables: number; rows: number },
  builds: KernelBuilds = scoreBuilds,
): (margins: Columns) => number {
  const lengths = { outlets: Scaffold.sizeFor(variables, rows), moments: 2 };
  const { kernel, blocks } = startKernel<ScoreKernel, keyof typeof lengths>(builds, lengths);
  const { outlets, moments } = blocks;
  const scaffold = new Scaffold(variables, rows, outlets);
  const passes = edges.map((edge, position) => {
    const columns = [...scaffold.inputsOf(edge), ...scaffold.outputsOf(edge)];
    const [first, second, forward, backward] = columns.map(({ byteOffset }) => byteOffset);
    return { first, second, forward, backward, count: columns[0].length, fitted: linked[position] };
  });
  return (margins) => {
    scaffold.start(margins);
    let total = 0;
    for (const { first, second, forward, backward, count, fitted } of passes) {
      let rho = 0;
      if (fitted) {
        kernel.addMoments(first, second, count, moments.byteOffset);
        const { parameters, logLikelihood } = estimateFromMoments(moments[0], moments[1], count);
        rho = parameters[0];
        total += logLikelihood;
      }
      kernel.condition(first, second, count, forward, backward, rho, LARGEST_SCORE);
    }
    return total;
  };
}
