import { useRef, useSyncExternalStore } from "react";
import type { Blank } from "../host/function-calls";
import { Charts } from "./Charts";
import type { Preview } from "./preview";

const BLANKS: readonly Blank[] = [null, 0, ""];

/** Everything on the page but the grid. */
export function Frame({ preview }: { preview: Preview }) {
  useSyncExternalStore(preview.subscribe, () => preview.version);
  const { text, isError } = preview.status();
  return (
    <>
      <Toolbar preview={preview} />
      <Charts preview={preview} />
      <p role="status" className={isError ? "status error" : "status"}>
        {text}
      </p>
      {/* Hidden and not removed: the formulas run in this page too. */}
      <aside className="pane" aria-label="Task pane" hidden={!preview.host.isPaneVisible}>
        <iframe title="Lagwise" src="/taskpane.html" />
      </aside>
    </>
  );
}

function Toolbar({ preview }: { preview: Preview }) {
  const { host } = preview;
  const picker = useRef<HTMLInputElement>(null);

  async function openChosen(input: HTMLInputElement) {
    for (const file of input.files ?? []) await preview.open(file);
    // Otherwise choosing the same file again would do nothing.
    input.value = "";
  }

  return (
    <header className="toolbar">
      <h1>
        <img src="/assets/icon-32.png" alt="" width={20} height={20} />
        Lagwise preview
      </h1>
      <p>This is not Excel: the real add-in runs here beside a stand-in grid. Nothing is saved or uploaded.</p>
      <button onClick={() => picker.current?.click()}>Open CSV or xlsx…</button>
      <input
        ref={picker}
        type="file"
        accept=".csv,.tsv,.txt,.xlsx,.xlsm"
        hidden
        onChange={({ target }) => void openChosen(target)}
      />
      <label title="Excel passes an empty cell to a formula differently on each platform.">
        Blanks arrive as{" "}
        <select
          value={BLANKS.indexOf(host.functions.blank)}
          onChange={({ target }) => preview.setBlanks(BLANKS[Number(target.value)])}
        >
          {BLANKS.map((blank, index) => (
            <option key={index} value={index}>
              {JSON.stringify(blank)}
            </option>
          ))}
        </select>
      </label>
      <button onClick={() => preview.setTheme(host.theme === "dark" ? "light" : "dark")}>
        {host.theme === "dark" ? "Light theme" : "Dark theme"}
      </button>
      <button onClick={() => host.showPane(!host.isPaneVisible)}>
        {host.isPaneVisible ? "Hide pane" : "Show pane"}
      </button>
    </header>
  );
}
