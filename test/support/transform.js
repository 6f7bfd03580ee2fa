// Strips types with esbuild, and reads CSV as text, as the build does.
const { transformSync } = require("esbuild");

module.exports = {
  process: (source, file) =>
    transformSync(source, {
      loader: file.endsWith(".csv") ? "text" : file.endsWith(".tsx") ? "tsx" : "ts",
      sourcefile: file,
      sourcemap: true,
      format: "cjs",
      jsx: "automatic",
      target: "node20",
      supported: { "dynamic-import": false },
    }),
};
