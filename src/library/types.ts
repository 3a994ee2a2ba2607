/**
 * An array that knows its factors, and is matched by their names when it is passed on. `names` is not enumerable. It is
 * undefined if the inputs had no names, or if the array has been changed so that they may no longer fit.
 */
export type Named<T> = T & { readonly names?: readonly string[] };

/** A number for each factor. */
export type NamedVector = Named<number[]>;

/** A matrix with a column for each factor. The dates in the first column of a dated history have no name. */
export type NamedMatrix = Named<NamedVector[]>;

/** A value for each of some factors, such as `{ Oil: 1e6 }`. What it is matched to must have names. */
export type ByName<Value = number> = { readonly [name: string]: Value };

/** Rows of numbers, or anything with `to2DArray`, such as an ml-matrix `Matrix`. */
export type MatrixInput = readonly ArrayLike<number>[] | { to2DArray(): number[][] };

/** An array, a typed array, or a matrix of one row or one column. */
export type VectorInput = ArrayLike<number> | MatrixInput;

/** A number for each factor, in order or by name. */
export type FactorValues = VectorInput | ByName;

/** A matrix, a vector for its diagonal, or an object such as `{ Oil: { Oil: 2, Bond: 1 } }`. Null or undefined for a linear book. */
export type Gammas = VectorInput | ByName<number | ByName> | null | undefined;

/** Null or undefined for none. */
export type Deltas = FactorValues | null | undefined;

/** Dates down, oldest first, and series across. NaN or null is a gap, and drops its row. */
export type HistoryInput = MatrixInput | readonly (readonly (number | null)[])[];

/** A label for each factor. Null leaves the factor out. */
export type Labels = readonly (string | number | null)[] | ByName<string | number | null>;

/** A number is the degrees of freedom of a t with Σ as its scale matrix. An array holds sampled Mahalanobis distances. */
export type Distribution = "normal" | "laplace" | `t(${number})` | `tcov(${number})` | number | ArrayLike<number>;

export interface MarketOptions {
  /** Normal by default. */
  dist?: Distribution;
  /** Zero by default. */
  mean?: FactorValues;
}

export interface SamplingOptions {
  draws?: number;
  seed?: number;
}

export interface MixingOptions {
  mixing?: "plain" | "signed";
}

/** For each relation, one value for all the factors, or one each, in order or by name. Null or no entry leaves a factor free. */
export type BoundsInput = {
  readonly [Relation in "min" | "max" | "fixed"]?: number | ArrayLike<number | null> | ByName<number | null>;
};

export interface OptimumOptions extends MarketOptions {
  /** Such as `{ min: -1 }` for no fall beyond 100%. A fixed shock uses up plausibility like any other. */
  bounds?: BoundsInput;
  /** Whether to check the answer afresh, and add that to the result. */
  proof?: boolean;
}

/** Each factor's own distribution, joined by a copula. */
export interface CopulaModel {
  family: "t" | "normal";
  /** Of a t copula. */
  degrees?: number;
  /** Two-piece t distributions. A skew above 1 lengthens the upper tail. Each has a `name` if the factors do. */
  margins: { name?: string; location: number; scale: number; degrees: number; skew: number }[];
  correlations: NamedMatrix;
}

/** A Student t about zero, or about a `mean` that is passed beside it. Its covariance is `scale` times ν / (ν − 2). */
export interface StudentModel<Scale = NamedMatrix> {
  degrees: number;
  scale: Scale;
  /** The factors, if they have names. */
  names?: readonly string[];
}

/** A covariance, or a t model in its place. A t model takes no `dist`. */
export type SigmaInput = MatrixInput | StudentModel<MatrixInput>;

/** The Σ that comes back for a given one: a t model for a t model, and otherwise a matrix. */
export type SigmaLike<Given> = Given extends StudentModel<MatrixInput> ? StudentModel : NamedMatrix;

/** Either of those, or a copula model, which takes no `dist` and no `mean`. */
export type SigmaOrModel = SigmaInput | CopulaModel;
