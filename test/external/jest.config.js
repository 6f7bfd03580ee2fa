// Tests on data that may not be redistributed. They read it from the folder named by LAGWISE_EXTERNAL.
module.exports = {
  ...require("../../jest.config"),
  rootDir: "../..",
  roots: ["<rootDir>/test/external"],
  testPathIgnorePatterns: [],
};
