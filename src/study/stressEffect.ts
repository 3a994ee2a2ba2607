// What a stress does to Σ and to the book, for the wizard and its sheet.
import { sum } from "../linalg/matrix";
import type { Examination } from "../previews/stresses";
import { ask, call, type Calculator, type Expression, type Operand } from "../sheets/expression";
import type { StudyBook } from "./book/book";
import { cutDown, type Cut, type MarketTerms } from "./market/market";
import { overHorizon } from "./market/timing";

/** What the effect of a stress is measured on: the study's own book, factors and horizon. */
export interface Exposure {
  readonly terms: MarketTerms;
  readonly book: StudyBook | undefined;
  readonly cut: Cut | undefined;
}

const inPlay = (sigma: Expression, { terms, cut }: Exposure) => overHorizon(cutDown(sigma, cut), terms.timing);

export function worstPnl(level: Operand, sigma: Expression, exposure: Exposure): Expression {
  const { A, B } = exposure.book?.greeks?.operands ?? {};
  return call("MAXLOSS", level, inPlay(sigma, exposure), A, B, "pnl");
}

/** What one Σ looks like, and what it does to the book. The result is kept, so a slider recalculates only what it changes. */
export function examiner(sigma: Expression, exposure: Exposure, level: number) {
  const { A, B } = exposure.book?.greeks?.operands ?? {};
  const own = inPlay(sigma, exposure);
  let found: Examination | undefined;
  return async (calculate: Calculator) =>
    (found ??= await ask(
      calculate,
      "examination",
      { sigma, inPlay: own === sigma ? undefined : own, A, B },
      { level },
    ));
}

export function meanAbsoluteCorrelation({ correlations: { rows: n, data } }: Examination): number {
  return n > 1 ? (sum(data.map(Math.abs)) - n) / (n * (n - 1)) : 0;
}

/** The mean of the volatilities over those before the stress. */
export function meanVolatility({ vols }: Examination, before: Examination): number {
  return sum(vols.map((vol, i) => vol / before.vols[i])) / vols.length;
}
