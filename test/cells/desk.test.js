// Desk tables, totals, and the three rules, against P&Ls that are worked out by hand.
import { beside, BLANKS, erst, named, numbers, transposed, withBlanks } from "../support/erst";
import { identity } from "../support/random";

const _ = null;
const SHOCKS = [
  ["SPX", 2],
  ["DAX", 3],
  ["SPX vol", 5],
];
const SIGMA = named(["SPX", "DAX", "SPX vol"], identity(3));
const TENORS = [
  [_, 2, 5],
  [2, 25, 0],
  [5, 0, 100],
];

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const pnl = (A, B) =>
    erst.SCENARIO(SHOCKS, SIGMA, ...[A, B].map((part) => part && withBlanks(part, blank)), "pnl")[0][0];

  test.each([
    [
      "a plain table",
      [
        ["Ticker", "Delta", "Gamma"],
        ["SPX", 1, 10],
        ["DAX", 7, _],
      ],
      2 + 20 + 21,
    ],
    [
      "other columns, and longer headings",
      [
        ["Name", "Ticker", "Gamma (USD)", "Delta limit", "Cash delta"],
        ["Standard", "SPX", 10, 99, 1],
      ],
      22,
    ],
    [
      "a line of units",
      [
        ["Ticker", "Delta", "Gamma"],
        [_, "USD", "-"],
        ["SPX", 1, 10],
      ],
      22,
    ],
    [
      "vega, vanna and volga",
      [
        ["Underlying", "Delta", "Vega", "Vanna", "Volga"],
        ["SPX", 1, 10, 100, 1000],
        ["DAX", 1, _, _, _],
      ],
      5 + 50 + 1000 + 12500,
    ],
    [
      "a pair named both ways round by two trades",
      [
        ["Trade", "Factor_1", "Factor_2", "Delta", "Gamma"],
        ["T1", "SPX", "DAX", _, 1],
        ["T2", "DAX", "SPX", _, 10],
      ],
      66,
    ],
    [
      "both halves of a pair, with no trades",
      [
        ["Factor_1", "Factor_2", "Delta", "Gamma"],
        ["SPX", "DAX", _, 1],
        ["DAX", "SPX", _, 1],
      ],
      6,
    ],
    [
      "subtotals, a section heading and a rounded total",
      [
        ["Factor", "Delta", "Gamma"],
        ["America", _, _],
        ["SPX", 1.004, 10],
        ["SPX", 100, _],
        ["America total", 101.004, 10],
        ["DAX", 7, _],
        ["Grand Total", 108, 10],
      ],
      202.008 + 20 + 21,
    ],
    [
      "the Greeks down the side",
      transposed([
        ["Factor", "Delta", "Gamma"],
        ["SPX", 1, 10],
        ["DAX", 7, _],
      ]),
      43,
    ],
  ])("%s can be both A and B", (_name, table, expected) => expect(pnl(table, table)).toBeNear(expected));

  test.each([
    [
      "B",
      [
        ["SPX", "1.5m"],
        ["DAX", 1],
      ],
      'B, row 1, column 2: "1.5m" is not a number',
    ],
    [
      "B",
      [
        ["SPXX", "tbd"],
        ["DAX", 1],
      ],
      '"tbd" is not a number',
    ],
    [
      "B",
      [
        ["SPX", 1],
        ["DAX", 2],
        ["Total", 4],
      ],
      '"Total" is headed as a total, but is not the sum',
    ],
    [
      "B",
      [
        ["SPX", 1],
        ["DAX", 2],
        [_, 3],
      ],
      "row 3 is the sum or the mean of the others, and has no label",
    ],
    ["B", [[1], [2], [4], [7]], "row 4 is the sum"],
    [
      "B",
      [
        ["Ticker", "Gamma"],
        ["SPX", 1],
      ],
      'B takes deltas, but is headed "Gamma"',
    ],
    ["A", [["Delta"], [1], [2], [3]], 'A takes gammas, but is headed "Delta"'],
    [
      "B",
      [
        ["Ticker", "Delta", "Vega"],
        ["DAX", 1, 1],
      ],
      '"DAX vol", which sigma lacks',
    ],
    [
      "B",
      [
        ["Ticker", "Delta", "Delta"],
        ["DAX", 1, 1],
      ],
      "two columns for delta",
    ],
    ["B", [["SPX-vol", 1]], 'It has "SPX vol"'],
    [
      "A",
      [
        ["Factor", "With", "NPV", "Gamma"],
        ["SPX", "DAX", 9, 1],
      ],
      '"With" heads more factor names',
    ],
    [
      "A",
      [
        ["SPX", 1, _],
        ["DAX", 2, _],
      ],
      "two ways: as the diagonal, in a column of values with names, or as a matrix",
    ],
    ["B", [[_], [1], [2], [_]], "could be in rows 1 to 3, or in rows 2 to 4"],
  ])("%s, mistake %#, is refused with its cause", (part, given, message) => {
    expect(() => (part === "A" ? pnl(given, null) : pnl(null, given))).toThrow(message);
  });

  test("numbers that fit as values are values, and a whole line of tenors is refused with both readings", () => {
    const sigma = withBlanks(TENORS, blank);
    expect(erst.MAHA([[5, 10]], sigma)).toBeNear(Math.SQRT2);
    const rows = [
      [2, 15],
      [5, 40],
    ];
    expect(() => erst.MAHA(rows, sigma)).toThrow("two ways: as 2 scenarios in rows, without factor names, or as 1");
    expect(erst.MAHA([["Tenor", "Shock"], ...rows], sigma)).toBeNear(5);
    // As shocks, these tenors would be thousands of standard deviations.
    const small = withBlanks(
      [
        [_, 2, 5],
        [2, 25e-8, 0],
        [5, 0, 1e-6],
      ],
      blank,
    );
    expect(
      erst.MAHA(
        [
          [2, 15e-4],
          [5, 40e-4],
        ],
        small,
      ),
    ).toBeNear(5);
  });
});

test("a factor may be called Delta or Total", () => {
  const sigma = named(["Delta", "United", "Total"], identity(3));
  const deltas = [
    ["Delta", 1],
    ["United", 2],
    ["Total", 3],
  ];
  for (const given of [deltas, transposed(deltas), [["Ticker", "Delta"], ...deltas]])
    expect(erst.MAXLOSSRADIUS(1, sigma, null, given, "pnl")).toBeNear(-Math.sqrt(14));
});

test("a list that repeats a name cannot go by position, unless another range sets the order", () => {
  const gammas = [
    ["a", "b", 1],
    ["a", "a", 2],
  ];
  expect(() => erst.SCENARIO([[1, 2]], identity(2), gammas)).toThrow("A repeats some names");
  expect(
    erst.SCENARIO(
      [[1, 2]],
      identity(2),
      gammas,
      [
        ["b", 0],
        ["a", 0],
      ],
      "pnl",
    ),
  ).toBeNear(6);
});

test("without a Σ, names that nearly match are refused, and any space is a space", () => {
  expect(() =>
    erst.PNL(
      [
        ["a", 1],
        ["UST10Y", 1],
      ],
      null,
      [
        ["a", 1],
        ["UST 10Y", 1],
      ],
    ),
  ).toThrow("Spell them alike");
  expect(() =>
    erst.PNL([["a", 1]], null, [
      ["a", 1],
      ["a.", 1],
    ]),
  ).toThrow("Spell them alike");
  expect(() => erst.PNL([["a", 1]], [["b", 1]], [["a", 1]])).toThrow('A names "b", none of which');
  expect(
    erst.PNL(
      [
        ["UST\u00a010Y", 2],
        ["1.5Y", 1],
      ],
      null,
      [
        ["UST 10Y", 3],
        ["15Y", 1],
      ],
    ),
  ).toEqual([[6]]);
});

test("volatilities on the diagonal of correlations are named as such", () => {
  const mixed = [
    [0.2, 0.5],
    [0.5, 0.1],
  ];
  expect(() => erst.MAXLOSS(0.99, mixed)).toThrow("volatilities on the diagonal");
  expect(beside(erst.CHECK(mixed), "What to do")).toContain("COVFROMCORR");
});

test("a multiplier of 0 is refused, and a factor that never moved is a component of no variance", () => {
  expect(() => erst.STRESSVOL(SIGMA, [[2, 0, 2]])).toThrow('that of "DAX" is 0');
  expect(
    numbers(
      erst.PCA(
        named(
          ["a", "b"],
          [
            [4, 0],
            [0, 0],
          ],
        ),
        "values",
      ),
    ),
  ).toBeNear([4, 0]);
});

test("a result that no sheet could hold is refused before Σ is factorised", () => {
  expect(() => erst.SIMULATE([[-1]], 2e6)).toThrow("a sheet only 1,048,576 rows");
  expect(() => erst.MAXLOSS([Array(16384).fill(0.9)], [[-1]])).toThrow("a sheet only 16,384 columns");
});
