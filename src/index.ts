// The library: the worksheet functions, on plain arrays. Everything exported here is supported; nothing else is.
export { ErstError, type FailureKind } from "./engine/failure";
export * from "./library/alternativesAndHedges";
export * from "./library/copulas";
export * from "./library/covariance";
export * from "./library/data";
export * from "./library/evidence";
export * from "./library/reduction";
export * from "./library/repricing";
export * from "./library/risk";
export * from "./library/triptych";
export type * from "./library/types";
