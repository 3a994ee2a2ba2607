// What a user of the playground waits for in Chromium. It takes a CSV file of prices, or else simulates one.
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import findBrowser from "../test/support/findBrowser.cjs";
import startServer from "../test/support/startServer.cjs";
import { prices } from "./problems.mjs";
import { figure, median, printTable } from "./timing.mjs";

const ROUNDS = 3;
const csv = process.argv[2] ? readFileSync(process.argv[2], "utf8") : prices(755, 471);
const held = csv.split(/\r?\n/, 1)[0].split(",").slice(1, 6);
const book = ["Ticker,Delta (USD)", ...held.map((name, k) => `${name},${(4 - 1.5 * k) * 5e6}`)].join("\n");

async function round(page, address) {
  await page.goto(`${address}/index.html`);
  const pane = page.locator("#pane");
  await pane.getByRole("tab", { name: "PCA" }).waitFor();
  await page.evaluate(async () => {
    await globalThis.univerAPI.getFormula().onCalculationResultApplied();
    globalThis.pauses = [];
    const observer = new PerformanceObserver((list) => globalThis.pauses.push(...list.getEntries()));
    observer.observe({ entryTypes: ["longtask"] });
  });
  const open = (name, text) =>
    page.locator("#file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  const use = (sheet) => pane.getByRole("button", { name: new RegExp(`^Use ${sheet}!`) }).click();
  const sees = (text) =>
    page.waitForFunction((own) => globalThis.document.getElementById("pane").textContent.includes(own), text);
  const steps = {
    async "Open the prices and a book, use both, and see the answer"() {
      await open("Desk.csv", csv);
      await use("Desk");
      await open("Held.csv", book);
      await use("Held");
      await sees("the worst case at 99%");
    },
    async "Move the slider, and see the new answer"() {
      await pane.getByRole("slider").first().press("ArrowLeft");
      await sees("the worst case at 98");
    },
    async "Insert the report, and see it calculated"() {
      await pane.getByRole("button", { name: "Insert report" }).click();
      await page.waitForFunction(() => globalThis.univerAPI.getActiveWorkbook().getSheetByName("ERST report"));
      await page.evaluate(() => globalThis.univerAPI.getFormula().onCalculationResultApplied());
    },
  };
  const taken = {};
  for (const [name, step] of Object.entries(steps)) {
    const start = performance.now();
    await step();
    const wait = performance.now() - start;
    // What follows the step, such as storing the workbook, counts toward its pauses.
    await page.waitForTimeout(2000);
    await page.locator("#storage:not([data-unstored])").waitFor();
    taken[name] = [
      wait,
      await page.evaluate(() => Math.max(0, ...globalThis.pauses.splice(0).map((one) => one.duration))),
    ];
  }
  return taken;
}

/** The way that a cell's call takes: packed on the page, solved in the Worker. */
async function timeInWorker(page) {
  // The page takes a plain script, and the functions that it calls need none of the imports.
  const source = (name) => readFileSync(new URL(name, import.meta.url), "utf8").replace(/^import .*|^export /gm, "");
  await page.evaluate(
    `{${source("problems.mjs")}${source("timing.mjs")} globalThis.bench = { problem, listedProblem, time }; }`,
  );
  return page.evaluate(async () => {
    const { problem, listedProblem, time } = globalThis.bench;
    const at =
      (level) =>
      ({ sigma, A, B }) =>
        globalThis.ERST.MAXLOSS([[level]], sigma, A, B, null, null, null, null, {});
    let variant = 0;
    return {
      "First MAXLOSS, dense, n = 1,000": await time(7, () => problem(1000, ++variant), at(0.99)),
      "A new level on those inputs": await time(7, () => problem(1000, variant), at(0.95)),
      "Gammas on 50 factors, as a list": await time(7, () => listedProblem(1000, 50, ++variant), at(0.99)),
    };
  });
}

const server = await startServer("dist/cli.js");
const browser = await chromium.launch(findBrowser());
try {
  const [rounds, calls] = [[], []];
  for (let k = 0; k < ROUNDS; k++) {
    const page = await browser.newPage();
    rounds.push(await round(page, server.http));
    calls.push(await timeInWorker(page));
    await page.close();
  }
  console.log(`Chromium ${browser.version()}\n`);
  printTable(
    ["Step", "Wait, ms", "Longest pause over 50 ms"],
    Object.keys(rounds[0]).map((name) => [
      name,
      ...[0, 1].map((k) => figure(median(rounds.map((one) => one[name][k])))),
    ]),
  );
  printTable(
    ["Call, through the Worker", "ms"],
    Object.keys(calls[0]).map((name) => [name, figure(median(calls.map((one) => one[name])))]),
  );
} finally {
  await browser.close();
  server.stop();
}
