// A desk table row by row, DV01s beside deltas, and joined histories. The expected values are worked out by hand.
import { pnlOfPosition } from "../../src/analysis/portfolio/portfolio";
import { readPortfolio } from "../../src/cells/desk/portfolio";
import { requireDesk } from "../../src/cells/desk/table";
import { toRange } from "../../src/cells/grid";
import { BLANKS, column, erst, named, withBlanks } from "../support/erst";
import { identity } from "../support/random";

const _ = null;

test("each position keeps its labels, and the positions' P&Ls add up to the table's", () => {
  const table = [
    ["Trade", "Desk", "Factor", "Factor_2", "Delta", "Gamma", "Vega"],
    ["T1", "Flow", "SPX", _, 10, 2, 1],
    ["T2", "Exotics", "SPX", "DAX", _, 4, _],
    ["T2", "Exotics", "DAX", "SPX", _, 4, _],
    ["T3", "Exotics", "DAX", "SPX", _, 1, _],
  ];
  const shocks = { SPX: 2, DAX: 3, "SPX vol": 5 };
  const { headings, positions } = readPortfolio(requireDesk(toRange("table", table), []), ["delta", "gamma"]);
  expect(headings).toEqual(["Trade", "Desk", "Factor", "Factor_2"]);
  expect(positions.map(({ labels }) => labels)).toEqual(table.slice(1).map((row) => row.slice(0, 4)));
  const pnls = positions.map((one) =>
    pnlOfPosition(one, (name) => ({ forDeltas: shocks[name], forGammas: shocks[name] })),
  );
  expect(pnls).toEqual([20 + 4 + 5, 12, 12, 6]);
  expect(erst.PNL(Object.entries(shocks), table, table)).toEqual([[59]]);
});

describe.each(BLANKS)("DV01s, with blanks as %j", (blank) => {
  const sigma = named(["SPX", "10Y"], identity(2));
  const table = (...rows) => withBlanks([["Factor", "Delta", "DV01"], ...rows], blank);
  const mixed = table(["SPX", 1000, _], ["10Y", _, 50]);
  const shifts = [
    ["SPX", 1],
    ["10Y", -0.01],
  ];
  const shocks = [
    ["SPX", -0.1],
    ["10Y", 0.2],
  ];

  test("beside deltas, they are read with a shift for each factor", () => {
    const expected = [
      ["SPX", 1000],
      ["10Y", -5000],
    ];
    expect(erst.POSITIONS(mixed, "B", sigma, shifts)).toEqual(expected);
    expect(erst.BOOK(mixed, "B", shifts)).toEqual(expected);
  });

  test("without such shifts, no path drops them or adds them to the deltas", () => {
    for (const formula of [
      () => erst.MAXLOSS(0.99, sigma, null, mixed),
      () => erst.PNL(shocks, null, mixed),
      () => erst.BOOK(mixed, "B", 0.01),
      () => erst.POSITIONS(mixed, "B", sigma),
      () => erst.PICK(mixed, sigma),
    ])
      expect(formula).toThrow(/"DV01" beside "Delta".*shift for each factor/);
  });

  test("they count as held, and one kind can be picked or named alone", () => {
    expect(erst.PICK(sigma, mixed)).toEqual(sigma);
    expect(erst.PICK(mixed, column(["10Y"]))).toEqual([["10Y", 50]]);
    expect(erst.BOOK(mixed, "B", null, [["Factor", "Delta"]])).toEqual([
      ["SPX", 1000],
      ["10Y", 0],
    ]);
  });

  test("alone they are the deltas, whatever else the table has", () => {
    const swaps = [
      ["Trade", "Notional", "Tenor", "DV01"],
      ["S1", 9e6, "10Y", 30],
      ["S2", 4e6, "10Y", -10],
    ];
    expect(erst.PNL(shocks, null, swaps)).toEqual([[4]]);
  });

  test("a column that repeats the deltas is passed over, and one that differs in the same row is refused", () => {
    expect(erst.PNL(shocks, null, table(["SPX", 1000, _], ["10Y", -5000, 50]))).toEqual([[-1100]]);
    expect(() => erst.BOOK(table(["SPX", 1000, 7], ["10Y", _, 50]), "B", shifts)).toThrow(
      /"SPX" has an amount under "Delta" and under "DV01"/,
    );
  });
});

describe("JOIN", () => {
  const prices = [
    ["Date", "AAA", "BBB"],
    [45292, 50, 20],
    [45293, 51, _],
    [45294, 52, 21],
    [45295, 53, 22],
  ];
  const vols = [
    ["Date", "AAA"],
    ["2024-01-05", 0.4],
    ["2024-01-04", 0.3],
    ["2024-01-02", 0.2],
  ];

  test("keeps the dates that both have, oldest first, and a gap as a gap", () => {
    expect(erst.JOIN(prices, vols, "vol")).toEqual([
      ["Date", "AAA", "BBB", "AAA vol"],
      [45293, 51, "N/A", 0.2],
      [45295, 53, 22, 0.3],
    ]);
  });

  test("refuses a name in both, and histories that do not meet", () => {
    expect(() => erst.JOIN(prices, vols)).toThrow(/both have "AAA".*suffix/);
    expect(() =>
      erst.JOIN(prices, [
        ["Date", "CCC"],
        [44000, 1],
        [44001, 2],
      ]),
    ).toThrow("no date in common");
  });
});
