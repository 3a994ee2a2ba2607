// What the pane inserts for data that is costly to pass to and from Excel.
import { formatArea } from "../../src/sheets/area";
import { hostSheet, useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import { randomSource, times } from "../support/random";
import { cellsOn, change, formulasOn, stateOf } from "../support/smallBook";

const browser = useBrowser();

/** Simulated prices of 20 series, and a delta on the first. */
async function open(days, more) {
  const random = randomSource(3);
  const names = times(20, (j) => `S${j}`);
  const levels = names.map(() => 100);
  const rows = times(days, (t) => [
    30000 + t,
    ...levels.map((level, j) => Number((levels[j] = level * (1 + 0.01 * (random.uniform() - 0.5))).toFixed(2))),
  ]);
  const market = `Data!${formatArea({ row: 0, column: 0, height: days + 1, width: 21 })}`;
  const page = await browser.openInExcel({
    sheets: [hostSheet("Data", [0, 0, [["Date", ...names], ...rows]], [0, 23, [["S0", 1e6]]])],
    active: "Data",
    settings: { "ERST.taskpane": { version: 1, source: "prices", market, deltas: "Data!X1:Y1" } },
    ...more,
  });
  const pane = paneOf(page);
  return { page, pane, market, pnl: (await pane.figures("Result"))["P&L"][0] };
}

test("a Σ from a long history is written once, and every wizard's formulas share it", async () => {
  const { page, pane, market } = await open(1500);
  for (const [tab, button, sheet, workings] of [
    ["Triptych", "Insert report", "ERST report", "ERST workings"],
    ["Σ stress", "Insert stressed Σ", "ERST stress", "ERST workings 2"],
    ["PCA", "Insert reduced problem", "ERST reduced", "ERST workings 3"],
  ]) {
    await pane.open(tab);
    await pane.insert(button, sheet);
    const [shared, formulas] = [(await formulasOn(page, workings)).join(), (await formulasOn(page, sheet)).join()];
    expect([`ERST.RETURNS(${market},"simple")`, "ERST.COV("].map((part) => shared.split(part).length - 1)).toEqual([
      1, 1,
    ]);
    expect(formulas).toContain(`'${workings}'!`);
    expect(formulas).not.toContain("ERST.COV");
    expect((await stateOf(page)).active).toBe(sheet);
  }
});

test("a failed insert takes its workings away too", async () => {
  const { page, pane } = await open(1500);
  await change(page, { mostSheets: 2 });
  await pane.button("Insert report").click();
  await pane.sees("The sheet was not written");
  expect((await stateOf(page)).sheets.map(({ name }) => name)).toEqual(["Data"]);
});

test("on the web, a report whose inner results could never arrive is written as values, and says so", async () => {
  const { page, pane, pnl } = await open(11_000, { web: true });
  await pane.insert("Insert report", "ERST report");
  await pane.sees("It holds values only");
  expect(await page.evaluate(() => excel.state.sheets.map(({ name }) => name))).toEqual([
    "Data",
    "ERST report",
    "ERST details",
    "ERST backtest",
  ]);
  const cells = await cellsOn(page, "ERST report");
  expect(cells.filter(({ formula }) => formula)).toEqual([]);
  expect(cells.map(({ value }) => value)).toEqual(
    expect.arrayContaining([expect.closeTo(pnl, 0), expect.stringContaining("Values only")]),
  );
});
