// The paper's first reduction: keep the factors that lead the first principal component of their own P&L histories.
import { at, sum, tabulate, type Matrix } from "../../linalg/matrix";
import { firstComponent } from "../covariance/groups";
import { sampleCovariance } from "../covariance/sample";
import { noAnswer } from "../failure";
import type { Book } from "../triptych/book";

export interface Selection {
  /** Absolute, for every factor. */
  readonly loadings: Float64Array;
  /** Every factor, by falling loading. The first `count` are the ones kept. */
  readonly ranking: number[];
  /** The first component's share of the variance of the own P&Ls. */
  readonly explained: number;
  /** The kept factors' share of the squared loadings. */
  readonly weightKept: number;
  readonly tooEven: boolean;
}

/** Loadings are too even when those left out average more than this share of those kept. */
const EVEN_ABOVE = 0.7;
/** They are also when those kept carry less than this share of the component. */
const LEAST_WEIGHT = 0.5;

export function selectFactors(values: Matrix, { gammas, deltas }: Book, count: number): Selection {
  const ownPnls = tabulate(values.rows, values.columns, (t, i) => {
    const change = at(values, t, i);
    return change * (deltas[i] + (gammas ? (at(gammas, i, i) * change) / 2 : 0));
  });
  const component = firstComponent(sampleCovariance(ownPnls));
  const total = sum(component.values);
  if (!(total > 0))
    noAnswer("No factor has a P&L of its own to select on. Give deltas in B, or gammas on the diagonal of A.");

  const loadings = component.loadings.map(Math.abs);
  const ranking = Array.from(loadings.keys()).sort((i, j) => loadings[j] - loadings[i]);
  const [kept, dropped] = [ranking.slice(0, count), ranking.slice(count)].map((some) => some.map((i) => loadings[i]));
  const weightKept = sum(kept.map((loading) => loading ** 2));
  return {
    loadings,
    ranking,
    explained: component.values[values.columns - 1] / total,
    weightKept,
    tooEven: weightKept < LEAST_WEIGHT || sum(dropped) / (dropped.length || 1) > (EVEN_ABOVE * sum(kept)) / kept.length,
  };
}
