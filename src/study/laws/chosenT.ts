// A Student t whose degrees of freedom the user chooses. Σ is either its covariance or its scale matrix.
import { onMarketSigma, type LawKind } from "./law";

function chosenT(keyword: "t" | "tcov"): LawKind {
  const isScaled = keyword === "t";
  return {
    label: `Student t, Σ as ${isScaled ? "scale matrix" : "covariance"}`,
    fewestDegrees: isScaled ? 0 : 2,
    fit: async (_, { market, degrees }) => ({
      ...onMarketSigma(market, `${keyword}(${degrees})`),
      isScaled,
      name: "Student t",
      words: `Student t with ${degrees} degrees of freedom${isScaled ? ", and Σ as its scale matrix" : ""}`,
    }),
  };
}

export const [tWithScale, tWithCovariance] = [chosenT("t"), chosenT("tcov")];
