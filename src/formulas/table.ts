// Every worksheet function by its name: ranges in, a grid out.
export * from "./check";
export * from "./triptych";
