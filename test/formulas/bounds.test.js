// The `bounds` argument and the "proof" output, as they are typed and as they spill.
import * as library from "../../src";
import { attempt } from "../../src/engine/failure";
import { beside, BLANKS, column, erst, named, numbers, transposed, withBlanks } from "../support/erst";
import { identity, randomSource, times } from "../support/random";

const _ = null;
const SIGMA = named(["Oil", "SPX"], identity(2));
const B = column([3, 4]);
const within = (bounds, output = "scenario", sigma = SIGMA) => erst.MAXLOSSRADIUS(5, sigma, _, B, output, _, _, bounds);
const row = (report, label) => report.find((line) => line[0] === label);

// Free, the worst case is (−3, −4). With SPX held at −3, what remains of the radius of 5 goes to Oil.
test.each([
  ["a word", [["SPX", "min", -3]]],
  ["a sign, in another case and with spaces", [[" spx ", " >= ", "-300%"]]],
  ["a fixed shock", [["SPX", "=", -3]]],
  [
    "the tighter of two",
    [
      ["*", "min", -4.5],
      ["SPX", "MIN", -3],
      ["SPX", "min", -9],
    ],
  ],
  [
    "a title, a header, notes and blanks",
    [
      ["Limits", _, _, _],
      ["Factor", "Relation", "Value", "Why"],
      ["SPX", "min", -3, "policy"],
      [_, _, _, _],
    ],
  ],
  [
    "a column for each bound",
    transposed([
      ["SPX", "min", -3],
      ["Oil", "max", 9],
    ]),
  ],
])("bounds may be %s", (_, bounds) => {
  for (const blank of BLANKS) expect(numbers(within(withBlanks(bounds, blank)))).toBeNear([-4, -3]);
});

test("a factor is a position where sigma has no names", () => {
  expect(numbers(within([[2, "min", -3]], "scenario", identity(2)))).toBeNear([-4, -3]);
});

test("a number is a name where sigma has such names", () => {
  expect(within([[1, "min", -3]], "scenario", named(["2", "1"], identity(2))).map((line) => line[1])).toBeNear([
    -4, -3,
  ]);
});

test.each([
  [[["Gold", "min", -1]], /Gold/],
  [[["SPX", "above", -1]], /row 1, column 2: "above" is no relation/],
  [[["SPX", "min", "low"]], /row 1, column 3/],
  [
    [
      ["Oil", "min", -1],
      ["SPX", "min", ""],
    ],
    /row 2, column 3/,
  ],
  [
    [
      ["Oil >= -10%", "", ""],
      ["SPX", "min", -3],
    ],
    /row 1/,
  ],
  [[["* vol", "min", 0]], /stands alone/],
  [[["SPX", -1]], /rows of factor, relation, value/],
  [
    [
      ["SPX", "min", 1],
      ["*", "max", 0],
    ],
    /contradict.*SPX/,
  ],
  [[[2, "min", -3]], /2/],
  [[["SPX", "min", -3, "max", 3]], /column [45]/],
])("bounds %j are refused", (bounds, message) => {
  expect(() => within(bounds)).toThrow(
    expect.objectContaining({ kind: "input", message: expect.stringMatching(message) }),
  );
});

test("bounds that no scenario meets give the level that they need", () => {
  // With two factors the level at a distance d is 1 − exp(−d²/2), which is 98.9% at 3.
  expect(() => erst.MAXLOSS(0.9, SIGMA, _, B, _, _, _, [["Oil", "fixed", 3]])).toThrow(
    expect.objectContaining({ kind: "noAnswer", message: expect.stringMatching(/level of 0\.98889/) }),
  );
});

test("the least shock that loses a given amount respects the bounds", () => {
  expect(numbers(erst.PNLSCENARIO(-24, SIGMA, _, B, "scenario", _, _, [["SPX", "min", -3]]))).toBeNear([-4, -3]);
});

test("only a report with bounds has a status, and it is still read as its scenario", () => {
  const report = within([["SPX", "min", -3]], "report");
  expect(row(report, "Solutions").slice(0, 3)).toEqual(["Solutions", 1, "proven"]);
  expect(row(within(_, "report"), "Solutions")[2]).toBe("");
  expect(erst.PNL(report, _, B)).toBeNear(-24);
});

test("an answer that the budget leaves unproven says so, with a bound below it", () => {
  const n = 60;
  const gammas = randomSource(5).symmetric(n);
  const box = [
    ["*", "min", -1],
    ["*", "max", 1],
  ];
  const report = erst.MAXLOSSRADIUS(10, identity(n), gammas, column(times(n, () => 0.1)), _, _, _, box);
  const [, , status, bound] = row(report, "Solutions");
  expect(status).toBe("best found");
  expect(Number(bound.replace(/Bound: |,/g, ""))).toBeLessThan(beside(report, "P&L"));
  expect(erst.PNL(report, gammas, column(times(n, () => 0.1)))).toBeNear(beside(report, "P&L"));
});

test("the level that bounds need is enough when it is typed back", () => {
  const at = (level) => erst.MAXLOSS(level, SIGMA, _, B, "scenario", _, _, [["Oil", "=", 2.2]]);
  const [, level] = /level of ([\d.]+)/.exec(attempt(() => at(0.5)).message);
  expect(beside(at(Number(level)), "Oil")).toBe(2.2);
});

test("a table of bounds with only its header bounds nothing", () => {
  expect(
    numbers(
      within([
        ["Factor", "Relation", "Value"],
        [_, _, _],
      ]),
    ),
  ).toBeNear([-3, -4]);
});

describe("straddles within a box lose the same at every corner", () => {
  const box = [
    ["*", "min", -1],
    ["*", "max", 1],
  ];
  const report = (sigma) =>
    erst.MAXLOSSRADIUS(
      99,
      sigma,
      sigma.map(() => [-1]),
      _,
      _,
      _,
      _,
      box,
    );

  test("the most plausible corner is the answer", () => {
    const sigma = randomSource(3).covariance(9);
    const corners = times(2 ** 9, (k) => times(9, (i) => ((k >> i) & 1 ? 1 : -1)));
    expect(beside(report(sigma), "Mahalanobis distance")).toBeNear(Math.min(...numbers(erst.MAHA(corners, sigma))));
  });

  test("a count that is cut short says so", () => {
    expect([3, 7].map((n) => beside(report(identity(n)), "Solutions"))).toEqual([8, "at least 64"]);
  });
});

test.each([-1, -0.2])(
  "a small book in a large sigma is proven under a floor of %d, as it is without the zeros",
  (floor) => {
    const random = randomSource(4);
    const [sigma, gammas, deltas] = [
      random.covariance(20),
      times(20, (i) => (i < 4 ? -2 : 0)),
      times(20, (i) => (i < 4 ? 3 + i : 0)),
    ];
    const solve = (B) => library.maxLossRadius(4, sigma, gammas, B, { bounds: { min: floor, max: 2 } });
    const [few, all] = [solve(deltas), solve(deltas.map((delta) => delta || 1e-12))];
    expect([few.proven, all.proven]).toEqual([true, true]);
    expect(few.pnl).toBeNear(all.pnl, 1e-8);
    expect(Math.min(...few.scenario)).toBeGreaterThanOrEqual(floor);
    expect(library.mahalanobis(few.scenario, sigma)).toBeNear(few.distance);
  },
);

test("the proof gives the multiplier and the bound of a linear book, a column for each level", () => {
  // μ = |B| / r, and the P&L is −r·|B|.
  const proof = erst.MAXLOSSRADIUS([[1, 2]], SIGMA, _, B, "proof");
  expect(row(proof, "Multiplier").slice(1)).toBeNear([5, 2.5]);
  expect(row(proof, "Bound").slice(1)).toBeNear([-5, -10]);
  expect(row(proof, "Verdict").slice(1)).toEqual(["proven", "proven"]);
});

test("the bound of a target P&L is a distance", () => {
  expect(beside(erst.PNLSCENARIO(-10, SIGMA, _, B, "proof"), "Bound")).toBeNear(2);
});

test("the library takes bounds by position, and proves the answer if asked", () => {
  const found = library.maxLossRadius(5, identity(2), null, [3, 4], { bounds: { min: [null, -3] }, proof: true });
  expect(found.scenario).toBeNear([-4, -3]);
  // On the free factor 3 − 4μ = 0, and the floor holds back 4 − 3μ.
  expect([found.proof.multiplier, ...found.proof.boundMultipliers]).toBeNear([0.75, 0, 1.75]);
  expect([found.proven, found.proof.holds, Array.isArray(found.proof.boundMultipliers)]).toEqual([true, true, true]);
});

test.each([
  [{ min: [-1] }, "1 value, but sigma has 2 factors"],
  [{ floor: -1 }, '"floor" is not an option'],
  [{ min: [NaN, 0] }, "bounds.min"],
])("the library refuses bounds %j", (bounds, message) => {
  expect(() => library.maxLoss(0.99, identity(2), null, [3, 4], { bounds })).toThrow(message);
});
