// The paper's second reduction: one factor for each group, which every member follows by its beta.
import { linalg } from "../../linalg";
import { at, dot, multiplyVector, tabulate, tabulateSymmetric, transpose, type Matrix } from "../../linalg/matrix";
import type { Covariance } from "../covariance/covariance";
import { averageGroups, membersOf, type GroupAverages, type Groups, type Mixing } from "../covariance/groups";
import { CANCELLED } from "../covariance/stress";
import { noAnswer } from "../failure";
import type { Book } from "../triptych/book";
import { quote } from "../wording";

export class Reduction {
  /** The covariance of the groups' factors. */
  readonly sigma: Matrix;
  /** Of each factor to its group's; 0 for one that is left out. */
  readonly betas: Float64Array;
  readonly members: number[][];
  private readonly averages: GroupAverages;

  constructor(
    private readonly covariance: Covariance,
    private readonly groups: Groups,
    mixing: Mixing,
  ) {
    this.averages = averageGroups(covariance, groups, mixing);
    this.members = membersOf(groups);
    const { scales, ofFactors, withAverages, ofAverages } = this.averages;
    this.sigma = ofAverages;
    this.members.forEach((members, g) => {
      if (at(ofAverages, g, g) > CANCELLED * Math.min(...members.map((i) => at(ofFactors, i, i)))) return;
      noAnswer(`The members of group ${quote(groups.labels[g])} cancel out. Split it, or use "signed" mixing.`);
    });
    this.betas = scales.map((scale, i) => {
      const g = groups.membership[i];
      return g < 0 ? 0 : (scale * at(withAverages, i, g)) / at(ofAverages, g, g);
    });
  }

  /** The book's sensitivities to the groups' factors. */
  book({ gammas, deltas }: Book): Book {
    const { members, betas } = this;
    const through = (g: number, entry: (i: number) => number) =>
      members[g].reduce((total, i) => total + betas[i] * entry(i), 0);
    return {
      deltas: Float64Array.from(members, (_, g) => through(g, (i) => deltas[i])),
      gammas:
        gammas && tabulateSymmetric(members.length, (g, h) => through(g, (i) => through(h, (j) => at(gammas, i, j)))),
    };
  }

  /** From scenarios on the groups, one per row, to scenarios on the factors. */
  expand(scenarios: Matrix): Matrix {
    const { membership } = this.groups;
    return tabulate(scenarios.rows, membership.length, (k, i) =>
      membership[i] < 0 ? 0 : this.betas[i] * at(scenarios, k, membership[i]),
    );
  }

  /**
   * For normal factors. `kept` is the reduced P&L's variance over the full one's, which passes 1 when hedges are lost.
   * `explained` is 1 less the variance of their difference over the full one's. Undefined for a book with no risk.
   */
  varianceShares(full: Book): { kept: number; explained: number } | undefined {
    const reduced = this.book(full);
    const { scales, withAverages } = this.averages;
    const cross = tabulate(withAverages.rows, withAverages.columns, (i, g) => scales[i] * at(withAverages, i, g));
    const variance = pnlCovariance(full, full, this.covariance.matrix);
    if (!(variance > 0)) return undefined;
    const kept = pnlCovariance(reduced, reduced, this.sigma) / variance;
    return { kept, explained: (2 * pnlCovariance(full, reduced, cross)) / variance - kept };
  }
}

/** Cov(P&L of `a`, P&L of `b`) = B₁ᵀ·C·B₂ + ½·tr(A₁·C·A₂·Cᵀ), where C is the covariance of a's factors with b's. */
function pnlCovariance(a: Book, b: Book, cross: Matrix): number {
  const linear = dot(a.deltas, multiplyVector(cross, b.deltas));
  if (!a.gammas || !b.gammas) return linear;
  return (
    linear +
    dot(linalg.multiplyTransposed(a.gammas, transpose(cross)).data, linalg.multiplyTransposed(cross, b.gammas).data) / 2
  );
}
