// Ranges as people lay them out give the answer of a clean one, however Excel passes blanks.
import { perform } from "../../src/runtime/work";
import { toRange } from "../../src/cells/grid";
import { beside, BLANKS, column, erst, functions, named, numbers, transposed, withBlanks } from "../support/erst";
import { identity, randomSource, times } from "../support/random";

const NAMES = ["SPX", "EUR 10Y", "Vol é"];
const SIGMA = [
  [4, 1, -2],
  [1, 3, 0.5],
  [-2, 0.5, 5],
];
const A = [
  [-2, 0.5, 0],
  [0.5, 1, 0],
  [0, 0, 0],
];
const B = [[1], [0], [-3]];
const _ = null;
const padded = (grid) => [...grid, grid[0].map(() => _)].map((row) => [...row, _, _]);
const framed = (grid) => [Array(grid[0].length + 1).fill(_), ...grid.map((row) => [_, ...row])];

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const blanked = (value) => (Array.isArray(value) ? withBlanks(value, blank) : value);
  const worst = ({ sigma = named(NAMES, SIGMA), gammas = A, deltas = B }) =>
    numbers(erst.MAXLOSS(0.99, ...[sigma, gammas, deltas].map(blanked), "scenario"));
  const clean = worst({ sigma: SIGMA });

  test.each([
    ["names above", [NAMES, ...SIGMA]],
    ["names at the left", SIGMA.map((row, i) => [NAMES[i], ...row])],
    ["a number in the corner", named(NAMES, SIGMA).map((row, i) => (i ? row : [2025, ...NAMES]))],
    ["rows in another order", [["Σ", ...NAMES], ...[2, 0, 1].map((i) => [NAMES[i], ...SIGMA[i]])]],
    [
      "one triangle",
      [
        [4, _, _],
        [1, 3, _],
        [-2, 0.5, 5],
      ],
    ],
    [
      "a slightly uneven pair",
      [
        [4, 1.004, -2],
        [0.996, 3, 0.5],
        [-2, 0.5, 5],
      ],
    ],
    ["blank rows and columns all round", padded(framed(named(NAMES, SIGMA)))],
    ["blank columns beside it", SIGMA.map((row) => [...row, _])],
    ["tenors for names", [[_, 2, 5, 10], ...SIGMA.map((row, i) => [[2, 5, 10][i], ...row])]],
    [
      "a headed list",
      [
        ["First", "Second", "Covariance"],
        ...SIGMA.flatMap((row, i) => row.slice(0, i + 1).map((value, j) => [NAMES[i], NAMES[j], value])),
        [_, _, _],
      ],
    ],
    [
      "text",
      [
        ["4", " 100% ", "(2)"],
        ["1,0", "3.0", "0,5"],
        ["−2", ".5", "5e0"],
      ],
    ],
  ])("sigma may have %s", (_name, sigma) => expect(worst({ sigma })).toBeNear(clean));

  test.each([
    [
      "a blank last row and column",
      [
        [-2, _, _],
        [0.5, 1, _],
        [_, _, _],
      ],
    ],
    ["names above and a blank last row", [NAMES, [-2, 0.5, _], [0.5, 1, _], [_, _, _]]],
    ["blank padding", padded(A)],
    [
      "only some factors, in another case",
      named(
        [" eur 10y", "spx"],
        [
          [1, 0.5],
          [0.5, -2],
        ],
      ),
    ],
    [
      "a row for each trade",
      [
        ["SPX", "SPX", -3],
        ["SPX", "EUR 10Y", 0.5],
        ["SPX", "SPX", 1],
        ["EUR 10Y", "EUR 10Y", 1],
      ],
    ],
    [
      "a list with both halves",
      [
        ["SPX", "SPX", -2],
        ["SPX", "EUR 10Y", 0.5],
        ["EUR 10Y", "SPX", 0.5],
        ["EUR 10Y", "EUR 10Y", 1],
      ],
    ],
  ])("A may have %s", (_name, gammas) => expect(worst({ gammas })).toBeNear(clean));

  test.each([
    [[[-2, 1, _]]],
    [[["Gamma"], [-2], [1], [_]]],
    [
      [
        ["EUR 10Y", 1],
        ["SPX", -2],
      ],
    ],
    [
      [
        ["EUR 10Y", "SPX"],
        [1, -2],
      ],
    ],
    [
      [
        ["Factor", "Gamma"],
        ["SPX", -1],
        ["SPX", -1],
        ["EUR 10Y", 1],
      ],
    ],
  ])("A may be the diagonal %j", (gammas) =>
    expect(worst({ gammas })).toBeNear(
      worst({
        gammas: [
          [-2, 0, 0],
          [0, 1, 0],
          [0, 0, 0],
        ],
      }),
    ),
  );

  test.each([
    [[[1, _, -3]]],
    [padded(B)],
    [[["Delta"], ...B]],
    [[["Delta", 1, 0, -3]]],
    [
      [
        ["VOL É", -3],
        [_, _],
        ["SPX", 1],
      ],
    ],
    [
      [
        ["EUR 10Y", _],
        ["Vol e\u0301", -3],
        ["SPX", 1],
      ],
    ],
    [
      [
        [_, "Vol é", "SPX"],
        ["Delta", -3, 1],
      ],
    ],
    [
      framed([
        ["Factor", "Delta"],
        ["SPX", 4],
        ["Vol é", -3],
        ["SPX", -3],
      ]),
    ],
  ])("B may be %j", (deltas) => expect(worst({ deltas })).toBeNear(clean));

  test("one blank cell is an omitted argument", () => {
    expect(erst.MAXLOSS(0.99, SIGMA, [[blank]], B, [[blank]], [[blank]], [[blank]])).toEqual(
      erst.MAXLOSS(0.99, SIGMA, null, B),
    );
  });

  test("codes that are numbers can be names", () => {
    const sigma = blanked([
      [_, 7203, 6758],
      [7203, 4, 1],
      [6758, 1, 3],
    ]);
    const deltas = [
      [6758, 2],
      [7203, 1],
    ];
    const scenario = erst.MAXLOSS(0.99, sigma, null, deltas, "scenario");
    expect(numbers(scenario)).toBeNear(
      erst.MAXLOSS(
        0.99,
        [
          [4, 1],
          [1, 3],
        ],
        null,
        [[1], [2]],
        "scenario",
      ),
    );
    expect(erst.PNL(scenario, null, deltas)).toBeNear(erst.MAXLOSS(0.99, sigma, null, deltas, "pnl"));
  });

  const SCENARIOS = [
    [1, 0, 2],
    [0, -1, 0.5],
  ];
  test.each([
    ["rows", SCENARIOS],
    ["columns", transposed(SCENARIOS)],
    [
      "rows under names",
      [
        ["Vol é", "SPX", "EUR 10Y"],
        [2, 1, _],
        [0.5, _, -1],
      ],
    ],
    [
      "labelled rows",
      [
        ["Crash", 1, _, 2],
        ["Rally", _, -1, 0.5],
      ],
    ],
    [
      "labelled columns with names",
      [
        [_, "Crash", "Rally"],
        ["SPX", 1, _],
        ["EUR 10Y", _, -1],
        ["Vol é", 2, 0.5],
      ],
    ],
    [
      "a dated history",
      [
        ["Title", _, _, _],
        ["Date", ...NAMES],
        [45001, 1, 0, 2],
        [45000, 0, -1, 0.5],
        [_, _, _, _],
      ],
    ],
    [
      "dated rows without names",
      [
        ["2018-02-05", 1, 0, 2],
        ["2018-02-06", 0, -1, 0.5],
      ],
    ],
  ])("scenarios may be %s", (_name, scenarios) => {
    expect(erst.MAHA(blanked(scenarios), named(NAMES, SIGMA))).toEqual(
      SCENARIOS.map((scenario) => erst.MAHA([scenario], SIGMA)[0]),
    );
    expect(
      erst.PNL(
        blanked(scenarios),
        named(NAMES, A),
        NAMES.map((name, i) => [name, B[i][0]]),
      ),
    ).toBeNear([-6, -1]);
  });

  test("FITSCENARIO mirrors its input, and adds a factor that the mean moves", () => {
    const given = [
      [_, "Crash"],
      ["Vol é", 0.1],
      ["SPX", -0.1],
    ];
    expect(erst.FITSCENARIO(blanked(given), named(NAMES, SIGMA), 0.99)).toEqual(withBlanks(given, ""));
    const fitted = erst.FITSCENARIO([["SPX", 20]], named(NAMES, SIGMA), 0.5, null, [["EUR 10Y", 1]]);
    expect(fitted.map(([name]) => name)).toEqual(["SPX", "EUR 10Y"]);
    expect(erst.PLAUSIBILITY(fitted, named(NAMES, SIGMA), null, [["EUR 10Y", 1]])).toBeNear(0.5);
  });

  test.each([
    [[["x", _, "X "]]],
    [[["Sector"], ["x"], [_], ["x"]]],
    [
      [
        ["Vol é", "x"],
        ["SPX", "x"],
        [_, _],
      ],
    ],
    [
      [
        ["Name", "Bucket"],
        ["SPX", 1],
        ["EUR 10Y", _],
        ["Vol é", 1],
      ],
    ],
    [[NAMES, ["x", _, "x"]]],
  ])("blocks may be %j", (blocks) => {
    expect(erst.STRESSCORR(named(NAMES, SIGMA), 0.4, blanked(blocks))).toEqual(
      erst.STRESSCORR(named(NAMES, SIGMA), 0.4, [["a"], [0], ["a"]]),
    );
  });
});

test("in a bare square block each row is a scenario", () => {
  expect(
    erst.MAHA(
      [
        [1, 2],
        [0, 3],
      ],
      [
        [1, 0],
        [0, 1],
      ],
    ),
  ).toBeNear([Math.sqrt(5), 3]);
});

test("a date with a gap fails alone", () => {
  const history = [
    ["Date", "a", "b"],
    [45000, 3, 4],
    [45001, "#N/A N/A", 1],
  ];
  expect(erst.MAHA(history, identity(2))).toEqual([
    [5],
    [{ code: "#N/A", message: expect.stringContaining("row 3, column 2") }],
  ]);
});

test("without a Σ, a factor that one side leaves out is 0", () => {
  expect(
    erst.PNL(
      [
        ["a", 2],
        ["gold", 5],
      ],
      [
        ["a", "b", 7],
        ["a", "a", 1],
      ],
      [
        ["b", 3],
        ["A", 1],
      ],
    ),
  ).toEqual([[4]]);
  expect(() => erst.PNL([["gold", 5]], null, [["a", 1]])).toThrow('"gold", none of which the book has');
});

test.each([
  ["1.5", 1.5],
  [" -10% ", -0.1],
  ["(0.25)", -0.25],
  ["(5%)", -0.05],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["0,25", 0.25],
  ["0,250", 0.25],
  ["−3", -3],
  ["1 234,5", 1234.5],
  ["1\u00a0234", 1234],
  ["1'234.5", 1234.5],
  ["1,234,567", 1234567],
  ["12,34,567", 1234567],
  ["$1,200.00", 1200],
  ["-€5", -5],
  ["1.234", 1.234],
  ["2.5E-3", 0.0025],
  ["1,1%", 0.011],
])("the text %j is %d", (text, value) => expect(erst.PNL(1, null, text)).toEqual([[value]]));

test("other text in the range settles what a separator means", () => {
  expect(erst.PNL([[1, 0]], null, [["1,234", "0,5"]])).toEqual([[1.234]]);
  expect(erst.PNL([[1, 0]], null, [["1,234", "7.5"]])).toEqual([[1234]]);
});

test.each([
  [{ deltas: [["1,234"], [1], [2]] }, 'B, row 1, column 1: "1,234" is ambiguous'],
  [{ deltas: [["1.234"], ["0,5"], [2]] }, '"1.234" is ambiguous'],
  [{ deltas: [[1], ["1.2.3"], [2]] }, '"1.2.3" is not a number'],
  [{ deltas: [[1], [true], [2]] }, "row 2, column 1: TRUE is not a number"],
  [{ deltas: [["tbd"], [1], [2]] }, 'B, row 1, column 1: "tbd" is not a number'],
  [{ deltas: [["Macro"], [1], [2]] }, 'B has 2 values after "Macro", but sigma has 3 factors'],
  [{ deltas: [[1], [2], [3], [4]] }, "B has 4 values, but sigma has 3 factors"],
  [{ deltas: 5 }, "B has 1 value, but"],
  [{ deltas: SIGMA }, "takes one row or one column"],
  [
    {
      deltas: [
        ["SPX", 1],
        ["Gold", 2],
      ],
    },
    '"Gold", which sigma lacks',
  ],
  [
    {
      deltas: [
        ["SPX", 1],
        [_, 2],
        ["Vol é", 3],
      ],
    },
    "row 2, column 1: a name belongs here",
  ],
  [{ deltas: [[{ code: "#REF!" }]] }, "B is the error #REF!"],
  [{ gammas: identity(2) }, "A has 2 × 2 values, but sigma has 3 factors"],
  [
    {
      gammas: [
        ["SPX", "SPX", "tbd"],
        ["Vol é", "Vol é", 1],
      ],
    },
    'row 1, column 3: "tbd"',
  ],
  [
    {
      gammas: [
        ["SPX", "Vol é", 1],
        ["Vol é", "SPX", 2],
      ],
    },
    'A is not symmetric: "SPX" with "Vol é" is 1',
  ],
  [
    {
      sigma: [
        [4, 1, 0],
        [1.02, 3, 0],
        [0, 0, 1],
      ],
    },
    "not symmetric: row 1, column 2 is 1 but row 2, column 1 is 1.02",
  ],
  [
    {
      sigma: [
        [4, "tbd", 0],
        [1, 3, 0],
        [0, 0, 1],
      ],
    },
    'row 1, column 2: "tbd"',
  ],
  [
    {
      sigma: [
        [4, { code: "#N/A" }, 0],
        [1, 3, 0],
        [0, 0, 1],
      ],
    },
    "row 1, column 2: the error #N/A",
  ],
  [{ sigma: SIGMA.slice(1) }, "must be square"],
  [{ sigma: named(["a", "b", "A"], SIGMA) }, 'names "A" twice'],
  [
    {
      sigma: [
        ["a", "a", 1],
        ["a", "a", 2],
      ],
    },
    "Keep one",
  ],
  [
    {
      sigma: [
        ["", "a", "b"],
        ["a", 1, 0],
        ["c", 0, 1],
      ],
    },
    '"b", which its first column lacks',
  ],
  [
    { sigma: SIGMA, gammas: named([...NAMES].reverse(), A), deltas: NAMES.map((name) => [name, 1]) },
    "in another order",
  ],
  [{ sigma: times(2001, (k) => [`f${k}`, `f${k}`, 1]) }, "the limit is 2,000 factors"],
  [{ alpha: 95 }, "Write 95% or 0.95"],
  [{ output: "los" }, '"los" is not known. Use "report", "pnl"'],
  [{ output: B }, "output takes one value"],
])(
  "mistake %# is refused with its place and its cause",
  ({ alpha = 0.99, sigma = named(NAMES, SIGMA), gammas, deltas, output }, message) => {
    expect(() => erst.MAXLOSS(alpha, sigma, gammas, deltas, output)).toThrow(
      expect.objectContaining({ kind: "input", message: expect.stringContaining(message) }),
    );
  },
);

test("rounding noise around 0 is no asymmetry", () => {
  expect(
    erst.CORR([
      [1, 1e-17],
      [-2e-17, 1],
    ]),
  ).toBeNear(identity(2));
});

describe("results", () => {
  const sigma = named(NAMES, SIGMA);

  test("a report for one level has the shocks in standard deviations and their shares, and reads back as its scenario", () => {
    const report = erst.MAXLOSS(0.99, sigma, A, B);
    const shocks = numbers(erst.MAXLOSS(0.99, sigma, A, B, "scenario"));
    expect(report.map(([label]) => label)).toEqual([
      "P&L",
      "Mahalanobis distance",
      "Plausibility level",
      "Tail probability",
      "Solutions",
      "Distribution",
      ...NAMES,
    ]);
    expect(report[5]).toEqual(["Distribution", "normal", "Standard deviations", "Share of P&L"]);
    expect(report.slice(6).map((row) => row[2])).toBeNear(shocks.map((shock, i) => shock / Math.sqrt(SIGMA[i][i])));
    expect(report.slice(6).reduce((total, row) => total + row[3], 0)).toBeNear(1);
    expect(erst.PNL(report, A, B)).toBeNear(beside(report, "P&L"));
    expect(erst.PLAUSIBILITY(erst.MAXLOSS([[0.9, 0.95]], SIGMA, A, B), SIGMA)).toBeNear([0.9, 0.95]);
  });

  test("a range of levels keeps its shape, and a bad level fails in its own cells only", () => {
    const failure = { code: "#VALUE!", message: expect.stringContaining("row 2, column 1") };
    const levels = [
      [0.9, 0.95],
      [99, 0.99],
    ];
    expect(erst.MAXLOSS(levels, sigma, A, B, "alpha")).toEqual([
      [0.9, 0.95],
      [failure, 0.99],
    ]);
    expect(erst.MAXLOSS(levels, sigma, A, B)[2]).toEqual(["Plausibility level", 0.9, 0.95, failure, 0.99]);
    const scenarios = erst.MAXLOSS(levels, sigma, A, B, "scenario");
    expect([scenarios[0], scenarios[3]]).toEqual([NAMES, [failure, failure, failure]]);
    expect(numbers(erst.PLAUSIBILITY(scenarios, sigma))).toBeNear([0.9, 0.95, 0.99]);
  });

  test("names come from the book when Σ has none", () => {
    expect(
      erst
        .MAXLOSS(
          0.99,
          SIGMA,
          null,
          NAMES.map((name) => [name, 1]),
          "scenario",
        )
        .map(([name]) => name),
    ).toEqual(NAMES);
  });
});

test("whatever the arguments, every function gives a grid that Excel can show or a message of its own", () => {
  const random = randomSource(1);
  const pick = (items) => items[Math.floor(random.uniform() * items.length)];
  const cells = [
    _,
    "",
    0,
    0,
    1,
    1,
    0.5,
    -2,
    3,
    1e308,
    1e-320,
    "a",
    "b",
    "flat",
    "1,234",
    "N/A",
    "2018-02-05",
    45000,
    45001,
    true,
    { code: "#N/A" },
  ];
  const junk = () => {
    const width = pick([1, 1, 2, 3, 4]);
    return times(pick([1, 1, 2, 3, 6]), () => times(width, () => pick(cells)));
  };
  const history = [["Date", ...NAMES], ...random.matrix(24, 3).map((row, t) => [45000 + t, ...row])];
  const sound = {
    alpha: 0.9,
    alphaMax: 0.9,
    radius: 2,
    pnl: -1,
    n: 2,
    count: 1,
    theta: 0.3,
    multiplier: 2,
    sigma: named(NAMES, SIGMA),
    target: SIGMA,
    corr: identity(3),
    A,
    B,
    history,
    levels: history.map((row, t) => row.map((cell) => (t ? cell + 9 : cell))),
    groups: column(["x", "y", "x"]),
    measure: "maxloss",
    input: 0.9,
    draws: 200,
    scenario: B,
    scenarios: B,
    partial: B,
    vols: [[1, 2, 3]],
    instruments: [
      [1, 0],
      [0, 1],
      [1, 1],
    ],
    bounds: [
      [NAMES[0], "min", -1],
      ["*", "max", 2],
    ],
  };
  const damaged = (value) =>
    Array.isArray(value) && random.uniform() < 0.6
      ? value.map((row) => row.map((cell) => (random.uniform() < 0.1 ? pick(cells) : cell)))
      : junk();
  for (const { id, parameters } of functions) {
    for (let k = 0; k < 150; k++) {
      const spoiled = pick(parameters).name;
      const ranges = parameters.map(({ name }) => toRange(name, name === spoiled ? damaged(sound[name]) : sound[name]));
      const { grid, error } = perform({ formula: id }, ranges);
      const result = grid ?? error;
      const showable = (cell) => Number.isFinite(cell) || typeof cell === "string" || /^[^]+[.]$/.test(cell?.message);
      const fine = Array.isArray(result)
        ? result.every((row) => row.length === result[0].length && row.every(showable))
        : showable(result) && !/undefined|NaN|\[object/.test(result.message);
      if (!fine)
        expect({ id, given: JSON.stringify(ranges.find(({ name }) => name === spoiled)), result }).toBe("showable");
    }
  }
});

test("with two factors, two labels are told from a name and its label", () => {
  const sigma = named(["a", "b"], identity(2));
  const deltasOf = (groups) => erst.REDUCE(groups, sigma, null, [[1], [2]], "B");
  expect(deltasOf([["a"], [_]])).toEqual([["a", 1]]);
  expect(deltasOf([["b", "a"]])).toEqual([
    ["b", 1],
    ["a", 2],
  ]);
  expect(deltasOf([["b", "x"]])).toEqual([["x", 2]]);
});
