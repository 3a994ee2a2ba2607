// The order of work for one question. Each stage runs only if those before it have not proven the optimum.
import type { Matrix } from "../../linalg/matrix";
import { seededRandom } from "../laws/random";
import { clamp, type Bounds } from "./bounds";
import { walkCorners } from "./corners";
import { admit, solveFace } from "./face";
import { searchFaces } from "./faceSearch";
import type { Goal } from "./goal";
import { Incumbent } from "./incumbent";
import { convexPart, descend } from "./localSearch";
import { times, type Point, type StandardProblem } from "./problem";
import { relax } from "./relaxation";
import type { Search } from "./search";

/** The shares of the budget by which the first descents, the best of them, and then branch and bound must stop. */
const FIRST_DESCENTS = 0.35;
const BEST_DESCENT = 0.7;
const BRANCHING = 0.8;
const MOST_STARTS = 300;
const SEED = 1;

export interface Finding {
  /** The best scenarios found. There are none only if no scenario was found to reach a target P&L. */
  readonly ties: Point[];
  readonly continuum: boolean;
  /** A value that no admissible scenario beats. */
  readonly bound: number;
  readonly proven: boolean;
  /** Whether some scenarios were seen to tie, and the search for the rest of them was cut short. */
  readonly moreTies: boolean;
}

/** Descents from seeded starts: alternately a draw from the factors' law, and factors that move independently. */
function descendFromMany(search: Search): void {
  const { problem, bounds, nearest, incumbent } = search;
  const random = seededRandom(SEED);
  for (let k = 0; k < MOST_STARTS && problem.work.share < 1; k++) {
    const draws = nearest.x.map(() => random.normal());
    const direction = k % 2 ? draws : times(problem.correlations, draws);
    const size = (1 + (incumbent.best ?? nearest).distance) / Math.sqrt(draws.length);
    const start = nearest.x.map((value, i) => {
      const width = bounds.upper[i] - bounds.lower[i];
      return k % 2 && width < Infinity ? bounds.lower[i] + width * random.uniform() : value + size * direction[i];
    });
    descend(search, start, 1);
  }
}

/** Returns a value that no admissible scenario beats, unless it is the incumbent's. */
function explore(search: Search, known: number): number {
  const { problem, goal, bounds, nearest, incumbent } = search;
  const hints = { start: nearest.x, nearest: nearest.x };
  const face = solveFace(problem, goal, bounds);
  const admissible = face.lowest.flatMap((minimum) => admit(bounds, minimum) ?? []);
  admissible.forEach((minimum) => incumbent.offer(minimum, true));
  if (face.bound === Infinity || (admissible.length && !face.family)) return Infinity;

  const { bound: dual, point, exact } = relax(problem, goal, bounds, face.pole, hints);
  if (point) incumbent.offer(point, exact);
  if (exact) return Infinity;

  incumbent.offer(nearest, false);
  const lowest = face.lowest.slice(0, 1).map(({ x }) => x);
  const mirrored = lowest.map((x) => x.map((value, i) => 2 * nearest.x[i] - value));
  const starts = [...lowest, ...mirrored].map((x) => clamp(bounds, x)).concat((point ?? nearest).x);
  starts.forEach((start, k) => descend(search, start, (FIRST_DESCENTS * (k + 1)) / starts.length));
  // With many factors the budget cuts each of those short, so the best of them is taken up again.
  if (incumbent.best && problem.work.share > FIRST_DESCENTS) descend(search, incumbent.best.x, BEST_DESCENT);
  const bound = Math.max(known, face.bound, dual, searchFaces(search, BRANCHING));
  if (!incumbent.isProvenBy(bound)) descendFromMany(search);
  if (bound <= incumbent.cutoff) walkCorners(search);
  return bound;
}

/** `known` is a value that no admissible scenario beats. */
export function findOptimum(
  problem: StandardProblem,
  goal: Goal,
  bounds: Bounds,
  nearest: Point,
  known = -Infinity,
): Finding {
  const incumbent = new Incumbent(problem, goal, bounds);
  let convex: [Matrix | undefined] | undefined;
  const search: Search = {
    problem,
    goal,
    bounds,
    nearest,
    incumbent,
    offer: (point, settled) => incumbent.offer(point, settled),
    convexPart: () => (convex ??= [convexPart(problem)])[0],
  };
  const bound = explore(search, known);
  return {
    ties: incumbent.ties,
    continuum: incumbent.isContinuum(),
    bound,
    proven: incumbent.isProvenBy(bound),
    moreTies: incumbent.mayHaveMoreTies(bound),
  };
}
