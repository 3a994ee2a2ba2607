// Branch and bound over faces (Bienstock and Michalka, 2014). The optimum is the global or the second local minimum of
// the face on which it lies, so it is enough to visit every face whose bound does not rule it out.
//
// Most bounds never matter. The search therefore heeds those of a few factors only, which can only lower the optimum. If
// it meets a point that would win but breaks another bound, it heeds that one too and starts again.
import { positions } from "./bounds";
import { Brancher, type Branch } from "./branch";
import type { Point } from "./problem";
import type { Search } from "./search";

/** The share of the budget for collecting ties once the optimum is proven. */
const FOR_TIES = 0.1;
/** With bounds on no more factors than this, heeding them all costs less than starting again. */
const ALL_HEEDED = 24;
/** With no more bounded factors, and factors, than these, the faces can be searched without cuts within the budget. */
const [FEW_BOUNDED, FEW_FACTORS] = [12, 50];
/** Cuts then get only this part of the share. */
const FOR_CUTS = 0.4;

/** Divides branches, lowest bound first. Returns a value that no scenario beats, unless it is the incumbent's. */
function pass(search: Search, brancher: Brancher, start: Float64Array, share: number): number {
  const { incumbent, problem } = search;
  const root = brancher.root(start, share);
  /** In descending order of their bounds. */
  const queue = root ? [root] : [];
  let [reached, turns] = [-Infinity, 0];
  // Every turn spends work, so the budget ends the loop.
  for (let next = queue.pop(); next && !brancher.escape && next.bound <= incumbent.cutoff; next = queue.pop()) {
    reached = next.bound;
    if (incumbent.isProvenBy(reached)) {
      share = incumbent.isContinuum() ? 0 : Math.min(share, problem.work.share + FOR_TIES);
    } else if (++turns > 1 && Number.isInteger(Math.sqrt(turns))) {
      // Descents start from the 4th branch, the 9th, the 16th and so on.
      brancher.descendFrom(next, share);
    }
    const branches = problem.work.share < share && brancher.divide(next, share);
    if (!branches) return reached;
    for (const branch of branches) if (branch.pins.length) insert(queue, branch);
  }
  return brancher.escape ? reached : Infinity;
}

function insert(queue: Branch[], branch: Branch): void {
  let low = 0;
  for (let high = queue.length; low < high;) {
    const middle = (low + high) >> 1;
    if (queue[middle].bound >= branch.bound) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, branch);
}

/** Passes over the faces, heeding more bounds each time, until one ends with no escape. */
function passes(search: Search, bounded: number[], share: number, mayCut: boolean): number {
  const { bounds, goal, incumbent, nearest, problem } = search;
  const n = nearest.x.length;
  const { lower, upper } = bounds;
  const reachedBy = ({ x }: Point) => positions(n, (i) => x[i] <= lower[i] || x[i] >= upper[i]);
  // With no limit on the distance, the P&L could fall without end past a bound that is not heeded.
  const heedsAll = bounded.length <= ALL_HEEDED || goal.limit === Infinity;
  const heeded = new Set(heedsAll ? bounded : nearest.distance > 0 ? reachedBy(nearest) : []);
  let bound = -Infinity;
  let point: Point | undefined = incumbent.best ?? nearest;
  for (let round = 0; round <= n && point && problem.work.share < share; round++) {
    reachedBy(point).forEach((i) => heeded.add(i));
    const some = {
      lower: lower.map((value, i) => (heeded.has(i) ? value : -Infinity)),
      upper: upper.map((value, i) => (heeded.has(i) ? value : Infinity)),
    };
    const brancher = new Brancher(search, some, mayCut);
    bound = Math.max(bound, pass(search, brancher, point.x, share));
    if (incumbent.isProvenBy(bound)) share = Math.min(share, problem.work.share + FOR_TIES);
    point = brancher.escape;
  }
  return bound;
}

/** Improves the incumbent until it is proven or a share of the budget is gone. Returns what no other scenario beats. */
export function searchFaces(search: Search, share: number): number {
  const { lower, upper } = search.bounds;
  const bounded = positions(lower.length, (i) => Number.isFinite(lower[i]) || Number.isFinite(upper[i]));
  const isLarge = bounded.filter((i) => lower[i] < upper[i]).length > FEW_BOUNDED || lower.length > FEW_FACTORS;
  if (isLarge) return passes(search, bounded, share, true);
  // Cuts usually end far sooner, but along a ridge of equal P&Ls they never do.
  const bound = passes(search, bounded, FOR_CUTS * share, true);
  return search.incumbent.isProvenBy(bound) ? bound : Math.max(bound, passes(search, bounded, share, false));
}
