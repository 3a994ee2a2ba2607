// The refusals that keep a named input from being matched by position. The matching itself is the analysis's.
import { distinct, type Given } from "../analysis/inputs/factors";
import { refuse } from "../engine/failure";
import { listOf, quote } from "../engine/wording";
import { everNamed, sameOrder, type LostNames, type Naming } from "./provenance";

/** An input of the analysis, with what the library knows of its names. */
export interface Input extends Given, Naming {
  /** Whether it came as an object by name, whose order means nothing. */
  readonly unordered?: boolean;
}

function refuseLost(argument: string, { names, reordered }: LostNames, other: Input): never {
  return refuse(
    `${argument} has lost its names (${listOf(names.map(quote), 3)}), because it or the data behind it was ` +
      `${reordered ? "reordered or resized" : "changed"}, so it cannot be matched to ${other.argument}. ` +
      "Name it again with withNames().",
  );
}

function refuseBare(bare: Input, named: Input): never {
  if (bare.lost) refuseLost(bare.argument, bare.lost, named);
  return refuse(
    `${named.argument} goes by name, but ${bare.argument} has no names. Name its factors with withNames(). ` +
      "A copy by JSON or by spreading has none.",
  );
}

/** `first` is the input that sets the factors, such as Σ or a history. */
export function requireMatchable(first: Input, ...rest: (Input | undefined)[]): void {
  const others = rest.filter((input) => input !== undefined);
  for (const other of others) {
    if (!first.names && other.names && other.byNameOnly) refuseBare(first, other);
    if (first.unordered && !other.names) refuseBare(other, first);
  }
  const all = [first, ...others];
  for (const { argument, lost } of all) {
    if (!lost) continue;
    // Position is safe for an array that was only changed, if its old order is that of everything else.
    const clashes = (other: Input) =>
      lost.reordered || other.lost?.reordered
        ? other.names
        : !sameOrder(lost.names, distinct(everNamed(other) ?? lost.names));
    const clash = (first.names ? [first] : all).find(clashes);
    if (clash) refuseLost(argument, lost, clash);
  }
}

/** The naming of a result on the factors that `first` sets. `settled` has their names once the inputs are matched. */
export function resultNaming(first: Input, settled: Naming = first): Naming {
  return first.lost ? { lost: first.lost } : { names: settled.names };
}

/**
 * The naming of a result on groups of factors. Numbers that label the groups of a bare Σ are no names, so that a
 * calculation on bare numbers stays one.
 */
export function groupNaming(sigma: Input, labels: readonly string[] | undefined): Naming {
  return everNamed(sigma) || labels?.some((label) => Number.isNaN(Number(label))) ? { names: labels } : {};
}
