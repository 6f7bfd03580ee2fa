/** Times several ways of doing a job in short turns, so that a slow spell of the machine falls on all alike. */
import { median, sum } from "../src/engine/numeric/summary";

export interface Turn {
  /** The seconds of each call. */
  readonly times: readonly number[];
  readonly answer: readonly number[];
  /** The peak so far of the whole process, with its workers. */
  readonly megabytes?: number;
  /** Per call, the seconds inside each clocked kernel. */
  readonly inKernels?: readonly number[];
}

export interface Contender {
  /** Makes calls, at least one, for about this long. */
  turn(seconds: number): Promise<Turn>;
  close(): Promise<unknown>;
}

export interface Timing {
  /** The very first call, which also starts the workers and loads the code. */
  readonly first: Turn;
  readonly seconds: number;
  readonly inKernels: readonly number[];
}

/** Each worker takes seconds to compile its hot code, and until then it competes with the compiler for the cores. */
const WARM_UP_SECONDS = 3;
const TURN_SECONDS = 0.3;
const ROUNDS = 9;
/** Slow calls sit out the later rounds. */
const ENOUGH = { calls: 3, seconds: 8 };

/** `betweenRounds` gives a peer its turn. The contenders are closed at the end. */
export async function takeTurns<Name extends string>(
  contenders: Record<Name, Contender | undefined>,
  betweenRounds: (round: number) => void = () => {},
): Promise<Record<Name, Timing | undefined>> {
  const present = Object.entries<Contender | undefined>(contenders).flatMap(([name, contender]) =>
    contender ? [{ name, contender, turns: [] as Turn[] }] : [],
  );
  try {
    for (const { contender, turns } of present) {
      turns.push(await contender.turn(0));
      const left = WARM_UP_SECONDS - turns[0].times[0];
      if (left > 0) await contender.turn(left);
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const { contender, turns } of present) {
        const times = turns.slice(1).flatMap((turn) => turn.times);
        if (times.length < ENOUGH.calls || sum(times) < ENOUGH.seconds) turns.push(await contender.turn(TURN_SECONDS));
      }
      betweenRounds(round);
    }
  } finally {
    await Promise.all(present.map(({ contender }) => contender.close()));
  }
  const timings = present.map(({ name, turns: [first, ...warm] }) => {
    const inKernels = (first.inKernels ?? []).map((_, kernel) =>
      median(warm.map((turn) => turn.inKernels?.[kernel] ?? NaN)),
    );
    return [name, { first, seconds: median(warm.map(({ times }) => median(times))), inKernels }];
  });
  return Object.fromEntries(timings);
}
