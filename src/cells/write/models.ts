import type { Joint } from "../../analysis/copulas";
import { labelOf } from "../../engine/wording";
import { row } from "../../linalg/matrix";
import type { Grid } from "../grid";
import { MODEL_HEADINGS, MODEL_MARK } from "../modelLayout";
import { rectangular, writeSquare } from "./grids";

/** A copula model with any notes on its fit in its first line, or else a Σ or a t model. */
export function writeJoint(
  { sigma, copula }: { sigma: Pick<Joint["sigma"], "matrix" | "names" | "degrees"> } & Pick<Joint, "copula">,
  notes: readonly string[] = [],
): Grid {
  if (!copula) return writeSquare(sigma);
  const names = copula.shapes.map((_, i) => labelOf(sigma.names, i));
  return rectangular([
    [MODEL_MARK, ...(copula.degrees === Infinity ? ["normal", ""] : ["t", copula.degrees]), notes.join(" ")],
    [...MODEL_HEADINGS, ...names],
    ...copula.shapes.map(({ location, scale, degrees, skew }, i) => [
      names[i],
      location,
      scale,
      degrees,
      skew,
      ...row(sigma.matrix, i),
    ]),
  ]);
}
