// The pane's ranges, as the workbook changes around them.
import { eventually, holdWorkers, hostSheet, useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import { randomSource } from "../support/random";
import {
  book,
  formulasOn,
  NAMES,
  SAVED,
  savedBook,
  SHEET,
  SIGMA,
  stateOf,
  WORST,
  worstFor,
} from "../support/smallBook";

const browser = useBrowser();
const act = (page, action, ...args) => page.evaluate(([name, values]) => excel[name](...values), [action, args]);
const expectPnl = (pane, pnl) =>
  eventually(async () => expect((await pane.figures("Result"))["P&L"]).toEqual([Math.round(pnl)]));
const expectField = (pane, label, text) =>
  eventually(async () => expect(await pane.field(label).inputValue()).toBe(text));

async function open(state) {
  const page = await browser.openInExcel(state);
  return { page, pane: paneOf(page) };
}

test("version 1 settings follow inserted and deleted rows, and the report refers to where the cells are", async () => {
  const { page, pane } = await open(savedBook());
  await expectPnl(pane, WORST);
  await act(page, "insertRows", SHEET, 0, 3);
  await expectField(pane, "Deltas B", "'Bob''s book'!E4:F5");
  await expectPnl(pane, WORST);
  await act(page, "deleteRows", SHEET, 0, 2);
  await expectField(pane, "Covariance Σ", "'Bob''s book'!A2:C4");
  await pane.insert("Insert report", "ERST report");
  expect(await formulasOn(page, "ERST workings")).toContain(
    "=ERST.MAXLOSS('ERST report'!B5,'Bob''s book'!A2:C4,,'Bob''s book'!E2:F3)",
  );
  const { names, hiddenNames } = await stateOf(page);
  expect(Object.keys(names)).toEqual(hiddenNames);
  expect(hiddenNames).toHaveLength(2);
});

test("a row that was inserted while the add-in was not running is followed, for a wizard that was never opened too", async () => {
  const state = savedBook({ settings: { "ERST.taskpane": { ...SAVED, blocks: "'Bob''s book'!A2:A3" } } });
  const first = await open(state);
  await expectPnl(first.pane, WORST);
  await eventually(async () =>
    expect(Object.keys((await stateOf(first.page)).settings["ERST.taskpane"].anchors)).toHaveLength(3),
  );
  const saved = await first.page.evaluate((sheet) => {
    excel.insertRows(sheet, 0);
    return JSON.parse(JSON.stringify(excel.state));
  }, SHEET);
  const { pane } = await open(saved);
  await expectPnl(pane, WORST);
  await pane.open("Σ stress");
  await expectField(pane, "Blocks", "'Bob''s book'!A3:A4");
});

test("a renamed sheet, of which Excel tells nothing, is in the inserted formulas", async () => {
  const { page, pane } = await open(savedBook());
  await expectPnl(pane, WORST);
  await act(page, "renameSheet", SHEET, "Desk");
  await pane.insert("Insert report", "ERST report");
  expect(await formulasOn(page, "ERST workings")).toContain("=ERST.MAXLOSS('ERST report'!B5,Desk!A1:C3,,Desk!E1:F2)");
  await expectField(pane, "Deltas B", "Desk!E1:F2");
});

test("a change that the pane has not heard of stops an insert, and is then shown", async () => {
  const { page, pane } = await open(savedBook());
  await expectPnl(pane, WORST);
  await page.evaluate(() => void (excel.state.sheets[0].cells["1,5"].value = 0));
  await pane.button("Insert report").click();
  await pane.sees("The inputs have changed in the workbook");
  await expectPnl(pane, worstFor(1e6, 0));
  expect((await stateOf(page)).sheets).toHaveLength(1);
});

test("a row that is inserted while the report is being worked out leaves no report", async () => {
  const { page, pane } = await open(savedBook());
  await pane.figures("Hedges");
  await holdWorkers(page);
  await pane.button("Insert report").click();
  await page.waitForFunction(() => window.held.length > 0);
  await act(page, "insertRows", SHEET, 0);
  await page.evaluate(() => window.releaseWorkers());
  await pane.sees("The inputs were moved in the meantime");
  expect((await stateOf(page)).sheets).toHaveLength(1);
});

test("a cancelled insert is started again only by its button, with what is then on show", async () => {
  const { page, pane } = await open(savedBook());
  await pane.figures("Hedges");
  await holdWorkers(page);
  await pane.button("Insert report").click();
  await pane.button("Cancel").click();
  await pane.sees("Cancelled.");
  expect(await pane.button("Try again").count()).toBe(0);
  expect((await stateOf(page)).sheets).toHaveLength(1);
});

test("deleted cells are said to be, and picking their address again means the cells that are there now", async () => {
  const state = book({ settings: { "ERST.taskpane": { ...SAVED, deltas: "'Bob''s book'!A6:A7" } } });
  Object.assign(state.sheets[0].cells, hostSheet("", [5, 0, [[1e6], [5e5], [2e6], [1e6]]]).cells);
  const { page, pane } = await open(state);
  await expectPnl(pane, WORST);
  await act(page, "deleteRows", SHEET, 5, 2);
  await pane.sees("have been deleted");
  expect(await pane.root.getByRole("table", { name: "Result" }).count()).toBe(0);
  await pane.fill({ "Deltas B": "A6:A7" });
  await expectPnl(pane, 2 * WORST);
  await eventually(async () => expect(Object.values((await stateOf(page)).names).map(Boolean)).toEqual([true, true]));
});

test("the entries from before the example outlast a second example and a reopening, and have followed the workbook", async () => {
  const first = await open(savedBook());
  for (const sheet of ["ERST example", "ERST example 2"]) {
    await first.pane.idle();
    await first.pane.button("Load example").click();
    await eventually(async () =>
      expect((await stateOf(first.page)).settings["ERST.taskpane"].anchors?.groups?.address).toContain(`'${sheet}'`),
    );
  }
  await act(first.page, "insertRows", SHEET, 0);
  const { page, pane } = await open(await stateOf(first.page));
  await pane.root.getByText("Restore the entries").click();
  await expectField(pane, "Deltas B", "'Bob''s book'!E2:F3");
  await expectPnl(pane, WORST);
  await eventually(async () => expect(Object.keys((await stateOf(page)).names)).toHaveLength(2));
});

test("where no name can be added, the pane says that its ranges will not follow, until they are picked again", async () => {
  const { page, pane } = await open(savedBook({ readOnly: true }));
  await expectPnl(pane, WORST);
  const warning = pane.root
    .getByRole("status")
    .filter({ hasText: "After inserting or deleting rows or columns, pick again" });
  expect(await warning.evaluate((box) => box.scrollHeight - box.clientHeight)).toBeLessThan(2);
  await page.evaluate(() => void (excel.state.readOnly = false));
  await act(page, "edit", SHEET, 1, 5, 0);
  await expectPnl(pane, worstFor(1e6, 0));
  expect(await warning.count()).toBe(1);
  await pane.fill({ "Covariance Σ": "A1:C3", "Deltas B": "E1:F2" });
  await warning.waitFor({ state: "detached" });
});

const withTable = (more) => ({
  sheets: [
    hostSheet(
      "Desk",
      [0, 0, SIGMA],
      [
        0,
        4,
        [
          ["Ticker", "Delta", "P&L [$]"],
          [NAMES[0], 1e6, 7],
          [NAMES[1], 5e5, 9],
        ],
      ],
    ),
  ],
  active: "Desk",
  tables: [{ name: "Book", at: ["Desk", 0, 4, 3, 3] }],
  settings: { "ERST.taskpane": { version: 1, market: "Desk!A1:C3" } },
  ...more,
});

test("a selected table becomes a reference that grows with it, in the pane and in the report", async () => {
  const { page, pane } = await open(withTable({ selection: ["Desk", 0, 4, 3, 2] }));
  await pane.button("Use selection for Deltas B").click();
  await expectField(pane, "Deltas B", "Book[[#Headers],[#Data],[Ticker]:[Delta]]");
  await expectPnl(pane, WORST);
  await act(page, "appendToTable", "Book", [NAMES[1], 2e5, 1]);
  await expectPnl(pane, worstFor(1e6, 7e5));
  await pane.insert("Insert report", "ERST report");
  expect(await formulasOn(page, "ERST workings")).toContain(
    "=ERST.MAXLOSS('ERST report'!B5,Desk!A1:C3,,Book[[#Headers],[#Data],[Ticker]:[Delta]])",
  );
});

test("a typed reference to a table is read, and a wrong one is explained", async () => {
  const { pane } = await open(withTable());
  for (const [text, pnl] of [
    ["book[delta]", WORST],
    ["Book[[P&L '[$']]]", worstFor(7, 9)],
    ["Book[#All]", WORST],
  ]) {
    await pane.fill({ "Deltas B": text });
    await eventually(async () => expect((await pane.figures("Result"))["P&L"][0]).toBeNear(pnl, 0.001));
  }
  for (const [text, message] of [
    ["Book[Gamma]", 'has no column "Gamma". It has Ticker, Delta'],
    ["Trades[Delta]", 'no table named "Trades"'],
    ["Book[@Delta]", "Type an address"],
  ]) {
    await pane.fill({ "Deltas B": text });
    await pane.sees(message);
  }
});

test("whole columns grow in the pane; the report takes the cells in use, and raises an alarm when they are outgrown", async () => {
  const state = book({ selection: [SHEET, 0, 4, 1048576, 3], settings: { "ERST.taskpane": { ...SAVED, deltas: "" } } });
  state.sheets[0].cells["900,0"] = { value: "A note far below" };
  const { page, pane } = await open(state);
  await pane.button("Use selection for Deltas B").click();
  await expectField(pane, "Deltas B", "'Bob''s book'!E:G");
  await act(page, "edit", SHEET, 2, 4, NAMES[0]);
  await act(page, "edit", SHEET, 2, 5, 1e6);
  await expectPnl(pane, worstFor(2e6, 5e5));
  await pane.insert("Insert report", "ERST report");
  const formulas = await formulasOn(page, "ERST workings");
  expect(formulas).toContain(`=ERST.MAXLOSS('ERST report'!B5,${SAVED.market},,'Bob''s book'!E1:F3)`);
  expect(
    [...formulas, ...(await formulasOn(page, "ERST report"))].filter((formula) => formula.includes("E:G")),
  ).toEqual([expect.stringContaining(`>COUNT('Bob''s book'!E1:F3)+COUNTIF('Bob''s book'!E1:F3,"?*")),"Out of date`)]);
});

test("an error cell is one in any language, and text that looks like one is text", async () => {
  const returns = randomSource(1).matrix(30, 2);
  const sheet = hostSheet("Data", [0, 0, [["#1!", "b"], ...returns]]);
  sheet.cells["5,0"] = { value: "#NV", type: "Error" };
  sheet.cells["9,1"] = { value: "#ДЕЛ/0!", type: "Error" };
  const settings = { "ERST.taskpane": { version: 1, source: "returns", market: "Data!A1:B31", deltas: "Data!D1:E1" } };
  Object.assign(sheet.cells, hostSheet("", [0, 3, [["#1!", 100]]]).cells);
  const { pane } = await open({ sheets: [sheet], active: "Data", settings });
  await pane.sees("2 rows with a gap dropped, 28 kept.");
  await pane.sees("On 1 of 2 factors.");
});
