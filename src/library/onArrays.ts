// The worksheet functions, on plain arrays. They need nothing of Node, so a bundle for the browser gets just these.
export { ErstError, type FailureKind } from "../engine/failure";
export * from "./alternativesAndHedges";
export * from "./copulas";
export * from "./covariance";
export * from "./data";
export * from "./evidence";
export * from "./forecasts";
export * from "./reduction";
export * from "./repricing";
export * from "./risk";
export * from "./triptych";
export type * from "./types";
