// Starts the slow suites first, so that no worker is left with one at the end. Without timings jest goes by file size.
const { relative } = require("node:path");

const isSlow = ({ path }) => /browser|office|preview|examples|bad-input/.test(relative(__dirname, path));

module.exports = class {
  sort(tests) {
    return [...tests.filter(isSlow), ...tests.filter((test) => !isSlow(test))];
  }

  cacheResults() {}
};
