import { IUndoRedoService } from "@univerjs/presets";
import { formatAddress } from "../../src/functions/cells/address";
import { isErrorCell } from "../../src/functions/cells/cell";
import { type DrawnChart, drawnCharts } from "../host/drawn-charts";
import type { Blank, FunctionsMetadata } from "../host/function-calls";
import { Host, type Theme } from "../host/host";
import { restoreSnapshot, type Snapshot, takeSnapshot } from "../host/snapshot";
import { Workbook } from "../host/workbook";
import { showColourScales } from "./grid/colour-scales";
import { Formulas } from "./grid/formulas";
import { roundGeneralNumbers } from "./grid/general-numbers";
import type { Grid } from "./grid/univer";
import { UniverStorage } from "./grid/univer-storage";
import { openFile } from "./open-file";

/** The grid joined to the host. The page draws it, and browser tests drive it as `window.preview`. */
export class Preview {
  readonly workbook: Workbook;
  readonly host: Host;
  /** Those of the active sheet. */
  visibleCharts: DrawnChart[] = [];
  /** Goes up whenever the page should be drawn again. */
  version = 0;
  private fileProblem?: string;
  private readonly storage: UniverStorage;
  private readonly formulas: Formulas;
  private readonly recolour: () => void;
  private readonly subscribers = new Set<() => void>();
  private stale?: "view" | "contents";

  constructor(
    readonly grid: Grid,
    metadata: FunctionsMetadata,
    snapshot: Snapshot,
  ) {
    const { api, injector, unitId } = grid;
    this.storage = new UniverStorage(grid);
    this.workbook = new Workbook(this.storage);
    this.host = new Host(this.workbook, metadata);
    this.formulas = new Formulas(grid, this.host, () => this.refresh("view"));
    this.recolour = showColourScales(grid, this.workbook);
    roundGeneralNumbers(grid);

    const [placeholder] = this.storage.sheets();
    placeholder.name = "Opening…";
    restoreSnapshot(this.workbook, snapshot);
    this.storage.select(this.storage.sheets()[1]);
    this.storage.deleteSheet(placeholder);

    // As in Excel, what an add-in writes cannot be undone.
    let writes = -1;
    this.host.listeners.onChange = () => {
      if (writes !== this.host.counts.writes) injector.get(IUndoRedoService).clearUndoRedo(unitId);
      this.refresh(writes === this.host.counts.writes ? "view" : "contents");
      writes = this.host.counts.writes;
    };
    this.host.listeners.onChange();
    // The add-in may name its pages by the manifest's address, which is not served here.
    this.host.listeners.onOpenBrowser = (address) =>
      window.open(address.replace(/^https:\/\/localhost:\d+/, ""), "_blank", "noopener");

    api.addEvent(api.Event.CommandExecuted, ({ id }) =>
      this.refresh(/^sheet\.mutation\.|set-worksheet-active/.test(id) ? "contents" : "view"),
    );
    api.addEvent(api.Event.Scroll, () => this.refresh("view"));
    api.addEvent(api.Event.CellClicked, () => (this.fileProblem = undefined));
    new ResizeObserver(() => this.refresh("view")).observe(grid.container);
  }

  readonly subscribe = (subscriber: () => void) => {
    this.subscribers.add(subscriber);
    return () => void this.subscribers.delete(subscriber);
  };

  setTheme(theme: Theme): void {
    this.host.theme = theme;
    document.documentElement.dataset.theme = theme;
    // office.js would go on giving the old theme for five seconds.
    if (frames.length > 0) Reflect.set(frames[0], "_osfOfficeTheme", null);
    this.refresh("view");
  }

  setBlanks(blank: Blank): void {
    this.host.functions.blank = blank;
    this.grid.api.getFormula().executeCalculation();
    this.refresh("view");
  }

  async open(file: File): Promise<void> {
    this.fileProblem = await openFile(this.workbook, file).then(
      () => undefined,
      (error: Error) => `${file.name} could not be opened. ${error.message}`,
    );
    this.refresh("contents");
  }

  /** The line under the grid. */
  status(): { text: string; isError: boolean } {
    if (this.fileProblem) return { text: this.fileProblem, isError: true };
    const { sheet, activeCell } = this.storage.selection();
    const { value } = sheet.cell(activeCell.row, activeCell.column);
    const message = this.formulas.messageAt({ sheetId: sheet.id, ...activeCell });
    if (isErrorCell(value) && message) return { text: `${value.code} ${message}`, isError: true };
    const { running } = this.formulas;
    const hint = "Type = and a function's name in any cell. Select an error to read its message here.";
    return { text: running ? `Calculating ${running.name}…` : hint, isError: false };
  }

  /** The exact values that the formula at an address has spilled. */
  spill(address: string) {
    const { sheet, area } = this.workbook.place(address);
    const filled = this.storage.sheet(sheet.id).spillOf(area.row, area.column);
    return this.workbook.read(formatAddress({ ...filled, sheet: sheet.name }));
  }

  charts(sheetName?: string) {
    return drawnCharts(this.workbook, sheetName);
  }

  snapshot() {
    return takeSnapshot(this.workbook);
  }

  /** Gathers the changes of one frame. */
  private refresh(what: "view" | "contents"): void {
    if (!this.stale) {
      requestAnimationFrame(() => {
        if (this.stale === "contents") {
          this.visibleCharts = this.charts();
          this.recolour();
        }
        this.stale = undefined;
        this.version++;
        for (const subscriber of this.subscribers) subscriber();
      });
    }
    if (this.stale !== "contents") this.stale = what;
  }
}
