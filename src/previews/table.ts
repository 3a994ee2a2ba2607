// Every preview by its name. Each reads ranges as the formulas do and calls the same analysis, but answers with a
// typed value in place of a grid.
export * from "./inputs";
export * from "./reductions";
export * from "./stresses";
export * from "./triptych";
export { survey } from "./survey";
export { certificate } from "./certificate";
