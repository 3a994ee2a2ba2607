// ALTERNATIVES and HEDGE, as they are typed and as they spill.
import { beside, body, column, erst, named, numbers } from "../support/erst";
import { identity } from "../support/random";

const _ = null;
const SIGMA = named(
  ["Oil", "SPX"],
  [
    [1, 0.5],
    [0.5, 1],
  ],
);
/** With two factors, this level has a radius of 2. */
const LEVEL = 1 - Math.exp(-2);

test("ALTERNATIVES gives the other side of a straddle, then the blocks from the worst down", () => {
  const [sigma, A, B] = [named(["Oil", "SPX"], identity(2)), [["SPX", -2]], [["SPX", 1]]];
  const report = erst.ALTERNATIVES(LEVEL, sigma, A, B);
  expect(report[0]).toEqual(["Scenario", "P&L", "Oil", "SPX"]);
  expect(report.slice(1).map(([label]) => label)).toEqual(["Worst case", "Second worst case", "SPX", "Oil"]);
  expect(body(report)).toBeNear([
    [-6, 0, -2],
    [-2, 0, 2],
    [-6, 0, -2],
    [0, 0, 0],
  ]);
});

test("its scenarios can be passed on, and the factors outside a block take their conditional mean", () => {
  const B = column([1, 0]);
  const scenarios = erst.ALTERNATIVES(LEVEL, SIGMA, _, B, [["SPX", "Equity"]], "scenarios");
  expect(scenarios.map(([label]) => label)).toEqual(["Scenario", "Worst case", "Equity"]);
  expect(body(scenarios)).toBeNear([
    [-2, -1],
    [-1, -2],
  ]);
  expect(numbers(erst.PNL(scenarios, _, B))).toBeNear([-2, -1]);
  expect(erst.MAHA(erst.ALTERNATIVES(LEVEL, SIGMA, _, B), SIGMA)).toBeNear([2, 2, 2]);
});

// For a linear book the hedge is the regression: half of the position, which leaves √¾ of the risk.
const B = [["Oil", 100]];
const AFTER = -200 * Math.sqrt(0.75);

test.each([
  ["a name", "spx", "SPX", -50],
  ["a headed list", [["Factor"], ["SPX"]], "SPX", -50],
  ["bare deltas", column([0, 10]), "Instrument 1", -5],
  [
    "named deltas",
    [
      ["Factor", "Future"],
      ["SPX", 25],
    ],
    "Future",
    -2,
  ],
])("an instrument may be %s", (__, instruments, label, amount) => {
  const report = erst.HEDGE(LEVEL, SIGMA, 0, B, instruments);
  expect(report.map(([first]) => first)).toEqual(["Worst P&L before", "Worst P&L after", label]);
  expect(numbers(report)).toBeNear([-200, AFTER, amount, amount, AFTER]);
});

test("in a bare square each column is an instrument", () => {
  expect(
    numbers(
      erst.HEDGE(
        LEVEL,
        SIGMA,
        0,
        B,
        [
          [1, 0],
          [1, 2],
        ],
        "amounts",
      ),
    ),
  ).toBeNear([-100, 50]);
});

test("the hedged deltas give the worst P&L after", () => {
  const A = [["SPX", -30]];
  const deltas = erst.HEDGE(LEVEL, SIGMA, A, B, "SPX", "deltas");
  expect(erst.MAXLOSS(LEVEL, SIGMA, A, deltas, "pnl")).toBeNear(
    beside(erst.HEDGE(LEVEL, SIGMA, A, B, "SPX"), "Worst P&L after"),
  );
});

test.each([
  [
    [
      ["Factor", "Future", "Mini"],
      ["SPX", 50, 5],
    ],
    /"Mini".*"Future"/,
  ],
  [[["SPX"], ["spx"]], /spx|SPX/],
  [[["Gold"]], /Gold/],
  [
    [
      ["Factor", "Delta", "Gamma"],
      ["SPX", 50, 5],
    ],
    /"Gamma", but hedges are linear/,
  ],
  [
    [
      ["Instrument", "Factor", "Delta"],
      ["ES", "SPX", 50],
    ],
    /Put the factors down/,
  ],
  [[[_]], /instruments is empty/],
])("instruments %j are refused", (instruments, message) => {
  expect(() => erst.HEDGE(LEVEL, SIGMA, 0, B, instruments)).toThrow(message);
});

test("numbers that could be tenors or deltas are refused until they are headed", () => {
  const amounts = (instruments) =>
    erst.HEDGE(LEVEL, named(["1", "2", "5"], identity(3)), 0, column([0, 0, 7]), instruments, "amounts");
  expect(() => amounts(column([0, 0, 1]))).toThrow("could be a list of factors or the deltas");
  expect(amounts(column(["Swap", 0, 0, 1]))).toEqual([["Swap", expect.closeTo(-7)]]);
  expect(amounts(column(["Factor", 5]))).toEqual([["5", expect.closeTo(-7)]]);
});
