import { createProblem } from "../../src/analysis/problem";
import { toSigma } from "../../src/analysis/inputs/square";
import { solverFor } from "../../src/analysis/triptych";
import { fromRows } from "../../src/linalg/matrix";
import { identity } from "../support/random";

test("a problem takes its names once, leaves its inputs' alone, and neither it nor its solution can be changed", () => {
  const sigma = toSigma({ argument: "sigma", matrix: fromRows(identity(2)) });
  const deltas = { argument: "B", values: Float64Array.of(3, 4), names: ["a", "b"] };
  const problem = createProblem({ sigma, deltas });
  expect([problem.factors.names, sigma.factors.names]).toEqual([["a", "b"], undefined]);
  const solution = solverFor(problem).fromRadius(2);
  expect([solution.pnl, solution.proven]).toEqual([expect.closeTo(-10, 12), true]);
  for (const part of [problem, problem.factors, problem.market, problem.book, solution])
    expect(Object.isFrozen(part)).toBe(true);
});
