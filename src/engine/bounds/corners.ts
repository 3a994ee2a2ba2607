// Ties that symmetry makes: a straddle loses the same on both sides, so a factor may stand at either of its bounds.
import { isWithin, type Bounds } from "./bounds";
import { pointAt } from "./problem";
import type { Search } from "./search";

/** Enough for every corner of twelve factors. */
const MOST_VISITED = 4096;
/** The share of the budget that this may take. */
const FOR_CORNERS = 0.1;

/** The mirror image, and each factor that is at a bound moved to the other one. */
function* neighbours({ lower, upper }: Bounds, x: Float64Array): Generator<Float64Array> {
  yield x.map((value) => -value || 0);
  for (let i = 0; i < x.length; i++) {
    const other = x[i] === lower[i] ? upper[i] : x[i] === upper[i] ? lower[i] : Infinity;
    if (Number.isFinite(other) && other !== x[i]) yield x.map((value, k) => (k === i ? other : value));
  }
}

/** Walks from the incumbent over neighbours that are as good, the most plausible first. */
export function walkCorners({ problem, goal, bounds, incumbent }: Search): void {
  const open = incumbent.ties;
  const seen = new Set(open.map(({ x }) => x.join()));
  const share = problem.work.share + FOR_CORNERS;
  for (let visited = 0; open.length && visited < MOST_VISITED && problem.work.share < share; visited++) {
    const next = open.reduce((best, { distance }, k) => (distance < open[best].distance ? k : best), 0);
    for (const x of neighbours(bounds, open.splice(next, 1)[0].x)) {
      if (seen.has(x.join()) || !isWithin(bounds, x)) continue;
      seen.add(x.join());
      const point = pointAt(problem, x);
      if (goal.value(point) > incumbent.cutoff) continue;
      incumbent.offer(point, true);
      open.push(point);
    }
  }
}
