// The wizards through the real office.js, against the test host.
import { parseArea } from "../../src/sheets/area";
import { eventually, holdWorkers, hostSheet, useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import {
  book,
  cellsOn,
  change,
  formulasOn,
  NAMES,
  SAVED,
  savedBook,
  SHEET,
  stateOf,
  WORST,
} from "../support/smallBook";
import { randomSource, times } from "../support/random";

const browser = useBrowser();

test("the host enforces the manifest's requirement set", async () => {
  const page = await browser.openInExcel();
  const tooNew = () =>
    window.Excel.run(async ({ workbook }) =>
      workbook.worksheets.getActiveWorksheet().getCell(0, 0).getExtendedRange("Down"),
    ).catch((error) => error.code);
  expect(await page.evaluate(tooNew)).toBe("ApiNotFound");
});

test("the Triptych goes from selections to a live report with a native chart, and touches no other sheet", async () => {
  const page = await browser.openInExcel(book({ selection: [SHEET, 0, 0, 3, 3] }));
  const pane = paneOf(page);
  const before = (await stateOf(page)).sheets[0];
  await pane.button("Use selection for Covariance Σ").click();
  await pane.sees("2 factors. Σ is positive definite.");
  await pane.fill({ Book: "e1:$f$2" });
  expect((await pane.figures("Result"))["P&L"]).toEqual([Math.round(WORST)]);
  await pane.insert("Insert report", "ERST report");

  const { sheets, active } = await stateOf(page);
  expect(sheets[0]).toEqual(before);
  expect(active).toBe("ERST report");
  expect(sheets.slice(1).map(({ name }) => name)).toEqual(["ERST report", "ERST details", "ERST workings"]);
  expect(await formulasOn(page, "ERST workings")).toContain(
    `=ERST.MAXLOSS('ERST report'!B5,${SAVED.market},,${SAVED.deltas})`,
  );
  expect(sheets[1].zoom).toMatchObject({ horizontalFitToPages: 1, verticalFitToPages: 1 });
  const [[chart], [ladder]] = [sheets[1].charts, sheets[2].charts];
  expect(chart).toMatchObject({ type: "BarClustered", Title: { Text: "P&L by driver" }, categories: { length: 1 } });
  expect(ladder).toMatchObject({ type: "ColumnClustered", Title: { Text: "P&L by level" }, categories: { length: 3 } });
  const [row, column, , width] = ladder.source;
  expect(times(width, (k) => sheets[2].cells[`${row},${column + k}`].value)).toEqual(["Worst P&L", "VaR", "Shortfall"]);
  const [[top, left], [bottom]] = chart.place;
  const covered = Object.keys(sheets[1].cells)
    .map((key) => key.split(",").map(Number))
    .filter(([i, j]) => i >= top && i <= bottom && j >= left);
  expect(covered).toEqual([]);

  await pane.insert("Insert report", "ERST report 2");
  await eventually(async () =>
    expect((await stateOf(page)).settings["ERST.taskpane"]).toMatchObject({
      market: SAVED.market,
      table: SAVED.deltas,
    }),
  );
});

test("values only leaves no formula, and names that look like formulas or markup stay text", async () => {
  const page = await browser.openInExcel(savedBook());
  const pane = paneOf(page);
  await pane.sees("led by =1+1 −27.9%");
  await pane.unfold("Plausibility, and its picture");
  await pane.idle();
  expect(await pane.root.getByText("<b>x</b>").count()).toBeGreaterThan(0);
  await pane.root.getByRole("img", { name: "P&L by factor" }).hover({ position: { x: 250, y: 38 } });
  await pane.root.getByRole("img", { name: "P&L by factor" }).getByText("<b>x</b>").waitFor();
  expect(await pane.root.locator("b", { hasText: /^x$/ }).count()).toBe(0);

  await pane.root.getByRole("checkbox", { name: /Values only/ }).check();
  await pane.insert("Insert report", "ERST report");
  const values = (await cellsOn(page, "ERST report")).map(({ value }) => value);
  expect(await formulasOn(page, "ERST report")).toEqual([]);
  expect(values).toEqual(expect.arrayContaining([...NAMES, expect.closeTo(WORST, 4)]));
});

test("the example gives a result in one click, and the other two wizards write their formulas", async () => {
  const page = await browser.openInExcel();
  const pane = paneOf(page);
  await pane.button("Load example").click();
  await pane.sees("the worst case at 99%");

  await pane.open("Σ stress");
  await pane.idle();
  await pane.button("Fit θ to this period").click();
  await eventually(async () => expect(Number(await pane.field("θ for Spot").inputValue())).toBeGreaterThan(0.3));
  await pane.figures("Before and after");
  await pane.insert("Insert stressed Σ", "ERST stress");
  expect(await formulasOn(page, "ERST stress")).toContainEqual(
    expect.stringMatching(/^=ERST\.STRESSCORR\('ERST workings'!/),
  );
  expect(await formulasOn(page, "ERST workings")).toContainEqual(
    expect.stringMatching(/^=ERST\.COV\(ERST\.RETURNS\('ERST example'!/),
  );

  await pane.open("PCA");
  await pane.pick("Clusters");
  await pane.sees("4 clusters (West spot, East spot, West vol, East vol)");
  await pane.insert("Insert reduced problem", "ERST reduced");
  const formulas = (await formulasOn(page, "ERST reduced")).join("\n");
  for (const part of [/REDUCE\(.*"sigma"\)/, /REDUCE\(.*"A"\)/, /REDUCE\(.*"B"\)/, /^=ERST\.EXPAND/m])
    expect(formulas).toMatch(part);
});

test("loading the example can be undone", async () => {
  const pane = paneOf(await browser.openInExcel(savedBook()));
  await pane.button("Load example").click();
  await pane.figures("Result");
  await pane.root.getByText("Restore the entries").click();
  expect(await pane.field("Covariance Σ").inputValue()).toBe(SAVED.market);
});

test("a range may be a defined name, a spill or whole columns, and a wrong one is explained beside its field", async () => {
  const state = book({ names: { Sigma: [SHEET, 0, 0, 3, 3], Rate: null }, selection: [SHEET, 0, 0, 1, 1] });
  state.sheets[0].spills = { "0,0": [3, 3] };
  const page = await browser.openInExcel(state);
  const pane = paneOf(page);
  const described = (label) =>
    pane.field(label).evaluate((input) => document.getElementById(input.getAttribute("aria-describedby")).textContent);
  await pane.pick("A and B");
  await pane.fill({ "Deltas B": "E:F" });
  for (const [text, message] of [
    ["sigma", /positive definite/],
    ["Nowhere!A1:B2", /no sheet named "Nowhere"/],
    ["A1#", /positive definite/],
    ["E1#", /Nothing spills from E1/],
    ["Rate", /not an address, nor the name of one range/],
    ["A1:C2", /must be square/],
    ["A1)+1", /Type an address/],
    ["A1:Z1000000", /limit is 5 million/],
  ]) {
    await pane.fill({ "Covariance Σ": text });
    await eventually(async () => expect(await described("Covariance Σ")).toMatch(message));
  }
  await pane.button("Use selection for Covariance Σ").click();
  expect((await pane.figures("Result"))["P&L"]).toEqual([Math.round(WORST)]);
  expect(await pane.field("Covariance Σ").inputValue()).toBe("'Bob''s book'!A1#");
  await pane.fill({ "Gammas A": "B1:C2" });
  await eventually(async () => expect(await described("Gammas A")).toBe("On 2 of 2 factors."));
  await page.evaluate((sheet) => excel.edit(sheet, 0, 4, "Gold"), SHEET);
  await eventually(async () => expect(await described("Deltas B")).toMatch(/"Gold", which Σ lacks/));
  expect(await pane.root.getByRole("table", { name: "Result" }).count()).toBe(0);
});

test("a typed address stays on its sheet when the field is left for another sheet", async () => {
  const state = book();
  state.sheets.push(hostSheet("Other"));
  const page = await browser.openInExcel(state);
  const pane = paneOf(page);
  await pane.field("Covariance Σ").fill("A1:C3");
  await pane.sees("2 factors. Σ is positive definite.");
  await change(page, { active: "Other" });
  await pane.field("Covariance Σ").blur();
  await pane.idle();
  expect(await pane.field("Covariance Σ").inputValue()).toBe(SAVED.market);
});

test("the preview follows a change to the workbook", async () => {
  const page = await browser.openInExcel(savedBook());
  const pane = paneOf(page);
  await pane.figures("Result");
  await page.evaluate((sheet) => excel.edit(sheet, 1, 5, 0), SHEET);
  await eventually(async () =>
    expect((await pane.figures("Result"))["P&L"]).toEqual([Math.round(-1e5 * Math.sqrt(-2 * Math.log(0.01)))]),
  );
});

test.each([
  ["editing", /A cell is being edited/],
  ["protectedWorkbook", /protected/],
  ["lockNewSheets", /protected/],
])("Excel's refusal when %s is explained, adds no sheet and loses no entry", async (condition, message) => {
  const page = await browser.openInExcel(savedBook());
  const pane = paneOf(page);
  await pane.figures("Result");
  await change(page, { [condition]: true });
  await pane.button("Insert report").click();
  await pane.sees(message);
  expect((await stateOf(page)).sheets).toHaveLength(1);
  expect(await pane.field("Deltas B").inputValue()).toBe(SAVED.deltas);
  await change(page, { [condition]: false });
  await pane.insert("Insert report", "ERST report");
});

test("choices from a newer version are used but not saved over", async () => {
  const newer = { ...SAVED, version: 2, future: true };
  const page = await browser.openInExcel(book({ settings: { "ERST.taskpane": newer } }));
  const pane = paneOf(page);
  await pane.sees("come from a newer ERST");
  await pane.fill({ "Plausibility level": "95" });
  await pane.insert("Insert report", "ERST report");
  expect((await stateOf(page)).settings["ERST.taskpane"]).toEqual(newer);
});

test("blanks in returns are warned of, and the formulas are guarded against them", async () => {
  const returns = randomSource(1)
    .matrix(30, 2)
    .map((row, t) => [45000 + t, ...row]);
  returns[4][1] = "";
  const sheets = [hostSheet("Data", [0, 0, [["Date", "a", "b"], ...returns]], [0, 5, [[1], [2]]])];
  const page = await browser.openInExcel({ sheets, active: "Data" });
  const pane = paneOf(page);
  await pane.pick("Returns");
  await pane.fill({ "Return history": "A1:C31", Book: "F1:F2" });
  await pane.choose("Greeks on prices are for", "unit");
  await pane.sees("pass to formulas as 0");
  await pane.insert("Insert report", "ERST report");
  expect((await formulasOn(page, "ERST workings")).join()).toContain('ERST.COV(IF(Data!A1:C31="","",Data!A1:C31))');
});

test("600 factors are read and written in pieces, and long work can be cancelled and tried again", async () => {
  const n = 600;
  const random = randomSource(2);
  const loadings = times(n, () => 0.3 + 0.5 * random.uniform());
  const sigma = loadings.map((a, i) => loadings.map((b, j) => (i === j ? 1 : a * b * (i + j === 1 ? -9 : 1))));
  const settings = {
    "ERST.taskpane": { version: 1, stress: "repair", market: "Data!A1:WB600", valuesOnly: true },
  };
  expect(parseArea("A1:WB600").width).toBe(n);
  const page = await browser.openInExcel({ sheets: [hostSheet("Data", [0, 0, sigma])], active: "Data", settings });
  const pane = paneOf(page);
  await pane.sees("Some correlations cannot hold together");
  await pane.idle();
  await holdWorkers(page);
  await pane.open("Σ stress");
  await pane.button("Cancel").click();
  await pane.sees("Cancelled.");
  await page.evaluate(() => window.releaseWorkers());
  await pane.button("Try again").click();
  await pane.sees("Each tile is the mean over up to 12");
  await pane.insert("Insert stressed Σ", "ERST stress");
  const written = await page.evaluate(
    () => Object.values(excel.state.sheets[1].cells).filter(({ value }) => typeof value === "number").length,
  );
  expect(written).toBe(n * n + 1);
  await page.evaluate(() => excel.edit("Data", 700, 0, 1));
  await pane.sees("The workbook has changed since this large range was read");
});

test("a report takes the keyboard alone", async () => {
  const page = await browser.openInExcel();
  const tabTo = async (name) => {
    const focused = () =>
      page.evaluate(() => document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent);
    await paneOf(page).idle();
    for (let presses = 0; (await focused()) !== name; presses++) {
      expect(presses).toBeLessThan(60);
      await page.keyboard.press("Tab");
    }
  };
  await page.keyboard.press("Tab");
  for (const [key, name] of [
    ["ArrowLeft", "PCA"],
    ["ArrowRight", "Triptych"],
  ]) {
    await page.keyboard.press(key);
    await page.getByRole("tab", { name, selected: true }).waitFor();
  }
  await tabTo("Load example");
  await page.keyboard.press("Enter");
  await paneOf(page).sees("the worst case at 99%");
  await tabTo("Plausibility level slider");
  await page.keyboard.press("ArrowRight");
  await paneOf(page).sees("the worst case at 99.21%");
  await tabTo("Insert report");
  await page.keyboard.press("Enter");
  await paneOf(page).sees('Written to the sheet "ERST report"');
  expect((await cellsOn(page, "ERST report")).map(({ value }) => value)).toContain(0.9921);
});

test.each(["light", "dark"])(
  "at 320 px in %s, no wizard overflows or has a serious accessibility violation",
  async (colorScheme) => {
    const page = await browser.openInExcel({}, { colorScheme });
    const pane = paneOf(page);
    expect(await pane.violations()).toEqual([]);
    await pane.button("Load example").click();
    for (const [tab, table] of [
      ["Triptych", "Hedges"],
      ["Σ stress", "Before and after"],
      ["PCA", "Reduced and full"],
    ]) {
      await pane.open(tab);
      await pane.figures(table);
      const folds = pane.root.getByRole("tabpanel").locator("details:not([open]) > summary");
      while (await folds.count()) await folds.first().click();
      expect(await pane.violations()).toEqual([]);
      expect(await pane.root.getByRole("tabpanel").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
    }
    const background = await pane.root
      .locator("> div")
      .evaluate((element) => getComputedStyle(element).backgroundColor);
    expect(background).toBe(colorScheme === "dark" ? "rgb(41, 41, 41)" : "rgb(255, 255, 255)");
  },
);

test("Office's dark theme wins over the system's light one", async () => {
  const page = await browser.openInExcel({ background: 0x262626 }, { colorScheme: "light" });
  expect(await page.locator("#pane > div").evaluate((element) => getComputedStyle(element).colorScheme)).toBe("dark");
});
