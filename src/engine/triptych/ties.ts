import { addScaled, leadingSign, unitVector } from "../../linalg/matrix";
import type { Optimum } from "./optimum";
import type { SpectralForm } from "./spectralForm";

/**
 * The scenarios of an optimum, one at a time: its only one, or both ends of each direction in which scenarios tie. The
 * first of a pair is the one in which the factor that differs most, in standard deviations, is lower.
 */
export function* tiedScenarios(
  form: SpectralForm,
  { centre, axes, reach }: Optimum,
  mean: Float64Array,
  vols: Float64Array,
): Generator<Float64Array> {
  const middle = form.toMove(centre);
  addScaled(middle, 1, mean);
  if (!axes.length) yield middle;
  for (const axis of axes) {
    const move = form.toMove(unitVector(centre.length, axis));
    const step = reach * leadingSign(move.map((shock, i) => shock / vols[i]));
    for (const length of [-step, step]) yield middle.map((shock, i) => shock + length * move[i]);
  }
}
