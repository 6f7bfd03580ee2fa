import { join } from "node:path";
import { describeInBrowser } from "../support/browser";
import { sampleNamed } from "../../src/functions/samples";
import { evaluate } from "../../dist/node";

const columnsOf = (rows, first, count = 1) => rows.map((row) => row.slice(first, first + count));

describeInBrowser("formulas in the preview workbook", (openPreview) => {
  let preview;
  beforeAll(async () => (preview = await openPreview()));
  afterEach(() => expect([...preview.pageErrors, ...preview.outsideRequests]).toEqual([]));

  test("it opens with samples whose formulas work", async () => {
    for (const [cell, words] of [
      ["'European stock indices'!G4", /DAX/],
      ["'US money and output'!H4", /m1/],
      ["'Chickens and eggs'!E4", /egg helps predict chicken/],
    ]) {
      await preview.select(cell);
      expect((await preview.calculated(cell)).flat().join(" ")).toMatch(words);
      await preview.screenshot(`sample-${cell.slice(1, 3)}`);
    }
  });

  test("GRANGER.WALD is offered while typing, and gives the p-value of R's lmtest", async () => {
    await preview.type("L1", "=GRANGER.W");
    await preview.page.getByText("ALD", { exact: true }).waitFor();
    await preview.screenshot("autocomplete");
    await preview.page.keyboard.type('ALD(C1:C55,B1:B55,3,"p")');
    await preview.commit();
    // grangertest(chicken ~ egg, order = 3, data = ChickEgg)
    expect(await preview.calculated("L1")).toEqual([[expect.closeTo(0.002966, 6)]]);
  });

  test("CAUSAL.MEASURE spills exactly what it gives in Node", async () => {
    const rows = await sampleNamed("chick-egg").load();
    const spill = await preview.enter("N1", "=CAUSAL.MEASURE(C1:C55,B1:B55,4)");
    expect(spill).toEqual(await evaluate("CAUSAL.MEASURE", columnsOf(rows, 2), columnsOf(rows, 1), 4));
  });

  test("QCAUSE.TEST takes an array of quantiles and gives a p-value for each", async () => {
    const rows = (await sampleNamed("eu-stock-markets").load()).slice(0, 300);
    const formula = '=QCAUSE.TEST(B1:B300,C1:C300,{0.1,0.5,0.9},"p",,"transform=logdiff")';
    const spill = await preview.enter("'European stock indices'!T1", formula);
    const expected = await evaluate(
      "QCAUSE.TEST",
      columnsOf(rows, 1),
      columnsOf(rows, 2),
      [[0.1, 0.5, 0.9]],
      "p",
      null,
      "transform=logdiff",
    );
    expect(spill).toHaveLength(3);
    expect(spill).toEqual(expected.map(([p]) => [expect.closeTo(p, 9)]));
  });

  test("COPULA.FIT reads whole columns", async () => {
    const rows = await sampleNamed("eu-stock-markets").load();
    const spill = await preview.enter("V1", '=COPULA.FIT(B:C,"gaussian","tau",,"transform=logdiff")');
    const [[tau]] = await evaluate("COPULA.FIT", columnsOf(rows, 1, 2), "gaussian", "tau", null, "transform=logdiff");
    expect(spill).toEqual([[expect.closeTo(tau, 6)]]);
  });

  test("an error's message shows when its cell is selected", async () => {
    expect(await preview.enter("'Chickens and eggs'!L3", '=GRANGER.WALD(C1:C55,B1:B55,3,"pp")')).toEqual([
      [{ code: "#VALUE!" }],
    ]);
    await preview.select("L3");
    await preview.status.getByText(/#VALUE! .*"pp"/).waitFor();
    await preview.screenshot("error");
  });

  test("a file opens as a new sheet, and formulas work on it while the pane is hidden", async () => {
    await preview.openFile(join(__dirname, "../../assets/samples/chick-egg.csv"));
    await preview.openFile(join(__dirname, "../../assets/samples/chick-egg.csv"));
    expect(await preview.activeSheet()).toBe("chick-egg (2)");
    await preview.page.getByRole("button", { name: "Hide pane" }).click();
    expect(await preview.enter("E1", '=2*GRANGER.WALD(C1:C55,B1:B55,3,"p")')).toEqual([
      [expect.closeTo(2 * 0.002966, 5)],
    ]);
    await expect(
      preview.openFile({ name: "empty.csv", mimeType: "text/csv", buffer: Buffer.from("") }),
    ).rejects.toThrow("empty.csv could not be opened");
  });

  test("blanks that arrive as 0 are found out through the argument's address", async () => {
    // A workbook with no other formulas, whose looks at their cells would be refused while this one is being typed.
    preview = await openPreview({ sheets: { Data: await sampleNamed("chick-egg").load() } });
    await preview.page.getByLabel("Blanks arrive as").selectOption({ label: "0" });
    expect(await preview.enter("E3", '=GRANGER.WALD(C1:C99,B1:B99,3,"p")')).toEqual([[expect.closeTo(0.002966, 6)]]);
    expect(await preview.refusals()).toEqual([]);
  });
});
