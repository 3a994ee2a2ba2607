// Walks each model forward through a history, beside filtered historical simulation, and prints how it did.
//   npm run bench:forecast                  on simulated changes
//   npm run bench:forecast -- FILE [KIND]   on a CSV file of levels, whose changes are "log" (default), "simple" or "diff"
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { loadFunctions } from "../scripts/addIn.mjs";
import { clusteredHistory } from "./problems.mjs";
import { printTable } from "./timing.mjs";

const MODELS = { Forecast: "forecast", "Long run": "long run", Normal: "normal", "Fitted t": "t" };
const LEVELS = [0.99, 0.999];
const HORIZONS = [1, 10];
const BOOKS = 6;
/** VALIDATE judges the dates after these. */
const FIRST_FIT = 250;
const erst = loadFunctions();

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;

async function call(name, ...args) {
  const result = await erst[name](...args.map((arg) => (Array.isArray(arg) || arg === null ? arg : [[arg]])));
  if (!Array.isArray(result)) throw new Error(`${name}: ${result.message}`);
  return result;
}

function readHistory([file, kind = "log"]) {
  if (!file) return clusteredHistory(8000, 10);
  const { data } = Papa.parse(readFileSync(file, "utf8").trim(), { dynamicTyping: true });
  const width = Math.max(...data.map((row) => row.length));
  const levels = data.map((row) => Array.from({ length: width }, (_, j) => row[j] ?? null));
  return call("RETURNS", levels, kind);
}

/** All long, all short, and the rest of mixed sign, with each series sized by its first dates' volatility. */
function booksFor(rows) {
  const sizes = rows[0].map((_, j) => 1 / Math.sqrt(mean(rows.slice(0, FIRST_FIT).map((row) => row[j] ** 2))));
  const weight = (k, j) => (k < 2 ? 1 - 2 * k : Math.sin((17 * k + j) ** 2));
  return Array.from({ length: BOOKS }, (_, k) => sizes.map((size, j) => size * weight(k, j)));
}

/** The quantiles of the book's own past P&Ls, each divided by its exponentially weighted volatility, at today's. */
function filteredSimulation(pnls, horizon) {
  let variance = mean(pnls.slice(0, FIRST_FIT).map((pnl) => pnl ** 2));
  const [sorted, tallies] = [[], LEVELS.map(() => ({ exceeded: 0, loss: 0 }))];
  const dates = pnls.length - horizon + 1 - FIRST_FIT;
  pnls.slice(0, FIRST_FIT + dates).forEach((pnl, t) => {
    if (t >= FIRST_FIT) {
      const outcome = sum(pnls.slice(t, t + horizon));
      LEVELS.forEach((level, m) => {
        const gap = outcome - sorted[Math.ceil((1 - level) * t) - 1] * Math.sqrt(variance * horizon);
        tallies[m].exceeded += gap < 0;
        tallies[m].loss += gap * (gap < 0 ? -level : 1 - level);
      });
    }
    const scaled = pnl / Math.sqrt(variance);
    const place = sorted.findIndex((other) => other > scaled);
    sorted.splice(place < 0 ? t : place, 0, scaled);
    variance = 0.94 * variance + 0.06 * pnl ** 2;
  });
  const ratios = tallies.map(({ exceeded }, m) => exceeded / dates / (1 - LEVELS[m]));
  return { ratios, loss: tallies[0].loss / dates };
}

async function validate(history, book, model, horizon) {
  const report = await call("VALIDATE", history, null, [book], model, [LEVELS], horizon);
  const valuesOf = (label) => report.find(([own]) => own === label).slice(1);
  return {
    outside: valuesOf("Outside ÷ Expected")[0],
    ratios: valuesOf("Exceeded ÷ Expected"),
    loss: valuesOf("Pinball loss")[0],
  };
}

const history = await readHistory(process.argv.slice(2));
const rows = history.slice(1).map((row) => row.slice(history[0][0] === "Date" ? 1 : 0));
const books = booksFor(rows);
const table = [];
for (const horizon of HORIZONS) {
  const pnlsOf = (book) => rows.map((row) => sum(row.map((change, j) => change * book[j])));
  const peers = books.map((book) => filteredSimulation(pnlsOf(book), horizon));
  const addRow = (name, found) =>
    table.push([
      name,
      horizon,
      found[0].outside?.toFixed(2) ?? "–",
      ...LEVELS.map((_, m) => mean(found.map(({ ratios }) => ratios[m])).toFixed(2)),
      (sum(found.map(({ loss }) => loss)) / sum(peers.map(({ loss }) => loss))).toFixed(3),
    ]);
  for (const [name, model] of Object.entries(MODELS)) {
    const found = [];
    for (const book of books) found.push(await validate(history, book, model, horizon));
    addRow(name, found);
  }
  addRow("Filtered historical simulation", peers);
}
console.log(`${process.argv[2] ?? "Simulated changes"}: ${rows.length} dates of ${rows[0].length} series\n`);
printTable(["Model", "Horizon", "Outside the 99% ellipsoid", "Beyond 99% VaR", "Beyond 99.9% VaR", "Score"], table);
