import { dot, sum } from "../../linalg/matrix";
import { noAnswer } from "../failure";
import type { Law } from "../laws/law";
import { normalLaw } from "../laws/normal";
import type { Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import { spectralForm } from "../triptych/spectralForm";
import { exactTail } from "./exact";
import { sampledTail, type Sampling } from "./monteCarlo";
import type { TailModel } from "./tailModel";
import { condense, isLinear, lossGrowth, type Terms } from "./terms";

export const RISK_METHODS = ["exact", "montecarlo", "normal"] as const;
export type RiskMethod = (typeof RISK_METHODS)[number];

/** A normal with the P&L's exact mean and variance under the law. */
function matchedNormal(terms: Terms, n: number, law: Law): TailModel {
  const { curvatures, slopes } = terms;
  const [second, fourth] = law.moments(n);
  const trace = sum(curvatures);
  const curved = isLinear(terms)
    ? 0
    : (fourth * dot(curvatures, curvatures)) / 2 + ((fourth - second ** 2) * trace ** 2) / 4;
  const deviation = Math.sqrt(second * dot(slopes, slopes) + curved);
  if (!Number.isFinite(deviation)) {
    noAnswer(
      `Under ${law.label} this book's P&L has no finite variance for a normal to match. Use the "exact" method.`,
    );
  }
  const mean = (second * trace) / 2;
  const normal = exactTail({ curvatures: Float64Array.of(0), slopes: Float64Array.of(deviation) }, normalLaw, {
    kind: "constant",
  });
  return {
    quantile: (level) => mean + normal.quantile(level),
    probability: (x) => normal.probability(x - mean),
    meanExcess: (x, probability) => normal.meanExcess(x - mean, probability),
  };
}

/** One book in one market, prepared once for any number of levels. */
export class TailRisk {
  private readonly constant: number;
  private readonly terms: Terms;
  private readonly law: Law;
  private model: TailModel | undefined;
  private readonly createModel: () => TailModel;
  /** By level. A shortfall starts from the quantile, which is most of its cost. */
  private readonly quantiles = new Map<number, number>();

  constructor(market: Market, book: Book, method: RiskMethod, sampling: Sampling) {
    const form = spectralForm(market, book);
    const [terms, law, n] = [condense(form), market.law, market.mean.length];
    [this.constant, this.terms, this.law] = [form.constant, terms, law];
    this.createModel = () => {
      if (!terms.slopes.length) return { quantile: () => 0, probability: (x) => Number(x >= 0), meanExcess: () => 0 };
      if (method === "normal") return matchedNormal(terms, n, law);
      return method === "exact" && law.mixture
        ? exactTail(terms, law, law.mixture)
        : sampledTail(terms, n, law, sampling);
    };
  }

  valueAtRisk(level: number): number {
    return this.constant + this.quantile(level);
  }

  /** The probability of this P&L or a lower one. */
  probability(pnl: number): number {
    return (this.model ??= this.createModel()).probability(pnl - this.constant);
  }

  shortfall(level: number): number {
    const { mixture, label } = this.law;
    const fewest = 2 * lossGrowth(this.terms);
    if (mixture?.kind === "student" && mixture.degrees <= fewest) {
      noAnswer(
        `Under ${label} this book's shortfall is infinite. It is finite with more than ${fewest} degrees of freedom.`,
      );
    }
    const model = (this.model ??= this.createModel());
    const quantile = this.quantile(level);
    return this.constant + quantile - model.meanExcess(quantile, 1 - level) / (1 - level);
  }

  private quantile(level: number): number {
    const quantile = this.quantiles.get(level) ?? (this.model ??= this.createModel()).quantile(level);
    this.quantiles.set(level, quantile);
    return quantile;
  }
}
