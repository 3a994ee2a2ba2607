// A study's answer, against closed forms. All the data is simulated.
import jStat from "jstat";
import { covariance, returns, runStudy, withNames } from "../../src";
import { CRASH, dateOf, DAYS, DELTAS, moves, pnlsOf, PRICES, radius, STOCKS, worstOf } from "../support/study";

const study = (options) => runStudy({ market: PRICES, book: STOCKS, law: "normal", ...options });

test("prices and a book give an answer on the held factors, with its terms and its history", async () => {
  const found = await study();
  expect(found.pnl).toBeNear(worstOf(DELTAS, 2));
  expect(found.probability).toBeNear(jStat.normal.cdf(-radius(2), 0, 1), 1e-6);
  expect(found.headline).toMatch(/^Over 1 trading day, the worst case at 99% makes a loss of EUR [\d,]+, led by AAA −/);
  expect(found.facts.Data).toBe("600 simple returns over 1 trading day, from 2020-01-07 to 2022-04-25.");
  expect(found.drivers.map(({ label }) => label)).toEqual(["AAA", "BBB"]);
  expect(Object.keys(found.followers)).toEqual(["CCC", "10 Yr"]);
  expect(found.worstDates[0]).toEqual({ date: "2020-05-26", pnl: expect.closeTo(pnlsOf(DELTAS)[CRASH], 3) });
  expect(found.besideVar.valueAtRisk).toBeNear((worstOf(DELTAS, 2) / radius(2)) * jStat.normal.inv(0.99, 0, 1), 1e-6);
});

test("the horizon, the window and the factors in play change the answer as they should", async () => {
  const recent = moves.filter((_, t) => dateOf(t + 1) > dateOf(DAYS) - 365.25);
  expect((await study({ horizon: 7 })).pnl).toBeNear(Math.sqrt(7) * worstOf(DELTAS, 2));
  expect((await study({ horizon: "tenDays", window: 1 })).pnl).toBeNear(Math.sqrt(10) * worstOf(DELTAS, 2, recent));
  expect((await study({ since: "2020-05-27" })).pnl).toBeNear(worstOf(DELTAS, 2, moves.slice(CRASH + 1)));
  expect((await study({ factors: "all" })).pnl).toBeNear(worstOf(DELTAS, 4), 1e-6);
});

test("typed shocks are completed by regression, and a past date is replayed", async () => {
  const market = moves.map((move) => move[2]);
  const beta = jStat.covariance(pnlsOf(DELTAS), market) / jStat.variance(market, true);
  expect((await study({ scenario: "CCC -20%" })).pnl).toBeNear(-0.2 * beta);
  expect((await study({ scenario: "AAA -20%", follow: false })).pnl).toBeNear(-6e6);
  expect((await study({ scenario: "2020-05-26" })).pnl).toBeNear(pnlsOf(DELTAS)[CRASH]);
  expect((await study({ shocks: { BBB: 0.1 } })).pnl).toBeNear(-2e6);
  expect((await study({ scenario: "AAA -20%", scaleBackTo: "90%" })).level).toBeNear(0.9);
});

test("bounds and the floor hold", async () => {
  expect((await study({ bounds: "AAA >= -1%, BBB <= +0.5%" })).pnl).toBeNear(-3e5 - 1e5);
  expect((await study({ bounds: "BBB = 0", law: "t", degrees: 0.5 })).pnl).toBeNear(-3e7);
});

test("deltas and DV01s in thousands make one book, whose rows keep their labels and add up to the answer", async () => {
  const book = [
    ["Desk", "Trade", "Factor", "Delta (USD k)", "DV01 (USD k)"],
    ["Equities", "T1", "AAA", 3000, null],
    ["Equities", "T2", "AAA", 2000, null],
    ["Rates", "T3", "10 Yr", null, 9],
  ];
  const { pnl, scenario, positions, currency } = await study({ book, priceMove: "cash", rateMove: "fall" });
  expect([pnl, currency]).toEqual([expect.closeTo(worstOf([5e6, 0, 0, -9e5], 2), 2), "USD"]);
  expect(positions.map(({ labels }) => labels)).toEqual(
    book.slice(1).map(([Desk, Trade, Factor]) => ({ Desk, Trade, Factor })),
  );
  expect(positions.map((position) => position.pnl)).toBeNear([
    3e6 * scenario.AAA,
    2e6 * scenario.AAA,
    -9e5 * scenario["10 Yr"],
  ]);
});

test("rows with gammas for a move of 1% add up to the answer too", async () => {
  const book = [
    ["Factor", "Factor_2", "Delta", "Gamma"],
    ["AAA", null, 3e5, -4e4],
    ["AAA", "BBB", null, 1e4],
    ["BBB", null, -2e5, null],
  ];
  const { pnl, positions } = await study({ book, priceMove: "percent" });
  expect(jStat.sum(positions.map((position) => position.pnl))).toBeNear(pnl);
});

test("a stress in the Spec is applied, and the study says so", async () => {
  const doubled = await study({ multiplier: 2 });
  expect(doubled.pnl).toBeNear(2 * worstOf(DELTAS, 2));
  expect(doubled.facts["Stress applied"]).toBe("Volatilities are scaled (all factors × 2).");
  const blocks = [
    ["AAA", "First"],
    ["BBB", "Second"],
  ];
  expect((await study({ blocks, multiplier: { First: 3 } })).pnl).toBeNear(worstOf([9e7, -2e7, 0, 0], 2));
  const crisis = { stress: "shrink", crisisFrom: "2020-05-11", crisisTo: "2020-06-05", book: [["AAA", 1e6]] };
  const days = moves.filter((_, t) => dateOf(t + 1) >= 43962 && dateOf(t + 1) <= 43987);
  expect((await study(crisis)).pnl).toBeNear(worstOf([1e6, 0, 0, 0], 1, days), 1e-6);
});

test("under a copula the answer is searched for, and for normal series it comes close to the normal one", async () => {
  const found = await study({
    law: "copula",
    book: [
      ["BBB", 3e7],
      ["CCC", -2e7],
    ],
  });
  expect(found.pnl).toBeNear(worstOf([0, 3e7, -2e7, 0], 2), 0.12);
  expect([found.proven, found.headline]).toEqual([
    false,
    expect.stringContaining("This was searched for, and is not proven."),
  ]);
  await expect(study({ law: "copula", horizon: "year" })).rejects.toThrow("at least 30 separate changes over 1 year");
});

describe("a book that a function prices", () => {
  const priced = (price, options) => study({ book: { factors: ["BBB", "AAA"], price }, ...options });

  test("gets the answer, the history and the checks of the same book as Greeks", async () => {
    const [greeks, found] = [await study(), await priced(({ AAA, BBB }) => 5e6 + 3e7 * AAA - 2e7 * BBB)];
    expect(found.pnl).toBeNear(greeks.pnl, 1e-6);
    expect(Object.values(found.scenario)).toBeNear(Object.values(greeks.scenario), 1e-3);
    expect(found.drivers.map(({ pnl }) => pnl)).toBeNear(
      greeks.drivers.map(({ pnl }) => pnl),
      1e-3,
    );
    expect(found.worstDates.map(({ date }) => date)).toEqual(greeks.worstDates.map(({ date }) => date));
    expect(found.checks.map(({ id }) => id)).toEqual(greeks.checks.map(({ id }) => id));
    expect([found.proven, found.probability]).toEqual([false, null]);
  });

  test("finds a loss that its Greeks do not see, and says that they miss it", async () => {
    const found = await priced(({ AAA }) => -1e8 * Math.max(0, -0.02 - AAA));
    const deviation = jStat.stdev(
      moves.map(([move]) => move),
      true,
    );
    expect(found.pnl).toBeNear(-1e8 * (radius(2) * deviation - 0.02), 1e-4);
    expect(found.worstDates[0].pnl).toBeNear(-1e8 * 0.18);
    expect(found.checks.find(({ id }) => id === "repricing").text).toMatch(
      "Today's Greeks put this scenario at no loss, so what rests on them is only a rough guide.",
    );
  });
});

test("a negative price stops a study only if it is in the window", async () => {
  const market = PRICES.map((row, t) => (t === 50 ? row.with(1, -3) : row));
  await expect(study({ market })).rejects.toThrow('"AAA" is negative (-3) on 2020-03-13');
  expect((await study({ market, since: "2020-05-26" })).pnl).toBeNear(worstOf(DELTAS, 2, moves.slice(CRASH + 1)));
});

test.each([
  [{ book: { AAA: undefined, BBB: 1 } }, '"book" has undefined for "AAA"'],
  [{ shocks: { AAA: -0.1 }, follow: true }, "leaves out do not move"],
  [{ scenario: "2020-05-30" }, "The nearest are 2020-05-29 and 2020-06-01"],
  [{ scenario: { AAA: -0.1 } }, 'go under "shocks"'],
])("%j is refused, and not passed over", async (options, message) => {
  await expect(study(options)).rejects.toThrow(message);
});

test("a long table of dates, names and prices is not taken for the pairs of a covariance", async () => {
  const iso = (serial) => new Date((serial - 25569) * 864e5).toISOString().slice(0, 10);
  const rows = PRICES.slice(1).flatMap(([date, a, b]) => [
    [iso(date), "AAA", a],
    [iso(date), "BBB", b],
  ]);
  expect((await study({ market: [["Date", "Ticker", "Close"], ...rows] })).pnl).toBeNear(worstOf(DELTAS, 2));
});

test("the library's own named arrays go in by their names, in any order", async () => {
  const changes = returns(PRICES.map((row) => row.slice(0, 3)));
  for (const market of [changes, covariance(changes)])
    for (const book of [{ BBB: -2e7, AAA: 3e7 }, withNames([-2e7, 3e7], ["BBB", "AAA"])])
      expect((await study({ market, book })).pnl).toBeNear(worstOf(DELTAS, 2));
  const reversed = withNames([-2e7, 3e7], ["BBB", "AAA"]).reverse();
  await expect(study({ book: reversed })).rejects.toThrow('"book" has lost its names');
});

test("a window may lie before 1900, where a spreadsheet has no serial numbers", async () => {
  const iso = (serial) => new Date((serial - 25569 - 7 * 8000) * 864e5).toISOString().slice(0, 10);
  const market = PRICES.map(([date, ...levels], t) => [t ? iso(date) : date, ...levels]);
  expect((await study({ market, since: iso(dateOf(CRASH + 2)) })).pnl).toBeNear(
    worstOf(DELTAS, 2, moves.slice(CRASH + 1)),
  );
});

test("a study reads and refuses exports as the formulas do", async () => {
  const [a, b] = DELTAS;
  const ladder = [
    ["Desk", "AAA", "BBB"],
    ["One", a / 4, b / 2],
    ["Two", (3 * a) / 4, b / 2],
  ];
  const found = await study({ book: ladder });
  expect(found.pnl).toBeNear(worstOf(DELTAS, 2));
  expect(found.positions.map(({ labels }) => labels.Desk).sort()).toEqual(["One", "Two"]);
  const holdings = [
    ["Symbol", "Quantity", "Market value"],
    ["AAA", 10, a],
    ["BBB", -10, b],
  ];
  expect((await study({ book: holdings })).pnl).toBeNear(worstOf(DELTAS, 2));
  const mixed = [
    ["Ticker", "Ccy", "Delta"],
    ["AAA", "USD", a],
    ["BBB", "JPY", b],
  ];
  await expect(study({ book: mixed })).rejects.toThrow("several currencies");
});

test("a delta in shares is not taken where a dollar delta stands beside it", async () => {
  const book = [
    ["Symbol", "aggr_delta", "aggr_ddelta"],
    ["AAA", 50, 5000],
    ["BBB", -20, -1000],
  ];
  await expect(study({ book })).rejects.toThrow(/aggr_delta.*aggr_ddelta/);
});
