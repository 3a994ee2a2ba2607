import { onMarketSigma, type LawKind } from "./law";

export const laplace: LawKind = {
  label: "Laplace",
  fit: async (_, { market }) => ({ ...onMarketSigma(market, "laplace"), name: "Laplace", words: "Laplace" }),
};
