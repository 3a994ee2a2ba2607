import { constant } from "../../src/sheets/expression";
import { solving } from "../../src/study/operands";
import { findSlice, heightAt } from "../../src/study/slice";
import { erst, modelCells } from "../support/erst";
import { pnlOf, randomSource } from "../support/random";
import { calculate } from "../support/study";

const { sigma, A, B } = randomSource(1).disguise([-1, 0.5, 2, 1], [1, 1, -1, 0.3]);
const skewed = modelCells(
  4,
  erst.CORR(sigma),
  erst.VOLS(sigma).map(([scale], i) => [0, scale, 2.5 + i, 0.6 + 0.3 * i]),
);

test.each([
  ["a t", sigma, 5],
  ["a copula", skewed, undefined],
])("under %s, the picture's contours and P&L are those of the scenarios in its plane", async (_, joint, dist) => {
  const problem = { sigma: constant(joint), A: constant(A), B: constant(B), dist, bounds: undefined };
  const solution = { ...(await solving(problem, { from: "level" }, 0.95).result(calculate)), problem };
  const slice = await findSlice(calculate, solution, [3, 1]);
  const points = slice.contour(solution.distance);
  const scenarios = points.map(([x, y]) =>
    solution.factors.map(({ shock }, i) => shock + solution.scales[i] * ({ 3: x, 1: y }[i] ?? 0)),
  );
  expect(points.length).toBeGreaterThan(100);
  expect(erst.PLAUSIBILITY(scenarios, joint, dist)).toBeNear(points.map(() => 0.95));
  expect(points.map((point) => heightAt(slice.pnl, point))).toBeNear(
    scenarios.map((scenario) => pnlOf(scenario, A, B)),
  );
});
