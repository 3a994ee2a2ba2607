// A factor that the book does not hold matters only through its bounds. Leaving it out can only lower the optimum, and
// changes nothing if its conditional mean then keeps within them. So a small book in a large Σ is a small problem.
import { linalg } from "../../linalg";
import { addScaled, row, submatrix } from "../../linalg/matrix";
import { positions, type Bounds } from "./bounds";
import { admit } from "./face";
import type { Goal } from "./goal";
import { precisionOf, times, type Point, type StandardProblem } from "./problem";
import { findOptimum, type Finding } from "./stages";
import { Work } from "./work";

/** With fewer factors than this, there is little to gain. */
const FEWEST_FACTORS = 16;
/** Factors whose bounds get in the way are taken back in, up to this many at a time, and this often. */
const MOST_ADDED = 8;
const MOST_ROUNDS = 6;

const pick = (values: Float64Array, kept: readonly number[]) => Float64Array.from(kept, (i) => values[i]);

function marginalOf(problem: StandardProblem, kept: readonly number[]): StandardProblem | undefined {
  const correlations = submatrix(problem.correlations, kept);
  const root = linalg.cholesky(correlations, 0);
  if (typeof root === "number") return undefined;
  const gammas = problem.gammas && submatrix(problem.gammas, kept);
  return { ...problem, gammas, deltas: pick(problem.deltas, kept), correlations, precision: precisionOf(root) };
}

/** The other factors at their conditional mean, which adds nothing to the distance. */
function completed(
  { correlations }: StandardProblem,
  part: StandardProblem,
  kept: readonly number[],
  point: Point,
): Point {
  const x = new Float64Array(correlations.rows);
  times(part.precision, point.x).forEach((weight, a) => addScaled(x, weight, row(correlations, kept[a])));
  kept.forEach((i, a) => (x[i] = point.x[a]));
  return { ...point, x };
}

/** The optimum, from as few of the factors as will give it. */
export function findOnHeldFactors(problem: StandardProblem, goal: Goal, bounds: Bounds, nearest: Point): Finding {
  const { gammas, deltas } = problem;
  const { lower, upper } = bounds;
  const n = deltas.length;
  const matters = (i: number) =>
    deltas[i] !== 0 ||
    (gammas !== undefined && row(gammas, i).some(Boolean)) ||
    nearest.x[i] <= lower[i] ||
    nearest.x[i] >= upper[i];
  const kept = positions(n, matters);
  const shared = { ...problem, work: new Work() };
  let bound = -Infinity;
  for (let round = 0; gammas && n >= FEWEST_FACTORS && 2 * kept.length <= n && round < MOST_ROUNDS; round++) {
    const part = marginalOf(shared, kept);
    if (!part || shared.work.share > 0.5) break;
    const box = { lower: pick(lower, kept), upper: pick(upper, kept) };
    const found = findOptimum(part, goal, box, { ...nearest, x: pick(nearest.x, kept) });
    const ties = found.ties.map((tie) => completed(problem, part, kept, tie));
    const admitted = ties.flatMap((tie) => admit(bounds, tie) ?? []);
    if (admitted.length === ties.length) return { ...found, ties: admitted };
    bound = Math.max(bound, Math.min(found.bound, goal.value(ties[0])));
    const breach = (i: number) => Math.max(...ties.map(({ x }) => Math.max(lower[i] - x[i], x[i] - upper[i])));
    kept.push(
      ...positions(n, (i) => breach(i) > 0)
        .sort((i, j) => breach(j) - breach(i))
        .slice(0, MOST_ADDED),
    );
    kept.sort((i, j) => i - j);
  }
  return findOptimum(problem, goal, bounds, nearest, bound);
}
