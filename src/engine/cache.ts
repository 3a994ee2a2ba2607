/** Compared entry by entry. A hash could miss a changed cell, and would read the same memory anyway. */
type Key = readonly Float64Array[];

interface Entry {
  readonly kind: string;
  readonly key: Key;
  readonly value: unknown;
  readonly bytes: number;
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

/** Results by the exact contents of their inputs. The least recently used go first. Keys must not change later. */
export class ContentCache {
  private entries: Entry[] = [];

  constructor(private readonly capacityBytes: number) {}

  get bytes(): number {
    return this.entries.reduce((total, entry) => total + entry.bytes, 0);
  }

  /** `kind` names the calculation, so that two calculations on the same inputs are kept apart. */
  obtain<T extends { readonly bytes: number }>(kind: string, key: Key, compute: () => T): T {
    let entry = this.entries.find(
      (held) =>
        held.kind === kind && held.key.length === key.length && held.key.every((part, i) => sameContents(part, key[i])),
    );
    if (!entry) {
      const value = compute();
      entry = { kind, key, value, bytes: key.reduce((total, part) => total + part.byteLength, value.bytes) };
      // No room can be made for it, so nothing is thrown out in the attempt.
      if (entry.bytes > this.capacityBytes) return value;
    }
    this.entries = [entry, ...this.entries.filter((held) => held !== entry)].slice(0, MOST_ENTRIES);
    while (this.bytes > this.capacityBytes) this.entries.pop();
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
