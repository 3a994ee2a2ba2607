import { FITTED_T_INSTEAD, onMarketSigma, type LawKind } from "./law";

export const laplace: LawKind = {
  label: "Laplace",
  heavier: FITTED_T_INSTEAD,
  fit: async (_, { market }) => ({ ...onMarketSigma(market), dist: "laplace", name: "Laplace", words: "Laplace" }),
};
