import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const WINDOWS_KEY = "SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe";

export function hasDesktopExcel(): boolean {
  if (process.platform === "darwin") return existsSync("/Applications/Microsoft Excel.app");
  const isRegistered = (hive: string) => spawnSync("reg", ["query", `${hive}\\${WINDOWS_KEY}`]).status === 0;
  return process.platform === "win32" && ["HKLM", "HKCU"].some(isRegistered);
}
