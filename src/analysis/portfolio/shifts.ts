// Greeks that are quoted for a small move, such as 1% or a basis point, as Greeks for a move of 1.
import type { Covariance } from "../../engine/covariance/covariance";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { at, tabulateSymmetric, zeros } from "../../linalg/matrix";
import { alignBook, nonzeroIn } from "../inputs/book";
import { requirePositive } from "../inputs/checks";
import { distinct, Factors, keyOf, type Given } from "../inputs/factors";
import type { Square } from "../inputs/square";
import type { Amounts, ByFactor, Vector } from "../inputs/vector";

/** The move of each factor. One that has no entry needs none. A negative move is a fall, as that of a DV01 is. */
function shiftsFor(given: Square | Vector, factors: Factors, shift: Amounts = 1): Float64Array {
  if (typeof shift === "number") {
    if (!shift) refuse("shift cannot be 0. It is a move such as 1%, or -0.0001 for a fall.");
    return new Float64Array(factors.size).fill(shift);
  }
  const { argument, values, names = refuse(`${shift.argument} takes one number, or rows of name, shift.`) } = shift;
  const byName = new Map<string, number>();
  names.forEach((name, k) => {
    if ((byName.get(keyOf(name)) ?? values[k]) !== values[k] && values[k])
      refuse(`${argument} gives ${quote(name)} two different shifts. Keep one.`);
    if (values[k]) byName.set(keyOf(name), values[k]);
  });
  const held = new Set(nonzeroIn(given).map((k) => keyOf(given.names?.[k] ?? "")));
  const shifts = Float64Array.from(
    factors.names ?? [],
    (name) => byName.get(keyOf(name)) ?? (held.has(keyOf(name)) ? 0 : 1),
  );
  requirePositive(
    argument,
    shifts.map(Math.abs),
    factors.names,
    " Every factor that is held needs one; write 1 for a move of 1.",
  );
  return shifts;
}

/** The factors that a book names, each once. */
export function ownFactors({ argument, names }: Given): Factors {
  const once = distinct(names ?? refuse(`${argument} has no factor names. Select them too.`));
  return new Factors(argument, once.length, once);
}

export function deltasPerUnit(given: Vector, shift?: Amounts, factors = ownFactors(given)): ByFactor {
  const shifts = shiftsFor(given, factors, shift);
  // A shift for each factor gives DV01s and other deltas each their own move.
  const deltas = typeof shift === "object" ? { ...given, mixedMoves: undefined } : given;
  return { values: alignBook({ deltas }, factors).deltas.map((delta, i) => delta / shifts[i]), names: factors.names };
}

export function gammasPerUnit(given: Square | Vector, shift?: Amounts, factors = ownFactors(given)): Covariance {
  const shifts = shiftsFor(given, factors, shift);
  const { gammas = zeros(factors.size) } = alignBook({ gammas: given }, factors);
  return {
    matrix: tabulateSymmetric(factors.size, (i, j) => at(gammas, i, j) / (shifts[i] * shifts[j])),
    names: factors.names,
  };
}
