import { dot, sum } from "../../linalg/matrix";
import type { Margin } from "../copula/margin";
import { sampledPnls, shortfallError, tooHeavyFor } from "../copula/sampling";
import { noAnswer, refuse } from "../failure";
import type { Law } from "../laws/law";
import { normalLaw } from "../laws/normal";
import { remedyWords } from "../remedies";
import { heldIn, type Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import { spectralForm } from "../triptych/spectralForm";
import { exactTail } from "./exact";
import { sampledTail, tailOfSample, type Sampling } from "./monteCarlo";
import type { TailModel } from "./tailModel";
import { condense, isLinear, lossGrowth, type Terms } from "./terms";

export const RISK_METHODS = ["exact", "montecarlo", "normal"] as const;
export type RiskMethod = (typeof RISK_METHODS)[number];

/** With no variance, a sampled standard error is too small more often than not, so little of it is allowed. */
const MOST_ERROR = 0.02;

const NO_RISK: TailModel = { quantile: () => 0, probability: (x) => Number(x >= 0), meanExcess: () => 0 };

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

interface Prepared {
  /** The P&L from which the model counts. */
  readonly constant: number;
  createModel(): TailModel;
  /** Why there is no shortfall at this level, if there is none. */
  whyNoShortfall(level: number): string | undefined;
}

function underEllipse(market: Market, book: Book, method: RiskMethod, sampling: Sampling): Prepared {
  const form = spectralForm(market, book);
  const [terms, law, n] = [condense(form), market.law, market.mean.length];
  const fewest = 2 * lossGrowth(terms);
  const isInfinite = law.mixture?.kind === "student" && law.mixture.degrees <= fewest;
  return {
    constant: form.constant,
    whyNoShortfall: () =>
      isInfinite
        ? `Under ${law.label} this book's shortfall is infinite. It is finite with more than ${fewest} degrees of freedom.`
        : undefined,
    createModel() {
      if (!terms.slopes.length) return NO_RISK;
      if (method === "normal") return matchedNormal(terms, n, law);
      return method === "exact" && law.mixture
        ? exactTail(terms, law, law.mixture)
        : sampledTail(terms, n, law, sampling);
    },
  };
}

function underCopula(
  market: Market,
  margins: readonly Margin[],
  book: Book,
  method: RiskMethod,
  sampling: Sampling,
): Prepared {
  if (method === "normal") refuse('method: a copula model is worked by Monte Carlo. Leave out "normal".');
  return {
    constant: 0,
    whyNoShortfall(level) {
      const [noMean, noVariance] = [tooHeavyFor(1, margins, book), tooHeavyFor(2, margins, book)];
      if (noMean !== undefined)
        return `This book's shortfall is infinite: factor ${noMean + 1} of the model has too few degrees of freedom.`;
      if (noVariance !== undefined && shortfallError(sampledPnls(market, margins, book, sampling), level) > MOST_ERROR)
        return (
          `Factor ${noVariance + 1} of the model has so few degrees of freedom that this book's loss has no variance, ` +
          `and a few draws decide its shortfall. ${remedyWords("useValueAtRisk")}`
        );
      return undefined;
    },
    createModel: () => (heldIn(book).length ? tailOfSample(sampledPnls(market, margins, book, sampling)) : NO_RISK),
  };
}

/** One book in one market, prepared once for any number of levels. */
export class TailRisk {
  private readonly constant: number;
  private readonly whyNoShortfall: Prepared["whyNoShortfall"];
  private model: TailModel | undefined;
  private readonly createModel: () => TailModel;
  /** By level. A shortfall starts from the quantile, which is most of its cost. */
  private readonly quantiles = new Map<number, number>();

  constructor(market: Market, book: Book, method: RiskMethod, sampling: Sampling) {
    const { margins } = market;
    const prepared = margins
      ? underCopula(market, margins, book, method, sampling)
      : underEllipse(market, book, method, sampling);
    ({ constant: this.constant, whyNoShortfall: this.whyNoShortfall, createModel: this.createModel } = prepared);
  }

  valueAtRisk(level: number): number {
    return this.constant + this.quantile(level);
  }

  /** The probability of this P&L or a lower one. */
  probability(pnl: number): number {
    return (this.model ??= this.createModel()).probability(pnl - this.constant);
  }

  shortfall(level: number): number {
    const reason = this.whyNoShortfall(level);
    if (reason) noAnswer(reason);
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
