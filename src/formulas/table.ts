// Every worksheet function by its name. Each reads its ranges, calls the analysis and writes a grid.
export * from "./alternativesAndHedges";
export * from "./data";
export * from "./estimates";
export * from "./evidence";
export * from "./forecasts";
export * from "./greeks";
export * from "./histories";
export * from "./reductions";
export * from "./risks";
export * from "./stresses";
export * from "./triptych";
