// PROBABILITY, BACKTEST, REPLAY and ANALOGUES on named and dated ranges.
import { beside, BLANKS, column, erst, named, withBlanks } from "../support/erst";
import { identity } from "../support/random";

const _ = null;
const SIGMA = named(["Oil", "SPX"], identity(2));
const HISTORY = [
  ["Date", "SPX", "Oil"],
  [45293, 2, 1],
  [45294, 0, -3],
  [45295, "#N/A N/A", -9],
  [45296, -1, 0.5],
  [45299, -2, -2],
];

test("PROBABILITY inverts VALUEATRISK, in the shape of its P&Ls", () => {
  const [A, B] = [column([-1, 2]), column([3, 4])];
  const pnls = erst.VALUEATRISK([[0.9, 0.9999]], SIGMA, A, B);
  const [[near, far]] = erst.PROBABILITY([pnls[0].map((value) => -Math.abs(value))], SIGMA, A, B);
  expect([near, far * 1000]).toBeNear([0.1, 0.1], 1e-7);
});

test("BACKTEST drops a date with a gap and counts the others", () => {
  // With two factors, the 95% ellipsoid has a squared radius of 5.99 and the 99% one 9.21.
  const report = erst.BACKTEST(HISTORY, SIGMA, [[0.95, 0.99]]);
  expect(report.map(([label]) => label)).toEqual([
    "Level",
    "Days",
    "Expected outside",
    "Outside",
    "p-value",
    "Verdict",
  ]);
  expect(report.slice(0, 4).map((line) => line.slice(1))).toBeNear([
    [0.95, 0.99],
    [4, 4],
    [0.2, 0.04],
    [2, 0],
  ]);
  expect(report[5].slice(1)).toEqual(["too many outside", "too few days to tell"]);
});

test("BACKTEST and ANALOGUES need a series for every factor", () => {
  const some = HISTORY.map((line) => line.slice(0, 2));
  expect(() => erst.BACKTEST(some, SIGMA)).toThrow(/no series for "Oil"/);
  expect(() => erst.ANALOGUES(column([1, 1]), some, SIGMA)).toThrow(/no series for "Oil"/);
});

test("REPLAY matches the book by name, and gives no more dates than there are", () => {
  expect(erst.REPLAY(HISTORY, [["SPX", -2]], [["Oil", 1]])).toEqual([
    ["Date", "P&L"],
    [45299, -6],
    [45293, -3],
    [45294, -3],
    [45296, -0.5],
  ]);
});

test("REPLAY numbers undated rows as they stand, gaps included", () => {
  const history = [
    [1, 2],
    ["NA", 1],
    [-3, 1],
    [2, -1],
  ];
  expect(beside(erst.REPLAY(history, _, column([1, 1]), 1), 3)).toBe(-2);
});

test("prices are refused where changes belong", () => {
  const prices = [["Oil", "SPX"], ...Array.from({ length: 40 }, (_, t) => [80 + t / 10, 4000 + Math.sin(t)])];
  expect(() => erst.REPLAY(prices, _, column([1, 1]))).toThrow(/RETURNS/);
  expect(() => erst.BACKTEST(prices, SIGMA)).toThrow(/RETURNS/);
});

test.each(BLANKS)("ANALOGUES takes a whole report as its scenario, with blanks as %j", (blank) => {
  // The worst case is Oil −3, SPX −4.
  const report = erst.MAXLOSSRADIUS(5, SIGMA, _, column([3, 4]));
  const [header, ...days] = erst.ANALOGUES(withBlanks(report, blank), HISTORY, SIGMA, 2);
  expect(header).toEqual(["Date", "Distance", "Cosine"]);
  expect(days.map(([date]) => date)).toEqual([45299, 45294]);
  expect(days.map((day) => day.slice(1))).toBeNear([
    [Math.sqrt(5), 14 / (5 * Math.sqrt(8))],
    [4, 0.6],
  ]);
});

test("REPLAY keeps a date whose only gap is in a series that the book does not hold", () => {
  expect(erst.REPLAY(HISTORY, _, [["Oil", 1]], 1)[1]).toEqual([45295, -9]);
});
