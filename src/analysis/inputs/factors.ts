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

/** The factors of one formula, in the order of the argument that defines them, to which the others are matched. */
export class Factors {
  private index = new Map<string, number>();
  private ownNames: Names;
  /** The argument whose names stand in, by position, for those that `source` lacks. */
  private lender: string | undefined;

  constructor(
    readonly source: string,
    readonly size: number,
    names: Names,
    private readonly noun = "factor",
  ) {
    limitFactors(source, size);
    if (names) this.adopt(names);
  }

  get names(): Names {
    return this.ownNames;
  }

  has(name: string): boolean {
    return this.index.has(keyOf(name));
  }

  mismatch(argument: string, found: string, fix = "Select one for each, or name them."): never {
    return refuse(
      `${argument} has ${found}, but ${this.source} has ${count(this.size, this.noun, this.noun === "series" ? "series" : undefined)}. ${fix}`,
    );
  }

  /** Where each of an argument's names stands among the factors. */
  locate(argument: string, names: readonly string[]): number[] {
    const given = distinct(names);
    if (!this.ownNames) {
      if (given.length !== this.size) {
        this.mismatch(argument, count(given.length, "named factor"), `Add names to ${this.source}, or list them all.`);
      }
      this.adopt(given);
      this.lender = argument;
    }
    if (this.lender && given.length === this.size && given.some((name, i) => this.index.get(keyOf(name)) !== i)) {
      refuse(
        `${argument} and ${this.lender} name the factors differently or in another order, and ${this.source} has no ` +
          `names to settle it. Add names to ${this.source}.`,
      );
    }
    const unknown = given.filter((name) => !this.has(name));
    if (unknown.length) {
      const owner = this.lender ?? this.source;
      refuse(
        `${argument} names ${listOf(unknown.map(quote), 3)}, which ${owner} lacks. Check the spelling, or add it to ${owner}.`,
      );
    }
    return names.map((name) => this.index.get(keyOf(name)) ?? -1);
  }

  private adopt(names: readonly string[]): void {
    this.ownNames = names;
    this.index = new Map(names.map((name, i) => [keyOf(name), i]));
  }
}
