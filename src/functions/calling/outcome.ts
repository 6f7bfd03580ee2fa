/** Runs one request: cells -> series -> engine -> findings, and from the findings a report or an output. */
import { InputError } from "../../engine/errors";
import type { Runner } from "../../engine/work/task";
import { grouped } from "../../engine/words";
import type { Block } from "../cells/cell";
import { type Call, type Findings, loadAnalysis } from "../declaration/analysis";
import type { Declaration } from "../declaration/declaration";
import { type Data, readData } from "../reading/read-data";
import { type Fact, isDate, type Output, type Report } from "../report/report";
import { reportRows, type Rows, tableRows } from "../report/spill";
import { type Request, requireRanges } from "./request";

export interface Outcome {
  readonly declaration: Declaration;
  readonly data: Data;
  readonly findings: Findings;
}

function tablesOf({ declaration, ranges }: Request): Record<string, Block | undefined> {
  const entries = Object.entries(declaration.ranges).flatMap(([name, range]) => {
    const block = ranges[name]?.[0];
    if (range.type !== "table" || !block) return [];
    const size = block.cells.length * block.cells[0].length;
    if (size > range.mostCells) {
      throw new InputError(
        `${name} has ${grouped(size)} cells; the limit is ${grouped(range.mostCells)}. Select only the cells in use.`,
      );
    }
    return [[name, block] as const];
  });
  return Object.fromEntries(entries);
}

export async function runRequest(
  request: Request,
  runner: Runner,
  purpose: Call["purpose"],
  part?: string,
): Promise<Outcome> {
  const { declaration, settings } = request;
  requireRanges(request);
  const tables = tablesOf(request);
  const data = await readData(request, runner);
  const analyse = await loadAnalysis(declaration);
  const needs = (asked: string) => purpose !== "output" || asked === part;
  const findings = await analyse({
    series: data.series,
    timeline: data.timeline,
    tables,
    settings,
    runner,
    purpose,
    needs,
  });
  return { declaration, data, findings };
}

export function warningsOf({ data, findings }: Outcome): string[] {
  return [...new Set([...data.warnings, ...findings.warnings])];
}

export function reportOf(outcome: Outcome): Report {
  const { declaration, data, findings } = outcome;
  const body = findings.report();
  const rowsUsed: Fact[] = findings.observations > 0 ? [["Rows used", findings.observations]] : [];
  return {
    ...body,
    title: declaration.title,
    settings: [...rowsUsed, ...data.facts, ...body.settings],
    warnings: warningsOf(outcome),
    citations: declaration.citations,
  };
}

function outputRows(name: string, output: Output, data: Data): Rows {
  if (typeof output === "number" && !Number.isFinite(output)) {
    throw new InputError(
      `"${name}" has no value for these data. Leave the output out to see the report and its warnings.`,
    );
  }
  if (typeof output !== "object" || isDate(output)) return [[output]];
  if ("perRow" in output) return data.lineUp(output);
  if ("grid" in output) return output.grid;
  return "columns" in output ? tableRows(output) : Array.from(output, (value) => [value]);
}

/** Undefined if the outcome lacks the part that this output needs. */
export function rowsOf(outcome: Outcome, name: string | undefined): Rows | undefined {
  if (name === undefined || name === "all") return reportRows(reportOf(outcome), name === "all");
  if (name === "verdict") return [[outcome.findings.report().verdict]];
  if (name === "n") return [[outcome.findings.observations]];
  if (name === "warnings") {
    const warnings = warningsOf(outcome);
    return (warnings.length > 0 ? warnings : ["No warnings."]).map((warning) => [warning]);
  }
  const output = outcome.findings.outputs[name]();
  return output === undefined ? undefined : outputRows(name, output, outcome.data);
}
