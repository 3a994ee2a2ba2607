import { leadingSign } from "../../linalg/matrix";
import type { Bounds } from "./bounds";
import { admit, type Family } from "./face";
import type { Goal } from "./goal";
import { pointAt, type Point, type StandardProblem } from "./problem";

/** Values are flat at an optimum, so points that tie and are closer than this share of their distance are one point. */
const SAME_PLACE = 1e-4;
/** A point worked out from two ties carries their errors, and ties with them if it is this close, relatively. */
const ON_THE_SPHERE = 1e-9;
/** A bound this many tolerances from a value proves it, to eight digits. Dual bounds are not as exact as values. */
const PROVEN = 100;
/** More tied scenarios than this are not collected. */
const MOST_TIES = 64;
/** Only the first few ties are paired up to look for an arc between them. */
const MOST_PAIRED = 6;

const difference = (a: Float64Array, b: Float64Array) => a.map((value, i) => value - b[i]);

/** The best admissible scenario so far, and those that tie with it on both P&L and distance. */
export class Incumbent {
  private points: Point[] = [];
  /** Whether the points are local optima, rather than one point on the way to one. */
  private settled = false;
  /** Whether a local optimum has tied with them on value alone. */
  private tiedFurtherOut = false;
  private families: Family[] = [];

  constructor(
    private readonly problem: StandardProblem,
    private readonly goal: Goal,
    private readonly bounds: Bounds,
  ) {}

  get best(): Point | undefined {
    return this.points[0];
  }

  /** Of two, the first is the one in which the factor that differs most is lower. */
  get ties(): Point[] {
    return [...this.points].sort((a, b) => leadingSign(difference(a.x, b.x)));
  }

  /** A value above this neither beats the incumbent nor ties with it. */
  get cutoff(): number {
    return this.best ? this.goal.value(this.best) + this.goal.tolerance(this.best) : Number.MAX_VALUE;
  }

  /** Whether a bound shows that nothing beats the incumbent, or that there is no scenario at all. */
  isProvenBy(bound: number): boolean {
    return bound >= (this.best ? this.goal.value(this.best) - PROVEN * this.goal.tolerance(this.best) : Infinity);
  }

  /** Whether there are ties, and either a bound leaves room for others or no more could be kept. */
  mayHaveMoreTies(bound: number): boolean {
    const { length } = this.points;
    return length === MOST_TIES || ((length > 1 || this.tiedFurtherOut) && bound <= this.cutoff);
  }

  /** Takes a point within the bounds. Of equal P&Ls, the more plausible scenario wins. */
  offer(point: Point, settled: boolean): void {
    const { best, goal } = this;
    const value = goal.value(point);
    if (!(value <= this.cutoff)) return;
    const apart = SAME_PLACE * point.distance;
    const isBetter = !best || value < goal.value(best) - goal.tolerance(best);
    if (isBetter) this.tiedFurtherOut = false;
    else if (settled && this.settled && Math.abs(point.distance - best.distance) > apart) this.tiedFurtherOut = true;
    if (isBetter || point.distance < best.distance - apart) {
      [this.points, this.settled] = [[point], settled];
    } else if (settled && point.distance <= best.distance + apart) {
      if (!this.settled) [this.points, this.settled] = [[], true];
      const twin = this.points.findIndex(({ x }) => x.every((shock, i) => Math.abs(shock - point.x[i]) <= apart));
      if (twin < 0 && this.points.length < MOST_TIES) this.points.push(point);
      else if (twin >= 0 && value < goal.value(this.points[twin])) this.points[twin] = point;
    }
  }

  /** Takes note of a sphere of ties, of which some part may be within the bounds. */
  note(family: Family): void {
    const alive = [...this.families, family].filter((known) => this.goal.value(known) <= this.cutoff);
    this.families = alive.slice(0, MOST_PAIRED);
  }

  /** Whether infinitely many scenarios tie: on some sphere of ties, a point halfway round between two is admissible. */
  isContinuum(): boolean {
    const some = this.points.slice(0, MOST_PAIRED);
    return this.families.some((family) =>
      some.some((a, k) => some.slice(0, k).some((b) => this.tiesHalfway(family, a, b))),
    );
  }

  private tiesHalfway({ x: centre, reach }: Family, a: Point, b: Point): boolean {
    const { problem } = this;
    const outward = centre.map((value, i) => (a.x[i] + b.x[i]) / 2 - value);
    const length = pointAt(problem, outward).distance;
    if (length <= SAME_PLACE * reach) return false;
    return [reach / length, -reach / length].some((stretch) => {
      const halfway = pointAt(
        problem,
        centre.map((value, i) => value + stretch * outward[i]),
      );
      return (
        admit(this.bounds, halfway) !== undefined &&
        Math.abs(halfway.pnl - a.pnl) <= ON_THE_SPHERE * problem.scale * a.distance * (1 + a.distance) &&
        Math.abs(halfway.distance - a.distance) <= ON_THE_SPHERE * a.distance
      );
    });
  }
}
