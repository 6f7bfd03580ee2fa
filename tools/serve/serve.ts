import { existsSync } from "node:fs";
import { join } from "node:path";
import { hasDesktopExcel } from "./desktop-excel";
import type { Serving } from "./listen";
import { packageRoot } from "./paths";
import { servePreview } from "./preview-server";
import { sideload } from "./sideload";

export interface ServeOptions {
  /** Serve the preview workbook even where Excel is installed. */
  readonly preview?: boolean;
  /** The preview's port. Excel always uses the manifest's. */
  readonly port?: number;
  /** The folder that holds dist/. */
  readonly root?: string;
  readonly print?: (line: string) => void;
}

/** Opens the add-in in desktop Excel where there is one, and otherwise serves the preview workbook. */
export async function serve({
  preview,
  port,
  root = packageRoot(),
  print = console.log,
}: ServeOptions = {}): Promise<Serving> {
  const dist = join(root, "dist");
  if (!existsSync(join(dist, "addin", "taskpane.html")))
    throw new Error('Lagwise is not built yet. Run "npm run build".');

  if (!preview && hasDesktopExcel()) {
    try {
      const serving = await sideload(join(dist, "addin"));
      print(`Excel is opening with Lagwise on its Home tab, served from ${serving.address}`);
      print("Keep this running while you work. Press Ctrl+C to stop.");
      return serving;
    } catch (error) {
      const { logErrorMessage } = await import("office-addin-cli");
      logErrorMessage(error);
      print("Lagwise could not be loaded into Excel, so here is the preview workbook instead.");
    }
  }
  const serving = await servePreview(dist, port);
  print(`The preview workbook is at ${serving.address}`);
  print("Open that address in a browser. Press Ctrl+C to stop.");
  return serving;
}
