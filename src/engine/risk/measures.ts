// The three starting points of the triptych, as measures to bootstrap. The mean is 0.
import { fromRows } from "../../linalg/matrix";
import type { Factorisation } from "../covariance/definiteness";
import type { Book } from "../triptych/book";
import { distancesOf } from "../triptych/market";
import { nearestWithPnl, worstWithin } from "../triptych/optimum";
import { spectralForm, whitenGammas } from "../triptych/spectralForm";
import type { Measure } from "./bootstrap";

const centred = (sigma: Factorisation) => ({ sigma, mean: new Float64Array(sigma.vols.length) });
/** Each Σ is seen once, so it is kept out of the cache. */
const formOf = (sigma: Factorisation, book: Book) => spectralForm(centred(sigma), book, whitenGammas);

export function plausibilityOf(scenario: Float64Array): Measure {
  return {
    size: (sigma) => distancesOf(centred(sigma), fromRows([scenario]))[0],
    report: (distance, law) => law.probabilities(distance, scenario.length).level,
  };
}

export function maxLossAt(level: number, book: Book): Measure {
  return {
    size: (sigma, law) => -worstWithin(formOf(sigma, book), law.radius(level, book.deltas.length)).pnl,
    report: (loss) => -loss,
  };
}

export function distanceTo(pnl: number, book: Book): Measure {
  return { size: (sigma) => nearestWithPnl(formOf(sigma, book), pnl).distance, report: (distance) => distance };
}
