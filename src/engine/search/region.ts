// Where a search may look: within a distance of the mean, and within bounds.
import { norm } from "../../linalg/matrix";
import { solveLower } from "../../linalg/triangular";
import { BoundedSolver } from "../bounds/boundedSolver";
import { clamp, type Bounds } from "../bounds/bounds";
import type { Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import { SpectralSolver } from "../triptych/spectralSolver";

/** Deltas, and each factor's own gamma, for a book that can tell them without being priced again. */
export type ExactGreeks = (scenario: Float64Array) => { deltas: Float64Array; gammas: Float64Array };

export class Region {
  readonly bounds: Bounds;

  constructor(
    readonly market: Market,
    bounds: Bounds | undefined,
    readonly radius: number,
    readonly greeks?: ExactGreeks,
  ) {
    const [lower, upper] = [-Infinity, Infinity].map((free) => market.mean.map(() => free));
    this.bounds = bounds ?? { lower, upper };
  }

  at(radius: number): Region {
    return new Region(this.market, this.bounds, radius, this.greeks);
  }

  /** The Mahalanobis distance between two scenarios; by default, from the mean. */
  distance(scenario: Float64Array, from = this.market.mean): number {
    return norm(
      solveLower(
        this.market.sigma.lower,
        scenario.map((shock, i) => shock - from[i]),
      ),
    );
  }

  /** The worst scenario for a book of Greeks. With none, the most plausible scenario that the bounds allow. */
  worstFor(
    book: Book = { gammas: undefined, deltas: this.market.mean.map(() => 0) },
    bounds = this.bounds,
  ): Float64Array {
    const isBounded = [...bounds.lower, ...bounds.upper].some(Number.isFinite);
    const solver = isBounded ? new BoundedSolver(this.market, book, bounds) : new SpectralSolver(this.market, book);
    return solver.fromRadius(this.radius).scenario();
  }

  /** Moved straight out to the edge, if the bounds then leave it in the region. */
  pushedOut(scenario: Float64Array): Float64Array | undefined {
    const { mean } = this.market;
    const stretch = this.radius / this.distance(scenario);
    const pushed = clamp(
      this.bounds,
      scenario.map((shock, i) => mean[i] + stretch * (shock - mean[i])),
    );
    return this.holds(pushed) ? pushed : undefined;
  }

  /** For a scenario that is within the bounds. */
  holds(scenario: Float64Array): boolean {
    return this.distance(scenario) <= this.radius * (1 + 1e-12);
  }

  /** A share of the way from one admissible scenario to another, which is admissible too. */
  between(from: Float64Array, to: Float64Array, share: number): Float64Array {
    return clamp(
      this.bounds,
      from.map((shock, i) => (share === 1 ? to[i] : shock + share * (to[i] - shock))),
    );
  }
}
