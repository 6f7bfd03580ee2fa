const js = require("@eslint/js");
const reactHooks = require("eslint-plugin-react-hooks");
const globals = require("globals");
const typescript = require("typescript-eslint");

const forbidImports = (layers, message) => ({
  "no-restricted-imports": ["error", { patterns: [{ regex: `(^|/)(${layers.join("|")})(/|$)|^node:`, message }] }],
});

module.exports = typescript.config(
  { ignores: ["dist", "validation/progress", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "max-lines": ["error", { max: 300, skipBlankLines: true, skipComments: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{js,mjs}"],
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["**/*.tsx", "src/taskpane/**/*.ts"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  // Imports run one way: taskpane -> functions -> engine.
  {
    files: ["src/engine/**"],
    rules: {
      ...forbidImports(["functions", "taskpane", "tools"], "The engine is pure numerics."),
      "no-restricted-globals": ["error", "window", "document", "process", "Excel", "Office", "CustomFunctions"],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Use a RandomStream." }],
    },
  },
  { files: ["src/functions/**"], rules: forbidImports(["taskpane", "tools"], "Functions know the engine only.") },
  { files: ["src/taskpane/**"], rules: forbidImports(["tools"], "The add-in knows nothing of its tools.") },
);
