// The built command, and that it, the pane and plain formulas give one answer. All the data is simulated.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { useBrowser } from "../support/browser";
import { erst } from "../support/erst";
import { paneOf } from "../support/pane";
import { addSheet, save } from "../support/playground";
import { PRICES, STOCKS, toCsv, worstOf } from "../support/study";

const browser = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "erst-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...args) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "run", ...args], { cwd: folder, encoding: "utf8" });
const write = (name, contents) => writeFileSync(join(folder, name), contents);
const DATA = ["--market", "prices.csv", "--book", "stocks.csv"];
write("prices.csv", toCsv(PRICES));
write("stocks.csv", toCsv(STOCKS));

test("the pane, its export, its saved workbook, the command and plain formulas give one answer", async () => {
  const book = [
    ["Factor", "Delta", "DV01"],
    ["10 Yr", null, 9000],
    ["AAA", 5e6, null],
  ];
  const expected = Math.sqrt(10) * worstOf([5e6, 0, 0, -9e5], 2);

  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await addSheet(page, "Desk", [0, 0, PRICES], [0, 7, book]);
  await pane.pick("Prices");
  await pane.fill({ "Price history": "A1:E602", Book: "H1:J3" });
  await pane.choose("Greeks on prices are for", "cash");
  await pane.choose("Greeks on yields are for", "fall");
  await pane.unfold("Horizon, window", "Distribution and bounds");
  await pane.choose("Horizon", "days");
  await pane.fill({ Days: "10" });
  await pane.choose("Distribution of the factors", "normal");
  expect((await pane.figures("Result"))["P&L"]).toEqual([Math.round(expected)]);
  const checks = await pane.checks();
  await pane.unfold("Export the study");
  const exported = await pane.field("Study file").inputValue();
  write("study.json", exported);
  const workbook = JSON.parse(exported).market.split("#")[0];
  write(workbook, await save(page));

  write("book.csv", toCsv(book));
  const flags = "--market prices.csv --book book.csv --horizon 10 --law normal --price-move cash --rate-move fall";
  for (const args of [flags.split(" "), ["study.json"], [workbook]]) {
    const { status, stdout, stderr } = run(...args, "--json");
    expect([status, stderr]).toEqual([0, ""]);
    const study = JSON.parse(stdout);
    expect(study.pnl).toBeNear(expected);
    await pane.sees(study.headline);
    const said = study.checks.map(({ label, verdict, text }) => [
      label,
      `${verdict[0].toUpperCase()}${verdict.slice(1)}: ${text}`,
    ]);
    expect(Object.fromEntries(said)).toEqual(checks);
  }

  const deltas = erst.POSITIONS(book, "B", PRICES, [
    ["AAA", 1],
    ["10 Yr", -0.01],
  ]);
  const sigma = erst.STRESSVOL(erst.COV(erst.RETURNS(erst.PICK(PRICES, deltas), [["simple", "diff"]])), Math.sqrt(10));
  expect(erst.MAXLOSS(0.99, sigma, null, deltas, "pnl")).toBeNear(expected);
});

test("the README's command runs on the sample that the package ships, and writes its report", () => {
  const [, line] = /^npx erst run (.+)$/m.exec(readFileSync("README.md", "utf8"));
  symlinkSync(resolve("dist"), join(folder, "dist"), "junction");
  const { status, stdout } = run(...line.split(" "));
  expect([status, existsSync(join(folder, "report.xlsx"))]).toEqual([0, true]);
  expect(stdout).toMatch(/the worst\scase\sat\s99%[^]*How far to trust it[^]*The report is in report\.xlsx\./);
});

test.each([
  [[...DATA, "--level", "99"], "--level must lie between"],
  [[...DATA, "--scenario", "Gold -5%"], '--scenario: "Gold" is no factor'],
  [[...DATA, "--pnl=-5m", "--bounds", "AAA >= -1%, BBB <= 1%"], "-5000000"],
  [[...DATA, "--out", "report.pdf"], "--out must name an .xlsx file"],
  [[...DATA, "--out", "nowhere/report.xlsx"], "no such folder"],
  [["--market", "prices.csv"], "give --book"],
])("erst run %j exits with 1, with one message and no output", (args, message) => {
  const { status, stdout, stderr } = run(...args, "--json");
  expect([status, stdout, stderr.trimEnd().split("\n")]).toEqual([1, "", [expect.stringContaining(message)]]);
});

test("a report never replaces a file that the study reads", () => {
  expect(run(...DATA, "--live", "--out", "mine.xlsx").status).toBe(0);
  const before = readFileSync(join(folder, "mine.xlsx"));
  expect(run("mine.xlsx", "--out", "./mine.xlsx")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("would replace"),
  });
  expect(readFileSync(join(folder, "mine.xlsx"))).toEqual(before);
});
