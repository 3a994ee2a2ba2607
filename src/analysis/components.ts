import { linalg } from "../linalg";
import type { Covariance } from "../engine/covariance/covariance";
import { requireSemidefinite } from "../engine/covariance/definiteness";
import { principalDirections, principalVariances } from "../engine/reduction/components";
import { labelOf, type Names } from "../engine/wording";
import { indices, largestMagnitude, row, rowsOf, submatrix, type Matrix } from "../linalg/matrix";
import { requireInteger } from "./inputs/checks";
import { curveOrder } from "./factors/names";

/** Largest first. */
export interface ComponentVariances {
  readonly variances: Float64Array;
  readonly shares: Float64Array;
  readonly cumulative: Float64Array;
}

/** The directions cost several times what the variances do, so the caller says whether it needs them. */
export interface Components {
  readonly count: number;
  variances(): ComponentVariances;
  /** `directions` has one per row. */
  withDirections(): ComponentVariances & { readonly directions: Matrix };
}

export function findComponents(sigma: Covariance, count = sigma.matrix.rows): Components {
  const { matrix } = sigma;
  requireInteger("count", count, 1, matrix.rows);
  // A factor that never moved is a component of no variance.
  const moving = indices(0, matrix.rows).filter((i) => row(matrix, i).some(Boolean));
  const whole = moving.length === matrix.rows || !moving.length;
  requireSemidefinite(
    whole ? sigma : { matrix: submatrix(matrix, moving), names: moving.map((i) => labelOf(sigma.names, i)) },
  );
  const describe = (eigenvalues: Float64Array) => {
    const all = principalVariances(matrix, eigenvalues);
    const shares = all.shares.slice(0, count);
    let total = 0;
    const cumulative = shares.map((share) => Math.min(1, (total += share)));
    return { variances: all.variances.slice(0, count), shares, cumulative };
  };
  return {
    count,
    variances: () => describe(linalg.spectrum(matrix).values),
    withDirections() {
      const { values, vectors } = linalg.eigensystem(matrix);
      return { ...describe(values), directions: principalDirections(vectors, count) };
    },
  };
}

/** A loading this small beside the largest has no sign that the eye would notice. */
const FAINT = 0.05;
const SHAPES = ["Level", "Slope", "Curvature"];

/** Along a curve, the first three are named for their shape if their loadings change sign never, once and twice. */
export function nameComponents(directions: Matrix, names: Names): string[] {
  const order = curveOrder(names);
  return rowsOf(directions).map((loadings, k) => {
    const signs = order
      ?.map((i) => Math.sign(loadings[i]))
      .filter((_, m) => Math.abs(loadings[order[m]]) > FAINT * largestMagnitude(loadings));
    const turns = signs?.filter((sign, m) => m && sign !== signs[m - 1]).length;
    return (turns === k && SHAPES[k]) || `PC${k + 1}`;
  });
}
