import { BoundedSolver } from "../../src/engine/bounds/boundedSolver";
import { withProgress } from "../../src/engine/progress";
import { SpectralSolver } from "../../src/engine/triptych/spectralSolver";
import { linalg } from "../../src/linalg";
import { BOOK_KINDS, boundedProblem, distanceAt, pnlAt, worstByBruteForce } from "../support/bruteForce";
import { bookOf, boundsOf, marketOf } from "../support/engine";
import { diagonal, identity, randomSource, times } from "../support/random";

const FREE = Infinity;
const solverOf = ({ sigma, mean, A, B, lower, upper }) =>
  new BoundedSolver(marketOf(sigma ?? identity(B.length), mean), bookOf(A, B), boundsOf(lower, upper));

function expectAdmissible(problem, outcome) {
  for (const scenario of outcome.tiedScenarios()) {
    expect(scenario.every((shock, i) => shock >= problem.lower[i] && shock <= problem.upper[i])).toBe(true);
    expect(pnlAt(problem, scenario)).toBeCloseTo(outcome.pnl, 7);
    expect(distanceAt(problem, scenario)).toBeCloseTo(outcome.distance, 7);
  }
}

afterEach(() => jest.restoreAllMocks());

describe.each(BOOK_KINDS)("a %s book", (kind) => {
  const problems = times(12, (seed) => boundedProblem(randomSource(seed), kind, 2 + (seed % 3))).filter(
    (problem) => worstByBruteForce(problem, 3) < Infinity,
  );

  test("has the worst case that brute force finds, and leads back to it from its P&L", () => {
    for (const problem of problems) {
      const solver = solverOf(problem);
      const worst = solver.fromRadius(3);
      expect(worst.pnl).toBeCloseTo(worstByBruteForce(problem, 3), 6);
      expect(worst).toMatchObject({ proven: true, bound: worst.pnl });
      expectAdmissible(problem, worst);
      const back = solver.fromPnl(worst.pnl);
      expect(back.distance).toBeCloseTo(worst.distance, 4);
      expect(back).toMatchObject({ proven: true, bound: back.distance });
    }
  });

  test("reaches a profit no sooner than brute force does", () => {
    for (const problem of problems) {
      const short = { ...problem, A: problem.A?.map((row) => row.map((a) => -a)), B: problem.B.map((b) => -b) };
      const [best, further] = [2.5, 2.6].map((radius) => -worstByBruteForce(short, radius));
      if (!(further > best + 1e-6 && best > -Infinity)) continue;
      const outcome = solverOf(problem).fromPnl(best);
      expectAdmissible(problem, outcome);
      expect(outcome.distance).toBeLessThan(2.5 + 1e-5);
      expect(-worstByBruteForce(short, outcome.distance * 0.999)).toBeLessThan(best);
    }
  });

  test("gives the same answer in other units", () => {
    for (const problem of problems.slice(0, 4)) {
      const units = problem.B.map((_, i) => 1e4 ** (i - 2));
      const shocks = (values) => values.map((value, i) => value * units[i]);
      const rescaled = solverOf({
        sigma: problem.sigma.map((row, i) => shocks(row).map((value) => value * units[i])),
        A: problem.A?.map((row, i) => row.map((value, j) => (1e9 * value) / (units[i] * units[j]))),
        B: problem.B.map((value, i) => (1e9 * value) / units[i]),
        ...Object.fromEntries(["mean", "lower", "upper"].map((key) => [key, shocks(problem[key])])),
      }).fromRadius(3);
      const { pnl, distance, solutions } = solverOf(problem).fromRadius(3);
      expect([rescaled.pnl / 1e9, rescaled.distance]).toBeNear([pnl, distance], 1e-8);
      expect(rescaled.solutions).toBe(solutions);
    }
  });
});

describe("closed forms", () => {
  test("a fixed factor uses up distance, and the others move from their conditional mean", () => {
    const sigma = [
      [1, 0.6],
      [0.6, 1],
    ];
    const outcome = solverOf({ sigma, B: [0, 1], lower: [3, -FREE], upper: [3, FREE] }).fromRadius(5);
    expect(outcome.scenario()).toBeNear([3, 0.6 * 3 - 0.8 * 4]);
  });

  test("with one side of a straddle cut off, the worst case is the second local minimum", () => {
    const solver = solverOf({ A: diagonal([-2, 0]), B: [1, 0], lower: [-1, -FREE] });
    expect(solver.fromRadius(3).scenario()).toBeNear([3, 0]);
    expect(solver.fromPnl(-6).scenario()).toBeNear([3, 0]);
  });

  test("the far side of a straddle is found when the bounds exclude the near one and the mean", () => {
    const solver = solverOf({ A: [[-2]], B: [4], lower: [1] });
    expect(solver.fromPnl(1.75).scenario()).toBeNear([3.5]);
    expect(solver.fromPnl(3.75).scenario()).toBeNear([1.5]);
  });

  test("a step that lands far beyond a target P&L is brought back exactly onto it", () => {
    const solver = solverOf({ A: diagonal([-2, 0]), B: [2, 0], lower: [0, 0], upper: [FREE, 1] });
    expect(solver.fromPnl(-3.000000012).scenario()).toBeNear([3.000000003, 0], 1e-12);
  });

  test("an optimum inside the ellipsoid is the most plausible of those with its P&L, at its own level", () => {
    const sigma = [
      [1, 0.5],
      [0.5, 1],
    ];
    const outcome = solverOf({ sigma, B: [1, 0], lower: [-1, -5] }).fromLevel(0.99);
    expect(outcome.scenario()).toBeNear([-1, -0.5]);
    expect([outcome.distance, outcome.tail, outcome.solutions]).toBeNear([1, Math.exp(-0.5), 1]);
  });

  test("an optimum on the ellipsoid has the level that was asked for", () => {
    expect(solverOf({ B: [3, 4], lower: [-FREE, 0] }).fromLevel(0.99).level).toBe(0.99);
  });

  test("bounds may leave one scenario, or none", () => {
    const solver = solverOf({ B: [1, 1], lower: [3, 4] });
    expect(solver.fromRadius(5).scenario()).toEqual(Float64Array.of(3, 4));
    expect(solver.fromPnl(7).distance).toBeNear(5);
    expect(() => solver.fromLevel(0.9)).toThrow(/need a distance of 5, which is a level of 0\.99999627/);
    expect(solverOf({ A: identity(2), B: [1, 1], lower: [1, 2], upper: [1, 2] }).fromRadius(3).pnl).toBe(5.5);
  });

  test("a P&L out of reach is answered with the limit", () => {
    const solver = solverOf({ A: diagonal([-2, 2]), B: [1, 2], lower: [-1, -3], upper: [3, 2] });
    expect(() => solver.fromPnl(-8)).toThrow("the lowest that they allow is -7.");
    expect(() => solver.fromPnl(9)).toThrow("the highest that they allow is 8.25.");
    expect(solver.fromPnl(-7).scenario()).toBeNear([3, -1], 1e-6);
  });
});

describe("ties", () => {
  const countOf = (problem) => solverOf(problem).fromRadius(2).solutions;

  test("only admissible ones count", () => {
    const straddle = { A: diagonal([-2, 0]), B: [0, 0] };
    expect(countOf({ ...straddle, lower: [-5, -5] })).toBe(2);
    expect(countOf({ ...straddle, lower: [-1, -5] })).toBe(1);
  });

  test("they are found on one face and on different faces, the lower first", () => {
    const onOne = solverOf({ A: diagonal([-2, 0]), B: [0, 30], lower: [-FREE, -1] }).fromRadius(2);
    expect(onOne.tiedScenarios()).toBeNear([
      [-Math.sqrt(3), -1],
      [Math.sqrt(3), -1],
    ]);
    const corners = { A: diagonal([-2, -1]), B: [0, 0], lower: [-1, -1], upper: [1, 1] };
    expect(countOf(corners)).toBe(4);
  });

  test("an arc of a circle of ties is infinitely many, and a single point of it is one", () => {
    const circle = { A: diagonal([-2, -2]), B: [0, 0] };
    expect(countOf({ ...circle, lower: [-1, -1] })).toBe(Infinity);
    expect(countOf({ ...circle, lower: [1, 1] })).toBe(Infinity);
    expect(countOf({ ...circle, lower: [0, 0], upper: [1.2, 1.6] })).toBe(1);
  });
});

describe("larger books", () => {
  const boxed = (seed, n) => {
    const random = randomSource(seed);
    const [sigma, A, B] = [random.covariance(n), random.symmetric(n), random.vector(n)];
    const [lower, upper] = [-1, 1].map((side) => times(n, () => side * (0.05 + random.uniform())));
    return { sigma, mean: times(n, () => 0), A, B, lower, upper };
  };

  test("bounds that do not bind cost no further factorisation", () => {
    const { sigma, A, B } = boxed(1, 12);
    const [market, book] = [marketOf(sigma), bookOf(A, B)];
    const plain = new SpectralSolver(market, book).fromLevel(0.99);
    const spies = ["cholesky", "gram", "spectrum"].map((name) => jest.spyOn(linalg, name));
    const bounded = new BoundedSolver(market, book, boundsOf(times(12, () => -100))).fromLevel(0.99);
    expect([bounded.pnl, bounded.scenario()]).toEqual([plain.pnl, plain.scenario()]);
    spies.forEach((spy) => expect(spy).not.toHaveBeenCalled());
  });

  test("a linear book with a hundred binding floors is proven", () => {
    const B = times(150, (i) => (i < 100 ? 10 + i : 1));
    const outcome = solverOf({ B, lower: times(150, () => -1) }).fromRadius(Math.sqrt(100 + 50 / 4));
    expect(outcome.scenario()).toBeNear(times(150, (i) => (i < 100 ? -1 : -0.5)));
    expect(outcome.proven).toBe(true);
  });

  test("a concave book in a small box is proven to be worst at the worst of its 1,024 corners", () => {
    const problem = boxed(2, 10);
    problem.A = randomSource(3)
      .covariance(10)
      .map((row) => row.map((a) => -a));
    const corners = times(1024, (k) => times(10, (i) => ((k >> i) & 1 ? problem.upper : problem.lower)[i]));
    const outcome = solverOf(problem).fromRadius(50);
    expect(outcome.pnl).toBeNear(Math.min(...corners.map((corner) => pnlAt(problem, corner))));
    expect(outcome.proven).toBe(true);
  });

  test("past the budget, the best scenario found comes with a bound and with progress", () => {
    const problem = boxed(4, 120);
    const fractions = [];
    const outcome = withProgress(
      (fraction) => fractions.push(fraction),
      () => solverOf(problem).fromRadius(12),
    );
    const unbounded = new SpectralSolver(marketOf(problem.sigma), bookOf(problem.A, problem.B)).fromRadius(12);
    expectAdmissible(problem, outcome);
    expect(outcome.proven).toBe(false);
    expect(outcome.bound).toBeLessThan(outcome.pnl);
    expect(outcome.bound).toBeGreaterThan(unbounded.pnl);
    expect(fractions.at(-1)).toBe(1);
  });
});
