// The first-order conditions at a claimed optimum, worked out from A, B, Σ and the bounds alone.
import { addScaled, dot, norm } from "../../linalg/matrix";
import { multiplyUpper, solveLower, solveUpper } from "../../linalg/triangular";
import type { Bounds } from "../bounds/bounds";
import { deltasAt, pnlOf, type Book } from "../triptych/book";
import type { Market } from "../triptych/market";

/** A shock this near to a bound, in standard deviations and as a share of the distance, stands on it. */
const ON_THE_BOUND = 1e-10;
/** If the factors that can move carry less than this share of the distance's gradient, they do not fix μ. */
const NO_LEVERAGE = 1e-9;

/** A scenario that is said to minimise `side` times the P&L, with the gradients there. */
export class Claim {
  readonly pnl: number;
  readonly distance: number;
  /** The gradient of `side` times the P&L. */
  readonly slopes: Float64Array;
  /** The gradient of half the squared distance: Σ⁻¹·(S − m). */
  readonly outward: Float64Array;
  /** The size of the terms that add up to `slopes`. */
  readonly slopeSize: number;
  /** How far each factor can fall and rise. */
  private readonly room: { down: Float64Array; up: Float64Array };

  constructor(
    private readonly market: Market,
    book: Book,
    { lower, upper }: Bounds,
    scenario: Float64Array,
    readonly side: 1 | -1,
  ) {
    const { sigma, mean } = market;
    const whitened = solveLower(
      sigma.lower,
      scenario.map((shock, i) => shock - mean[i]),
    );
    this.pnl = pnlOf(book, scenario);
    this.distance = norm(whitened);
    this.outward = solveUpper(sigma.lower, whitened);
    this.slopes = deltasAt(book, scenario).map((delta) => side * delta);
    this.slopeSize =
      this.length(book.deltas) + this.length(this.slopes.map((slope, i) => side * slope - book.deltas[i]));
    this.room = {
      down: scenario.map((shock, i) => shock - lower[i]),
      up: scenario.map((shock, i) => upper[i] - shock),
    };
  }

  /** The length of a gradient in Σ's metric: what it gains over one unit of distance. */
  length(gradient: Float64Array): number {
    return norm(multiplyUpper(this.market.sigma.lower, gradient));
  }

  /** The furthest that a factor lies beyond its bounds, in standard deviations. */
  get breach(): number {
    const { down, up } = this.room;
    return this.market.sigma.vols.reduce((most, vol, i) => Math.max(most, -down[i] / vol, -up[i] / vol), 0);
  }

  private isAt(end: "down" | "up", i: number): boolean {
    return this.room[end][i] <= ON_THE_BOUND * this.distance * this.market.sigma.vols[i];
  }

  /**
   * Splits a gradient into the part that the bounds hold back, which is their multipliers, and the rest. `slack` is the
   * sum of each multiplier times the room to its bound.
   */
  split(gradient: Float64Array): { held: Float64Array; rest: Float64Array; slack: number } {
    const endOf = (slope: number) => (slope > 0 ? "down" : "up");
    const held = gradient.map((slope, i) => (this.isAt(endOf(slope), i) ? slope : 0));
    const slack = held.reduce((total, slope, i) => total + (slope && Math.abs(slope) * this.room[endOf(slope)][i]), 0);
    return { held, rest: gradient.map((slope, i) => slope - held[i]), slack };
  }

  /** The same for the gradient of side·P&L + ½·μ·distance². */
  lagrangian(multiplier: number): ReturnType<Claim["split"]> {
    const gradient = this.slopes.slice();
    addScaled(gradient, multiplier, this.outward);
    return this.split(gradient);
  }

  /** Whether no scenario within the bounds is more plausible. */
  get isNearest(): boolean {
    return this.length(this.split(this.outward).rest) <= NO_LEVERAGE * this.distance;
  }

  /** The μ ≥ 0 that fits the factors off their bounds best. If they leave it open, the bounds' nearest to `preferred`. */
  multiplier(preferred: number): number {
    const isInside = (i: number) => !this.isAt("down", i) && !this.isAt("up", i);
    const [slopes, outward] = [this.slopes, this.outward].map((gradient) =>
      multiplyUpper(
        this.market.sigma.lower,
        gradient.map((value, i) => (isInside(i) ? value : 0)),
      ),
    );
    const leverage = norm(outward);
    if (leverage > NO_LEVERAGE * this.distance) return Math.max(0, -dot(slopes, outward) / leverage / leverage);
    let [least, most] = [0, Infinity];
    this.outward.forEach((value, i) => {
      const inward = (Number(this.isAt("down", i)) - Number(this.isAt("up", i))) * value;
      if (inward > 0) least = Math.max(least, -this.slopes[i] / value);
      if (inward < 0) most = Math.min(most, -this.slopes[i] / value);
    });
    return Math.max(0, Math.min(most, Math.max(least, preferred)));
  }
}
