import { invertLevel, type Law } from "./law";
import { incompleteGamma } from "./special";

/** Maha² ~ χ²(n) */
const probabilities: Law["probabilities"] = (distance, n) => incompleteGamma(n / 2, distance ** 2 / 2);

export const normalLaw: Law = {
  label: "normal",
  mixture: { kind: "constant" },
  probabilities,
  radius: (level, n) => invertLevel(probabilities, level, n),
  moments: () => [1, 1],
  drawScale: () => 1,
};
