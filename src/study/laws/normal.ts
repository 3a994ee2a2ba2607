import { onMarketSigma, type LawKind } from "./law";

export const normal: LawKind = {
  label: "Normal",
  fit: async (_, { market }) => ({ ...onMarketSigma(market), name: "normal", words: "Normal" }),
};
