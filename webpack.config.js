// Two bundles of the same source: the add-in for Excel, and the entry points for Node.
const { join } = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { DefinePlugin } = require("webpack");
const { dependencies, peerDependencies } = require("./package.json");

const common = (target) => ({
  mode: "production",
  context: __dirname,
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target, jsx: "automatic" } },
      { test: /\.csv$/, type: "asset/source" },
    ],
  },
  optimization: { minimizer: [new EsbuildPlugin({ target })] },
  performance: false,
});

module.exports = ({ namespace = "" } = {}) => [
  {
    // Safari 15 is the oldest engine that a current Excel for Mac may run on.
    ...common(["chrome100", "safari15"]),
    name: "addin",
    entry: {
      functions: "./src/functions/excel/start.ts",
      taskpane: { import: "./src/taskpane/start.ts", dependOn: "functions" },
    },
    output: { path: join(__dirname, "dist/addin"), chunkFilename: "parts/[name].[contenthash:8].js" },
    plugins: [
      new DefinePlugin({ BUILD_NAMESPACE: JSON.stringify(namespace) }),
      new HtmlWebpackPlugin({
        template: "src/taskpane/taskpane.html",
        filename: "taskpane.html",
        hash: true,
        minify: false,
      }),
    ],
  },
  {
    ...common("node20"),
    name: "node",
    target: "node20",
    entry: { index: "./tools/node/index.ts", cli: "./tools/cli/main.ts" },
    output: {
      path: join(__dirname, "dist/node"),
      chunkFilename: "parts/[name].js",
      library: { type: "commonjs-static" },
    },
    externals: Object.fromEntries(
      Object.keys({ ...dependencies, ...peerDependencies }).map((name) => [name, `commonjs ${name}`]),
    ),
  },
];
