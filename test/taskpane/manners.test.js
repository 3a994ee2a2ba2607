// What the pane leaves alone, and what it says when Excel is in an awkward state.
import { eventually, holdWorkers, useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import { cellsOn, change, formulasOn, savedBook, SHEET, stateOf, WORST, worstFor } from "../support/smallBook";

const browser = useBrowser();
const savedLevel = async (page) => (await stateOf(page)).settings["ERST.taskpane"].level;

async function open(more) {
  const page = await browser.openInExcel(savedBook(more));
  const pane = paneOf(page);
  await pane.figures("Result");
  await pane.idle();
  return { page, pane };
}

describe("a closed pane", () => {
  test("ends its watch, its Worker and its reading, and catches up when it is opened", async () => {
    const { page, pane } = await open();
    await pane.figures("Hedges");
    expect(page.workers()).toHaveLength(1);
    await page.evaluate(() => excel.showPane(false));
    await eventually(async () => expect([(await stateOf(page)).watches, page.workers().length]).toEqual([0, 0]));
    expect(await pane.root.innerHTML()).toBe("");

    await page.clock.install();
    const { requests } = await stateOf(page);
    await page.evaluate((sheet) => excel.edit(sheet, 1, 5, 0), SHEET);
    await page.clock.runFor(60_000);
    expect((await stateOf(page)).requests).toBe(requests);

    await page.evaluate(() => excel.showPane(true));
    expect((await pane.figures("Result"))["P&L"]).toEqual([Math.round(worstFor(1e6, 0))]);
  });

  test("is not started for a workbook's formulas", async () => {
    const page = await browser.openInExcel(savedBook({ paneClosed: true }));
    expect((await page.evaluate(() => excel.call("MAHA", [[[3]], [[4]], null]))).value).toEqual([[1.5]]);
    expect(await stateOf(page)).toMatchObject({ watches: 0, undoCleared: 0, names: {} });
    expect(await page.getByRole("tab").count()).toBe(0);
    await page.evaluate(() => excel.showPane(true));
    expect((await paneOf(page).figures("Result"))["P&L"]).toEqual([Math.round(WORST)]);
  });
});

test("a heavy formula is answered while a preview is still under way", async () => {
  const { page, pane } = await open();
  await pane.unfold("Distribution");
  await holdWorkers(page);
  await pane.choose("Distribution of the factors", "laplace");
  await page.waitForFunction(() => window.held.length > 0);
  const reply = await page.evaluate(() => {
    window.held.length = 0;
    window.releaseWorkers();
    return excel.call("VALUEATRISK", [[[0.99]], [[1]], null, [[1]], null, null, null, null, null]);
  });
  expect(reply.value).toBeNear(-2.3263478740408408);
  expect(await pane.root.locator("[data-pending]").count()).toBeGreaterThan(0);
});

describe("choices", () => {
  test("leave the undo history alone until they are saved: on request, on inserting or on closing", async () => {
    const { page, pane } = await open();
    await eventually(async () => expect(await savedLevel(page)).toBe(0.99));
    await page.clock.install();
    const { undoCleared } = await stateOf(page);
    await pane.open("PCA");
    await pane.open("Triptych");
    await pane.fill({ "Plausibility level": "95" });
    await pane.sees("Your latest choices are saved when");
    await page.clock.runFor(60_000);
    expect((await stateOf(page)).undoCleared).toBe(undoCleared);

    await pane.button("Save now").click();
    await eventually(async () => expect(await savedLevel(page)).toBe(0.95));
    await pane.button("Save now").waitFor({ state: "detached" });
    await pane.fill({ "Plausibility level": "90" });
    await pane.insert("Insert report", "ERST report");
    expect(await savedLevel(page)).toBe(0.9);
    await pane.fill({ "Plausibility level": "80" });
    await page.evaluate(() => excel.showPane(false));
    await eventually(async () => expect(await savedLevel(page)).toBe(0.8));
  });

  test("are saved as they are made where Excel keeps its undo history", async () => {
    const { page, pane } = await open({ excelApi: "1.20" });
    await pane.fill({ "Plausibility level": "95" });
    await eventually(async () => expect(await savedLevel(page)).toBe(0.95));
    expect(await pane.button("Save now").count()).toBe(0);
  });
});

test("manual calculation is noticed when the user comes back to the pane, and said again on inserting", async () => {
  const { page, pane } = await open();
  const warning = pane.root.getByText("Calculation is set to manual");
  expect(await warning.count()).toBe(0);
  await change(page, { manual: true });
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await warning.waitFor();
  await pane.insert("Insert report", "ERST report");
  await pane.sees("press F9 before you read it");
});

describe("when another workbook takes the focus", () => {
  test("a sheet that is whole stays, though it cannot be shown", async () => {
    const { page, pane } = await open({ losesFocusOnWrite: true });
    await pane.insert("Insert report", "ERST report");
    await pane.sees("Excel would not switch to it");
    expect(await formulasOn(page, "ERST workings")).toContainEqual(expect.stringContaining("ERST.MAXLOSS"));
  });

  test("an insert that cannot start says why", async () => {
    const { page, pane } = await open();
    await change(page, { outOfFocus: true });
    await pane.button("Insert report").click();
    await pane.sees("while another workbook has the focus");
    expect((await stateOf(page)).sheets).toHaveLength(1);
  });

  test.each([
    [false, /protected.*"ERST report" could not be removed\. It has been emptied/],
    [true, /protected.*"ERST report" could not be removed, and is incomplete/],
  ])("a failed insert keeps its own cause, and names the sheet that it could not remove", async (unclearable, said) => {
    const { page, pane } = await open({ losesFocusOnWrite: true, lockNewSheets: true, unclearable });
    await pane.button("Insert report").click();
    await pane.sees(said);
    expect(await cellsOn(page, "ERST report")).toEqual([]);
  });
});

describe("the cause of an error in a cell", () => {
  /** Calls a function from H1 or below it, and puts there what Excel then would. */
  const enter = (page, row, formula, name, args) =>
    page.evaluate(
      async (given) => {
        const { ok, value } = await excel.call(given.name, given.args, { address: `${given.sheet}!H${given.row + 1}` });
        const shown = ok ? [value[0][0], {}] : ["#WERT!", { type: "Error" }];
        excel.edit(given.sheet, given.row, 7, shown[0], { formula: given.formula, ...shown[1] });
      },
      { sheet: SHEET, row, formula, name, args },
    );

  test("is listed in the pane, an inner function's too, until the cell is mended", async () => {
    const page = await browser.openInExcel(savedBook({ paneClosed: true }));
    const pane = paneOf(page);
    const nested = "=ERST.MAHA(1,ERST.RADIUS(99,2))";
    await enter(page, 0, nested, "RADIUS", [[[99]], [[2]], null]);
    await enter(page, 0, nested, "MAHA", [[[1]], [[{ type: "CustomFunctionError", code: "#VALUE!" }]], null]);
    await enter(page, 1, "=ERST.RADIUS(J1:J2,2)", "RADIUS", [[[0.5], [99]], [[2]], null]);
    await page.evaluate(() => excel.showPane(true));
    await pane.root.getByText("Errors in 2 ERST formulas").click();
    const listed = await pane.root.locator("details p").allTextContents();
    expect(listed).toEqual([
      expect.stringMatching(/^'Bob''s book'!H2, #VALUE! from ERST.RADIUS: .*99% or 0.99/),
      expect.stringMatching(/^'Bob''s book'!H1, #VALUE! from ERST.RADIUS: .*99% or 0.99/),
      expect.stringMatching(/^'Bob''s book'!H1, #VALUE! from ERST.MAHA: sigma is the error/),
    ]);
    expect(await pane.violations()).toEqual([]);

    await enter(page, 1, "=ERST.RADIUS(J1:J2,2)", "RADIUS", [[[0.5], [0.99]], [[2]], null]);
    await pane.sees("Errors in 1 ERST formula");
    await page.evaluate((sheet) => excel.edit(sheet, 0, 7, ""), SHEET);
    await pane.sees("Why does a cell show an error?");
  });

  test("is not given to another formula that has moved to its cell", async () => {
    const { page, pane } = await open();
    await enter(page, 9, "=ERST.RADIUS(99,2)", "RADIUS", [[[99]], [[2]], null]);
    await enter(page, 10, "=ERST.RADIUS(0.99,-2)", "RADIUS", [[[0.99]], [[-2]], null]);
    await pane.sees("Errors in 2 ERST formulas");
    await page.evaluate((sheet) => excel.insertRows(sheet, 8), SHEET);
    await pane.sees("Why does a cell show an error?");
    expect(await pane.root.locator("details p").count()).toBe(0);
  });

  test("can be asked for where the formula has not calculated since the workbook was opened", async () => {
    const { page, pane } = await open({ selection: [SHEET, 4, 2, 1, 1] });
    await pane.root.getByText("Why does a cell show an error?").click();
    await pane.button("Recalculate the selected cell").click();
    await eventually(async () => expect((await stateOf(page)).calculated).toEqual([SHEET, 4, 2]));
  });
});
