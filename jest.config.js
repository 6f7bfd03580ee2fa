module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: ["<rootDir>/test/external/"],
  transform: { "\\.(tsx?|csv)$": "<rootDir>/test/support/transform.js" },
  setupFiles: ["<rootDir>/test/support/seed.js"],
  // A global looked up through jest's sandbox is many times slower, which numerical loops feel.
  sandboxInjectedGlobals: ["Math", "Number", "Float64Array"],
  testTimeout: 120_000,
  maxWorkers: 2,
};
