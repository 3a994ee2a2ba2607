// A local search. It measures the Greeks where it stands, and moves toward the worst case that they give.
import { addScaled, dot, multiplyVector, tabulateSymmetric, type Matrix } from "../../linalg/matrix";
import { attempt, ErstError } from "../failure";
import { byPnl, priceAll, type Asking, type Budget, type Priced } from "./asking";
import { exactModel, measure, stencil, type LocalModel } from "./localModel";
import type { Region } from "./region";

/** In standard deviations. The first is wide enough to see past rounded prices and small kinks. */
const STEPS = [0.15, 0.03, 0.004];
/** The shares of the way that are tried, a batch at a time, until one is an improvement. */
const SHARES = [[1], [0.5, 0.2], [0.07, 0.02]];
/** Relative to the loss. A smaller gain at one step moves on to the next. */
const WORTH_GOING_ON = { measured: 1e-4, exact: 1e-12 };
/** How many earlier moves shape the cross gammas. */
const MEMORY = 6;

interface Secant {
  readonly move: Float64Array;
  /** In the deltas. */
  readonly change: Float64Array;
}

const minus = (a: Float64Array, b: Float64Array) => a.map((value, i) => value - b[i]);

/** Convex, so that its worst case is one point: the factors' own gammas, corrected by BFGS along the latest moves. */
function gammasFrom(curvatures: Float64Array, secants: readonly Secant[]): Matrix | undefined {
  const n = curvatures.length;
  let gammas = tabulateSymmetric(n, (i, j) => (i === j ? curvatures[i] : 0));
  for (const { move, change } of secants) {
    const [before, expected] = [gammas, multiplyVector(gammas, move)];
    const [had, has] = [dot(move, expected), dot(move, change)];
    if (!(had > 0 && has > 0.05 * had)) continue;
    gammas = tabulateSymmetric(
      n,
      (i, j) => before.data[i * n + j] - (expected[i] * expected[j]) / had + (change[i] * change[j]) / has,
    );
  }
  return curvatures.some(Boolean) ? gammas : undefined;
}

export class Descent {
  private stage = 0;
  private last: { scenario: Float64Array; deltas: Float64Array } | undefined;
  private secants: Secant[] = [];

  constructor(
    private readonly region: Region,
    public best: Priced,
    /** The P&L from which a loss is counted. */
    private readonly origin: number,
  ) {}

  get finished(): boolean {
    return this.stage >= STEPS.length;
  }

  /** One move. A rough one costs half as much, and sees no gammas. */
  *advance(budget: Budget, isRough: boolean): Asking<void> {
    const { region, best: start } = this;
    const moves = region.greeks ? [] : stencil(region, start, STEPS[isRough ? 1 : this.stage], !isRough);
    if (!budget.spend(region.greeks ? 1 : moves.length)) return void (this.stage = STEPS.length);
    const model = region.greeks
      ? exactModel(region.greeks(start.scenario), region, isRough)
      : yield* measure(region, start, moves);
    const aim = this.aim(model, isRough);
    for (const shares of aim ? SHARES : []) {
      const tried = shares.map((share) => this.toward(aim ?? start.scenario, share));
      if (!budget.spend(tried.length)) break;
      [this.best] = [start, ...(yield* priceAll(tried))].sort(byPnl);
      if (this.best !== start) break;
    }
    if (
      !isRough &&
      start.pnl - this.best.pnl <= WORTH_GOING_ON[region.greeks ? "exact" : "measured"] * (this.origin - start.pnl)
    ) {
      // What was learnt of the cross gammas may be what is in the way.
      if (!this.secants.length) this.stage += region.greeks ? STEPS.length : 1;
      [this.last, this.secants] = [undefined, []];
    }
  }

  private aim({ deltas, curvatures, bounds }: LocalModel, isRough: boolean): Float64Array | undefined {
    const { scenario } = this.best;
    if (!deltas.some(Boolean)) return undefined;
    if (!isRough) {
      const { last } = this;
      if (last)
        this.secants = [
          ...this.secants,
          { move: minus(scenario, last.scenario), change: minus(deltas, last.deltas) },
        ].slice(-MEMORY);
      this.last = { scenario, deltas };
    }
    const gammas = gammasFrom(curvatures, this.secants);
    const atZero = deltas.slice();
    if (gammas) addScaled(atZero, -1, multiplyVector(gammas, scenario));
    const found = attempt(() => this.region.worstFor({ gammas, deltas: atZero }, bounds));
    return found instanceof ErstError ? undefined : found;
  }

  /** Between two points on the edge, the way is along it. */
  private toward(aim: Float64Array, share: number): Float64Array {
    const { region, best } = this;
    const point = region.between(best.scenario, aim, share);
    const isOnEdge = (scenario: Float64Array) => region.distance(scenario) > 0.999 * region.radius;
    return (isOnEdge(best.scenario) && isOnEdge(aim) && region.pushedOut(point)) || point;
  }
}
