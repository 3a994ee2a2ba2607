export * from "./triptych";
