import { LRUCache } from "lru-cache";
import { InputError } from "../../engine/errors";
import { sum } from "../../engine/numeric/summary";
import { duration } from "../../engine/words";
import type { Runner } from "../../engine/work/task";
import type { SpilledCell } from "../cells/cell";
import { helpRows } from "../report/help";
import type { Report } from "../report/report";
import { rectangle } from "../report/spill";
import type { Executor } from "../workers/pool";
import { fingerprint } from "./fingerprint";
import { type Outcome, reportOf, rowsOf, runRequest, warningsOf } from "./outcome";
import type { Request } from "./request";
import { SharedWork } from "./shared-work";

export interface Spill {
  readonly cells: SpilledCell[][];
  readonly warnings: readonly string[];
}

const LONGEST_FORMULA_SECONDS = 30;
/** Fixed, so that a workbook that calculates on one machine is not refused on another. */
const REFERENCE_WORKERS = 2;

/** In cells of input. Each entry is charged a minimum, since a small input can have a large result. */
const CACHE = { capacity: 6_000_000, leastPerEntry: 20_000 };
const EVERY_PART = "report";
const REPORT_OUTPUTS = [undefined, "all", "verdict", "warnings"];

/** What a formula must compute for its output. */
function partOf({ declaration, output }: Request): string {
  return REPORT_OUTPUTS.includes(output) ? EVERY_PART : (declaration.outputs[output ?? ""]?.needs ?? "");
}

function runFormula(request: Request, runner: Runner): Promise<Outcome> {
  const part = partOf(request);
  return runRequest(request, runner, part === EVERY_PART ? "report" : "output", part);
}

export function isTooLongForFormula(coreSeconds: number): boolean {
  return coreSeconds / REFERENCE_WORKERS > LONGEST_FORMULA_SECONDS;
}

function refuseLongWork(coreSeconds: number): void {
  if (!isTooLongForFormula(coreSeconds)) return;
  throw new InputError(
    `This would take about ${duration(coreSeconds / REFERENCE_WORKERS)}, which is too long for a formula. ` +
      "Run it from the Lagwise task pane, which shows progress and can be cancelled, or use fewer draws or rows.",
  );
}

/** Answers formulas and the pane from one pool of workers. */
export class Calculator {
  private readonly cache = new LRUCache<string, SharedWork<Outcome>>({ maxSize: CACHE.capacity });

  constructor(readonly executor: Executor) {}

  /** What a formula spills. Formulas that differ only in their output share one computation. */
  async spill(request: Request, signal?: AbortSignal): Promise<Spill> {
    const { declaration, output } = request;
    if (output === "help") return { cells: rectangle(helpRows(declaration)), warnings: [] };
    signal?.throwIfAborted();
    const key = fingerprint(request);
    const part = partOf(request);
    const spillOf = (outcome: Outcome | undefined) => {
      const rows = outcome && rowsOf(outcome, output);
      return rows && { cells: rectangle(rows), warnings: warningsOf(outcome) };
    };
    const spill =
      spillOf(this.cache.get(`${key}${EVERY_PART}`)?.result) ??
      spillOf(await this.work(request, key, part).join(signal));
    if (!spill) throw new Error(`${declaration.name} did not compute its output "${output}".`);
    return spill;
  }

  /** The full report, however long it takes. `onProgress` gets the share of the planned work that is done. */
  async report(request: Request, signal: AbortSignal, onProgress: (share: number) => void): Promise<Report> {
    let [planned, done] = [0, 0];
    const plan = (seconds: number) => void (planned = done + seconds);
    const advance = (seconds: number) => {
      done += seconds;
      if (planned > 0) onProgress(Math.min(done / planned, 1));
    };
    return reportOf(await runRequest(request, this.runner(request, signal, plan, advance), "sheet"));
  }

  /** Checks a request as far as its long work, and gives the time that this would take on one core. */
  async estimate(request: Request, purpose: "formula" | "sheet", signal: AbortSignal): Promise<number> {
    let estimate: number | undefined;
    const stop = (seconds: number) => {
      estimate = seconds;
      throw new Error("Stopped at the plan.");
    };
    const runner = this.runner(request, signal, stop);
    await (purpose === "sheet" ? runRequest(request, runner, purpose) : runFormula(request, runner)).catch(
      (error: unknown) => {
        if (estimate === undefined) throw error;
      },
    );
    return estimate ?? 0;
  }

  /** For the pane's own short work on the data. */
  helper(signal = new AbortController().signal): Runner {
    return { plan() {}, run: (batch) => this.executor.run(batch, { signal }) };
  }

  private runner(
    { declaration }: Request,
    signal: AbortSignal,
    plan: Runner["plan"],
    onChunk?: (seconds: number) => void,
  ): Runner {
    return { plan, run: (batch) => this.executor.run(batch, { owner: declaration.name, signal, onChunk }) };
  }

  private work(request: Request, key: string, part: string): SharedWork<Outcome> {
    const entry = `${key}${part}`;
    const known = this.cache.get(entry);
    if (known) return known;
    const work: SharedWork<Outcome> = new SharedWork(
      (signal) => runFormula(request, this.runner(request, signal, refuseLongWork)),
      () => this.cache.peek(entry) === work && this.cache.delete(entry),
    );
    const cells = sum(
      Object.values(request.ranges).flatMap((blocks) => blocks.map(({ cells }) => cells.length * cells[0].length)),
    );
    this.cache.set(entry, work, { size: Math.min(Math.max(cells, CACHE.leastPerEntry), CACHE.capacity / 2) });
    return work;
  }
}
