import { openFixture } from "./fixture";

let excel;
beforeAll(async () => (excel = await openFixture()));
afterAll(() => excel.close());

const echo = async (list) => JSON.parse((await excel.enter(`=TEST.ECHO(${list})`, "E2"))[0][0]);
const returning = (source) => excel.enter(`=TEST.EVALUATE("${source}")`);

test("a function gets its own address, those of its ranges, and null for an omitted argument", async () => {
  expect(await echo("A2:B2")).toEqual({
    first: [[2001, 1]],
    second: null,
    address: "'My data'!E2",
    parameterAddresses: ["'My data'!A2:B2", ""],
  });
});

test("a typed value is a matrix without an address", async () => {
  expect(await echo('"a, ""b""", {1,2;TRUE,"x"}')).toMatchObject({
    first: [['a, "b"']],
    second: [
      [1, 2],
      [true, "x"],
    ],
    parameterAddresses: ["", ""],
  });
});

test.each([0, "", null])("blanks can arrive as %j", async (blank) => {
  excel.host.functions.blank = blank;
  expect((await echo("B2:B4")).first).toEqual([[1], [blank], [0]]);
});

test("an error cell arrives as a CustomFunctions.Error", async () => {
  expect((await echo("C3")).first[0][0]).toMatchObject({ valueType: "CustomFunctionError", code: "#N/A" });
});

test("NaN shows as 0, and an error cell stays one", async () => {
  expect(await returning("[[NaN, new CustomFunctions.Error('#N/A'), '5%']]")).toEqual([[0, { code: "#N/A" }, "5%"]]);
});

test.each(["[[1, 2], [3]]", "[]", "[new Float64Array(2)]", "7"])("%s is not a spill", async (source) => {
  await expect(returning(source)).rejects.toThrow("#VALUE! The function did not return a rectangle");
});

test("only a CustomFunctions.Error keeps its message", async () => {
  await expect(returning("Promise.reject(new CustomFunctions.Error('#VALUE!', 'Why'))")).rejects.toThrow("#VALUE! Why");
  await expect(returning("Promise.reject(new Error('Why'))")).rejects.toThrow(/^#VALUE!$/);
});

test("a result above 5 MB never arrives", async () => {
  await expect(returning("Array(6000).fill(['x'.repeat(1000)])")).rejects.toThrow("#BUSY!");
});

test("an unknown name and a wrong number of arguments are refused", async () => {
  await expect(excel.enter("=TEST.OTHER(1)")).rejects.toThrow("#NAME?");
  await expect(excel.enter("=TEST.ECHO()")).rejects.toThrow("takes first, [second]");
});

test("cancelling reaches the function", async () => {
  const call = excel.start("=TEST.WAIT()", "F9");
  await echo("1");
  call.cancel();
  expect(await call.outcome).toBeUndefined();
  await echo("1");
  expect([...excel.window.cancelled]).toEqual(["'My data'!F9"]);
});

test("results arrive from a host that answers no batch", async () => {
  excel.host.setFaults({ silent: true });
  expect(await returning("[[1]]")).toEqual([[1]]);
  expect(excel.pageErrors).toEqual([]);
});
