// The library. Everything exported here is supported; nothing else is.
export * from "./library/onArrays";
export * from "./library/study";
export type * from "./runner/types";
