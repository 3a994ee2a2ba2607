import { remembering } from "../../engine/cache";
import { refuse } from "../../engine/failure";
import { count, listOf, quote, type Names } from "../../engine/wording";
import { limitFactors } from "./limits";

/** Names match whatever their case, their outer spaces, the kind of their inner ones or the way their accents are encoded. */
export const keyOf = remembering((name) =>
  name
    .replace(/[\s\u200b]+/g, " ")
    .trim()
    .normalize()
    .toLowerCase(),
);

/** The first two names, one from each list, that differ only in spaces or punctuation. */
export function nearMiss(names: readonly string[], others: readonly string[]): [string, string] | undefined {
  // A point between digits is part of a number: 1.5Y is not 15Y.
  const loosely = (name: string) =>
    keyOf(name.normalize("NFKC"))
      .replace(/(?<=\d)\.(?=\d)/g, "point")
      .replace(/[^\p{L}\p{N}+]/gu, "");
  const exact = new Set(others.map(keyOf));
  const loose = new Map(others.map((other) => [loosely(other), other]));
  const name = names.find((one) => !exact.has(keyOf(one)) && loose.has(loosely(one)));
  return name === undefined ? undefined : [name, loose.get(loosely(name)) ?? ""];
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
  /** Whether it is a list in which a name comes more than once, so that its order says nothing. */
  readonly repeats?: boolean;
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

  mismatch(argument: string, found: string, fix = "Give one for each, or name them."): never {
    const own = count(this.size, this.noun, this.noun === "series" ? "series" : undefined);
    return refuse(`${argument} has ${found}, but ${this.source} has ${own}. ${fix}`);
  }

  /** Settles the names. Factors that have none take them, by position, from the first input that has some. */
  namedBy(...inputs: (Given | undefined)[]): Factors {
    if (this.names) return this;
    const named = inputs.flatMap((input) => (input?.names ? [{ ...input, names: distinct(input.names) }] : []));
    if (!named.length) return this;
    const { source, size } = this;
    const [lender, ...others] = named.filter(({ repeats }) => !repeats);
    if (!lender) {
      refuse(
        `${named[0].argument} repeats some names, so its order cannot stand for that of ${source}, which has none. ` +
          `Add names to ${source}.`,
      );
    }
    if (lender.names.length !== size) {
      const found = count(lender.names.length, "named factor");
      this.mismatch(lender.argument, found, `Add names to ${source}, or list them all.`);
    }
    const settled = new Factors(source, size, lender.names, this.noun, lender.argument);
    for (const { argument, names } of others) {
      if (names.length !== size || names.every((name, i) => settled.index.get(keyOf(name)) === i)) continue;
      refuse(
        `${argument} and ${lender.argument} name the factors differently or in another order, and ${source} has no ` +
          `names to settle it. Add names to ${source}.`,
      );
    }
    return settled;
  }

  /** Where each of an argument's names stands among the factors. */
  locate(argument: string, names: readonly string[]): number[] {
    const places = names.map((name) => this.index.get(keyOf(name)) ?? -1);
    if (!places.includes(-1)) return places;
    const unknown = distinct(names.filter((_, k) => places[k] < 0));
    const { owner } = this;
    const similar = nearMiss(unknown, this.names ?? []);
    const reason = `${argument} names ${listOf(unknown.map(quote), 3)}, which ${owner} lacks.`;
    return similar
      ? refuse(`${reason} It has ${quote(similar[1])}: spell them alike.`)
      : refuse(`${reason} Check the spelling, add it to ${owner}, or leave it out.`, "leaveOut");
  }
}
