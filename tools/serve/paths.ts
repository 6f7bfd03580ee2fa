import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The nearest folder, from `start` upwards, that holds `path`. */
function findUp(start: string, path: string): string {
  for (let folder = start; ; folder = dirname(folder)) {
    if (existsSync(join(folder, path))) return folder;
    if (dirname(folder) === folder)
      throw new Error(`Lagwise cannot find ${path}. Run "npm install" and "npm run build".`);
  }
}

/** The folder that holds dist/, whether this file runs as source or from a bundle. */
export const packageRoot = () => findUp(__dirname, "package.json");

/** Its licence lets us test with office.js but not copy it, so it is served from where npm put it. */
export function officeJsFolder(): string {
  const path = join("node_modules", "@microsoft", "office-js", "dist");
  return join(findUp(__dirname, path), path);
}
