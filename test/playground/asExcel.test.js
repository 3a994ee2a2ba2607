// Where Univer on its own would silently differ from Excel.
import { readXlsx } from "../../src/files/xlsx/read";
import { eventually, useBrowser } from "../support/browser";
import { entryAt, expectCells, goTo, open, readCells, save, says, setValue } from "../support/playground";
import { writeWorkbook } from "../support/workbooks";

const browser = useBrowser();

test("functions give what Excel's do", async () => {
  const page = await browser.openPlayground();
  const cases = [
    ["TRUNC(-3)", -3],
    ["TRUNC(-2.57,1)", -2.5],
    ['SUMIF(A1:A2,">0",B1:B3)', 30],
    ["SUM(B1:B3)", 70],
    ["OFFSET(B1,1.7,0)", 20],
    ["SKEW(C1:C4)", 0],
    ["SUM(IF(TRUE,B1:B3,A1:A3))", 70],
    ["ERST.PNL({1;10;100},,IF(1>2,B1:B3,A1:A3))", 321],
    ["ERST.PNL({1;10;100},,(A1:A2,A3))", { code: "#VALUE!" }],
    ["YEARFRAC(45000.9,45073.1,3)", 0.2],
  ];
  const cells = { A1: 1, A2: 2, A3: 3, B1: 10, B2: 20, B3: 40, C1: 1, C2: 2, C3: 3, C4: "50" };
  cases.forEach(([formula], k) => (cells[`E${k + 1}`] = [formula]));
  await open(
    page,
    "a.xlsx",
    await writeWorkbook({ S: { ...cells, F2: ["MAX(B1:B3-15,0)"], G2: ["IF(TRUE,B1:B3,0)"] } }),
  );
  await says(page, "12 formulas have no saved result to check");
  await expectCells(
    page,
    `S!E1:E${cases.length}`,
    cases.map(([, value]) => [value]),
  );
  await expectCells(page, "S!F2:G2", [[5, 20]]);
});

test("typed dates are month first, long numbers are numbers, and a circle is pointed out while it lasts", async () => {
  const page = await browser.openPlayground();
  await open(page, "a.xlsx", await writeWorkbook({ S: { D1: 1 } }));
  await goTo(page, "A1");
  for (const [k, text] of ["1/2/2024", "0.012345678901234567"].entries()) {
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
    await eventually(async () => expect(await entryAt(page, `A${k + 1}`)).not.toBe("null"));
  }
  await expectCells(page, "S!A1:A2", [[45293], [0.0123456789012]]);
  await setValue(page, "S", "B1", "=B1+1");
  await page.getByText("Circular reference in 'S'!B1").waitFor();
  await setValue(page, "S", "B1", 1);
  await page.locator("#circles").waitFor({ state: "hidden" });
});

test("a sheet's own names stay its own, when it is copied too, and a deleted sheet leaves errors", async () => {
  const page = await browser.openPlayground();
  await open(page, "a.xlsx", await writeWorkbook({ S: { A1: 2 }, T: { A1: 7 } }));
  await page.evaluate(() => {
    const book = univerAPI.getActiveWorkbook();
    book.getSheetByName("S").insertDefinedName("Cost", "S!$A$1");
    book.insertDefinedName("Twice", "=T!$A$1*2");
  });
  await setValue(page, "S", "B1", "=Cost");
  await setValue(page, "S", "C1", "=Twice");
  await setValue(page, "T", "B1", "=IFERROR(Cost,-1)");
  await expectCells(page, "T!B1", [[-1]]);
  const copy = await page.evaluate(() => {
    const book = univerAPI.getActiveWorkbook();
    return book.duplicateSheet(book.getSheetByName("S")).getSheetName();
  });
  await setValue(page, copy, "A1", 5);
  await expectCells(page, `'${copy}'!B1:C1`, [[5, 14]]);
  await page.evaluate(() =>
    univerAPI.getActiveWorkbook().deleteSheet(univerAPI.getActiveWorkbook().getSheetByName("T")),
  );
  await expectCells(page, "S!B1:C1", [[2, { code: "#REF!" }]]);
});

test("a formula that Excel would refuse is saved as text, and said to be", async () => {
  const page = await browser.openPlayground();
  await open(page, "a.xlsx", await writeWorkbook({ S: { A1: "=x" } }));
  await setValue(page, "S", "B1", "=SQRT(1,2)");
  await setValue(page, "S", "C1", "=1/0");
  await expectCells(page, "S!C1", [[{ code: "#DIV/0!" }]]);
  const { document } = await readXlsx(await save(page), "a.xlsx");
  await says(page, "went in as text, in 'S'!B1.");
  const [, mistyped, sound] = document.sheets[0].cells[0];
  expect([mistyped.value, mistyped.formula, sound.formula.text]).toEqual(["=SQRT(1,2)", undefined, "=1/0"]);
});

test("unsaved changes are not dropped unasked to make room for a third workbook", async () => {
  const page = await browser.openPlayground();
  const bytes = await writeWorkbook({ S: { A1: 1 } });
  await open(page, "a.xlsx", bytes);
  await setValue(page, "S", "A1", 2);
  await open(page, "b.xlsx", bytes);
  await open(page, "c.xlsx", bytes);
  await says(page, "Go back to a to save it first.");
  await page.getByRole("button", { name: "Back to a" }).click();
  await expectCells(page, "S!A1", [[2]]);
});

test("a function gets the same cells from a sheet of values as from one that is being calculated", async () => {
  const page = await browser.openPlayground();
  const sigma = { B1: "x", C1: "007", A2: "x", B2: 4, A3: "007", B3: 1, C3: "9" };
  const Out = { A1: ["ERST.CORR(Values!A1:C3)"], A5: ["ERST.CORR(Live!A1:C3)"], A9: ["ERST.CORR(Gone!A1:C3)"] };
  await open(page, "a.xlsx", await writeWorkbook({ Out, Values: sigma, Live: { ...sigma, B2: ["E1^2"], E1: 2 } }));
  const expectCorrelations = async (values, live) => {
    await expectCells(page, "Out!A3:C3", [["007", values, 1]]);
    await expectCells(page, "Out!A7:C7", [["007", live, 1]]);
  };
  await expectCorrelations(1 / 6, 1 / 6);
  await setValue(page, "Values", "B3", 3);
  await expectCorrelations(1 / 2, 1 / 6);
  await setValue(page, "Live", "E1", 4);
  await expectCorrelations(1 / 2, 1 / 12);
  // The formula is not calculated again, so its result comes from the cell.
  await setValue(page, "Live", "B3", 3);
  await expectCorrelations(1 / 2, 1 / 4);
  expect((await readCells(page, "Out!A9"))[0][0]).toEqual({ code: expect.stringMatching(/^#/) });
});

test("a reference stays on its cell, whatever the case of its sheet's name", async () => {
  const page = await browser.openPlayground();
  await open(page, "a.xlsx", await writeWorkbook({ S: { A1: ["data!B1"] }, Data: { A1: 1, B1: 7 } }));
  await expectCells(page, "S!A1", [[7]]);
  await page.evaluate(() => univerAPI.getActiveWorkbook().getSheetByName("Data").insertColumnsBefore(0, 1));
  await setValue(page, "Data", "C1", 8);
  await expectCells(page, "S!A1", [[8]]);
});
