// What a study needs to know of the factors' distribution. A new law is a file beside this one, and a line in index.ts.
import type { Term } from "../../sheets/excel/formula";
import type { Calculator, Expression, Operand } from "../../sheets/expression";
import type { Live } from "../live";
import type { MarketData, MarketTerms } from "../market/market";
import type { Spec } from "../spec";

export interface LawInputs extends MarketTerms {
  readonly market: MarketData;
  /** For a law whose degrees of freedom the user chooses. */
  readonly degrees: number;
}

export interface FittedLaw {
  readonly dist: Operand;
  /** The matrix or the model that goes with `dist`, over one period of the data and over the horizon. */
  readonly base: Expression;
  readonly sigma: Expression;
  /** As in "by a normal model". */
  readonly name: string;
  readonly words: Term;
  /** How the law reaches a horizon other than the data's period, as in "scaled by the square root of time". */
  readonly horizonWords: string;
  /** Whether shocks are measured in scales, which are smaller than standard deviations. */
  readonly isScaled?: boolean;
  /** What stands in for a law that is not elliptical, where only an elliptical one will do. */
  readonly standIn?: FittedLaw & { readonly called: string };
  /** What a reader must know of the fit. Undefined for a law whose fit needs no check of its own. */
  readonly notes?: Live<string>;
}

export interface LawKind {
  /** In a list of laws to choose from. */
  readonly label: string;
  /** For a law whose degrees of freedom the user chooses: the number that they must be above. */
  readonly fewestDegrees?: number;
  /** Set for a law under which an optimum is searched for. It has no proof, and a pricing model cannot be used. */
  readonly isSearched?: boolean;
  /** The law to try when extremes are more common than this one says. */
  readonly heavier?: { readonly law: Spec["law"]; readonly label: string };
  /** Rejects if the law does not go with the data. */
  fit(calculate: Calculator, inputs: LawInputs): Promise<FittedLaw>;
}

export const FITTED_T_INSTEAD = { law: "fitted", label: "Use the fitted t" } as const;

/** For a law that takes the market's own Σ. */
export const onMarketSigma = ({ base, sigma }: MarketData) => ({
  base,
  sigma,
  horizonWords: "scaled by the square root of time",
});
