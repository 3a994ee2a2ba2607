// BUMPS and GREEKS. The P&Ls are those of a known quadratic, worked out here, or small enough to fit by hand.
import * as library from "../../src";
import { beside, BLANKS, body, column, erst, named, numbers, transposed, withBlanks } from "../support/erst";
import { diagonal, identity, pnlOf, randomSource, times } from "../support/random";

const _ = null;
const NAMES = ["Oil", "SPX", "Gold"];

function bookOf(n, seed = n) {
  const random = randomSource(seed);
  const [sigma, A, B] = [random.covariance(n), random.symmetric(n), column(random.vector(n))];
  return { random, sigma, A, B, price: (scenarios) => column(scenarios.map((shocks) => pnlOf(shocks, A, B))) };
}

const laddersOf = (n, rungs) => identity(n).flatMap((unit) => rungs.map((rung) => unit.map((x) => x && rung)));

test("BUMPS moves each factor and then each pair, both ways, in standard deviations", () => {
  expect(erst.BUMPS(named(["Oil", "SPX"], diagonal([4, 9])), 0.5)).toEqual([
    ["Oil", "SPX"],
    [1, 0],
    [-1, 0],
    [0, 1.5],
    [0, -1.5],
    [1, 1.5],
    [-1, -1.5],
  ]);
  expect(erst.BUMPS(4)).toEqual([[2], [-2]]);
});

test.each([
  [() => erst.BUMPS(4, -1), "size must be above 0"],
  [() => erst.BUMPS(named(["Oil", "SPX"], diagonal([1, 0]))), "SPX"],
  [() => erst.BUMPS(identity(171)), "5 million"],
])("BUMPS refuses mistake %#", (call, message) => expect(call).toThrow(message));

test.each([1, 2, 3, 12])("the bumps of %i factors give back the book", (n) => {
  const { sigma, A, B, price } = bookOf(n);
  const bumps = erst.BUMPS(sigma);
  expect(erst.GREEKS(bumps, price(bumps), "A")).toBeNear(A);
  expect(erst.GREEKS(bumps, price(bumps), "B")).toBeNear(B);
  const fit = library.greeks(library.bumps(sigma), price(bumps).flat());
  expect([fit.gammas, fit.deltas, fit.misfit]).toBeNear([A, B, 0]);
});

test("factors whose units differ by 1e12 are fitted alike", () => {
  const { sigma, A, B, price } = bookOf(3);
  const units = [1e-6, 1, 1e6];
  const bumps = erst.BUMPS(sigma);
  const { gammas, deltas } = library.greeks(
    bumps.map((row) => row.map((x, i) => x * units[i])),
    price(bumps),
  );
  expect(gammas.map((row, i) => row.map((x, j) => x * units[i] * units[j]))).toBeNear(A);
  expect(deltas.map((x, i) => x * units[i])).toBeNear(B);
});

test("with scenarios of any kind, what is left of the P&Ls is orthogonal to every Greek's effect", () => {
  const { random } = bookOf(4);
  const scenarios = [...random.matrix(20, 3).map((row) => [...row, 0]), ...erst.BUMPS(identity(4)), [2, 0, 0, -1]];
  const pnls = random.vector(scenarios.length);
  const { gammas, deltas, misfit, largestMisfit } = library.greeks(scenarios, pnls);
  const left = scenarios.map((shocks, k) => pnls[k] - pnlOf(shocks, gammas, column(deltas)));
  const along = (effect) => left.reduce((sum, x, k) => sum + x * effect(scenarios[k]), 0);
  const products = times(4, (i) => [along((s) => s[i]), ...times(4, (j) => along((s) => s[i] * s[j]))]);
  expect(products).toBeNear(Array(20).fill(0));
  expect([misfit, largestMisfit]).toBeNear([Math.hypot(...left) / left.length ** 0.5, Math.max(...left.map(Math.abs))]);
});

test("the report gives the misfit of a book that is not quadratic", () => {
  // For x³ on ±1 and ±2, the delta is Σx⁴ / Σx² = 3.4, which leaves ∓2.4 and ±1.2.
  const report = erst.GREEKS([["Oil"], [-2], [-1], [1], [2]], column([-8, -1, 1, 8]));
  const labels = ["Misfit", "Largest misfit", "Scenarios", "Greeks fitted", "Pairs never moved together"];
  expect(labels.map((label) => beside(report, label))).toBeNear([Math.sqrt(3.6), 2.4, 4, 2, 0]);
  expect(report.at(-1)[0]).toBe("Oil");
  expect(report.at(-1).slice(1)).toBeNear([3.4, 0]);
});

test.each(BLANKS)("ladders give each factor's own gamma and no other, with blanks as %p", (blank) => {
  const { A, B, price } = bookOf(3);
  const ladders = laddersOf(3, [-2, -1, 0, 1, 2]);
  const sparse = withBlanks([NAMES, ...ladders.map((row) => row.map((x) => x || _))], blank);
  expect(body(erst.GREEKS(sparse, price(ladders), "A"))).toBeNear(diagonal(A.map((row, i) => row[i])));
  expect(body([[], ...erst.GREEKS(sparse, price(ladders), "B")])).toBeNear(B);
  expect(beside(erst.GREEKS(sparse, price(ladders)), "Pairs never moved together")).toBe(3);
});

test("a shock that subtraction left in place of a 0 makes no cross gamma", () => {
  const ladders = laddersOf(2, [-2, -1, 1, 2]);
  ladders[0][1] = 0.1 + 0.2 - 0.3;
  const pnls = ladders.map(([x, y]) => [x ** 3 + y * y]);
  expect(erst.GREEKS(ladders, pnls, "A")).toBeNear(diagonal([0, 2]));
});

describe.each([1, 2, 3])("layouts of %i factors", (n) => {
  const { sigma, A, B, price } = bookOf(n);
  const names = NAMES.slice(0, n);
  const sets = {
    bumps: erst.BUMPS(sigma),
    "bumps between rows of zeros": [Array(n).fill(0), ...erst.BUMPS(sigma), Array(n).fill(0)],
    "whole numbers that rise": laddersOf(n, [1, 2, 3, 4, 5, 6]),
  };
  const labelled = (rows) => rows.map((row, k) => [`Case ${k + 1}`, ...row]);
  const LAYOUTS = {
    bare: (s, p) => [s, p],
    "bare, across": (s, p) => [transposed(s), transposed(p)],
    named: (s, p) => [[names, ...s], p],
    "named, across": (s, p) => [transposed([names, ...s]), p],
    "named by tenor": (s, p) => [[["2", "5", "10"].slice(0, n), ...s], p],
    "with a heading over the P&Ls": (s, p) => [
      [names, ...s],
      [["P&L"], ...p],
    ],
    "with a blank over the P&Ls": (s, p) => [
      [names, ...s],
      [[_], ...p],
    ],
    "with blank rows below": (s, p) => [
      [...s, Array(n).fill(_)],
      [...p, [_], [_]],
    ],
    labelled: (s, p) => [[["Scenario", ...names], ...labelled(s)], p],
    "labelled, with no names": (s, p) => [labelled(s), p],
    "labelled, across": (s, p) => [transposed([[_, ...names], ...labelled(s)]), transposed(p)],
    "both labelled": (s, p) => [[[_, ...names], ...labelled(s)], labelled(p)],
  };
  test.each(Object.entries(LAYOUTS))("%s", (_, lay) => {
    for (const [set, scenarios] of Object.entries(sets)) {
      const given = lay(scenarios, price(scenarios));
      expect(numbers(erst.GREEKS(...given, "B"))).toBeNear(B);
      if (set.startsWith("bumps")) expect(numbers(erst.GREEKS(...given, "A"))).toBeNear(A);
    }
  });
});

test.each([1, 2, 3])("past days of %i factors keep their order, and their dates are no factor", (n) => {
  const { random, sigma, B, price } = bookOf(n);
  const days = [...erst.BUMPS(sigma), ...random.sample(sigma, 30)];
  const dated = days.map((row, k) => [45400 - k, ...row]);
  for (const scenarios of [dated, [["Date", ...NAMES.slice(0, n)], ...dated]])
    expect(numbers(erst.GREEKS(scenarios, price(days), "B"))).toBeNear(B);
});

test("the library takes a list as a single factor, and a header as names", () => {
  for (const scenarios of [[1, -1], column([1, -1]), column(["Oil", 1, -1])]) {
    const { deltas, gammas } = library.greeks(scenarios, [4, -2]);
    expect([deltas, gammas]).toBeNear([3, 2]);
  }
  expect(() => library.greeks([[1, -1]], [4, -2])).toThrow("1 scenario of 2 factors");
});

describe("GREEKS refuses", () => {
  const { random, sigma, price } = bookOf(3);
  const bumps = erst.BUMPS(sigma);
  const pnls = price(bumps);
  const withCell = (cell) => pnls.map((row, k) => (k === 4 ? [cell] : row));
  const together = [...laddersOf(3, [-1, 1]), [1, 1, 1], [-1, -1, -1]];
  test.each([
    ["a factor with one move", [NAMES, ...bumps.slice(0, 5)], pnls.slice(0, 5), /gamma of "?Gold/],
    ["a factor that never moves", bumps.map((row) => [0, ...row]), pnls, /delta of factor 1/i],
    ["pairs that only move all at once", [NAMES, ...together], price(together), /cross gamma of "?Oil"? and "?Gold/],
    ["a few scenarios of many factors", random.matrix(12, 8), pnls, "moves 8 factors at once"],
    ["too few P&Ls", bumps, pnls.slice(1), "11 values, but scenarios has 12 scenarios"],
    ["too many P&Ls", bumps, [...pnls, [0]], "13 values"],
    ["a blank P&L", bumps, withCell(_), "scenario 5 is blank"],
    ["a blank P&L under a heading", bumps, [["P&L"], ...withCell("")], "scenario 5 is blank"],
    ["a P&L that failed", bumps, withCell({ code: "#N/A" }), "pnls, row 5"],
    ["values", bumps, pnls.map(([pnl]) => [100 + pnl]), "as values would be"],
    ["values, by the one with no shock", [...bumps, [0, 0, 0]], [...pnls, [5]], "Scenario 13 moves nothing"],
    ["P&Ls with labels of their own", bumps, pnls.map(([pnl], k) => [`Case ${k}`, pnl]), "labels"],
    [
      "P&Ls among the shocks",
      [[...NAMES, "P&L"], ...bumps.map((row, k) => [...row, ...pnls[k]])],
      pnls,
      "shocks alone",
    ],
    ["a name given twice", [["Oil", "SPX", "Oil"], ...bumps], pnls, "Oil"],
  ])("%s", (_, scenarios, given, message) => expect(() => erst.GREEKS(scenarios, given)).toThrow(message));

  test("a fit that would take minutes", () => {
    expect(() => library.greeks(random.matrix(2000, 60).concat(random.matrix(2000, 60)), random.vector(4000))).toThrow(
      "too many to fit",
    );
  });
});
