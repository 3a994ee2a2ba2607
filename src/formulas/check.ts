import type { Grid } from "../cells/grid";
import { readSquare } from "../cells/read/square";
import { describeAsymmetry, symmetrise } from "../analysis/inputs/symmetry";
import { diagnose, type Diagnosis } from "../engine/covariance/diagnose";
import { labelOf, listOf } from "../engine/wording";
import type { Arguments } from "./problem";

/** Above this condition number, rounding alone can reach the eighth digit of a distance. */
const ILL_CONDITIONED = 1e7;

function advise({ definiteness, withoutVariance, conditionNumber }: Diagnosis): string {
  if (withoutVariance.length) return "Remove the factors at fault, or give them a variance above 0.";
  if (definiteness === "indefinite") return "Some correlations cannot hold together. Use ERST.REPAIR.";
  if (definiteness === "singular") {
    return "Some factors are mixes of others, as with fewer days than factors. Use ERST.SHRINK on the history, or remove them.";
  }
  return conditionNumber > ILL_CONDITIONED
    ? "Usable, but nearly singular: small changes to a scenario can move its distance a lot. Consider ERST.SHRINK."
    : "Nothing: it is ready to use.";
}

export function CHECK({ sigma }: Arguments<"sigma">): Grid {
  const { matrix, names } = readSquare(sigma);
  const misfit = symmetrise(matrix);
  const diagnosis = diagnose({ matrix, names });
  const atFault = misfit ? [misfit.j, misfit.i] : diagnosis.atFault;
  return [
    ["Size", matrix.rows],
    ["Definiteness", misfit ? "not symmetric" : diagnosis.definiteness],
    ["Rank", diagnosis.rank],
    ["Smallest eigenvalue", diagnosis.smallestEigenvalue],
    ["Condition number", Number.isFinite(diagnosis.conditionNumber) ? diagnosis.conditionNumber : "infinite"],
    [
      "Factors at fault",
      listOf(
        atFault.map((i) => labelOf(names, i)),
        10,
      ) || "none",
    ],
    [
      "What to do",
      misfit
        ? `Make the halves agree: ${describeAsymmetry(misfit, names)}. The figures above are for their average.`
        : advise(diagnosis),
    ],
  ];
}
