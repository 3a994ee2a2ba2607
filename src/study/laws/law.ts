// What a study needs to know of the factors' distribution. A new law is a file beside this one, and a line in index.ts.
import type { RESAMPLED_MODELS } from "../../analysis/risks";
import type { Basis } from "../../engine/forecast/fit";
import type { Term } from "../../sheets/excel/formula";
import type { Calculator, Expression, Operand } from "../../sheets/expression";
import type { Live } from "../live";
import type { MarketData, MarketTerms } from "../market/market";

export interface LawInputs extends MarketTerms {
  readonly market: MarketData;
  /** For a law whose degrees of freedom the user chooses. */
  readonly degrees: number;
  /** Whether the question is about a long-run frequency, which today's volatilities cannot answer. */
  readonly needsLongRun: boolean;
}

/** The same forecast on both bases, and the one that the answer uses. */
export interface Forecasts extends Readonly<Record<Basis, Expression>> {
  readonly basis: Basis;
  /** What makes the fit doubtful, and what is merely worth knowing of it. */
  readonly cautions: readonly string[];
  readonly notes: readonly string[];
}

export interface FittedLaw {
  readonly dist: Operand;
  /** The matrix or the model that goes with `dist`, over the horizon. */
  readonly sigma: Expression;
  /** As in "by a normal model". */
  readonly name: string;
  readonly words: Term;
  /** How the law reaches a horizon other than the data's period, as in "scaled by the square root of time". */
  readonly horizonWords: string;
  /** The `model` with which VALIDATE repeats this fit. */
  readonly validatedAs: string;
  /** The same for BOOTSTRAP. Undefined for a fit that is too slow to repeat so often. */
  readonly resampledAs: (typeof RESAMPLED_MODELS)[number] | undefined;
  /** Whether shocks are measured in scales, which are smaller than standard deviations. */
  readonly isScaled?: boolean;
  readonly forecasts?: Forecasts;
  /** What the same choice of law gives without the stress, if that is not simply the market's own Σ with `dist`. */
  readonly unstressed?: Expression;
  /** What stands in for a law that is not elliptical, where only an elliptical one will do. */
  readonly standIn?: FittedLaw & { readonly called: string };
  /** What a reader must know of a copula's fit. */
  readonly copulaNotes?: Live<string>;
}

export interface LawKind {
  /** In a list of laws to choose from. */
  readonly label: string;
  /** For a law whose degrees of freedom the user chooses: the number that they must be above. */
  readonly fewestDegrees?: number;
  /** Set for a law under which an optimum is searched for. It has no proof, and a pricing model cannot be used. */
  readonly isSearched?: boolean;
  /** Whether the law shrinks its own correlations, so that it can do without a positive definite sample covariance. */
  shrinks?(inputs: Pick<LawInputs, "market" | "survey" | "timing">): boolean;
  /** Rejects if the law does not go with the data. */
  fit(calculate: Calculator, inputs: LawInputs): Promise<FittedLaw>;
}

/** For a law that takes the market's own Σ. An undefined `dist` is the normal. */
export const onMarketSigma = ({ sigma }: MarketData, dist?: string) =>
  ({
    sigma,
    dist,
    horizonWords: "scaled by the square root of time",
    validatedAs: dist ?? "normal",
    resampledAs: "normal",
  }) as const;
