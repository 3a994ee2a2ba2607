import { zeros, type Matrix } from "../../linalg/matrix";

/** Each factor by its step, up and then down; then each pair together, up and then down. n·(n + 1) rows. */
export function bumpScenarios(steps: Float64Array): Matrix {
  const n = steps.length;
  const scenarios = zeros(n * (n + 1), n);
  let k = 0;
  const bothWays = (...moved: number[]) => {
    for (const sign of [1, -1]) {
      for (const i of moved) scenarios.data[k * n + i] = sign * steps[i];
      k++;
    }
  };
  for (let i = 0; i < n; i++) bothWays(i);
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) bothWays(i, j);
  return scenarios;
}
