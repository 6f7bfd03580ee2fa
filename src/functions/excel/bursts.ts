/** A sheet may recalculate thousands of formulas at once, and Excel restarts an add-in that does not yield for five seconds. */

const LONGEST_BURST_MS = 100;

let burst: { readonly start: number; readonly over: Promise<void> } | undefined;

/** By a message where the runtime has them, because the timers of a hidden page are slowed to one a second. */
function afterOtherEvents(action: () => void): void {
  if (typeof MessageChannel === "undefined") return void setTimeout(action);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    action();
  };
  port2.postMessage(null);
}

function startBurst() {
  const over = new Promise<void>((resume) =>
    afterOtherEvents(() => {
      burst = undefined;
      resume();
    }),
  );
  return { start: performance.now(), over };
}

/** Starts the work at once, unless the page has been busy for long. Then it first lets other events through. */
export async function inShortBursts<Result>(work: () => Promise<Result>): Promise<Result> {
  while (burst && performance.now() - burst.start > LONGEST_BURST_MS) await burst.over;
  burst ??= startBurst();
  return work();
}
