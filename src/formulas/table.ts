// Every worksheet function by its name: ranges in, a grid out.
export * from "./check";
export * from "./estimates";
export { PERIOD, RETURNS } from "./histories";
export * from "./reductions";
export * from "./risks";
export * from "./stresses";
export * from "./triptych";
