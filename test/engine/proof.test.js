import { BoundedSolver } from "../../src/engine/bounds/boundedSolver";
import { prove } from "../../src/engine/proof/proof";
import { SpectralSolver } from "../../src/engine/triptych/spectralSolver";
import { BOOK_KINDS, boundedProblem, distanceAt, pnlAt } from "../support/bruteForce";
import { bookOf, boundsOf, marketOf, vectorOf } from "../support/engine";
import { diagonal, identity, randomSource, times } from "../support/random";

const plane = marketOf(identity(2));
const straddle = bookOf(diagonal([-2, 0]), [1, 0]);

describe.each(BOOK_KINDS)("a %s book", (kind) => {
  const cases = times(6, (seed) => {
    const problem = boundedProblem(randomSource(seed), kind, 3 + (seed % 2));
    return { problem, market: marketOf(problem.sigma, problem.mean), book: bookOf(problem.A, problem.B) };
  });

  test("has its optima proven by their multipliers, and a scenario just beside one is not", () => {
    for (const { problem, market, book } of cases) {
      const triptych = new SpectralSolver(market, book);
      const worst = triptych.fromRadius(3);
      const profit = pnlAt(problem, problem.mean) + 1;
      const questions = [
        [{ radius: 3 }, worst, worst.pnl],
        [{ pnl: worst.pnl }, worst, worst.distance],
      ];
      if (kind.includes("convex") || kind === "linear") {
        questions.push([{ pnl: profit }, triptych.fromPnl(profit), triptych.fromPnl(profit).distance]);
      }
      for (const [question, outcome, bound] of questions) {
        const proof = prove(market, book, question, outcome.scenario());
        expect(proof).toMatchObject({ holds: true, source: "multipliers" });
        expect(proof.bound).toBeNear(bound, 1e-7);
        expect(proof.definiteness).toBeLessThan(1e-9);
      }

      // Moved along the ellipsoid, so that it is as admissible as before.
      const moved = worst.scenario().map((shock, i) => shock + 1e-3 * Math.cos(3 * i));
      const shrink = worst.distance / distanceAt(problem, moved);
      const beside = moved.map((shock, i) => problem.mean[i] + shrink * (shock - problem.mean[i]));
      const failed = prove(market, book, { radius: 3 }, beside);
      expect(failed.holds).toBe(false);
      expect(failed.bound).toBeLessThan(worst.pnl + 1e-9);
    }
  });

  test("has its bounded optima proven", () => {
    for (const { problem, market, book } of cases) {
      const bounds = boundsOf(problem.lower, problem.upper);
      const worst = new BoundedSolver(market, book, bounds).fromRadius(4);
      const alone = prove(market, book, { radius: 4 }, worst.scenario(), { bounds });
      expect(alone.bound).toBeLessThan(worst.pnl + 1e-9);
      if (kind.includes("convex") || kind === "linear") expect(alone.holds).toBe(true);
      const proof = prove(market, book, { radius: 4 }, worst.scenario(), { bounds, searched: worst.bound });
      expect(proof).toMatchObject({ holds: true, source: alone.holds ? "multipliers" : "search" });
    }
  });
});

test("a linear book's multiplier is its deviation over the radius, for a loss and for a profit", () => {
  const book = bookOf(undefined, [3, 4]);
  expect(prove(plane, book, { radius: 2 }, vectorOf([-1.2, -1.6])).multiplier).toBeNear(2.5);
  const profit = prove(plane, book, { pnl: 10 }, vectorOf([1.2, 1.6]));
  expect([profit.multiplier, profit.bound]).toBeNear([2.5, 2]);
});

test("the second local minimum is stationary, and fails on definiteness and the gap", () => {
  const proof = prove(plane, straddle, { radius: 3 }, vectorOf([3, 0]));
  expect(proof).toMatchObject({ holds: false, feasibility: 0 });
  expect(proof.stationarity).toBeLessThan(1e-14);
  expect(proof.definiteness).toBeGreaterThan(0.01);
  expect(proof.bound).toBeLessThanOrEqual(-12);
  expect(prove(plane, straddle, { pnl: -6 }, vectorOf([3, 0])).holds).toBe(false);
});

test("where bounds make it the optimum, only the search proves it, and a weaker search does not", () => {
  const bounds = boundsOf([-1, -Infinity]);
  const given = (searched) => prove(plane, straddle, { radius: 3 }, vectorOf([3, 0]), { bounds, searched });
  expect(given(undefined)).toMatchObject({ holds: false, source: "multipliers" });
  expect(given(-6)).toMatchObject({ holds: true, source: "search", bound: -6 });
  expect(given(-7)).toMatchObject({ holds: false, source: "search", bound: -7 });
});

test("a bound's multiplier is the slope that it holds back, and the wrong bound fails", () => {
  const book = bookOf(undefined, [3, 4]);
  const proof = prove(plane, book, { radius: 2 }, vectorOf([-2, 0]), { bounds: boundsOf([-Infinity, 0]) });
  expect([proof.multiplier, ...proof.boundMultipliers, proof.bound]).toBeNear([1.5, 0, 4, -6]);
  const capped = boundsOf([-Infinity, -Infinity], [Infinity, 0]);
  expect(prove(plane, book, { radius: 2 }, vectorOf([-2, 0]), { bounds: capped }).holds).toBe(false);
});

test("the optimum of another question fails", () => {
  const [book, scenario] = [bookOf(undefined, [3, 4]), vectorOf([-1.2, -1.6])];
  expect(prove(plane, book, { radius: 1.9 }, scenario).feasibility).toBeGreaterThan(0.01);
  expect(prove(plane, book, { radius: 2.1 }, scenario).complementarity).toBeGreaterThan(0.01);
  expect(prove(plane, book, { pnl: -9 }, scenario).holds).toBe(false);
  expect(prove(plane, book, { radius: 2 }, scenario, { bounds: boundsOf([-1, -2]) }).holds).toBe(false);
});

test("a radius of 0, the P&L at the mean, a floor and an empty book have a multiplier of 0", () => {
  const mean = vectorOf([0, 0]);
  const exact = { holds: true, multiplier: 0, bound: 0, gap: 0 };
  expect(prove(plane, straddle, { radius: 0 }, mean)).toMatchObject(exact);
  expect(prove(plane, straddle, { pnl: 0 }, mean)).toMatchObject(exact);
  expect(prove(plane, bookOf(undefined, [0, 0]), { radius: 3 }, mean)).toMatchObject({ holds: true, multiplier: 0 });
  const convex = bookOf(identity(2), [1, 0]);
  expect(prove(plane, convex, { radius: 3 }, vectorOf([-1, 0]))).toMatchObject({ holds: true, multiplier: 0 });
  expect(prove(plane, straddle, { radius: 3 }, mean).holds).toBe(false);
});
