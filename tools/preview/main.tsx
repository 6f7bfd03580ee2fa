import { createRoot } from "react-dom/client";
import { installBridge } from "../host/bridge";
import type { Blank } from "../host/function-calls";
import type { Theme } from "../host/host";
import type { Snapshot } from "../host/snapshot";
import { Frame } from "./Frame";
import { createGrid } from "./grid/univer";
import { Preview } from "./preview";
import "./preview.css";
import { sampleWorkbook } from "./sample-workbook";

declare global {
  interface Window {
    /** A test sets this before the page loads, to open something other than the samples. */
    opening?: { snapshot?: Snapshot; theme?: Theme; blanks?: Blank };
    preview: Preview;
    /** The pane's page calls this just before it loads office.js. */
    connectPane(pane: Window): void;
  }
}

async function start(gridElement: HTMLElement, frameElement: HTMLElement) {
  const frame = createRoot(frameElement);
  try {
    const { snapshot, theme = "light", blanks = null } = window.opening ?? {};
    const loading = Promise.all([
      fetch("/functions.json").then((response) => response.json()),
      snapshot ?? sampleWorkbook(),
    ]);
    const preview = new Preview(createGrid(gridElement), ...(await loading));
    preview.host.functions.blank = blanks;
    preview.setTheme(theme);
    window.preview = preview;
    window.connectPane = (pane) => installBridge(pane, preview.host);
    frame.render(<Frame preview={preview} />);
  } catch (error) {
    frame.render(<p className="notice">The workbook could not be opened: {String(error)}</p>);
    throw error;
  }
}

const [gridElement, frameElement] = document.querySelectorAll<HTMLElement>("#grid, #frame");
void start(gridElement, frameElement);
