// A branch is a face, a range for each of its free factors, and the bounds at which further factors may yet be held.
import { freeFactors, type Bounds } from "./bounds";
import { admit, solveFace, type Face } from "./face";
import { descend } from "./localSearch";
import type { Point } from "./problem";
import { relax } from "./relaxation";
import type { Search } from "./search";
import { secantBound, type Cut } from "./secants";

/** Cuts are making headway while they bring the gap to the incumbent below this share of what it was. */
const HEADWAY = 0.75;
/** With no more pins left than this, trying them all is quicker than cutting. */
const FEW_PINS = 3;

type Pin = readonly [factor: number, value: number];

interface Candidate {
  readonly ranges: Bounds;
  /** A value that none of its points beats. */
  readonly bound: number;
  /** Where its relaxation starts. */
  readonly start: Float64Array;
  readonly pins: readonly Pin[];
  /** The gap when cuts last made headway, and the number of cuts since. */
  readonly mark: { readonly gap: number; readonly cuts: number };
}

export interface Branch extends Candidate {
  readonly face: Face;
  readonly cut: Cut | undefined;
}

function narrowed({ lower, upper }: Bounds, factor: number, from: number, to: number): Bounds {
  const ranges = { lower: lower.slice(), upper: upper.slice() };
  [ranges.lower[factor], ranges.upper[factor]] = [from, to];
  return ranges;
}

/** Solves and divides the branches of one set of heeded bounds. */
export class Brancher {
  /** A point that would win or tie, but for a bound that is not heeded. */
  escape: Point | undefined;

  constructor(
    private readonly search: Search,
    private readonly heeded: Bounds,
    private readonly mayCut: boolean,
  ) {}

  root(start: Float64Array, share: number): Branch | undefined {
    const { lower, upper } = this.heeded;
    const pins = freeFactors(this.heeded).flatMap((i) =>
      [lower[i], upper[i]].filter(Number.isFinite).map((value): Pin => [i, value]),
    );
    return this.visit({ ranges: this.heeded, bound: -Infinity, start, pins, mark: { gap: Infinity, cuts: 0 } }, share);
  }

  /** The open branches that together hold all of this one. Undefined if an escape or the budget cut the work short. */
  divide(branch: Branch, share: number): Branch[] | undefined {
    const { cut, pins, bound } = branch;
    const { incumbent } = this.search;
    const gap = incumbent.cutoff - bound;
    const mark = gap < HEADWAY * branch.mark.gap ? { gap, cuts: 0 } : branch.mark;
    // Cuts that lead nowhere may cost about what trying the pins would. Nor can they part a branch from its ties.
    const isStalled = mark.cuts > pins.length / 2;
    if (!cut || !this.mayCut || pins.length <= FEW_PINS || isStalled || incumbent.isProvenBy(bound)) {
      return this.faces(branch, share);
    }
    return this.halves({ ...branch, mark: { ...mark, cuts: mark.cuts + 1 } }, cut, share);
  }

  /** Looks near a branch for a better incumbent, which rules out more, or for an escape, which ends a lost cause. */
  descendFrom({ start }: Branch, share: number): void {
    descend(
      { ...this.search, bounds: this.heeded, offer: (point, settled) => this.consider(point, settled) },
      start,
      share,
    );
  }

  private halves(branch: Branch, { factor, at }: Cut, share: number): Branch[] {
    const { ranges, pins, face } = branch;
    const sides = [
      [ranges.lower[factor], at],
      [at, ranges.upper[factor]],
    ];
    return sides.flatMap(([from, to]) => {
      const within = pins.filter(([i, value]) => i !== factor || value === from || value === to);
      const half = { ...branch, ranges: narrowed(ranges, factor, from, to), pins: within };
      return (within.length && this.tighten(half, face, share)) || [];
    });
  }

  /** A pin that is done with on this face is done with on every face below it, so it is dropped. */
  private faces(branch: Branch, share: number): Branch[] | undefined {
    const open = [];
    for (const pin of branch.pins) {
      if (this.escape || this.search.problem.work.share > share) return undefined;
      const below = this.visit({ ...branch, ranges: narrowed(branch.ranges, pin[0], pin[1], pin[1]) }, share);
      if (below) open.push({ below, pin });
    }
    // Each set of pins belongs to one branch. The branches that are nearest to being ruled out take the most.
    const order = open.sort((a, b) => b.below.bound - a.below.bound || 0).map(({ pin }) => pin);
    return open.map(({ below, pin }, k) => ({ ...below, pins: order.slice(k + 1).filter(([i]) => i !== pin[0]) }));
  }

  /** Whether the point is within the heeded bounds. */
  private consider(point: Point, settled = true): boolean {
    const { goal, bounds, incumbent } = this.search;
    if (!admit(this.heeded, point)) return false;
    const admitted = admit(bounds, point);
    if (admitted) incumbent.offer(admitted, settled);
    else if (goal.value(point) <= incumbent.cutoff) this.escape ??= point;
    return true;
  }

  /** Takes the minima of a new face. Undefined if it and all the faces below it are solved or ruled out. */
  private visit(candidate: Candidate, share: number): Branch | undefined {
    const { problem, goal, incumbent } = this.search;
    const face = solveFace(problem, goal, candidate.ranges);
    if (face.bound > incumbent.cutoff) return undefined;
    const admissible = face.minima.filter((minimum) => this.consider(minimum));
    if (face.family) incumbent.note(face.family);
    else if (face.lowest.includes(admissible[0])) return undefined;
    return this.tighten(candidate, face, share);
  }

  /** Raises the bound of a branch. Undefined if that solves it or rules it out. */
  private tighten(candidate: Candidate, face: Face, share: number): Branch | undefined {
    const { problem, goal, incumbent } = this.search;
    const { ranges, start } = candidate;
    const relaxed = relax(problem, goal, ranges, face.pole, { start, cutoff: incumbent.cutoff });
    if (relaxed.exact && relaxed.point) this.consider(relaxed.point);
    if (relaxed.exact || relaxed.bound > incumbent.cutoff) return undefined;
    const { bound: secants, cut, mix } = secantBound(this.search, ranges, face, share);
    const bound = Math.max(candidate.bound, face.bound, relaxed.bound, secants);
    return bound > incumbent.cutoff
      ? undefined
      : { ...candidate, face, cut, bound, start: mix ?? relaxed.point?.x ?? start };
  }
}
