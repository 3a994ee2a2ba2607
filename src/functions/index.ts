export * from "./triptych";
export * from "./covariance";
export * from "./reduction";
export * from "./risk";
export * from "./data";
export * from "./evidence";
export * from "./alternativesAndHedges";
export * from "./greeks";
export * as runtime from "../runtime/forPage";
