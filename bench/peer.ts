/** Runs a job's peer on the same data, and checks that both give the same answer. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Series } from "../src/engine/timeseries/series";
import { rangeOf } from "../validation/simulate";
import type { Formula, Job, Peer } from "./job";

export interface PeerTiming {
  readonly seconds: number;
  /** What was timed, if the seconds are scaled up from part of the job. */
  readonly scaled: string;
  readonly difference: number;
}

/** Debian's packages belong to the system's Python, which need not be the first on the path. */
const PYTHON = process.env.PYTHON ?? (existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

function runScript(script: string, series: readonly Series[], given: readonly number[]) {
  const folder = mkdtempSync(join(tmpdir(), "lagwise-peer-"));
  try {
    const files = ["data.csv", "given.csv"].map((name) => join(folder, name));
    writeFileSync(
      files[0],
      `${rangeOf(...series)
        .slice(1)
        .join("\n")}\n`,
    );
    writeFileSync(files[1], given.join("\n"));
    const printed = execFileSync(script.endsWith(".R") ? "Rscript" : PYTHON, [script, ...files], {
      cwd: "bench/peers",
      encoding: "utf8",
      env: { ...process.env, PYTHONDONTWRITEBYTECODE: "1" },
    });
    const lines = printed.trim().split("\n");
    return JSON.parse(lines[lines.length - 1]) as { seconds: number; answer: number[]; scaled: string };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The largest difference, as a share of the largest number. */
export function differenceOf(ours: readonly number[], theirs: readonly number[]): number {
  if (ours.length !== theirs.length || ours.length === 0) return Infinity;
  const largest = (values: readonly number[]) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(ours.map((value, index) => value - theirs[index])) / largest(theirs);
}

export async function timePeer(
  job: Job,
  peer: Peer,
  series: readonly Series[],
  numbers: (formula: Formula) => Promise<number[]>,
): Promise<PeerTiming> {
  const { seconds, answer, scaled } = runScript(peer.script, series, (await peer.given?.(series, numbers)) ?? []);
  const ours = await numbers((peer.check ?? job.formula)(series));
  const difference = differenceOf(ours, answer);
  if (difference <= peer.tolerance) return { seconds, scaled, difference };
  const start = (values: readonly number[]) => `${values.slice(0, 6).join(", ")} (${values.length} in all)`;
  throw new Error(`${job.title}: we give ${start(ours)}, but ${peer.name} gives ${start(answer)}.`);
}
