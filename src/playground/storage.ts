// The open workbook in the browser's own storage, so that it survives a reload. Nothing here reaches the network.
import { clear, createStore, getMany, set, update, type UseStore } from "idb-keyval";
import { refuse } from "../engine/failure";
import type { Document } from "../files/document";
import { flatten, unflatten, type FlatDocument } from "./flatDocument";

const VERSION = 2;
const [KEY, CHOICES_KEY] = ["work", "choices"];

export interface Work<Held = Document> {
  readonly document: Held;
  /** The workbook whose place it took. */
  readonly previous?: Held;
}

/** The stamp is new with each write, so that one tab can tell that another has written. */
type Stored = { readonly stamp: number } & (
  (Work & { version: 1 }) | (Work<FlatDocument> & { version: typeof VERSION })
);

const convert = <From, To>({ document, previous }: Work<From>, change: (from: From) => To): Work<To> => ({
  document: change(document),
  previous: previous ? change(previous) : undefined,
});

/** The pane's choices, where they changed after the work with that stamp was written. */
interface Choices {
  readonly stamp: number | undefined;
  readonly settings: Document["settings"];
}

export class WorkStore {
  private store: UseStore | undefined;
  private stamp: number | undefined;

  /** Undefined if nothing is stored. What cannot be read is never written over. */
  async load(): Promise<Work | undefined> {
    const [stored, choices] = (await getMany([KEY, CHOICES_KEY], this.open())) as [Stored?, Choices?];
    if (stored && stored.version > VERSION) refuse("It was stored by a newer ERST.");
    this.stamp = stored?.stamp;
    if (!stored) return undefined;
    const work = stored.version === 1 ? stored : convert(stored, unflatten);
    return choices?.stamp === stored.stamp
      ? { ...work, document: { ...work.document, settings: choices.settings } }
      : work;
  }

  /** For stored work that was read but could not be shown. */
  disown(): void {
    this.stamp = NaN;
  }

  async save(work: Work): Promise<void> {
    const [stamp, flat] = [Math.random(), convert(work, flatten)];
    await update<Stored>(
      KEY,
      (stored) =>
        stored && stored.stamp !== this.stamp
          ? refuse("The browser holds other work, from another tab or one that could not be opened.")
          : { ...flat, version: VERSION, stamp },
      this.open(),
    );
    this.stamp = stamp;
  }

  /** For a workbook that is otherwise as it was last saved: writing a large one again would hold up the page. */
  async saveChoices(settings: Document["settings"]): Promise<void> {
    await set(CHOICES_KEY, { stamp: this.stamp, settings } satisfies Choices, this.open());
  }

  async clear(): Promise<void> {
    await clear(this.open());
  }

  private open(): UseStore {
    return (this.store ??= createStore("ERST playground", "workbooks"));
  }
}
