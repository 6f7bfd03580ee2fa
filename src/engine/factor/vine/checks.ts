import { InputError } from "../../errors";
import { counted, grouped } from "../../words";
import type { VineFit } from "./fit";
import { edgeCount } from "./structure";

const FEWEST_ROWS = 30;
const MOST_EDGES = 2000;

export function requireVineSize(variables: number, rows: number, lags: number): void {
  const edges = edgeCount(variables, lags);
  if (edges > MOST_EDGES) {
    const mostLags = Math.floor((MOST_EDGES - edgeCount(variables, 0)) / variables ** 2);
    throw new InputError(
      `This vine would have ${grouped(edges)} edges, and the limit is ${grouped(MOST_EDGES)}. Use lags=${mostLags} or fewer.`,
    );
  }
  if (rows - lags >= FEWEST_ROWS) return;
  const fewerLags = rows >= FEWEST_ROWS ? ` or use lags=${rows - FEWEST_ROWS}` : "";
  throw new InputError(
    `Too few rows: a vine with ${counted(lags, "lag")} needs at least ${FEWEST_ROWS + lags}, and there are ${rows} to fit it to. Add rows${fewerLags}.`,
  );
}

export function vineWarnings({ structure: { inOrder, lags }, copulas }: VineFit, rows: number): string[] {
  const warnings: string[] = [];
  const edges = edgeCount(inOrder.length, lags);
  if (edges > rows / 2) {
    const remedy = lags > 1 ? "Use fewer lags, such as lags=1." : "Add rows, or use fewer series or factors.";
    warnings.push(
      `The vine has ${grouped(edges)} edges, more than half of the ${grouped(rows)} rows, so it fits much noise. ${remedy}`,
    );
  }
  const limited = copulas.filter(({ atLimit }) => atLimit).length;
  if (limited > 0) {
    warnings.push(
      `On ${counted(limited, "edge")} a parameter sits on the bound of its family's range, so the fit understates that link. Check for near-duplicate columns, or try family=gaussian.`,
    );
  }
  return warnings;
}
