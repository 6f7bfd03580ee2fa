import { useEffect, useRef, useState, useSyncExternalStore } from "react";
import type { Store } from "../functions/store";
import { faultText } from "./workbook/faults";

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get);
}

export interface Actions {
  readonly busy: boolean;
  readonly outcome?: { readonly severity: "error" | "success"; readonly text: string };
  /** Runs one action at a time. Its failure, or the text that it resolves to, becomes the outcome. */
  attempt(action: () => Promise<string | void>): void;
}

export function useActions(): Actions {
  const [state, setState] = useState<Omit<Actions, "attempt">>({ busy: false });
  const running = useRef(false);
  const attempt: Actions["attempt"] = (action) => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    action()
      .then(
        (text) => setState({ busy: false, outcome: text ? { severity: "success", text } : undefined }),
        (error: unknown) => setState({ busy: false, outcome: { severity: "error", text: faultText(error) } }),
      )
      .finally(() => (running.current = false));
  };
  return { ...state, attempt };
}

const TYPING_PAUSE_MS = 150;

/** The latest result of a check that reruns when its input changes. `fresh` is false while it is out of date. */
export function useCheck<Input, Result>(check: (input: Input, signal: AbortSignal) => Promise<Result>, input: Input) {
  const [latest, setLatest] = useState<{ input: Input; result: Result }>();
  useEffect(() => {
    const controller = new AbortController();
    const timer = setTimeout(async () => {
      const result = await check(input, controller.signal);
      if (!controller.signal.aborted) setLatest({ input, result });
    }, TYPING_PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [check, input]);
  return { result: latest?.result, fresh: latest?.input === input };
}

/** The width of an element, kept up to date as the pane is resized. */
export function useWidth(initial: number) {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(initial);
  useEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) => contentRect.width > 0 && setWidth(Math.floor(contentRect.width)),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return { ref, width };
}
