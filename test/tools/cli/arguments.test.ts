import { parseCommand } from "../../../tools/cli/arguments";

test.each([
  ["calc --json a.xlsx =A1 --sheet B", { name: "calc", file: "a.xlsx", formula: "=A1", sheet: "B", json: true }],
  ["serve", { name: "serve", preview: false }],
  ["serve --preview --port=3001", { name: "serve", preview: true, port: 3001 }],
  ["calc --help", { name: "help" }],
  ["--version", { name: "version" }],
])("lagwise %s is understood", (line, command) => {
  expect(parseCommand(line.split(" "))).toEqual(command);
});

test.each([
  ["run", "must be calc or serve"],
  ["calc a.csv", "a file and a formula"],
  ["calc a.csv =A1 --jsn", "Unknown option '--jsn'. See lagwise --help."],
  ["calc a.csv =A1 --preview", "calc has no option --preview"],
  ["serve 3001", "options only"],
  ["serve --port x", "whole number up to 65535"],
  ["serve --port 80.5", "whole number up to 65535"],
  ["serve --port 65536", "whole number up to 65535"],
])("lagwise %s is refused", (line, cause) => {
  expect(() => parseCommand(line.split(" "))).toThrow(cause);
});
