import { build } from "esbuild";

/** The preview workbook is a bundle of its own, so that none of it can end up in the add-in. */
export async function buildPreview(): Promise<void> {
  await build({
    entryPoints: ["tools/preview/main.tsx", "tools/preview/index.html"],
    outdir: "dist/preview",
    chunkNames: "parts/[name]-[hash]",
    loader: { ".csv": "text", ".html": "copy" },
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    minify: true,
    logLevel: "error",
  });
}
