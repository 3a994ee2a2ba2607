import { hedgeWithin } from "../../src/engine/triptych/hedge";
import { SpectralSolver } from "../../src/engine/triptych/spectralSolver";
import { fromRows } from "../../src/linalg/matrix";
import { BOOK_KINDS, boundedProblem } from "../support/bruteForce";
import { bookOf, marketOf } from "../support/engine";
import { diagonal, identity, randomSource, times } from "../support/random";

const hedgeOf = ({ sigma, A, B }, instruments, names, radius = 3) =>
  hedgeWithin(marketOf(sigma).sigma, bookOf(A, B), radius, fromRows(instruments), names);

// The worst P&L is concave in the amounts, so amounts that no step improves are the best.
test.each(BOOK_KINDS)("no nearby amounts hedge a %s book better", (kind) => {
  for (let seed = 0; seed < 6; seed++) {
    const random = randomSource(seed);
    const problem = boundedProblem(random, kind, 5);
    const instruments = random.matrix(5, 1 + (seed % 4));
    const market = marketOf(problem.sigma);
    const deltasWith = (amounts) =>
      problem.B.map((delta, i) => amounts.reduce((total, amount, j) => total + amount * instruments[i][j], delta));
    const worstWith = (amounts) => new SpectralSolver(market, bookOf(problem.A, deltasWith(amounts))).fromRadius(3).pnl;
    const { before, after, amounts, deltas, alone } = hedgeOf(problem, instruments);
    expect([before, after]).toBeNear([worstWith([]), worstWith(amounts)]);
    expect(deltas).toBeNear(deltasWith(amounts));
    for (const size of times(40, (k) => 10 ** -(k % 5))) {
      expect(worstWith(amounts.map((amount) => amount + size * random.normal()))).toBeLessThan(after + 1e-9);
    }
    alone.forEach(({ amount, pnl }, j) => {
      const only = (units) => worstWith(amounts.map((_, k) => (k === j ? units : 0)));
      expect(pnl).toBeNear(only(amount));
      expect(Math.max(only(amount - 1e-4), only(amount + 1e-4))).toBeLessThan(pnl + 1e-9);
    });
  }
});

test("a linear book's hedge is the regression, in any units", () => {
  const sigma = [
    [4, 1e-4],
    [1e-4, 1e-8],
  ];
  const { amounts, after } = hedgeOf({ sigma, B: [1e9, 0] }, [[0], [1]]);
  expect(amounts).toBeNear([-1e13]);
  expect(after).toBeNear(-3e9 * Math.sqrt(3));
});

test("a straddle is hedged to the hard case, where both sides lose the same", () => {
  const { amounts, before, after } = hedgeOf({ sigma: identity(2), A: diagonal([-2, 0]), B: [1, 0] }, [[1], [0]]);
  expect([amounts[0], before, after]).toBeNear([-1, -12, -9], 1e-12);
});

test("a perfect hedge leaves exactly nothing", () => {
  const random = randomSource(1);
  const [sigma, B] = [random.covariance(3), random.vector(3)];
  for (const A of [undefined, random.covariance(3)]) {
    const { after, deltas } = hedgeOf({ sigma, A, B }, random.matrix(3));
    expect([after, ...deltas]).toEqual([0, 0, 0, 0]);
  }
});

test("instruments that repeat one another, or hold nothing, are refused by name", () => {
  const book = { sigma: identity(3), B: [1, 2, 3] };
  const names = ["Swap", "Future", "Bond", "Basket"];
  const mix = [
    [1, 0, 0, 2],
    [0, 1, 0, 0],
    [0, 0, 1, -1],
  ];
  expect(() => hedgeOf(book, mix, names)).toThrow('"Basket" repeats a mix of "Swap", "Bond"');
  expect(() =>
    hedgeOf(book, [
      [1, 1e6],
      [2, 2e6],
      [0, 0],
    ]),
  ).toThrow("instrument 2 repeats instrument 1");
  expect(() =>
    hedgeOf(
      book,
      [
        [1, 0],
        [2, 0],
        [0, 0],
      ],
      names,
    ),
  ).toThrow('"Future" has no delta');
});
