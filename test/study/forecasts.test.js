// The forecast in a study: its two rarities, its sentences, its backtest and the comparison of laws. All the data is simulated.
import ExcelJS from "exceljs";
import { unzipSync, strFromU8 } from "fflate";
import jStat from "jstat";
import { runStudy } from "../../src";
import { restoreSettings } from "../../src/settings/settings";
import { clusteredRows, scaleOf, studentRows } from "../support/clustered";
import { erst, named } from "../support/erst";
import { dateOf } from "../support/study";

const DATES = 2520;
const percent = (rows) => rows.map((row) => row.map((x) => x / 100));
const dated = (rows) => [["Date", "AAA", "BBB"], ...rows.map((row, t) => [dateOf(t), ...row])];
const ROWS = percent(clusteredRows(3, DATES, 2).rows);
const DELTAS = [3e6, 1e6];
const study = (options, rows = ROWS) =>
  runStudy({ market: dated(rows), book: { AAA: DELTAS[0], BBB: DELTAS[1] }, ...options });
const checkOf = ({ checks }, id) => checks.find((check) => check.id === id);
const scaledFrom = (first, factor) => ROWS.map((row, t) => row.map((x) => (t < first ? x : factor * x)));

/** A linear book's P&L under a t model is a t with this scale. */
function pnlLaw(horizon, basis, rows = ROWS) {
  const model = erst.FORECAST(rows, horizon, basis);
  const variance = jStat.dot(
    DELTAS,
    scaleOf(model).map((row) => jStat.dot(row, DELTAS)),
  );
  return { degrees: model[0][1], scale: Math.sqrt(variance) };
}
const chanceOf = (pnl, { degrees, scale }) => jStat.studentt.cdf(pnl / scale, degrees);

test("with a history the default is the forecast, and the loss has a chance today and a frequency over the long run", async () => {
  const { pnl, probability, rarity, headline } = await study({ horizon: 3, level: 0.95 });
  const [today, longRun] = [pnlLaw(3, "today"), pnlLaw(3, "long run")];
  expect(pnl).toBeNear(-today.scale * Math.sqrt(2 * jStat.centralF.inv(0.95, 2, today.degrees)), 1e-5);
  expect([probability, rarity.loss.today]).toBeNear(Array(2).fill(chanceOf(pnl, today)), 1e-5);
  expect(rarity.loss.onceInYears).toBeNear(3 / 252 / chanceOf(pnl, longRun), 1e-5);
  expect(headline).toMatch(
    /^At today's volatilities, .* comes about .* over the long run\. At today's volatilities it has a chance of 1 in \d+/,
  );
});

test("only new work with a long enough history starts from the forecast", async () => {
  const market = named(
    ["AAA", "BBB"],
    [
      [1e-4, 0],
      [0, 1e-4],
    ],
  );
  const alone = await study({ market, period: "day" });
  expect(alone.headline).toMatch(
    "By a normal model, a loss as large has a chance of 1 in 830, which no history confirms.",
  );
  expect((await study({}, ROWS.slice(0, 59))).facts.Model).toMatch(/^Normal/);
  await expect(study({ market, law: "forecast" })).rejects.toThrow("A forecast needs prices or returns");
  const lawOf = (stored) => restoreSettings(stored).settings.law;
  expect([undefined, { market: "A1:C9" }, { market: "A1:C9", law: "t" }].map(lawOf)).toEqual(["auto", "normal", "t"]);
});

test("a forecast needs no positive definite sample covariance", async () => {
  const names = Array.from({ length: 70 }, (_, i) => `S${i}`);
  const market = [["Date", ...names], ...percent(studentRows(1, 65, 70, 6)).map((row, t) => [dateOf(t), ...row])];
  const found = await study({ market, book: Object.fromEntries(names.map((name) => [name, 1])) });
  expect(checkOf(found, "forecastFit").text).toMatch("The correlations were shrunk");
  expect([checkOf(found, "backtest").verdict, checkOf(found, "samplingError").verdict]).toEqual([
    "not done",
    "warning",
  ]);
});

test.each([
  [0.25, /Today is unusually calm: the book's risk is \d+% of/],
  [4, /Today is unusually wild: the book's risk is [\d.]+ times/],
])("after a spell at %f times the volatility, the headline says so", async (factor, sentence) => {
  expect((await study({}, scaledFrom(DATES - 60, factor))).headline).toMatch(sentence);
});

test("the loss that comes once in so many years is the long-run VaR, however many factors are in play", async () => {
  const { degrees, scale } = pnlLaw(1, "long run");
  const found = await study({ onceIn: "4 years" });
  expect(found.pnl).toBeNear(scale * jStat.studentt.inv(1 / (4 * 252), degrees), 1e-5);
  expect(found.rarity.loss.onceInYears).toBeNear(4, 1e-6);
  expect(found.headline).toMatch(/^Once in 4 years, by a Student t model, .* At today's volatilities it /);
  const [held, all] = [
    await study({ onceIn: 4, law: "normal", book: { AAA: 1e6 } }),
    await study({ onceIn: 4, law: "normal", book: { AAA: 1e6 }, factors: "all" }),
  ];
  expect(all.pnl).toBeNear(held.pnl, 1e-8);
});

test("nothing beyond the history is given a frequency", async () => {
  const far = await study({ pnl: -2e6 });
  expect(far.headline).toMatch("a loss as large is rarer than the history can tell (10 years).");
  expect([far.rarity.loss.onceInYears, checkOf(far, "pastLosses").verdict]).toEqual([null, "unclear"]);
  expect((await study({ onceIn: 100 })).headline).toMatch("That is rarer than the history can tell (10 years)");
});

test("a scenario has a rarity of its own, apart from that of its loss", async () => {
  const { headline, rarity } = await study({ scenario: "AAA -20%, BBB -20%", book: { AAA: 1e6, BBB: -9e5 } });
  expect(headline).toMatch(
    /a scenario as extreme, in any direction, is rarer than the history can tell .* A loss as large, from any moves, .*times a year/,
  );
  expect(rarity.scenario.longRun).toBeLessThan(rarity.loss.longRun / 100);
});

test("under a stressed Σ the headline says so and gives no frequency, and the sampling error is that of the crisis", async () => {
  const found = await study({ stress: "shrink", crisisFrom: "2021-03-01", crisisTo: "2021-03-30" });
  expect(found.headline).toMatch(/^Under a stressed Σ, .* no frequency is given\.$/);
  expect(found.rarity).toEqual({ loss: null, scenario: null, todayOverLongRun: null });
  expect(checkOf(found, "backtest").verdict).toBe("not done");
  // A standard deviation from n normal dates has a standard error of 1/√(2n).
  const { verdict, figures } = checkOf(found, "samplingError");
  expect([verdict, figures.dates]).toEqual(["warning", 22]);
  expect((figures.highest - figures.lowest) / 2).toBeNear(1.645 / Math.sqrt(44), 0.5);
  await expect(study({ multiplier: 2, onceIn: 5 })).rejects.toThrow("nothing has a frequency");
});

test("the backtest is VALIDATE on this book and horizon, and it objects both ways", async () => {
  const found = await study({ horizon: 2 });
  const table = erst.VALIDATE(
    ROWS,
    0,
    DELTAS.map((delta) => [delta]),
    "forecast",
    0.99,
    2,
  );
  expect(checkOf(found, "backtest")).toMatchObject({
    verdict: "pass",
    figures: { dates: table[1][1], exceeded99: table[3][1] },
  });
  expect(found.comparison).toBeNull();
  expect(checkOf(await study({ law: "normal" }), "backtest").text).toMatch("The model understates the risk.");
  expect(checkOf(await study({ law: "t", degrees: 3 }), "backtest").text).toMatch("The model overstates the risk.");
});

test("every law leads to the same recommendation, which then asks for no further change", async () => {
  const remedies = [];
  for (const law of ["normal", "t"]) remedies.push(checkOf(await study({ law }), "backtest").remedy.changes);
  expect(remedies).toEqual([{ law: "forecast" }, { law: "forecast" }]);
  const { checks, comparison } = await study({ law: "forecast", compare: true });
  expect(checks.filter(({ remedy }) => remedy?.changes.law)).toEqual([]);
  expect(comparison.recommended).toBe("forecast");
  expect(comparison.laws.find(({ law }) => law === "normal").outcome).toBe("too bold");
});

test("where no law holds, the study says so and offers none", async () => {
  // One day in 25 is a crash, which no symmetric law with tails like the other days' can allow for.
  const rows = percent(studentRows(2, 1500, 2, 0)).map((row, t) => (t % 25 ? row : [-0.15, -0.15]));
  const found = await study({}, rows);
  expect(found.comparison.recommended).toBeNull();
  expect(checkOf(found, "backtest")).toMatchObject({
    verdict: "warning",
    text: expect.stringMatching(/None of the \d laws/),
  });
  expect(checkOf(found, "backtest").remedy).toBeUndefined();
});

test("the report charts the P&L against the VaR that was forecast", async () => {
  const bytes = await (await study()).report();
  const sheet = (await new ExcelJS.Workbook().xlsx.load(bytes)).getWorksheet("ERST backtest");
  const [, , pnl, valueAtRisk] = sheet.lastRow.values;
  const { degrees, scale } = pnlLaw(1, "today", ROWS.slice(0, -1));
  expect(pnl).toBeNear(jStat.dot(ROWS.at(-1), DELTAS));
  // The tails and the correlations are not fitted afresh on every date.
  expect(valueAtRisk).toBeNear(scale * jStat.studentt.inv(0.01, degrees), 0.05);
  expect(strFromU8(unzipSync(bytes)["xl/charts/chart3_1.xml"])).toMatch("<c:lineChart>");
});

test("a stress of volatilities or correlations acts on the forecast, and a crisis that is calmer than today is warned of", async () => {
  const wild = scaledFrom(DATES - 60, 4);
  const { pnl } = await study({}, wild);
  const scaled = await study({ multiplier: 1.5 }, wild);
  expect(scaled.pnl).toBeNear(1.5 * pnl);
  expect(checkOf(scaled, "stress")).toMatchObject({ verdict: "pass", figures: { unstressedPnl: pnl } });
  expect((await study({ theta: 0.5 }, wild)).pnl).toBeLessThan(pnl);
  const blocks = { AAA: "Held", BBB: "Other" };
  const [alone, stressed] = [{}, { blocks, multiplier: { Held: 2, Other: 3 } }].map((more) => ({
    book: { AAA: 1e6 },
    ...more,
  }));
  expect((await study(stressed)).pnl).toBeNear(2 * (await study(alone)).pnl);
  const calm = await study({ stress: "shrink", crisisFrom: "2021-03-01", crisisTo: "2021-09-30" }, wild);
  expect(checkOf(calm, "stress")).toMatchObject({ verdict: "warning", figures: { unstressedPnl: pnl } });
});

test("the most that a book can lose is given no rarity, as a loss near it may be common", async () => {
  const book = [
    ["Factor", "Delta", "Gamma"],
    ["AAA", 1e6, 2e8],
  ];
  const found = await study({ book, priceMove: "cash" });
  expect(found.pnl).toBeNear(-(1e6 ** 2) / (2 * 2e8));
  expect(found.headline).toMatch("It cannot lose more at any level.");
  expect([found.headline.includes("rarer"), found.rarity.loss, checkOf(found, "pastLosses").verdict]).toEqual([
    false,
    null,
    "unclear",
  ]);
});

test("a loss that the model puts beyond the history, but that the history holds, says so", async () => {
  const { headline } = await study({ law: "normal", pnl: -5e5 }, ROWS.with(9, [-0.3, -0.3]));
  expect(headline).toMatch(/rarer than the history can tell \(10 years\)\. Yet the book did as badly in 1 past day\./);
});
