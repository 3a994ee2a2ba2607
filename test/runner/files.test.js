// A study from files: CSV, .xlsx, a study file, and a workbook that the pane saved. All the data is simulated.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ExcelJS from "exceljs";
import { covariance, returns, runStudy } from "../../src";
import { documentFromPlans } from "../../src/files/fromPlan";
import { readXlsx } from "../../src/files/xlsx/read";
import { writeXlsx } from "../../src/files/xlsx/write";
import { DELTAS, PRICES, STOCKS, toCsv, worstOf } from "../support/study";
import { writeWorkbook } from "../support/workbooks";

const folder = mkdtempSync(join(tmpdir(), "erst-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const WORST = worstOf(DELTAS, 2);
const [market, book] = [file("prices.csv", toCsv(PRICES)), file("book.csv", toCsv(STOCKS))];
const NORMAL = { law: "normal" };

/** Prices from A1 and the book from H3 of one sheet, with the pane's choices. */
function savedWorkbook(name, settings, more = {}, prices = PRICES) {
  const block = (row, column, cells) => ({
    area: { row, column, height: cells.length, width: cells[0].length },
    cells,
  });
  const plan = { name: "Desk", blocks: [block(0, 0, prices), block(2, 7, STOCKS)], looks: [], widths: [] };
  const stored = {
    version: 1,
    source: "prices",
    factors: "held",
    book: "table",
    market: "Desk!A1:E602",
    table: "Desk!H3:I5",
    ...settings,
  };
  return file(
    name,
    writeXlsx({ ...documentFromPlans(name, [plan]), settings: stored, ...more }, { id: "a", version: "1" }),
  );
}

test("CSV files, ranges of a workbook, rows and the library's own named arrays give one answer", async () => {
  const workbook = savedWorkbook("data.xlsx", {}, { names: [{ name: "Positions", formula: "=Desk!$H$3:$I$5" }] });
  const changes = returns(PRICES, ["simple", "simple", "simple", "diff"]);
  for (const data of [
    { market, book },
    { market: `${workbook}#Desk!A:E`, book: `${workbook}#Positions` },
    { market: PRICES, deltas: { BBB: -2e7, AAA: 3e7 } },
    { market: changes, book: STOCKS },
    { market: covariance(changes), book: STOCKS },
  ])
    expect((await runStudy({ ...data, ...NORMAL })).pnl).toBeNear(WORST);
});

test("several histories are joined on their dates, and a name in two of them asks for a suffix", async () => {
  const [first, second] = [1, 2].map((j) => PRICES.map((row) => [row[0], row[j]]));
  expect((await runStudy({ market: [first, file("second.csv", toCsv(second))], book, ...NORMAL })).pnl).toBeNear(WORST);
  await expect(runStudy({ market: [first, first], book })).rejects.toThrow(/both have "AAA".*"suffix": "vol"/);
  const joined = await runStudy({
    market: [market, { source: market, suffix: "copy" }],
    book: [
      ["AAA copy", 3e7],
      ["BBB", -2e7],
    ],
    ...NORMAL,
  });
  expect(joined.pnl).toBeNear(WORST);
});

test("a study file finds its data from its own folder, and options go on top of it", async () => {
  mkdirSync(join(folder, "jobs"));
  const study = file(
    "jobs/study.json",
    JSON.stringify({ version: 1, market: "../prices.csv", book: "../book.csv", pnl: "-1m", ...NORMAL }),
  );
  expect((await runStudy(study)).pnl).toBeNear(-1e6);
  expect((await runStudy(study, { level: "99%", horizon: 4 })).pnl).toBeNear(2 * WORST);
});

test("a result's choices run the same study again", async () => {
  const first = await runStudy({
    market,
    book,
    multiplier: 2,
    window: 2,
    law: "tcov",
    degrees: 6,
    bounds: "AAA >= -3%",
  });
  expect(await runStudy({ market, book, ...first.choices })).toEqual(first);
});

test.each([
  [{ horizn: 10 }, '"horizn" is not a choice of a study. Is "horizon" meant?'],
  [{ level: 99 }, '"level" must lie between 0 and 100%, such as 99% or 0.99, and is 99.'],
  [{ pnl: "5m" }, '"pnl" must be an amount with its sign'],
  [{ law: "cauchy" }, '"law" must be one of'],
  [{ since: "01/02/2021" }, '"since" must be a date'],
  [{ columns: { factor: "Code", detla: "Risk" } }, '"columns", under "detla",'],
  [{ theta: { Spot: 1.5 } }, '"theta", under "Spot", must lie from 0 to below 1'],
  [{ version: 2 }, '"version" must be 1'],
  [{ version: undefined }, 'It needs "version": 1.'],
  [{ level: 0.9, pnl: -1 }, 'Give only one of "level" and "pnl"'],
  [{ degrees: 4, ...NORMAL }, '"degrees" has no effect with "law": "normal".'],
  [{ market: "gone.csv" }, "gone.csv: There is no such file"],
  [{ theta: { Spot: 0.5 } }, '"theta" names "Spot", which is no block'],
])("a study file with %j is refused by that key", async (fault, message) => {
  await expect(runStudy(file("faulty.json", JSON.stringify({ version: 1, market, book, ...fault })))).rejects.toThrow(
    message,
  );
});

test.each([
  [
    {
      book: [
        ["Tenor", "DV01"],
        ["10 Yr", 8000],
      ],
    },
    /Greeks on yields are for[^]*"rateMove": "fall"/,
  ],
  [{ book: [...STOCKS, ["ZZZ", 1]] }, /"ZZZ".*"missingFactors": "drop"/],
  [
    {
      book: [
        ["Bucket", "Limit", "Risk"],
        ["AAA", 9, 8],
      ],
    },
    /"columns"/,
  ],
  [{ market: PRICES.map((row) => row.slice(1)), horizon: 10 }, /"horizon" needs "period"/],
  [{ market: PRICES.map((row) => row.slice(1)), window: 1 }, /"window" needs a history with dates/],
  [
    {
      market: [
        ["", "AAA", "BBB"],
        ["AAA", 1, 0.5],
        ["BBB", 0.5, 1],
      ],
    },
    /Correlations alone will not do.*"marketIs"/,
  ],
  [
    {
      market: [
        ["", "AAA", "BBB"],
        ["AAA", 0.01, 0.05],
        ["BBB", 0.05, 0.04],
      ],
    },
    /indefinite.*"stress": "repair"/,
  ],
  [{ scenario: "AAA 5%" }, /"scenario": Is "AAA 5%" a rise or a fall/],
])("a choice that the pane would ask for is an error that names it: case %#", async (options, message) => {
  const failure = await runStudy({ market, book, ...options }).catch((error) => error);
  expect(failure).toMatchObject({ name: "ErstError", kind: "input", message: expect.stringMatching(message) });
  expect(failure.message).not.toMatch("ERST.");
});

describe("a workbook that the pane saved", () => {
  test("keeps its choices, also those that the pane had left idle", async () => {
    const path = savedWorkbook("kept.xlsx", {
      horizon: "tenDays",
      degrees: 3,
      shocks: "AAA -5%",
      stress: "repair",
      blocks: "Gone!A1:A2",
    });
    expect((await runStudy(path)).pnl).toBeNear(Math.sqrt(10) * WORST);
  });

  test("is read where its anchors are, and not where its ranges were last seen", async () => {
    const moved = { table: "Desk!H1:I3", anchors: { table: { name: "_ERST_1f", address: "Desk!H1:I3" } } };
    const anchored = (formula) =>
      savedWorkbook("moved.xlsx", moved, { names: [{ name: "_ERST_1f", formula, hidden: true }] });
    expect((await runStudy(anchored("=Desk!$H$3:$I$5"))).pnl).toBeNear(WORST);
    await expect(runStudy(anchored("=#REF!"))).rejects.toThrow("last at Desk!H1:I3 have been deleted");
  });

  test("warns of a row that was added under a range", async () => {
    const { checks } = await runStudy(savedWorkbook("grown.xlsx", { table: "Desk!H3:I4" }));
    expect(checks.find(({ id }) => id === "data")).toMatchObject({
      verdict: "warning",
      text: expect.stringMatching("The row under Desk!H3:I4 is filled"),
    });
  });

  test("shows the same days if it counts its dates from 1904, and leaves the next study's dates alone", async () => {
    const prices = PRICES.map(([date, ...levels], t) => [t ? date - 1462 : date, ...levels]);
    const studies = [
      runStudy(savedWorkbook("1904.xlsx", {}, { dateSystem: 1904 }, prices)),
      runStudy({ market, book }),
    ];
    expect((await Promise.all(studies)).map(({ worstDates }) => worstDates[0].date)).toEqual([
      "2020-05-26",
      "2020-05-26",
    ]);
  });

  test.each([
    [{ book: "cells" }, "only the pane can recalculate"],
    [{ version: 2 }, "a newer ERST"],
    [{ market: "", table: "" }, "It holds no study"],
  ])("with %j is refused", async (settings, message) => {
    await expect(runStudy(savedWorkbook("unfit.xlsx", settings))).rejects.toThrow(message);
  });
});

test("a workbook of several sheets needs one named, and a formula with no saved result is refused", async () => {
  const path = file(
    "two.xlsx",
    await writeWorkbook({ One: { A1: "AAA", B1: 5 }, Two: { A1: "AAA", B1: ["One!B1*2"] } }),
  );
  await expect(runStudy({ market, book: path })).rejects.toThrow('It has the sheets "One", "Two". Say which');
  await expect(runStudy({ market, book: `${path}#Two` })).rejects.toThrow("B1 has a formula with no saved result");
  expect((await runStudy({ market, book: `${path}#one`, ...NORMAL })).pnl).toBeNear(worstOf([5, 0, 0, 0], 1), 1e-6);
});

describe("the report", () => {
  const cellsOf = (sheet) => sheet.getSheetValues().flat();

  test("holds values, prints on one page, and needs no add-in", async () => {
    const study = await runStudy({ market, book, bookName: "=1+1", audit: true, ...NORMAL });
    const bytes = await study.report();
    const workbook = await new ExcelJS.Workbook().xlsx.load(bytes);
    expect(workbook.worksheets.map(({ name }) => name)).toEqual([
      "ERST report",
      "ERST details",
      "ERST backtest",
      "ERST audit",
    ]);
    const [page, details, , audit] = workbook.worksheets;
    expect(page.pageSetup).toMatchObject({ fitToPage: true, fitToWidth: 1, fitToHeight: 1 });
    expect(cellsOf(page)).toEqual(
      expect.arrayContaining([
        "=1+1",
        study.headline,
        expect.closeTo(WORST, 3),
        ...study.checks.map(({ text }) => text),
      ]),
    );
    expect([page, details].flatMap(cellsOf).filter((cell) => cell?.formula)).toEqual([]);
    expect(cellsOf(details)).toEqual(expect.arrayContaining([market, book]));
    expect(audit.getCell("A4").result).toMatch(/^PROVEN/);
    expect(Buffer.from(bytes).includes("webextension")).toBe(false);
  });

  test("when live, brings its data and its choices, and so runs as the same study", async () => {
    const study = await runStudy({ market, book, horizon: 3, scenario: "equities -10%", multiplier: 2 });
    const bytes = await study.report({ live: true });
    const { document } = await readXlsx(bytes, "live.xlsx");
    expect(document.sheets.map(({ name }) => name)).toEqual([
      "ERST report",
      "ERST details",
      "ERST workings",
      "Market",
      "Book",
    ]);
    const again = await runStudy(file("live.xlsx", bytes));
    expect([again.headline, again.choices]).toEqual([study.headline, study.choices]);
  });

  test("of a priced book is the same report, with the run beside its Greeks", async () => {
    const study = await runStudy({ market, book: { factors: ["AAA"], price: ({ AAA }) => 1e6 * (1 + AAA) ** 3 } });
    const [page, details] = (await new ExcelJS.Workbook().xlsx.load(await study.report())).worksheets;
    expect(cellsOf(page)).toEqual(expect.arrayContaining([study.headline, "How far to trust it"]));
    expect(cellsOf(details)).toContain("Beside the answer of today's Greeks");
    await expect(study.report({ live: true })).rejects.toThrow("cannot be live");
  });
});

test("it tells of its progress, and stops when it is told to", async () => {
  const [stages, controller] = [new Set(), new AbortController()];
  await runStudy({ market, book, onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages]).toEqual(expect.arrayContaining(["Reading the data", "Checking the answer"]));
  const onProgress = ({ stage }) => stage === "Checking the answer" && controller.abort();
  await expect(runStudy({ market, book, onProgress, signal: controller.signal })).rejects.toMatchObject({
    name: "AbortError",
  });
});
