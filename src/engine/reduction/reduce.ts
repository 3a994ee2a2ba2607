// The paper's second reduction: one factor for each group, which every member follows by its beta.
import { at, tabulate, tabulateSymmetric, type Matrix } from "../../linalg/matrix";
import type { Covariance } from "../covariance/covariance";
import { averageGroups, membersOf, type GroupAverages, type Groups, type Mixing } from "../covariance/groups";
import { CANCELLED } from "../covariance/stress";
import { noAnswer } from "../failure";
import type { Book } from "../triptych/book";
import { quote } from "../wording";
import { varianceShares, type Projection } from "./projection";

export class Reduction implements Projection {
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

  expand(scenarios: Matrix): Matrix {
    const { membership } = this.groups;
    return tabulate(scenarios.rows, membership.length, (k, i) =>
      membership[i] < 0 ? 0 : this.betas[i] * at(scenarios, k, membership[i]),
    );
  }

  varianceShares(full: Book) {
    const { scales, withAverages } = this.averages;
    const cross = tabulate(withAverages.rows, withAverages.columns, (i, g) => scales[i] * at(withAverages, i, g));
    return varianceShares(this, full, this.covariance.matrix, cross);
  }
}
