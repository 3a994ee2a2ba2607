// A book as it is quoted, on the factors that it holds and in the units of its market data.
import type { Covariance } from "../../engine/covariance/covariance";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { indices, submatrix } from "../../linalg/matrix";
import { nonzeroIn, withoutNames } from "../inputs/book";
import { nearMiss, type Factors } from "../inputs/factors";
import type { Square } from "../inputs/square";
import type { Amounts, ByFactor, Vector } from "../inputs/vector";
import { deltasPerUnit, gammasPerUnit } from "./shifts";

interface Quoting {
  /** The move that the Greeks are for. It is negative where they are for a fall. */
  readonly shift: Amounts | undefined;
  /** Whether positions in factors that the market lacks are left out, and not refused. */
  readonly dropsLacking: boolean;
}

/** Undefined if nothing is left. */
function known<Part extends Square | Vector>(given: Part, market: Factors, { dropsLacking }: Quoting) {
  if (!dropsLacking || !market.names || !given.names) return given;
  const similar = nearMiss(given.names, market.names);
  if (similar)
    refuse(
      `${given.argument} has ${quote(similar[0])}, but ${market.source} has ${quote(similar[1])}. Spell them alike.`,
    );
  return withoutNames(given, (name) => !market.has(name));
}

/** Without names in the market, only the order tells the factors apart, so all of them stay. */
const kept = (market: Factors, perUnit: ByFactor | Covariance) =>
  market.names ? nonzeroIn({ ...perUnit, argument: "" }) : indices(0, market.size);

/** In the market's order. Undefined if no factor of the market has a delta. */
export function heldDeltas(given: Vector, market: Factors, quoting: Quoting): ByFactor | undefined {
  const part = known(given, market, quoting);
  const all = part && deltasPerUnit(part, quoting.shift, market.namedBy(part));
  const held = all ? kept(market, all) : [];
  if (!all || !held.length) return undefined;
  return {
    values: Float64Array.from(held, (i) => all.values[i]),
    names: all.names?.filter((_, i) => held.includes(i)),
  };
}

export function heldGammas(given: Square | Vector, market: Factors, quoting: Quoting): Covariance | undefined {
  const part = known(given, market, quoting);
  const all = part && gammasPerUnit(part, quoting.shift, market.namedBy(part));
  const held = all ? kept(market, all) : [];
  if (!all || !held.length) return undefined;
  return { matrix: submatrix(all.matrix, held), names: all.names?.filter((_, i) => held.includes(i)) };
}
