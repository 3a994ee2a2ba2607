// A model holds its factors' names as plain text, so that they survive JSON.
import { keyOf, requireDistinct } from "../analysis/inputs/factors";
import { refuse } from "../engine/failure";
import { doubted, everNamed, type Naming } from "./provenance";

/**
 * Any names that the model's matrix carries must agree with those that it lists. `describeClash` words the refusal,
 * from the place at fault and the two names.
 */
export function modelNaming(
  listed: readonly (string | undefined)[],
  matrix: Naming,
  describeClash: (place: number, listed: string, carried: string) => string,
): Naming {
  const given = listed.flatMap((name) => (name ? String(name) : []));
  if (!given.length) return matrix;
  requireDistinct("sigma", given);
  const known = matrix.lost?.reordered ? undefined : everNamed(matrix);
  const odd = known ? listed.findIndex((name, i) => name && keyOf(String(name)) !== keyOf(known[i])) : -1;
  if (known && odd >= 0) refuse(describeClash(odd + 1, String(listed[odd]), known[odd]));
  if (matrix.lost?.reordered) return matrix;
  if (given.length === listed.length) return { names: given };
  return known ? matrix : doubted({ names: given }, true);
}
