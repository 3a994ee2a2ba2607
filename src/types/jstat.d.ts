// jstat ships no types. This is the part in use.
declare module "jstat" {
  const jStat: {
    chisquare: { inv(probability: number, degreesOfFreedom: number): number };
    setRandom(uniform: () => number): void;
    randn(): number;
    randg(shape: number): number;
  };
  export default jStat;
}
