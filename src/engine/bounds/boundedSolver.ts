// The two optimisations of the triptych, over the scenarios that keep every factor within its bounds.
import { attempt, ErstError } from "../failure";
import { pnlOf, type Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import { nearestWithPnl, worstWithin, type Optimum } from "../triptych/optimum";
import type { Solution, Solver } from "../triptych/solution";
import { spectralForm, type SpectralForm } from "../triptych/spectralForm";
import { tiedScenarios } from "../triptych/ties";
import { clamp, isWithin, type Bounds } from "./bounds";
import { nearestWithin } from "./boxMinimum";
import { standardise } from "./problem";
import { findNearestWithPnl, findWorstWithin, type Setting } from "./questions";
import type { Finding } from "./stages";

type Ties = Pick<Solution, "freedom" | "solutions" | "moreTies" | "scenario" | "tiedScenarios">;

/** One book in one market within one set of bounds, prepared once for any number of levels. */
export class BoundedSolver implements Solver {
  private readonly form: SpectralForm;
  private prepared: Setting | undefined;

  constructor(
    private readonly market: Market,
    private readonly book: Book,
    private readonly bounds: Bounds,
  ) {
    this.form = spectralForm(market, book);
  }

  fromLevel(level: number): Solution {
    const radius = this.market.law.radius(level, this.market.mean.length);
    const solution = this.fromRadius(radius);
    return solution.distance === radius ? Object.freeze({ ...solution, level, tail: 1 - level }) : solution;
  }

  fromRadius(radius: number): Solution {
    const unbounded = this.ifAdmissible(worstWithin(this.form, radius), "pnl");
    if (unbounded) return Object.freeze(unbounded);
    const setting = this.prepare();
    const found = findWorstWithin(setting, radius, this.probabilities(setting.nearest.distance));
    const ties = this.tiesOf(found);
    const pnl = pnlOf(this.book, ties.scenario());
    const { distance } = found.ties[0];
    const bound = found.proven ? pnl : Math.min(pnl, this.form.constant + found.bound);
    return Object.freeze({ pnl, distance, ...this.probabilities(distance), ...ties, proven: found.proven, bound });
  }

  fromPnl(pnl: number): Solution {
    const optimum = attempt(() => nearestWithPnl(this.form, pnl));
    const unbounded = !(optimum instanceof ErstError) && this.ifAdmissible(optimum, "distance");
    if (unbounded) return Object.freeze(unbounded);
    const setting = this.prepare();
    const found = findNearestWithPnl(setting, pnl, this.form.constant);
    const { distance } = found.ties[0];
    const bound = found.proven ? distance : Math.max(setting.nearest.distance, found.bound);
    return Object.freeze({
      pnl,
      distance,
      ...this.probabilities(distance),
      ...this.tiesOf(found),
      proven: found.proven,
      bound,
    });
  }

  private probabilities(distance: number) {
    return this.market.law.probabilities(distance, this.market.mean.length);
  }

  /** The problem in standard deviations, which is worked out only once a bound gets in the way. */
  private prepare(): Setting {
    if (!this.prepared) {
      const { mean, sigma } = this.market;
      const standard = (shocks: Float64Array) => shocks.map((shock, i) => (shock - mean[i]) / sigma.vols[i]);
      const problem = standardise(this.market, this.book, this.form);
      const box = { lower: standard(this.bounds.lower), upper: standard(this.bounds.upper) };
      this.prepared = { problem, box, nearest: nearestWithin(problem, box) };
    }
    return this.prepared;
  }

  /** The optimum without bounds, if it is the answer and its admissible ties can be counted without a search. */
  private ifAdmissible(optimum: Optimum, minimised: "pnl" | "distance"): Solution | undefined {
    const { pnl, distance, axes } = optimum;
    const { lower, upper } = this.bounds;
    const all = () => tiedScenarios(this.form, optimum, this.market.mean, this.market.sigma.vols);
    const admissible = () => [...all()].filter((scenario) => isWithin(this.bounds, scenario));
    const solution = { pnl, distance, ...this.probabilities(distance), proven: true, bound: optimum[minimised] };
    if (axes.length <= 1) {
      const scenarios = admissible();
      return scenarios.length ? { ...solution, ...counted(scenarios, false) } : undefined;
    }
    // A tie that touches no bound has infinitely many admissible neighbours on the sphere of ties.
    for (const tie of all()) {
      if (!tie.every((shock, i) => lower[i] < shock && shock < upper[i])) continue;
      const tiedScenarios = () => [tie, ...admissible().filter((other) => other.some((shock, i) => shock !== tie[i]))];
      return { ...solution, freedom: axes.length, solutions: Infinity, scenario: () => tie.slice(), tiedScenarios };
    }
    return undefined;
  }

  /** Back in the factors' own units, with a factor at a bound exactly on it. */
  private tiesOf({ ties, continuum, moreTies }: Finding): Ties {
    const { mean, sigma } = this.market;
    const { box } = this.prepare();
    const shockOf = (value: number, i: number) =>
      value <= box.lower[i] ? -Infinity : value >= box.upper[i] ? Infinity : mean[i] + value * sigma.vols[i];
    const scenarios = ties.map(({ x }) => clamp(this.bounds, x.map(shockOf)));
    return { ...counted(scenarios, continuum), moreTies: moreTies && !continuum };
  }
}

function counted(scenarios: Float64Array[], continuum: boolean): Ties {
  return {
    freedom: continuum ? 2 : Math.min(1, scenarios.length - 1),
    solutions: continuum ? Infinity : scenarios.length,
    scenario: () => scenarios[0].slice(),
    tiedScenarios: () => scenarios.map((scenario) => scenario.slice()),
  };
}
