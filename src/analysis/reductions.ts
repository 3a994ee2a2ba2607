// Fewer factors.
import { requireSemidefinite } from "../engine/covariance/definiteness";
import type { Mixing } from "../engine/covariance/groups";
import { sampleCovariance } from "../engine/covariance/sample";
import { refuse } from "../engine/failure";
import { ComponentReduction } from "../engine/reduction/byComponents";
import type { Projection } from "../engine/reduction/projection";
import { Reduction } from "../engine/reduction/reduce";
import { selectFactors, type Selection } from "../engine/reduction/select";
import type { Book } from "../engine/triptych/book";
import { labelOf, type Names } from "../engine/wording";
import { fromRows, indices, transpose, zeros, type Matrix } from "../linalg/matrix";
import { nameComponents } from "./components";
import { requireChanges } from "./history/changes";
import { seriesOf, type Observations } from "./history/observations";
import { alignBook, type Greeks } from "./inputs/book";
import { requireInteger } from "./inputs/checks";
import { Factors } from "./inputs/factors";
import { toGroups, type GivenLabels } from "./inputs/groups";
import { limitResult } from "./inputs/limits";
import { alignScenarios, type GivenScenarios } from "./inputs/scenarios";
import { settleNames, toSigma, type Sigma } from "./inputs/square";
import { createProblem, type Problem } from "./problem";

/** Above this, the reduced book is riskier than the full one by more than a reader would take for rounding. */
const OVERSTATED = 1.05;

export interface VarianceKept {
  /** The variance of the reduced P&L over that of the full one. */
  readonly kept: number;
  /** 1 less the variance of their difference over that of the full one. */
  readonly explained: number;
  readonly warning: string | undefined;
}

/** Groups of factors, each with one factor of its own; or the leading components of Σ, or of its correlations. */
export type Way =
  | { readonly groups: GivenLabels | undefined; readonly mixing: Mixing }
  | { readonly components: number; readonly standardised: boolean };

/** A Σ and a book on fewer factors. */
export class ReducedProblem {
  readonly factors: Factors;
  readonly labels: readonly string[];
  /** The groups or the components, as factors of their own. */
  readonly groupFactors: Factors;
  readonly reduction: Reduction | ComponentReduction;
  private readonly fullBook: Book;
  private readonly degrees: number | undefined;

  constructor(given: Sigma, way: Way, greeks: Greeks) {
    const labels =
      "groups" in way
        ? (way.groups ?? refuse("groups is empty. Give a label for each factor, or rows of name, group."))
        : undefined;
    const sigma = settleNames(given, labels, greeks.deltas, greeks.gammas);
    this.factors = sigma.factors;
    this.degrees = sigma.degrees;
    const groups = toGroups(labels, sigma.factors);
    this.fullBook = alignBook(greeks, sigma.factors);
    requireSemidefinite(sigma);
    if ("groups" in way) {
      this.reduction = new Reduction(sigma, groups, way.mixing);
      this.labels = groups.labels;
    } else {
      const count = requireInteger("groups, the number of components,", way.components, 1, sigma.factors.size);
      this.reduction = new ComponentReduction(sigma, count, way.standardised);
      this.labels = nameComponents(this.reduction.loadings, sigma.names);
    }
    this.groupFactors = new Factors(labels?.argument ?? "groups", this.labels.length, this.labels, "group");
    Object.freeze(this);
  }

  /** The book's sensitivities to the groups' factors. */
  book(): { gammas: Matrix; deltas: Float64Array } {
    const { gammas = zeros(this.labels.length), deltas } = this.reduction.book(this.fullBook);
    return { gammas, deltas };
  }

  /** A factor to a row: its beta to its own group, or its loading on each component. */
  betas(): Matrix {
    const { reduction } = this;
    return transpose("betas" in reduction ? fromRows([reduction.betas]) : reduction.loadings);
  }

  /** The Σ of the groups' factors. They are linear in the full ones, so a t model keeps its degrees of freedom. */
  sigma(): Sigma {
    return toSigma({ argument: "sigma", matrix: this.reduction.sigma, names: this.labels, degrees: this.degrees });
  }

  /** The factors have a mean of 0, and are normal unless Σ is a t model. */
  problem(): Problem {
    const { gammas, deltas } = this.book();
    return createProblem({
      sigma: this.sigma(),
      gammas: { argument: "A", matrix: gammas },
      deltas: { argument: "B", values: deltas },
    });
  }

  variance(): VarianceKept | undefined {
    return varianceKept(this.reduction, this.fullBook);
  }

  /** From scenarios on the groups to scenarios on the factors, one per row. */
  expand(scenarios: GivenScenarios): Matrix {
    const { shocks } = alignScenarios(scenarios, this.groupFactors);
    limitResult(shocks.rows, this.factors.size);
    return this.reduction.expand(shocks);
  }
}

/** Undefined for a book with no risk. */
function varianceKept(reduction: Projection, book: Book): VarianceKept | undefined {
  const shares = reduction.varianceShares(book);
  return (
    shares && { ...shares, warning: shares.kept > OVERSTATED ? "Over 100%: the reduction loses hedges." : undefined }
  );
}

export interface LeadingFactors extends Selection {
  readonly names: Names;
  /** A label for each factor that is kept, ready for a reduction. */
  readonly groups: GivenLabels;
  variance(): VarianceKept | undefined;
}

export function findLeadingFactors(history: Observations, count: number, greeks: Greeks): LeadingFactors {
  const { values } = requireChanges(history, 3);
  const factors = seriesOf(history).namedBy(greeks.deltas, greeks.gammas);
  const { names } = factors;
  const book = alignBook(greeks, factors);
  const selection = selectFactors(values, book, requireInteger("count", count, 1, factors.size));
  const kept = new Set(selection.ranking.slice(0, count));
  const labels = indices(0, factors.size).map((i) => (kept.has(i) ? labelOf(names, i) : undefined));
  const groups = { argument: "groups", labels, names };
  const reduction = () =>
    new Reduction({ matrix: sampleCovariance(values), names }, toGroups(groups, factors), "plain");
  return { ...selection, names, groups, variance: () => varianceKept(reduction(), book) };
}
