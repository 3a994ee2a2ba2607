// Ranges in which something that is usually passed over, or usually a value, changes the answer.
import { BLANKS, body, erst, named, numbers, withBlanks } from "../support/erst";
import { identity, randomSource, times } from "../support/random";

const _ = null;
const SHOCKS = [
  ["SPX", 2],
  ["DAX", 3],
  ["VIX", 5],
];
const SIGMA = named(["SPX", "DAX", "VIX"], identity(3));
const TENORS = named(["2", "5", "10"], identity(3));
const CHANGES = [
  [0.01, 0.02],
  [-0.01, 0.01],
  [0.02, -0.01],
  [0.005, 0.001],
  [-0.02, -0.015],
  [0.01, 0.003],
];
const dated = (header, ...series) => [header, ...series[0].map((_, t) => [45000 + t, ...series.map((own) => own[t])])];

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const pnl = ({ A, B }) =>
    erst.SCENARIO(SHOCKS, SIGMA, ...[A, B].map((part) => part && withBlanks(part, blank)), "pnl");
  const returns = (grid) => erst.RETURNS(withBlanks(grid, blank), "diff");

  test.each([
    [
      "a total in the desk's column",
      {
        B: [
          ["Desk", "Factor", "Delta"],
          ["A", "SPX", 6],
          ["B", "SPX", 4],
          ["Total", "SPX", 10],
        ],
      },
      20,
    ],
    [
      "totals by factor at the end",
      {
        B: [
          ["Underlying", "Instrument", "Delta"],
          ["SPX", "Call", 6],
          ["DAX", "Put", 1],
          ["SPX", "Put", 4],
          ["SPX", "Total", 10],
          ["DAX", "Total", 1],
        ],
      },
      23,
    ],
    [
      "a company and a swap called total",
      {
        B: [
          ["Ticker", "Name", "Product", "Delta"],
          ["SPX", "Index", "Future", 1],
          ["DAX", "Total", "Total return swap", 1],
        ],
      },
      5,
    ],
    [
      "a repeated heading as pandas writes it",
      {
        A: [
          ["Factor", "Factor.1", "Gamma"],
          ["SPX", "SPX", 10],
          ["SPX", "DAX", 4],
        ],
      },
      44,
    ],
    [
      "two books that name a pair both ways",
      {
        A: [
          ["Book", "Factor_1", "Factor_2", "Gamma"],
          ["a", "SPX", "DAX", 4],
          ["b", "DAX", "SPX", 4],
        ],
      },
      48,
    ],
    [
      "the vega of a volatility",
      {
        B: [
          ["Factor", "DeltaUSD", "VegaUSD"],
          ["SPX", 1, _],
          ["VIX", _, 7],
        ],
      },
      37,
    ],
    [
      "a side beside signed Greeks",
      {
        B: [
          ["Ticker", "Side", "Delta"],
          ["SPX", "Long", 1],
          ["DAX", "Short", -2],
        ],
      },
      -4,
    ],
    [
      "a vector as R writes it",
      {
        B: [
          [_, "x"],
          ["SPX", 1],
          ["DAX", 2],
        ],
      },
      8,
    ],
  ])("%s is read", (_, book, expected) => expect(pnl(book)).toBeNear(expected));

  test.each([
    [
      {
        B: [
          ["Trade", "Ticker", "Delta"],
          ["T1", "SPX", 6],
          ["T2", "SPX", 4],
          [_, "SPX", 10],
        ],
      },
      "row 4 is the sum",
    ],
    [
      {
        A: [
          ["Ticker", "Benchmark", "Gamma"],
          ["SPX", "SPX", 1],
          ["DAX", "SPX", 2],
        ],
      },
      '"Benchmark" heads more factor names',
    ],
    [
      {
        A: [
          ["Factor", "Delta", _, "Factor", "Gamma"],
          ["SPX", 1, _, "DAX", 3],
          ["DAX", 2, _, "SPX", 4],
        ],
      },
      "starts a second table",
    ],
    [
      {
        B: [
          ["Factor", "Greek", "Value"],
          ["SPX", "Delta", 1],
          ["SPX", "Gamma", 3],
        ],
      },
      'says "Gamma"',
    ],
    [
      {
        B: [
          ["Delta", _],
          ["SPX", 1],
          ["DAX", 2],
          [_, _],
          ["Gamma", _],
          ["SPX", 3],
        ],
      },
      'says "Gamma"',
    ],
    [
      {
        A: [
          ["Deltas", _],
          ["SPX", 1],
          ["DAX", 2],
        ],
      },
      '"Deltas"',
    ],
    [
      {
        B: [
          ["Ticker", "Side", "Delta"],
          ["SPX", "Long", 1],
          ["DAX", "Short", 2],
        ],
      },
      "no Greek is negative",
    ],
    [
      {
        B: [
          ["Date", "Ticker", "Delta"],
          [45000, "SPX", 1],
          [45001, "SPX", 2],
        ],
      },
      "under two dates",
    ],
    [
      {
        B: [
          ["Ticker", "Delta", _],
          ["SPX", _, 1],
          ["DAX", 2, _],
        ],
      },
      "row 2, column 3: 1 has no heading",
    ],
    [
      {
        B: [
          ["SPX 100", _],
          ["DAX", 2],
          ["VIX", 1],
        ],
      },
      "holds a name and a value",
    ],
  ])("book %# is refused", (book, message) => expect(() => pnl(book)).toThrow(message));

  test.each([
    [dated(["Date", "SPX", "TY"], [100, 101, 102], ["110-16", "110-20", "110-08"]), '"110-16" is not a number'],
    [
      dated(["Date", "SPX", "NESN"], [100, 101, 102], ["CHF 95.2", "CHF 96.1", "CHF 94.8"]),
      '"CHF 95.2" is not a number',
    ],
    [[...dated(["Date", "A"], [100, 101, 102]), ["Today", 90]], '"Today" is not a date'],
    [
      [["Date", "A"], ...times(40, (t) => [(((t % 28) + 1) * 100 + 1 + Math.floor(t / 28)) * 1e4 + 2024, 100 + t])],
      "is not a date",
    ],
    [
      [
        ["Date", "A"],
        ["11/30/49", 100],
        ["12/31/49", 101],
        ["01/31/50", 103],
      ],
      "century",
    ],
    [
      [
        ["Period", "A"],
        ["FY2024", 106],
        ["FY2023", 103],
        ["FY2022", 101],
      ],
      "from the newest row to the oldest",
    ],
  ])("history %# is refused", (grid, message) => expect(() => returns(grid)).toThrow(message));

  const prices = times(12, (t) => 100.5 + ((t * t) % 7));
  test.each([
    [
      "an index in the range of dates",
      dated(["Date", "A", "B"], [38000, 38014, 38030, 38043, 38053, 38065, 38079, 38095], prices),
      ["A", "B"],
    ],
    [
      "a time as hhmm",
      dated(
        ["Date", "Time", "A"],
        times(12, (t) => (t === 7 ? 1300 : 1600)),
        prices,
      ),
      ["A"],
    ],
    [
      "a fraction of the year",
      dated(
        ["Date", "A", "Date Fraction"],
        prices,
        times(12, (t) => 2023.2 + t / 365),
      ),
      ["A"],
    ],
    [
      "series named by expiry",
      dated(["Date", "2025-03-21", "2025-06-20"], prices, prices),
      ["2025-03-21", "2025-06-20"],
    ],
    [
      "many notes above",
      [...times(50, () => ["A note", _, _]), ...dated(["Date", "A", "B"], prices, prices)],
      ["A", "B"],
    ],
    [
      "merged fields",
      [
        ["Price", "Close", _, "Open", _],
        ["Ticker", "A", "B", "A", "B"],
        ...dated(["Date", _, _, _, _], prices, prices, prices, prices),
      ],
      ["A", "B"],
    ],
    [
      "a block of facts",
      [["Security", "A"], ["Period", "D"], ["Currency", "USD"], ...dated(["Date", "PX_LAST"], prices)],
      ["A"],
    ],
  ])("with %s, the series are the right ones", (_, grid, names) =>
    expect(returns(grid)[0]).toEqual(["Date", ...names]),
  );

  test("a row of means is no observation", () => {
    const means = [0, 1].map((j) => CHANGES.reduce((total, row) => total + row[j], 0) / CHANGES.length);
    expect(() => erst.COV(withBlanks([["A", "B"], ...CHANGES, [_, _], means], blank))).toThrow("the sum or the mean");
  });
});

test.each(["5. adjusted close", "closeadj"])("%s comes before the close", (heading) => {
  const rows = ["X", "Y"].flatMap((name) => [
    [name, 45000, 200, 100],
    [name, 45001, 101, 101],
  ]);
  expect(body(erst.RETURNS([["symbol", "date", "close", heading], ...rows]))).toBeNear([0.01, 0.01]);
});

test.each([
  [() => erst.COV([[0, 1], ...CHANGES]), "counts the columns"],
  [() => erst.CHECK(identity(3).map((row, i) => [...row, SHOCKS[i][0]])), "could be names or notes"],
  [
    () =>
      erst.MAHA(
        [
          ["2", "5", "30"],
          [0.1, 0.2, 0.3],
        ],
        TENORS,
      ),
    '"30", which is no factor',
  ],
  [
    () =>
      erst.PNL(
        [
          ["SPY", 1],
          ["DAX", 2],
        ],
        _,
        [["SPX", 100]],
      ),
    "none of which the book has",
  ],
  [
    () =>
      erst.STRESSCORR(SIGMA, 0.5, [
        ["SPX", "NA"],
        ["DAX", "#N/A"],
      ]),
    'row 2, column 2: "#N/A" is not a label',
  ],
])("mistake %# is named", (call, message) => expect(call).toThrow(message));

test.each([
  [() => erst.PNL(SHOCKS.slice(0, 2), _, [["Current"], [100], [0]]), 200],
  [
    () =>
      erst.PNL(
        [
          ["Bucket", "+100bp"],
          ["2Y", 0.01],
        ],
        _,
        [["2Y", 100]],
      ),
    1,
  ],
  [
    () =>
      erst.MAHA(
        [
          [0, 0, 0],
          [0, 9984, 3],
          [0, 7203, 4],
          [0, 0, 0],
        ],
        named(["7203", "6758", "9984"], identity(3)),
      ),
    5,
  ],
  [() => erst.MAHA([["+100bp"], [2], [3], [6]], SIGMA), 7],
  [() => erst.MAXLOSSRADIUS(2, TENORS, [["2", "2", -5]], _, "pnl"), -10],
  [
    () =>
      erst.MAXLOSSRADIUS(
        2,
        named(["2", "5"], identity(2)),
        [
          ["5", -1],
          ["2", -5],
        ],
        _,
        "pnl",
      ),
    -10,
  ],
  [() => numbers(erst.PICK(named(["DAL", "Delta Air", "UAL"], identity(3)), [["DAL"], ["Delta Air"]])), identity(2)],
])("layout %# is read", (call, expected) => expect(call()).toBeNear(expected));

describe("overlapping changes", () => {
  const walk = (seed, rows, series, start) => {
    const steps = randomSource(seed).matrix(rows, series);
    const levels = Array(series).fill(start);
    return steps.map((row) => row.map((step, m) => (levels[m] += step)));
  };

  test.each([
    [21, 300, 5],
    [63, 500, 1],
    [250, 1500, 3],
  ])("over %i days are not taken for prices", (horizon, rows, series) => {
    const changes = erst.RETURNS(walk(1, rows, series, 500), "log", horizon);
    expect(erst.COV(changes)).toHaveLength(series);
  });

  test("do not excuse a price beside them, or a level that crosses 0", () => {
    const prices = walk(2, 600, 6, 500);
    const mixed = erst.RETURNS(prices, "diff", 21).map((row, t) => [...row, prices[t][0]]);
    expect(() => erst.COV(mixed)).toThrow("series 7 looks like price levels");
    for (let seed = 0; seed < 30; seed++)
      expect(() => erst.COV(walk(seed, 300, 2, 0))).toThrow("looks like price levels");
  });
});
