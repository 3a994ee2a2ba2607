// The plane of two factors through the solution. On it the P&L is a quadratic in the shocks, and the squared distance a
// quadratic in the shocks or, under a copula, in their quantiles. So six scenarios fix each exactly, and a level's
// contour is an ellipse taken back through the margins. Coordinates are standard deviations from the solution.
import type { ExplainedSolution } from "../analysis/explainedSolution";
import { marginsOf } from "../engine/copula/copula";
import { ask, type Calculator } from "../sheets/expression";
import type { ProblemOperands } from "./operands";

export interface SlicedSolution extends ExplainedSolution {
  readonly problem: ProblemOperands;
  /** What its z-scores are called. */
  readonly unit: string;
}

export type Point = [x: number, y: number];

/** constant + x·dx + y·dy + x²·xx + x·y·xy + y²·yy */
export type Conic = Readonly<Record<"constant" | "dx" | "dy" | "xx" | "xy" | "yy", number>>;

const PROBES: Point[] = [
  [0, 0],
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
];
const LEVELS = [0.5, 0.9, 0.99, 0.999];

function fit([constant, right, left, above, below, both]: number[]): Conic {
  const [xx, yy] = [(right + left) / 2 - constant, (above + below) / 2 - constant];
  return { constant, dx: (right - left) / 2, dy: (above - below) / 2, xx, yy, xy: both - right - above + constant };
}

export function heightAt({ constant, dx, dy, xx, xy, yy }: Conic, [x, y]: Point): number {
  return constant + x * (dx + x * xx + y * xy) + y * (dy + y * yy);
}

/** Where a bowl has this height; no points if its bottom is higher. */
function ellipse(bowl: Conic, height: number): Point[] {
  const { dx, dy, xx, xy, yy } = bowl;
  const determinant = 4 * xx * yy - xy * xy;
  const centre: Point = [(xy * dy - 2 * yy * dx) / determinant, (xy * dx - 2 * xx * dy) / determinant];
  const rise = height - heightAt(bowl, centre);
  if (!(rise > 1e-9)) return [];
  return Array.from({ length: 121 }, (_, k) => {
    const y = Math.sqrt((4 * xx * rise) / determinant) * Math.sin((Math.PI * k) / 60);
    return [centre[0] + Math.sqrt(rise / xx) * Math.cos((Math.PI * k) / 60) - (xy * y) / (2 * xx), centre[1] + y];
  });
}

export interface Slice {
  readonly solution: SlicedSolution;
  readonly axes: [across: number, up: number];
  readonly pnl: Conic;
  /** Where the distance is this; no points if the plane is further out everywhere. */
  contour(distance: number): Point[];
  readonly levels: { readonly level: number; readonly radius: number }[];
  /** The other tied scenarios, and whether each lies in the plane or is only seen against it. */
  readonly ties: { readonly point: Point; readonly inPlane: boolean }[];
}

export async function findSlice(calculate: Calculator, solution: SlicedSolution, axes: Slice["axes"]): Promise<Slice> {
  const { problem, factors, scales: vols, copula } = solution;
  const margins = copula && marginsOf(copula);
  const fromQuantiles = (point: Point) =>
    axes.map((i, k) =>
      margins
        ? (margins[i].fromQuantile(margins[i].toQuantile(factors[i].shock) + point[k]) - factors[i].shock) / vols[i]
        : point[k],
    ) as Point;
  const scenarios = [...PROBES, ...PROBES.map(fromQuantiles)].map((point) =>
    factors.map(({ shock }, i) => shock + vols[i] * (point[axes.indexOf(i)] ?? 0)),
  );
  const { pnls, distances, radii } = await ask(calculate, "probes", problem, { scenarios, levels: LEVELS });
  const bowl = fit(distances.slice(PROBES.length).map((distance) => distance ** 2));
  const ties = solution.ties.map((shocks) => {
    const moves = shocks.map((shock, i) => (shock - factors[i].shock) / vols[i]);
    return {
      point: axes.map((i) => moves[i]) as Point,
      inPlane: moves.every((move, i) => axes.includes(i) || Math.abs(move) < 1e-6),
    };
  });
  return {
    solution,
    axes,
    pnl: fit(pnls),
    contour: (distance) => ellipse(bowl, distance ** 2).map(fromQuantiles),
    levels: LEVELS.map((level, k) => ({ level, radius: radii[k] })),
    ties,
  };
}
