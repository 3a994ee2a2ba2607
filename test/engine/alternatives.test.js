import { alternativesWithin } from "../../src/engine/triptych/alternatives";
import { SpectralSolver } from "../../src/engine/triptych/spectralSolver";
import { distanceAt, pnlAt } from "../support/bruteForce";
import { bookOf, marketOf } from "../support/engine";
import { diagonal, identity, randomSource, times } from "../support/random";

const eachAlone = (n) => ({ labels: times(n, String), membership: times(n, (i) => i) });
const onPlane = (A, B) => alternativesWithin(marketOf(identity(2)), bookOf(A, B), 3, eachAlone(2));

test("the second worst case is the other local minimum that a walk round the circle finds, if it finds one", () => {
  const random = randomSource(1);
  let seconds = 0;
  for (let k = 0; k < 60; k++) {
    const book = { A: random.symmetric(2), B: random.vector(2) };
    const at = (step, radius = 3) => {
      const angle = (2 * Math.PI * step) / 4000;
      return pnlAt(book, [radius * Math.cos(angle), radius * Math.sin(angle)]);
    };
    const dips = times(4000, (step) => step)
      .filter((step) => at(step) < Math.min(at(step - 1), at(step + 1), at(step, 2.9999)))
      .map((step) => at(step))
      .sort((a, b) => a - b);
    const { second } = onPlane(book.A, book.B);
    expect(second ? [second.pnl, pnlAt(book, second.scenario)] : []).toBeNear(dips[1] ? [dips[1], dips[1]] : [], 1e-4);
    if (second) seconds++;
  }
  expect(seconds).toBeGreaterThan(10);
});

test("a tie is the second worst case, and linear and convex books have none", () => {
  const { worst, second } = onPlane(diagonal([-2, 1]), [0, 0]);
  expect([worst.scenario, second.scenario, second.pnl]).toBeNear([-3, 0, 3, 0, -9]);
  expect(onPlane(diagonal([-2, 1]), [1e-9, 0]).second.scenario).toBeNear([3, 0]);
  expect(onPlane(undefined, [1, 2]).second).toBeUndefined();
  expect(onPlane(identity(2), [1, 2]).second).toBeUndefined();
});

test("one factor moves by the radius and the others by their betas to it, worst first", () => {
  const random = randomSource(2);
  const problem = { sigma: random.covariance(5), mean: random.vector(5), A: random.symmetric(5), B: random.vector(5) };
  const { sigma, mean, A, B } = problem;
  const { blocks } = alternativesWithin(marketOf(sigma, mean), bookOf(A, B), 2, eachAlone(5));
  for (const { label, pnl, scenario } of blocks) {
    const led = (z) => mean.map((centre, i) => centre + (z * sigma[label][i]) / Math.sqrt(sigma[label][label]));
    expect(pnl).toBeNear(Math.min(...times(4001, (k) => pnlAt(problem, led(k / 1000 - 2)))), 1e-6);
    expect(scenario).toBeNear(led((scenario[label] - mean[label]) / Math.sqrt(sigma[label][label])));
  }
  expect(blocks.map(({ pnl }) => pnl)).toEqual(blocks.map(({ pnl }) => pnl).sort((a, b) => a - b));
});

test("a block that holds the whole book has its worst case, whatever is left out", () => {
  const random = randomSource(3);
  const [sigma, A, B] = [random.covariance(4), random.symmetric(2), random.vector(2)];
  const padded = times(4, (i) => times(4, (j) => (i % 2 && j % 2 ? A[i >> 1][j >> 1] : 0)));
  const [market, book] = [marketOf(sigma), bookOf(padded, [0, B[0], 0, B[1]])];
  const { blocks } = alternativesWithin(market, book, 3, { labels: ["idle", "held"], membership: [0, 1, -1, 1] });
  const whole = new SpectralSolver(market, book).fromRadius(3);
  expect(blocks[0].label).toBe("held");
  expect([blocks[0].pnl, blocks[0].scenario]).toBeNear([whole.pnl, whole.scenario()]);
  expect(distanceAt({ sigma, mean: [0, 0, 0, 0] }, blocks[0].scenario)).toBeNear(blocks[0].distance);
});
