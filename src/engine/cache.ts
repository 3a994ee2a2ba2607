import { sum } from "../linalg/matrix";

/** Compared entry by entry. A hash could miss a changed cell, and would read the same memory anyway. */
type Key = readonly Float64Array[];

interface Entry {
  readonly kind: string;
  readonly key: Key;
  readonly value: { readonly bytes: number };
}

/** Keeps the search short when the entries are small. */
const MOST_ENTRIES = 64;

export function sameContents(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  let i = 0;
  for (; i + 3 < a.length; i += 4)
    if (a[i] !== b[i] || a[i + 1] !== b[i + 1] || a[i + 2] !== b[i + 2] || a[i + 3] !== b[i + 3]) return false;
  for (; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** A part that several keys share counts once. */
function bytesOf(entries: readonly Entry[]): number {
  const parts = [...new Set(entries.flatMap(({ key }) => key))];
  return sum([...parts.map((part) => part.byteLength), ...entries.map(({ value }) => value.bytes)]);
}

/** Results by the exact contents of their inputs. The least recently used go first. Keys must not change later. */
export class ContentCache {
  private entries: Entry[] = [];

  constructor(private readonly capacityBytes: number) {}

  get bytes(): number {
    return bytesOf(this.entries);
  }

  private entryFor(kind: string, key: Key): Entry | undefined {
    return this.entries.find(
      (held) =>
        held.kind === kind && held.key.length === key.length && held.key.every((part, i) => sameContents(part, key[i])),
    );
  }

  /** What `obtain` has made, if it is still held. */
  find<T>(kind: string, key: Key): T | undefined {
    return this.entryFor(kind, key)?.value as T | undefined;
  }

  /** `kind` names the calculation, so that two calculations on the same inputs are kept apart. */
  obtain<T extends { readonly bytes: number }>(kind: string, key: Key, compute: () => T): T {
    let entry = this.entryFor(kind, key);
    const isNew = !entry;
    if (!entry) {
      const value = compute();
      const held = this.entries.flatMap((other) => other.key);
      entry = { kind, key: key.map((part) => held.find((own) => sameContents(own, part)) ?? part), value };
      // No room can be made for it, so nothing is thrown out in the attempt.
      if (bytesOf([entry]) > this.capacityBytes) return value;
    }
    this.entries = [entry, ...this.entries.filter((held) => held !== entry)].slice(0, MOST_ENTRIES);
    while (isNew && this.bytes > this.capacityBytes) this.entries.pop();
    return entry.value as T;
  }
}

/** Room for the Σ and the book of one problem of 2,000 factors, or of four of 1,000. */
export const factorisations = new ContentCache(220 * 2 ** 20);

/** Twice the names of the largest problem. */
const MOST_TEXTS = 4_000;

/** A pure function of a text, which keeps its recent answers. The readers ask the same of each name many times. */
export function remembering<T>(judge: (text: string) => T): (text: string) => T {
  const answers = new Map<string, T>();
  return (text) => {
    let answer = answers.get(text);
    if (answer === undefined) {
      if (answers.size >= MOST_TEXTS) answers.clear();
      answers.set(text, (answer = judge(text)));
    }
    return answer;
  };
}
