import { refuse } from "../../engine/failure";
import { count, listOf, quote, type Names } from "../../engine/wording";
import { limitFactors } from "./limits";

/** Names match whatever their case, their outer spaces or the way their accents are encoded. */
export function keyOf(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/** Each name once, in order of first appearance. */
export function distinct(names: readonly string[]): string[] {
  const first = new Map<string, string>();
  for (const name of names) if (!first.has(keyOf(name))) first.set(keyOf(name), name);
  return [...first.values()];
}

export function requireDistinct(argument: string, names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(keyOf(name))) refuse(`${argument} names ${quote(name)} twice. Give each its own name, or remove one.`);
    seen.add(keyOf(name));
  }
}

/** An input as it was given, in its own order. */
export interface Given {
  /** How messages refer to it. */
  readonly argument: string;
  /** Undefined if it goes by position. */
  readonly names?: Names;
}

/** The factors of one calculation, in the order of the argument that defines them, to which the others are matched. */
export class Factors {
  private readonly index: ReadonlyMap<string, number>;

  constructor(
    readonly source: string,
    readonly size: number,
    readonly names: Names,
    private readonly noun = "factor",
    /** The argument that the names come from, if it is not `source`. */
    private readonly owner = source,
  ) {
    limitFactors(source, size);
    this.index = new Map(names?.map((name, i) => [keyOf(name), i]));
    Object.freeze(this);
  }

  has(name: string): boolean {
    return this.index.has(keyOf(name));
  }

  mismatch(argument: string, found: string, fix = "Select one for each, or name them."): never {
    const own = count(this.size, this.noun, this.noun === "series" ? "series" : undefined);
    return refuse(`${argument} has ${found}, but ${this.source} has ${own}. ${fix}`);
  }

  /** Settles the names. Factors that have none take them, by position, from the first input that has some. */
  namedBy(...inputs: (Given | undefined)[]): Factors {
    if (this.names) return this;
    const [lender, ...others] = inputs.flatMap((input) =>
      input?.names ? [{ argument: input.argument, names: distinct(input.names) }] : [],
    );
    if (!lender) return this;
    const { source, size } = this;
    if (lender.names.length !== size) {
      const found = count(lender.names.length, "named factor");
      this.mismatch(lender.argument, found, `Add names to ${source}, or list them all.`);
    }
    const named = new Factors(source, size, lender.names, this.noun, lender.argument);
    for (const { argument, names } of others) {
      if (names.length !== size || names.every((name, i) => named.index.get(keyOf(name)) === i)) continue;
      refuse(
        `${argument} and ${lender.argument} name the factors differently or in another order, and ${source} has no ` +
          `names to settle it. Add names to ${source}.`,
      );
    }
    return named;
  }

  /** Where each of an argument's names stands among the factors. */
  locate(argument: string, names: readonly string[]): number[] {
    const places = names.map((name) => this.index.get(keyOf(name)) ?? -1);
    if (!places.includes(-1)) return places;
    const unknown = distinct(names.filter((_, k) => places[k] < 0));
    const { owner } = this;
    return refuse(
      `${argument} names ${listOf(unknown.map(quote), 3)}, which ${owner} lacks. Check the spelling, or add it to ${owner}.`,
    );
  }
}
