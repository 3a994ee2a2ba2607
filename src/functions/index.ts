export * from "./triptych";
export * from "./covariance";
export * from "./reduction";
export * from "./risk";
