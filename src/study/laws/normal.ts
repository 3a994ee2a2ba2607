import { FITTED_T_INSTEAD, onMarketSigma, type LawKind } from "./law";

export const normal: LawKind = {
  label: "Normal",
  heavier: FITTED_T_INSTEAD,
  fit: async (_, { market }) => ({ ...onMarketSigma(market), dist: undefined, name: "normal", words: "Normal" }),
};
