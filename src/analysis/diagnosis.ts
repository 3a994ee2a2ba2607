// What is wrong with a Σ, and what to do about it.
import { hasVolsOnDiagonal, VOLS_ON_DIAGONAL } from "../engine/covariance/definiteness";
import { diagnose, type Diagnosis } from "../engine/covariance/diagnose";
import { remedyWords } from "../engine/remedies";
import { labelOf, listOf } from "../engine/wording";
import type { Square } from "./inputs/square";
import { describeAsymmetry, symmetrise } from "./inputs/symmetry";

/** Above this condition number, rounding alone can reach the eighth digit of a distance. */
const ILL_CONDITIONED = 1e7;
const MOST_NAMED = 10;

/** Eigenvalues are those of the correlations. */
export interface Checkup extends Pick<Diagnosis, "rank" | "smallestEigenvalue" | "conditionNumber"> {
  readonly size: number;
  readonly definiteness: Diagnosis["definiteness"] | "not symmetric";
  /** The factors at fault, as a phrase. */
  readonly atFault: string;
  readonly advice: string;
}

function advise({ definiteness, withoutVariance, conditionNumber }: Diagnosis): string {
  if (withoutVariance.length) return "Remove the factors at fault, or give them a variance above 0.";
  if (definiteness === "indefinite") return `Some correlations cannot hold together. ${remedyWords("repair")}`;
  if (definiteness === "singular") {
    return `Some factors are mixes of others, as with fewer days than factors. ${remedyWords("shrink")}`;
  }
  return conditionNumber > ILL_CONDITIONED
    ? `Usable, but nearly singular: small changes to a scenario can move its distance a lot. ${remedyWords("considerShrinking")}`
    : "Nothing: it is ready to use.";
}

export function checkCovariance({ matrix, names }: Square): Checkup {
  const misfit = symmetrise(matrix);
  const diagnosis = diagnose({ matrix, names });
  const { rank, smallestEigenvalue, conditionNumber } = diagnosis;
  const atFault = (misfit ? [misfit.j, misfit.i] : diagnosis.atFault).map((i) => labelOf(names, i));
  return {
    size: matrix.rows,
    definiteness: misfit ? "not symmetric" : diagnosis.definiteness,
    rank,
    smallestEigenvalue,
    conditionNumber,
    atFault: listOf(atFault, MOST_NAMED) || "none",
    advice: misfit
      ? `Make the halves agree: ${describeAsymmetry(misfit, names)}. The figures above are for their average.`
      : diagnosis.definiteness === "indefinite" && hasVolsOnDiagonal({ matrix, names })
        ? `${VOLS_ON_DIAGONAL} ${remedyWords("combineWithVolatilities")}`
        : advise(diagnosis),
  };
}
