import { preview } from "../../src/runtime/evaluate";
import { ask, constant } from "../../src/sheets/expression";
import { ellipse, findSlice, heightAt } from "../../src/taskpane/triptych/slice";
import { erst } from "../support/erst";
import { pnlOf, randomSource } from "../support/random";

test("the picture's ellipses and P&L are those of the scenarios in its plane", async () => {
  const { sigma, A, B } = randomSource(1).disguise([-1, 0.5, 2, 1], [1, 1, -1, 0.3]);
  const calculate = { preview };
  const problem = { sigma: constant(sigma), A: constant(A), B: constant(B), dist: 5, bounds: undefined };
  const solution = { ...(await ask(calculate, "optimum", problem, { from: "level", amount: 0.95 })), problem };
  const vols = erst.VOLS(sigma).flat();
  const slice = await findSlice(calculate, solution, [3, 1]);
  const points = ellipse(slice.squaredDistance, solution.distance ** 2);
  const scenarios = points.map(([x, y]) =>
    solution.factors.map(({ shock }, i) => shock + vols[i] * ({ 3: x, 1: y }[i] ?? 0)),
  );
  expect(points.length).toBeGreaterThan(100);
  expect(erst.PLAUSIBILITY(scenarios, sigma, 5)).toBeNear(points.map(() => 0.95));
  expect(points.map((point) => heightAt(slice.pnl, point))).toBeNear(
    scenarios.map((scenario) => pnlOf(scenario, A, B)),
  );
});
