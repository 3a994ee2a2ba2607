import type { Matrix } from "../../linalg/matrix";
import type { Bounds } from "./bounds";
import type { Goal } from "./goal";
import { Incumbent } from "./incumbent";
import type { Point, StandardProblem } from "./problem";

/** What the stages of one search share. */
export interface Search {
  readonly problem: StandardProblem;
  readonly goal: Goal;
  readonly bounds: Bounds;
  /** The most plausible scenario within the bounds. */
  readonly nearest: Point;
  readonly incumbent: Incumbent;
  convexPart(): Matrix | undefined;
  /** Takes a point within the bounds, which is `settled` if it is a local optimum. */
  offer(point: Point, settled: boolean): void;
}
