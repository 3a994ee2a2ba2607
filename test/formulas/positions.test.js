import { curveOrder, nameRates, tenorOf } from "../../src/analysis/factors/names";
import { erst, named } from "../support/erst";

const SIGMA = named(
  ["2Y", "10Y", "SPX"],
  [
    [4, 1, 0],
    [1, 9, 0],
    [0, 0, 1],
  ],
);
const PRICES = [
  ["Date", "2Y", "10Y", "SPX"],
  [45000, 4, 3.5, "broken"],
  [45001, 4.1, 3.6, 101],
];

describe("POSITIONS", () => {
  test.each([
    ["a Σ", SIGMA],
    ["a history, whose values are not read", PRICES],
  ])("follows the order of %s, and leaves out what is not held", (_, market) => {
    expect(
      erst.POSITIONS(
        [
          ["spx", 5],
          ["10Y", 0],
          ["2y", 1],
          ["SPX", 2],
        ],
        "B",
        market,
      ),
    ).toEqual([
      ["2Y", 1],
      ["SPX", 7],
    ]);
  });

  test("a negative shift is a fall: it turns a delta and a cross gamma round, and no plain gamma", () => {
    const shifts = [
      ["2Y", -0.01],
      ["10Y", -0.01],
      ["SPX", 0.5],
    ];
    expect(
      erst.POSITIONS(
        [
          ["10Y", 850],
          ["SPX", 3],
        ],
        "B",
        SIGMA,
        shifts,
      ),
    ).toEqual([
      ["10Y", -85000],
      ["SPX", 6],
    ]);
    expect(
      erst.POSITIONS(
        [
          ["10Y", "10Y", 2],
          ["10Y", "SPX", 3],
        ],
        "A",
        SIGMA,
        shifts,
      ),
    ).toEqual(
      named(
        ["10Y", "SPX"],
        [
          [20000, -600],
          [-600, 0],
        ],
      ),
    );
    expect(erst.POSITIONS([["10Y", 850]], "B", SIGMA, -0.01)).toEqual([["10Y", -85000]]);
    expect(() => erst.POSITIONS([["10Y", 850]], "B", SIGMA, [["2Y", 0.01]])).toThrow(
      "Every factor that is held needs one",
    );
  });

  test("a factor that the market lacks is refused unless it is to be dropped, and a misspelt one always", () => {
    const deltas = [
      ["Gold", 1],
      ["SPX", 2],
    ];
    expect(() => erst.POSITIONS(deltas, "B", SIGMA)).toThrow('"Gold", which market lacks');
    expect(erst.POSITIONS(deltas, "B", SIGMA, null, "drop")).toEqual([["SPX", 2]]);
    expect(erst.POSITIONS([["Gold", "Gold", 1]], "A", SIGMA, null, "drop")).toEqual([[0]]);
    expect(() =>
      erst.POSITIONS(
        [
          ["10 Y", 1],
          ["SPX", 2],
        ],
        "B",
        SIGMA,
        null,
        "drop",
      ),
    ).toThrow("Spell them alike");
  });

  test("bare Greeks take the market's names, and a bare market keeps every factor", () => {
    expect(erst.POSITIONS([[0], [2], [0]], "B", SIGMA)).toEqual([["10Y", 2]]);
    expect(
      erst.POSITIONS(
        [[0], [2]],
        "B",
        [
          [4, 1],
          [1, 9],
        ],
        0.5,
      ),
    ).toEqual([[0], [4]]);
  });
});

describe("names", () => {
  test.each([
    ["DGS3MO", 0.25],
    ["DGS10", 10],
    ["6 Mo", 0.5],
    ["10 Yr", 10],
    ["USGG2YR Index", 2],
    ["IndexCurve/EUR-EURIBOR-6M/7/15Y", 15],
    ["1.5Y", 1.5],
    ["SPX", undefined],
    ["S&P 500", undefined],
    ["7203", undefined],
  ])("%s has the tenor %s", (name, years) => {
    expect(tenorOf(name)).toBe(years);
  });

  test("rates are told from exchange rates, volatilities and a company", () => {
    expect(nameRates(["SOFR", "EURUSD rate", "5Y swaption vol", "IG spread", "3M", "AAPL"])).toEqual([
      true,
      false,
      false,
      true,
      false,
      false,
    ]);
    expect(nameRates(["3M", "2Y"])).toEqual([true, true]);
    expect(nameRates(["1", "2", "3"])).toEqual([false, false, false]);
    expect(nameRates(["2", "5", "10"])).toEqual([true, true, true]);
  });

  test("one curve has an order, and two have none", () => {
    expect(curveOrder(["10Y", "3M", "2Y"])).toEqual([1, 2, 0]);
    expect(curveOrder(["EUR 2Y", "USD 2Y", "USD 5Y"])).toBeUndefined();
  });
});

describe("components as the reduced factors", () => {
  // Σ = 9·llᵀ + 4·ssᵀ + 1·ccᵀ over 2Y, 5Y and 10Y, listed out of order.
  const names = ["10Y", "2Y", "5Y"];
  const axes = [
    [1, 1, 1].map((x) => x / Math.sqrt(3)),
    [1, -1, 0].map((x) => x / Math.sqrt(2)),
    [-1, -1, 2].map((x) => x / Math.sqrt(6)),
  ];
  const sigma = named(
    names,
    names.map((_, i) =>
      names.map((_, j) => [9, 4, 1].reduce((sum, variance, k) => sum + variance * axes[k][i] * axes[k][j], 0)),
    ),
  );
  const [A, B] = [
    [
      [-2, 1, 0],
      [1, 0, 0],
      [0, 0, 3],
    ],
    [[3], [1], [0]],
  ];

  test("are named by their shape, and keep the variance that lies along them", () => {
    const deltas = erst.REDUCE(3, sigma, 0, B, "B", "pca");
    expect(deltas.map(([name]) => name)).toEqual(["Level", "Slope", "Curvature"]);
    const parts = [9 * (16 / 3), 4 * 2, 16 / 6];
    expect(deltas.map(([, delta], k) => delta ** 2 * [9, 4, 1][k])).toBeNear(parts);
    expect(erst.REDUCE(2, sigma, 0, B, null, "pca")[3].slice(0, 2)).toEqual([
      "P&L variance explained",
      expect.closeTo((parts[0] + parts[1]) / (parts[0] + parts[1] + parts[2]), 12),
    ]);
  });

  test.each(["pca", "pca-correlation"])("all of them, by %s, give the full problem's worst case back", (mixing) => {
    const reduced = ["sigma", "A", "B"].map((output) => erst.REDUCE(3, sigma, A, B, output, mixing));
    const rebuilt = erst.EXPAND(erst.MAXLOSS(0.99, ...reduced, "scenario"), 3, sigma, mixing);
    expect(rebuilt.map(([, shock]) => shock)).toBeNear(
      erst.MAXLOSS(0.99, sigma, A, B, "scenario").map(([, shock]) => shock),
    );
  });

  test("factors that are no curve get numbers, and a count beyond the rank is refused", () => {
    expect(
      erst.REDUCE(
        1,
        [
          [2, 1],
          [1, 2],
        ],
        0,
        0,
        "sigma",
        "pca",
      ),
    ).toEqual([
      ["", "PC1"],
      ["PC1", expect.closeTo(3, 12)],
    ]);
    expect(() =>
      erst.REDUCE(
        2,
        [
          [1, 1],
          [1, 1],
        ],
        0,
        0,
        "sigma",
        "pca",
      ),
    ).toThrow("only 1 component");
  });
});
