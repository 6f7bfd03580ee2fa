module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: ["<rootDir>/test/external/"],
  transform: { "\\.(tsx?|csv)$|node_modules.+\\.m?js$": "<rootDir>/test/support/transform.js" },
  // d3 and saxen are published as ES modules only.
  transformIgnorePatterns: ["node_modules/(?!d3-|saxen|internmap)"],
  testSequencer: "<rootDir>/test/support/sequencer.js",
  setupFiles: ["<rootDir>/test/support/seed.js"],
  // A global looked up through jest's sandbox is many times slower, which numerical loops feel.
  sandboxInjectedGlobals: ["Math", "Number", "Float64Array"],
  testTimeout: 120_000,
  maxWorkers: 2,
};
