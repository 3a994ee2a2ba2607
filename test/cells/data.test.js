// PICK, BOOK and DESCRIBE.
import { beside, BLANKS, erst, named, withBlanks } from "../support/erst";

const _ = null;
const SIGMA = named(
  ["SPX", "DAX", "Gold"],
  [
    [4, 1, -2],
    [1, 3, 0.5],
    [-2, 0.5, 5],
  ],
);
const DESK = [
  ["Greeks by trade", _, _, _, _, _],
  ["Trade", "Factor_1", "Factor_2", "NPV", "Delta", "Gamma"],
  ["T1", "Gold", _, 9, 2, 8],
  ["T1", "Gold", "SPX", 9, _, 3],
  ["T2", "SPX", "Gold", 9, _, 1],
  ["T2", "Tin", _, 9, 5, _],
  ["T3", "DAX", _, 9, 1, _],
  ["T4", "DAX", _, 9, -1, _],
  ["Total", _, _, 54, 7, 12],
];
const PRICES = [
  ["Date", "SPX", "DAX", "Gold"],
  [43530, 102, "halted", 13],
  [43529, 101, _, 12],
  [43528, 100, 50, "N/A"],
];

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const call = (name, ...args) => erst[name](...args.map((arg) => (Array.isArray(arg) ? withBlanks(arg, blank) : arg)));
  const held = named(
    ["SPX", "Gold"],
    [
      [4, -2],
      [-2, 5],
    ],
  );

  test.each([
    ["a list under a heading", [["Ticker"], ["gold"], ["SPX"], [_]]],
    [
      "a B and an A",
      [
        ["Gold", 1],
        ["DAX", 0],
        ["Tin", 4],
      ],
      [["SPX", "SPX", -1]],
    ],
    ["a desk table, whose DAX nets to 0", DESK],
  ])("PICK cuts a Σ down by %s", (_name, ...names) => expect(call("PICK", SIGMA, ...names)).toEqual(held));

  test("PICK reads nothing that it leaves out", () => {
    const spoiled = SIGMA.map((row, i) => row.map((cell, j) => (i === 2 && j === 2 ? { code: "#N/A" } : cell)));
    expect(call("PICK", spoiled, [["SPX", "Gold"]])).toEqual(held);
    expect(call("PICK", PRICES, [["Gold", "SPX"]])).toEqual([
      ["Date", "SPX", "Gold"],
      [43529, 101, 12],
      [43530, 102, 13],
    ]);
  });

  test("a desk table that is cut to Σ is still both A and B, on the held factors alone", () => {
    const table = call("PICK", DESK, SIGMA);
    const shocks = [
      ["SPX", 10],
      ["Gold", 1],
    ];
    expect(erst.SCENARIO(shocks, erst.PICK(SIGMA, table), table, table, "pnl")).toBeNear(2 + 4 + 40);
  });

  test("a list with a pair twice stays a list, and one without becomes a matrix", () => {
    const list = [
      ["SPX", "Gold", 1],
      ["Tin", "Tin", 7],
    ];
    expect(call("PICK", list, SIGMA)).toEqual(
      named(
        ["SPX", "Gold"],
        [
          [0, 1],
          [1, 0],
        ],
      ),
    );
    expect(call("PICK", [...list, list[0]], SIGMA)).toEqual([list[0], list[0]]);
  });

  test("BOOK divides by the shifts, under any headings", () => {
    const shifts = [
      ["SPX", 0.5],
      ["Gold", 0.25],
      ["Tin", 5],
      ["Zinc", 1],
    ];
    expect(call("BOOK", DESK, "b", shifts)).toEqual([
      ["Gold", 8],
      ["SPX", 0],
      ["Tin", 1],
      ["DAX", 0],
    ]);
    expect(call("BOOK", DESK, "A", shifts)[1]).toEqual(["Gold", 128, 32, 0, 0]);
    expect(
      call(
        "BOOK",
        [
          ["Code", "DV01"],
          [2, 3],
          [10, 4],
        ],
        "B",
        0.5,
        [["code", "dv01", _, _]],
      ),
    ).toEqual([
      ["2", 6],
      ["10", 8],
    ]);
  });

  test("DESCRIBE lists what is passed over, and why", () => {
    expect(call("DESCRIBE", DESK, "B")).toEqual([
      ["Read as", 'a desk table of "Delta" by "Factor_1"', ""],
      ["Factors", 4, "Gold, SPX, Tin, DAX"],
      ["Rows used", 6, ""],
      ["Passed over", "row 1", 'a title: "Greeks by trade"'],
      ["Passed over", "row 9", 'a total: "Total"'],
      ["Passed over", "columns 4, 6", 'not needed here: "NPV", "Gamma"'],
      ["Positions", "6 rows read, 1 left out", ""],
      ["Deltas", "long 8, short -1, net 7", ""],
      ["Own total", "7, which agrees with the net", ""],
      ["Summed over", '"Trade"', ""],
    ]);
    const prices = [
      ["Date", "a", "b"],
      ...[1, 2, 3, 4, 5, 600, 601].map((day) => [43000 + day, 100 + (day % 3), day === 3 ? _ : 50 + (day % 4)]),
    ];
    expect(call("DESCRIBE", prices, "history").slice(2)).toEqual([
      ["Rows used", 6, ""],
      ["First date", "2017-09-23", ""],
      ["Last date", "2019-05-16", ""],
      ["Passed over", "1 date: 2017-09-25", 'a gap in "b" (1)'],
      ["Passed over", "the change from 2017-09-27 to 2019-05-15", "a hole of over thirty usual steps"],
    ]);
  });
});

test.each([
  [() => erst.PICK(SIGMA, [["SPX"], ["DAXX"]]), '"DAXX", which data lacks'],
  [
    () =>
      erst.PICK(
        [
          ["S.P.X", 1],
          ["DAX", 1],
        ],
        SIGMA,
      ),
    "Spell them alike",
  ],
  [
    () =>
      erst.PICK(
        [
          [1, 0],
          [0, 1],
        ],
        "SPX",
      ),
    "has no factor names",
  ],
  [() => erst.BOOK(DESK, "B", [["Gold", 0.01]]), 'that of "Tin" is 0 or missing'],
  [() => erst.BOOK(DESK, "B", null, [["Code", "Delta"]]), 'no column headed "Code"'],
  [() => erst.BOOK(SIGMA, "A"), "no header with a factor and a Greek"],
  [() => erst.DESCRIBE(DESK, "book"), '"book" is not known'],
])("mistake %# is refused with its cause", (formula, message) => expect(formula).toThrow(message));

test("DESCRIBE gives as text the message that a formula would fail with", () => {
  const why = beside(erst.DESCRIBE(DESK, "B", SIGMA), "Why");
  expect(why).toContain('"Tin", which sigma lacks');
  expect(() => erst.MAXLOSS(0.99, SIGMA, null, DESK)).toThrow(why);
  expect(beside(erst.DESCRIBE([[{ code: "#REF!" }]], "sigma"), "Why")).toContain("sigma is the error #REF!");
});
