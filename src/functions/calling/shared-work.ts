/** One computation that several formulas wait for. It is cancelled only when the last of them has been. */
export class SharedWork<Result> {
  private readonly controller = new AbortController();
  private readonly promise: Promise<Result>;
  private waiting = 0;
  /** Set once the work has succeeded. */
  result?: Result;

  /** `onLost` is called as soon as the work has failed or been given up, so that nobody else joins it. */
  constructor(
    start: (signal: AbortSignal) => Promise<Result>,
    private readonly onLost: () => void,
  ) {
    this.promise = start(this.controller.signal);
    this.promise.then((result) => (this.result = result), onLost);
  }

  join(signal?: AbortSignal): Promise<Result> {
    if (this.result) return Promise.resolve(this.result);
    this.waiting++;
    return new Promise((resolve, reject) => {
      const leave = () => {
        reject(signal?.reason);
        if (--this.waiting > 0 || this.result) return;
        this.onLost();
        this.controller.abort();
      };
      signal?.addEventListener("abort", leave, { once: true });
      this.promise.then(resolve, reject).finally(() => signal?.removeEventListener("abort", leave));
    });
  }
}
