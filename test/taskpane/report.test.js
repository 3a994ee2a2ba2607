// From a desk's data to a committee's report, beside a real spreadsheet engine. All the data is simulated.
import ExcelJS from "exceljs";

import { eventually, useBrowser } from "../support/browser";
import { beside } from "../support/erst";
import { paneOf } from "../support/pane";
import { addSheet, expectLiveToMatch, readCells, reportedPnl, save, select, setValue } from "../support/playground";
import { times } from "../support/random";
import { dateOf, DAYS, DELTAS, moves, PRICES, STOCKS, worstOf } from "../support/study";

const browser = useBrowser();

async function withBook(book, law = "normal") {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await addSheet(page, "Desk", [0, 0, PRICES], [0, 7, book]);
  await select(page, "C9");
  await pane.button("Use selection for Covariance Σ").click();
  await pane.button("Read it as prices").click();
  await select(page, "H2");
  await pane.button("Use selection for Book").click();
  await pane.unfold("Distribution");
  await pane.choose("Distribution of the factors", law);
  const expectPnl = (pnl) =>
    eventually(async () => expect((await pane.figures("Result"))["P&L"][0]).toBeNear(pnl, 1e-4));
  return { page, pane, expectPnl };
}

test("one cell of each table gives an answer, and a warning's remedy is one click away", async () => {
  const { pane, expectPnl } = await withBook(STOCKS);
  await expectPnl(worstOf(DELTAS, 2));
  await pane.sees("Σ from 2020-01-07 to 2022-04-25");
  expect(Object.keys(await pane.figures("Drivers"))).toEqual(["AAA", "BBB"]);
  await pane.unfold("How the unheld factors", "The worst and the nearest");
  expect(Object.keys(await pane.figures("Unheld factors"))).toEqual(["CCC", "10 Yr"]);
  expect(Object.keys(await pane.figures("Worst dates"))[0]).toBe("2020-05-26");

  await pane.pick("P&L");
  await pane.fill({ "P&L to reach, such as -5m": "-5m" });
  await eventually(async () => expect((await pane.checks())["Past losses"]).toMatch(/^Warning/));
  await pane.button("Replay 2020-05-26").click();
  await pane.sees("a scenario as extreme, in any direction, is rarer than the history can tell");
});

test("the horizon, the window and the factors in play change the answer as they should", async () => {
  const { page, pane, expectPnl } = await withBook(STOCKS);
  await pane.unfold("Horizon, window", "Units and factors");
  await pane.choose("Horizon", "tenDays");
  await expectPnl(Math.sqrt(10) * worstOf(DELTAS, 2));
  await pane.choose("Estimation window", "#1");
  const recent = moves.filter((_, t) => dateOf(t + 1) > dateOf(DAYS) - 365.25);
  await expectPnl(Math.sqrt(10) * worstOf(DELTAS, 2, recent));
  await pane.choose("Factors in play", "all");
  await expectPnl(Math.sqrt(10) * worstOf(DELTAS, 4, recent));
  expect(Object.keys(await pane.figures("Drivers"))).toEqual(["AAA", "BBB"]);
  expect((await pane.checks())["Unheld factors"]).toMatch(/^Warning: 2 of the 4/);
  await pane.button("Use held factors only").first().click();
  const cells = await expectLiveToMatch(page, pane, "Insert report", "ERST report", "ERST details");
  expect(beside(cells, "Data")).toMatch(`${recent.length} simple returns over 1 trading day, from 2021-04-2`);
  expect(reportedPnl(cells)).toBeNear(Math.sqrt(10) * worstOf(DELTAS, 2, recent), 1e-6);
});

test("DV01s under unusual headings get no answer until their columns, their move and a missing factor are settled", async () => {
  const { page, pane, expectPnl } = await withBook([
    ["Bucket", "Limit", "Risk"],
    ["10 Yr", 9e4, 8000],
    ["30 Yr", 9e4, 500],
  ]);
  await pane.choose("Factor column", "#Bucket");
  await pane.choose("Delta column", "#Risk");
  await pane.button("Leave out 1 factor that Σ lacks").click();
  await pane.sees("Say what move the Greeks are for");
  await pane.choose("Greeks on yields are for", "fall");
  await pane.sees("So 10 Yr up 1 bp loses 8,000.");
  await expectPnl(worstOf([0, 0, 0, -8e5], 1));
  await pane.sees(/led by 10 Yr \+[\d.]+ bp/);
  const cells = await expectLiveToMatch(page, pane, "Insert report", "ERST report", "ERST details");
  expect(cells.findLast(([label]) => label === "Data").slice(1, 3)).toEqual([
    "Warning",
    "1 position with no market data is left out: 30 Yr.",
  ]);
});

test("typed shocks and typed bounds reach the study, and a live report", async () => {
  const { page, pane, expectPnl } = await withBook(STOCKS);
  await pane.pick("Scenario");
  await pane.fill({ Shocks: "AAA -20%, BBB +10%" });
  await expectPnl(-6e6 - 2e6);
  await expectLiveToMatch(page, pane, "Insert report", "ERST report");
  await pane.pick("Plausibility");
  await pane.unfold("Distribution and bounds");
  await pane.fill({ Bounds: "AAA >= -1%, BBB <= +0.5%" });
  await expectPnl(-3e5 - 1e5);
});

test("a stress is applied to the study with no sheet, is live in its report, and can be removed", async () => {
  const { page, pane, expectPnl } = await withBook(STOCKS);
  await pane.open("Stress");
  await pane.choose("Method", "volatilities");
  await pane.button("Apply it to the study, without a sheet").click();
  await expectPnl(1.5 * worstOf(DELTAS, 2));
  await expectLiveToMatch(page, pane, "Insert report", "ERST report");
  await pane.button("Remove the stress").click();
  await expectPnl(worstOf(DELTAS, 2));
});

test("the example's first answer is a forecast that passes its checks, and a rarity can be asked for and reported", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await pane.button("Load example").click();
  await pane.sees(/^At today's volatilities, the worst case at 99%.* about once in \d years over the long run/);
  const verdicts = Object.values(await pane.checks()).map((check) => check.split(":")[0]);
  expect(verdicts.filter((verdict) => verdict !== "Pass")).toEqual(["Not done"]);
  await pane.unfold("P&L against VaR");
  await pane.root.getByRole("img", { name: "P&L and the forecast VaR" }).waitFor();
  await pane.pick("Rarity");
  await pane.fill({ "The loss that comes once in so many years": "3" });
  await pane.sees("Once in 3 years, by a Student t model");
  await expectLiveToMatch(page, pane, "Insert report", "ERST report", "ERST details");
  expect((await readCells(page, "'ERST backtest'!A1"))[0][0]).toBe("The backtest through time");
});

test("the report follows a new position, shows a failure as an error, and is saved to print on one page", async () => {
  const { page, pane } = await withBook([...STOCKS, ["CCC", 0]]);
  await pane.insert("Insert report", "ERST report");
  const first = () => readCells(page, "'ERST report'!A4:C30");
  await setValue(page, "Desk", "I4", 1e7);
  await eventually(async () => expect(reportedPnl(await first())).toBeNear(worstOf([3e7, -2e7, 1e7, 0], 3), 1e-6));
  const file = await new ExcelJS.Workbook().xlsx.load(await save(page));
  expect(file.getWorksheet("ERST report").pageSetup).toMatchObject({ fitToPage: true, fitToWidth: 1, fitToHeight: 1 });

  await setValue(page, "Desk", "H4", "Nowhere");
  await eventually(async () => {
    const cells = await first();
    expect([cells[6][0], reportedPnl(cells)]).toEqual(
      Array(2).fill(expect.objectContaining({ code: expect.any(String) })),
    );
  });
});

test.each([
  ["Plausibility", "normal"],
  ["P&L", "tcov"],
])(
  "from a %s, the audit sheet proves the optimum without ERST, and fails a scenario that was tampered with",
  async (start, law) => {
    const page = await browser.openPlayground();
    const pane = paneOf(page);
    await pane.button("Load example").click();
    await pane.pick(start);
    await pane.unfold("Distribution");
    await pane.choose("Distribution of the factors", law);
    await pane.root.getByRole("checkbox", { name: /audit sheet/ }).check();
    await pane.figures("Hedges");
    await pane.insert("Insert report", "ERST report");
    const expectVerdict = (pattern) =>
      eventually(async () => expect((await readCells(page, "'ERST audit'!A4"))[0][0]).toMatch(pattern));
    await expectVerdict(/^PROVEN/);
    const formulas = await page.evaluate(() =>
      univerAPI.getActiveWorkbook().getSheetByName("ERST audit").getRange("A1:Z150").getFormulas().flat().join(),
    );
    expect(formulas).toContain("MDETERM");
    expect(formulas).not.toMatch(/ERST|#/);
    const [[shock]] = await readCells(page, "'ERST audit'!B29");
    await setValue(page, "ERST audit", "B29", 0.999 * shock);
    await expectVerdict(/^FAILS/);
  },
);

test("the audit sheet does not pass a scenario that is only a local optimum", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await addSheet(page, "Straddle", [0, 0, [[1]]], [2, 0, [[-2]]], [4, 0, [[1]]]);
  await pane.pick("A and B");
  await pane.fill({ "Covariance Σ": "A1", "Gammas A": "A3", "Deltas B": "A5" });
  await pane.root.getByRole("checkbox", { name: /audit sheet/ }).check();
  await pane.figures("Hedges");
  await pane.insert("Insert report", "ERST report");
  // On the other side, x − x² is stationary with μ = 2 − 1/x.
  const x = -(await readCells(page, "'ERST audit'!B29"))[0][0];
  for (const [at, value] of Object.entries({ B29: x, B18: x - x * x, B19: 2 - 1 / x }))
    await setValue(page, "ERST audit", at, value);
  await eventually(async () => expect((await readCells(page, "'ERST audit'!A4"))[0][0]).toMatch(/^NOT PROVEN HERE/));
});

test("own data sends the example's choices away, and a reset can be undone", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await pane.button("Load example").click();
  await pane.figures("Result");
  await addSheet(page, "Desk", [0, 0, PRICES.slice(0, 40)]);
  await pane.fill({ "Price history": "Desk!A1:E40" });
  await pane.sees("4 factors, 2020-01-06 to");
  expect(await Promise.all(["Book", "Name of the book"].map((label) => pane.field(label).inputValue()))).toEqual(
    times(2, () => ""),
  );
  await pane.button("Reset").click();
  expect(await pane.field("Covariance Σ").inputValue()).toBe("");
  await pane.button("Restore the entries from before").click();
  expect(await pane.field("Price history").inputValue()).toBe("Desk!A1:E40");
});

test("deltas and DV01s in columns of their own, in thousands, make one book, and a row that is added under it is noticed", async () => {
  const { page, pane, expectPnl } = await withBook([
    ["Factor", "Delta (USD k)", "DV01 (USD k)"],
    ["AAA", 5000, null],
    ["10 Yr", null, 9],
  ]);
  await pane.choose("Greeks on prices are for", "cash");
  await pane.choose("Greeks on yields are for", "fall");
  await expectPnl(worstOf([5e6, 0, 0, -9e5], 2));
  await pane.sees(/Add a gain of [\d,]+ per bp rise in 10 Yr/);
  await expectLiveToMatch(page, pane, "Insert report", "ERST report");
  await setValue(page, "Desk", "H4", "BBB");
  await setValue(page, "Desk", "I4", 1000);
  await eventually(async () => expect((await readCells(page, "'ERST report'!A3"))[0][0]).toMatch(/^Out of date/));
  await pane.button("Include it").click();
  await expectPnl(worstOf([5e6, 1e6, 0, -9e5], 3));
});

test("the copula is compared with the other laws, gives a searched answer and a picture, and its report calculates", async () => {
  const { page, pane } = await withBook([
    ["Ticker", "Delta"],
    ["BBB", 3e7],
    ["CCC", -2e7],
  ]);
  await pane.figures("Hedges");
  await pane.unfold("Which law holds?");
  expect(Object.keys(await pane.figures("Distributions")).at(-1)).toBe("Copula");
  await pane.unfold("Distribution and bounds");
  await pane.choose("Distribution of the factors", "copula");
  await pane.sees(/This was searched for, and is not proven. By a copula model/);
  await pane.unfold("Plausibility, and its picture");
  await pane.root.getByRole("img", { name: "Plausibility and P&L in two factors" }).waitFor();
  const cells = await expectLiveToMatch(page, pane, "Insert report", "ERST report", "ERST details");
  expect(beside(cells, "Copula fit")).toBe("Pass");
  await pane.unfold(/^Horizon/);
  await pane.choose("Horizon", "year");
  await pane.sees("A copula needs at least 30 separate changes over 1 year");
});
