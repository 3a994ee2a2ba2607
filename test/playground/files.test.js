// Opening, saving and keeping workbooks.
import { readFileSync } from "node:fs";
import sample from "../../dist/sample.json";
import { readXlsx } from "../../src/files/xlsx/read";
import { formatReference } from "../../src/sheets/address";
import { eventually, useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import {
  AS_FITTED,
  addSheet,
  entryAt,
  expectCells,
  goTo,
  onSheet,
  open,
  readCells,
  save,
  says,
  select,
  setValue,
  typeInto,
} from "../support/playground";
import { partOf, writeWorkbook } from "../support/workbooks";

const browser = useBrowser();
const sheetNames = (page) => page.evaluate(() => workbook.sheetNames());
const listed = (page, id) => page.locator(`#${id} li`).allTextContents();

async function reload(page) {
  await page.locator("#storage:not([data-unstored])").waitFor();
  await page.reload();
  await page.locator("#pane").getByRole("tab", { name: "PCA" }).waitFor();
}

/** A Σ among other cells, with the amounts in a row under its names. */
const DESK = {
  ...{
    B2: "Stock",
    C2: "a",
    D2: "b",
    B3: "Amount",
    C3: ["Wealth*0.4", 400],
    D3: ["Wealth*0.6", 600],
    B4: "Wealth",
    C4: 1000,
  },
  ...{ B7: "Covariance", C9: "a", D9: "b", B10: "a", C10: 0.04, D10: ["C11", 0.01], B11: "b", C11: 0.01, D11: 0.09 },
  C13: ["SQRT(MMULT(MMULT(C3:D3,C10:D11),TRANSPOSE(C3:D3)))", Math.sqrt(43600), "C13"],
};
const desk = () =>
  writeWorkbook({ Notes: { A1: true, A2: "#N/A", A3: ["Desk!C13*2", 2 * Math.sqrt(43600)] }, Desk: DESK }, (book) => {
    book.definedNames.add("Desk!$C$4", "Wealth");
    book.getWorksheet("Desk").getCell("C10").numFmt = "0.0%";
  });

test("a dropped workbook comes in live with its names and formats, and the pane offers its Σ and its amounts", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "Desk.xlsx"));
      return transfer;
    },
    [...(await desk())],
  );
  await page.dispatchEvent("#sheet", "drop", { dataTransfer });
  await says(page, 'Opened "Desk.xlsx", with 2 sheets.');
  expect(await listed(page, "kept")).toEqual([]);
  expect(
    await page.evaluate(() => univerAPI.getActiveWorkbook().getSheetByName("Desk").getRange("C10").getDisplayValue()),
  ).toBe("4.0%");
  await setValue(page, "Desk", "C4", 2000);
  await expectCells(page, "Notes!A1:A3", [[true], ["#N/A"], [4 * Math.sqrt(43600)]]);

  for (const address of ["Desk!B9:D11", "Desk!C3:D3"]) {
    await pane.idle();
    await pane.button(`Use ${address}`).click();
  }
  await eventually(async () =>
    expect((await pane.figures("Result"))["P&L"][0]).toBeNear(-2 * Math.sqrt(43600 * -2 * Math.log(0.01)), 1e-3),
  );
  expect(await pane.root.getByText("Found in your file").count()).toBe(0);
});

test("the pane offers a CSV file's prices", async () => {
  const page = await browser.openPlayground();
  const days = Array.from(
    { length: 28 },
    (_, t) => `2018-02-${t + 1},${100 + t + Math.sin(t * t)},${50 + Math.cos(t)}`,
  );
  const buffer = Buffer.from(["Date,a,b", ...days].join("\n"));
  await page.locator("#file").setInputFiles({ name: "Prices.csv", mimeType: "text/csv", buffer });
  await paneOf(page).sees("Prices on 28 dates");
  await paneOf(page).idle();
  await paneOf(page).button("Use Prices!A1:C29").click();
  await paneOf(page).sees("2 factors, 2018-02-01 to 2018-02-28");
});

test("the sample's own file opens with every ERST formula and spill live", async () => {
  const page = await browser.openPlayground();
  await open(page, "Sample.xlsx", readFileSync("dist/ERST-sample.xlsx"));
  expect(await page.locator("#notes").isHidden()).toBe(true);
  for (const { name: sheet, blocks } of sample)
    for (const { area, cells } of blocks.filter(({ formula }) => formula))
      await expectCells(page, formatReference({ kind: "area", sheet, area }), cells, AS_FITTED);
  expect(await entryAt(page, "A7")).toMatch(/^=ERST\.MAXLOSS\(/);
});

test("what cannot be calculated keeps its value and is listed, what follows from it stays live, and it goes back into the file", async () => {
  const page = await browser.openPlayground();
  const cells = {
    A1: 3,
    B1: ['IFERROR(MYPRICE(A1,"say ""x"""),0)', 12.5],
    B2: ["B1*A1", 37.5],
    // Saved as Excel would not have it, so as to stand for a function that the two calculate differently.
    C1: ["ABS(A1)", 4],
    C2: ["C1+A1", 7],
    D1: ["MYCURVE(A1:A1)", 1, "D1:D2"],
    D2: "two",
    E1: ["RAND()*0+A1+1", 0.5],
  };
  await open(page, "Model.xlsx", await writeWorkbook({ Desk: cells }));
  await says(page, "1 formula came to another result than the saved one: Desk!E1");
  expect(await listed(page, "kept")).toEqual([
    `Desk!B1: =${cells.B1[0]}`,
    "Desk!C1: =ABS(A1)",
    "Desk!D1: =MYCURVE(A1:A1)",
  ]);
  await setValue(page, "Desk", "A1", 2);
  await onSheet(page, "Desk", (sheet) => sheet.insertRowsBefore(0, 1));
  const expected = [
    [12.5, 4, 1],
    [25, 6, "two"],
  ];
  await expectCells(page, "Desk!B2:D3", expected);
  await select(page, "C2");
  await says(page, "C2: this is the saved value of =ABS(A2)");

  await reload(page);
  await expectCells(page, "Desk!B2:D3", expected);
  expect(await listed(page, "kept")).toHaveLength(3);
  const xml = partOf(await save(page), "xl/worksheets/sheet1.xml");
  expect(xml).toContain('<f ca="1">ABS(A2)</f><v>4</v>');
  expect(xml).toMatch(/<f t="array" ref="D2:D3" ca="1">MYCURVE\(A2(:A2)?\)<\/f><v>1</);
  expect(xml).not.toContain("KEPT");
});

test("a file that is refused leaves the open workbook as it was, and one that opens can be gone back from", async () => {
  const page = await browser.openPlayground();
  await addSheet(page, "Mine", [0, 0, [[7]]]);
  const before = await sheetNames(page);
  await open(page, "Cut.xlsx", (await desk()).slice(0, 2000));
  await says(page, "It is damaged or incomplete");
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(51e6)], "Huge.xlsx"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await says(page, "It is 51 MB; the limit is 50 MB");
  expect(await sheetNames(page)).toEqual(before);

  await open(page, "Desk.xlsx", await desk());
  await reload(page);
  await page.getByRole("button", { name: "Back to Sample" }).click();
  await page.getByRole("button", { name: "Back to Desk" }).waitFor();
  await expectCells(page, "Mine!A1", [[7]]);
});

test("saving and opening again loses nothing: report, chart, choices, names, fills and formats", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await pane.button("Load example").click();
  await pane.fill({ "Plausibility level": "95" });
  const figures = await pane.figures("Result");
  await pane.insert("Insert report", "ERST report");
  await onSheet(page, "ERST report", (sheet) => sheet.insertRowsBefore(0, 2));
  await onSheet(page, "ERST example", (sheet) => sheet.insertRowsBefore(0, 1));
  await addSheet(page, "Mine", [
    0,
    0,
    [
      [1, "=x"],
      [2, "007"],
      [3, true],
    ],
  ]);
  await page.evaluate(async () => {
    const book = univerAPI.getActiveWorkbook();
    const sheet = book.getSheetByName("Mine");
    book.insertDefinedName("Step", "Mine!$A$2");
    sheet.getRange("C1").setFormula("=A1*Step");
    await sheet.getRange("C1").autoFill(sheet.getRange("C1:C3"));
    sheet.getRange("A1:A2").setFontLine("line-through").setBackground("rgb(255,0,0)").setNumberFormat("0.00%");
    sheet.getRange("E1:F2").merge();
    sheet.setFrozenRows(1).setColumnWidth(1, 150).hideRows(5, 1).setTabColor("#00AA55");
  });
  await expectCells(page, "Mine!C1:C3", [[2], [4], [6]]);
  const first = await save(page);
  const { document } = await readXlsx(first, "Book.xlsx");
  const [report, , backtest, , mine] = document.sheets.slice(-5);
  expect(backtest.charts[0].lines).toBe(true);
  const { row, column } = report.charts[0].series;
  expect([report.cells[row][column].value, report.charts[0].across, report.isOnePage]).toEqual(["P&L", true, true]);
  expect(report.cells.flat().map(({ value }) => value)).toContainEqual(expect.closeTo(figures["P&L"][0], 0));
  expect(mine).toMatchObject({ frozen: [1, 0], tabColor: "#00AA55", merges: [{ width: 2 }] });
  expect(mine.cells[0][0].style).toEqual({ strike: true, fill: "#FF0000", numberFormat: "0.00%" });
  expect(mine.cells[2].map(({ value, formula }) => formula?.text ?? value)).toEqual([3, true, "=A3*Step"]);

  const other = await browser.openPlayground();
  await open(other, "Saved.xlsx", first);
  expect(await other.locator("#notes").isHidden()).toBe(true);
  expect(await paneOf(other).figures("Result")).toEqual(figures);
  expect((await readXlsx(await save(other), "Book.xlsx")).document).toEqual(document);
});

test("a 1904 workbook keeps its dates, in Univer's functions and in ERST's", async () => {
  const page = await browser.openPlayground();
  const cells = { A1: 41670, B1: 0.01, A2: 41671, B2: 0.02, A3: 41672, B3: 0.03, D1: ["YEAR(A1)", 2018] };
  await open(page, "Mac.xlsx", await writeWorkbook({ Desk: cells }, (book) => (book.properties.date1904 = true)));
  expect(await listed(page, "kept")).toEqual([]);
  await typeInto(page, "A6", '=ERST.PERIOD(A1:B3,"2018-02-02","2018-02-02")');
  await expectCells(page, "A6:B6", [[41671, 0.02]]);
});

describe("work in the browser", () => {
  test("survives a reload with the pane's choices, until it is cleared", async () => {
    const page = await browser.openPlayground();
    const pane = paneOf(page);
    await page.getByRole("heading", { name: /Which believable market move/ }).waitFor();
    await typeInto(page, "G11", "5");
    await pane.button("Load example").click();
    const figures = await pane.figures("Result");
    await expectCells(page, "'Two spreads'!A7", [["P&L"]]);
    const cells = await readCells(page, "'Two spreads'!A6:D14");
    await reload(page);
    expect(await pane.figures("Result")).toEqual(figures);
    await expectCells(page, "'Two spreads'!A6:D14", cells);

    page.once("dialog", (dialog) => dialog.accept());
    await page.getByRole("button", { name: "Clear my work" }).click();
    await says(page, "Nothing of yours is left");
    await reload(page);
    expect(await sheetNames(page)).toEqual(sample.map(({ name }) => name));
    await expectCells(page, "'Two spreads'!G11", [[1e6]]);
    expect(await pane.field("Book").inputValue()).toBe("");
  });

  test("keeps a change of the pane's choices without writing the workbook again", async () => {
    const page = await browser.openPlayground();
    const pane = paneOf(page);
    const stored = async () => {
      await pane.idle();
      await page.locator("#storage:not([data-unstored])").waitFor();
      return (await inStore(page)).stamp;
    };
    await pane.button("Load example").click();
    await pane.figures("Result");
    const before = await stored();
    await pane.fill({ "Plausibility level": "97" });
    await eventually(async () => expect((await inStore(page, undefined, "choices")).settings.level).toBe(0.97));
    expect(await stored()).toBe(before);
    await reload(page);
    await pane.sees("the worst case at 97%");
  });

  test("is not written over by a second tab", async () => {
    const first = await browser.openPlayground();
    const second = await first.context().newPage();
    await second.goto(first.url());
    await second.locator("#pane").getByRole("tab", { name: "PCA" }).waitFor();
    await addSheet(first, "First");
    await first.locator("#storage:not([data-unstored])").waitFor();
    await addSheet(second, "Second");
    await second.getByText("Your work is not being kept in this browser").waitFor();
    await reload(first);
    expect((await sheetNames(first)).at(-1)).toBe("First");
  });

  const inStore = (page, record, key = "work") =>
    page.evaluate(
      ([given, wanted]) =>
        new Promise((resolve) => {
          indexedDB.open("ERST playground").onsuccess = ({ target }) => {
            const store = target.result.transaction("workbooks", "readwrite").objectStore("workbooks");
            if (given) store.put(given, "work");
            store.get(wanted).onsuccess = (event) => resolve(event.target.result);
          };
        }),
      [record, key],
    );

  test.each([1, 2])("opens whole from version %i, and is left alone if it is of a newer one", async (version) => {
    const page = await browser.openPlayground();
    const record = JSON.parse(readFileSync(`test/playground/stored-v${version}.json`, "utf8"));
    await inStore(page, record);
    await reload(page);
    await expectCells(page, "Desk!A1:C1", [[4, 2, 7]]);
    expect(await paneOf(page).field("Covariance Σ").inputValue()).toBe("Desk!A1");
    expect(await listed(page, "left-out")).toEqual(["Macros"]);

    await setValue(page, "Desk", "A1", 9);
    await paneOf(page).idle();
    await reload(page);
    await expectCells(page, "Desk!A1:C1", [[9, 3, 7]]);

    await paneOf(page).idle();
    await page.locator("#storage:not([data-unstored])").waitFor();
    const newer = await inStore(page, { ...record, version: 3 });
    await reload(page);
    await page.getByText("stored by a newer ERST").waitFor();
    await addSheet(page, "Mine");
    await page.getByText("Your work is not being kept in this browser").waitFor();
    expect(await inStore(page)).toEqual(newer);
  });
});

test("the keyboard leaves the grid for the pane, and comes back to it", async () => {
  const page = await browser.openPlayground();
  const focused = () => page.evaluate(() => document.activeElement.closest("#bar, #sheet, #pane")?.id);
  await addSheet(page, "Desk");
  await goTo(page, "B2");
  const route = [];
  for (const keys of [["Tab"], ["Escape", "Tab"], ["F6"], ["F6"], ["F6"], ["Shift+F6"]]) {
    for (const key of keys) await page.keyboard.press(key);
    route.push(await focused());
  }
  expect(route).toEqual(["sheet", "pane", "bar", "sheet", "pane", "sheet"]);
  await page.keyboard.type("5");
  await page.keyboard.press("Enter");
  await expectCells(page, "C2", [[5]]);
});

test("the page, the sheet and the pane follow the system's theme as it changes", async () => {
  const page = await browser.openPlayground({ colorScheme: "light" });
  const themes = () =>
    page.evaluate(() => [
      getComputedStyle(document.querySelector("#pane > div")).colorScheme,
      document.documentElement.classList.contains("univer-dark"),
    ]);
  await page.emulateMedia({ colorScheme: "dark" });
  await eventually(async () => expect(await themes()).toEqual(["dark", true]));
  await page.emulateMedia({ colorScheme: "light" });
  await eventually(async () => expect(await themes()).toEqual(["light", false]));
});
