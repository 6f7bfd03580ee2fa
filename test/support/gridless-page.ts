/** Stands in for the preview's page: the same host and pane over a workbook in memory, which is many times quicker. */
import { installBridge } from "../../tools/host/bridge";
import { drawnCharts } from "../../tools/host/drawn-charts";
import { Host } from "../../tools/host/host";
import { MemoryStorage } from "../../tools/host/memory-storage";
import { restoreSnapshot, takeSnapshot } from "../../tools/host/snapshot";
import { Workbook } from "../../tools/host/workbook";

const workbook = new Workbook(new MemoryStorage());
restoreSnapshot(workbook, window.opening.snapshot);
const host = new Host(workbook, await (await fetch("/functions.json")).json());
window.preview = {
  workbook,
  host,
  charts: (sheet) => drawnCharts(workbook, sheet),
  snapshot: () => takeSnapshot(workbook),
};
window.connectPane = (pane) => installBridge(pane, host);
document.body.innerHTML =
  '<aside class="pane"><iframe src="/taskpane.html" style="width: 320px; height: 800px; border: 0"></iframe></aside>';
