import type { Bounds } from "../engine/bounds/bounds";
import { lawOfQuantiles, marginsOf, type Copula } from "../engine/copula/copula";
import { factorise } from "../engine/covariance/definiteness";
import type { Law } from "../engine/laws/law";
import { normalLaw } from "../engine/laws/normal";
import { studentLaw } from "../engine/laws/student";
import type { Book } from "../engine/triptych/book";
import type { Market } from "../engine/triptych/market";
import type { Joint } from "./copulas";
import { alignBook, type Greeks } from "./inputs/book";
import { toBounds, type Limit } from "./inputs/bounds";
import { Factors, type Given } from "./inputs/factors";
import { settleNames } from "./inputs/square";
import { alignVector, type Vector } from "./inputs/vector";

/** A market, a book and any bounds on the same factors. It never changes, and its names are settled when it is made. */
export interface Problem {
  readonly factors: Factors;
  readonly market: Market;
  readonly book: Book;
  readonly bounds: Bounds | undefined;
  readonly copula?: Copula;
  /** The degrees of freedom, if Σ came as a t model. */
  readonly degrees?: number;
}

export interface ProblemInputs extends Greeks, Joint {
  readonly mean?: Vector;
  /** Normal by default. A model has its own. */
  readonly law?: Law;
  readonly limits?: readonly Limit[];
}

/**
 * `others` are further inputs on the same factors, such as a scenario, which may be the only ones with names.
 * Everything is matched before Σ is factorised, so that a mistake is reported at once.
 */
export function createProblem(inputs: ProblemInputs, ...others: (Given | undefined)[]): Problem {
  const sigma = settleNames(inputs.sigma, inputs.deltas, inputs.gammas, inputs.mean, ...others);
  const { factors, degrees } = sigma;
  const book = alignBook(inputs, factors);
  const mean = alignVector(inputs.mean, factors);
  const bounds = inputs.limits && toBounds(inputs.limits, factors);
  const { copula } = inputs;
  const shape = copula
    ? {
        mean: Float64Array.from(copula.shapes, ({ location }) => location),
        law: lawOfQuantiles(copula),
        margins: marginsOf(copula),
      }
    : { mean, law: degrees ? studentLaw(degrees, "scale") : (inputs.law ?? normalLaw) };
  const market = Object.freeze({ sigma: factorise(sigma), ...shape });
  return Object.freeze({ factors, market, book, bounds, copula, degrees });
}
