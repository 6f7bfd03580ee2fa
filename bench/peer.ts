/** Runs a job's peer on the same data, and checks that both give the same answer. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../src/engine/numeric/summary";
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

/** A script warms up and takes a median of its own, so it needs fewer turns than we do. A slow one gets only its first. */
const ROUNDS_PER_TURN = 4;
const SLOW_SCRIPT_MS = 15_000;

/** Runs the peer once, to check its answer. It is timed again between our own turns. */
export async function openPeer(
  job: Job,
  peer: Peer,
  series: readonly Series[],
  numbers: (formula: Formula) => Promise<number[]>,
) {
  const given = (await peer.given?.(series, numbers)) ?? [];
  const ours = await numbers((peer.check ?? job.formula)(series));
  const started = Date.now();
  const { seconds, answer, scaled } = runScript(peer.script, series, given);
  const isSlow = Date.now() - started > SLOW_SCRIPT_MS;
  const difference = differenceOf(ours, answer);
  if (!(difference <= peer.tolerance)) {
    const start = (values: readonly number[]) => `${values.slice(0, 6).join(", ")} (${values.length} in all)`;
    throw new Error(`${job.title}: we give ${start(ours)}, but ${peer.name} gives ${start(answer)}.`);
  }
  const times = [seconds];
  return {
    takeTurn(round: number) {
      if (!isSlow && (round + 1) % ROUNDS_PER_TURN === 0) times.push(runScript(peer.script, series, given).seconds);
    },
    timing: (): PeerTiming => ({ seconds: median(times), scaled, difference }),
  };
}
