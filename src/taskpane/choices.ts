// The user's choices while the workbook is open: when they are saved, and how their ranges follow the cells.
import { ErstError, refuse } from "../engine/failure";
import { formatReference, parseReference, type Reference } from "../sheets/address";
import { corner } from "../sheets/area";
import { referToTable } from "../sheets/tables";
import type { Original } from "../sheets/modelCells";
import type { Place, Workbook } from "../sheets/workbook";
import { consequencesOf, hasOwnData } from "./consequences";
import {
  newAnchorName,
  rangeKeysOf,
  restoreSettings,
  storeSettings,
  type RangeKey,
  type Settings,
  type Stored,
} from "../settings/settings";

/** A drag of a slider is many changes; this long without one ends it. */
const QUIET_MS = 300;

export interface ChoicesState extends Stored {
  /** This pane is writing to the user's model. */
  readonly isLent?: boolean;
  /** Goes up for a range when the user picks it anew, and not when its cells only move. */
  readonly picks: Partial<Record<RangeKey, number>>;
  /** There are changes that wait for the next write, so as to spare the undo history. */
  readonly waiting?: boolean;
  /** Why choices are not being saved. */
  readonly unsaved?: string;
  /** The ranges that could not be anchored, and are read at their address whatever has moved. */
  readonly unanchored: readonly RangeKey[];
}

type CellsReference = Extract<Reference, { area: unknown }>;

const anchorNames = ({ settings, replaced, lentAnchors = [] }: Stored) => [
  ...[settings, replaced].flatMap((one) => Object.values(one?.anchors ?? {})).flatMap((anchor) => anchor?.name ?? []),
  ...lentAnchors,
];

export class Choices {
  private readonly listeners = new Set<() => void>();
  /** Every anchor that this pane has had in the workbook. Those of a co-author's pane are never removed. */
  private readonly anchors: Set<string>;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private loan: Promise<unknown> = Promise.resolve();
  private changed = false;
  private state: ChoicesState;

  /** Settings that cannot be read, or that come from a newer version, are not saved over. */
  static async load(workbook: Workbook): Promise<Choices> {
    try {
      const { newer, ...stored } = restoreSettings(await workbook.loadSettings());
      return new Choices(workbook, stored, newer ? "This workbook's choices come from a newer ERST." : undefined);
    } catch (error) {
      return new Choices(workbook, { settings: restoreSettings(undefined).settings }, (error as Error).message);
    }
  }

  private constructor(
    private readonly workbook: Workbook,
    stored: Stored,
    private readonly locked: string | undefined,
  ) {
    this.state = { ...stored, picks: {}, unsaved: locked, unanchored: [] };
    this.anchors = new Set(anchorNames(stored));
    this.anchorAll();
  }

  readonly current = (): ChoicesState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly update = (changes: Partial<Settings>): void =>
    this.apply({ ...consequencesOf(this.state.settings, changes), ...changes });

  private apply(changes: Partial<Settings>): void {
    const { settings, picks, unanchored, waiting } = this.state;
    const picked = rangeKeysOf(changes).filter((key) => key in changes);
    const kept = Object.entries(settings.anchors).filter(([key]) => !(key in changes));
    this.changed = true;
    this.set({
      settings: { ...settings, anchors: Object.fromEntries(kept), ...changes },
      picks: { ...picks, ...Object.fromEntries(picked.map((key) => [key, (picks[key] ?? 0) + 1])) },
      unanchored: unanchored.filter((key) => !picked.includes(key)),
      waiting: waiting || (!this.workbook.keepsUndo && !picked.length && Object.keys(changes).join() !== "tab"),
    });
    if (picked.length) return this.anchorAll();
    clearTimeout(this.timer);
    if (this.workbook.keepsUndo) this.timer = setTimeout(this.save, QUIET_MS);
  }

  /** Puts the example's settings, or none at all, in place of the user's, which can be restored. */
  replace(others: Settings): void {
    const { settings, replaced } = this.state;
    this.set({ replaced: hasOwnData(settings) ? settings : replaced });
    this.apply({ ...Object.fromEntries(rangeKeysOf(settings).map((key) => [key, ""])), ...others, tab: settings.tab });
  }

  readonly restore = (): void => {
    const { settings, replaced } = this.state;
    this.set({ replaced: undefined });
    this.apply({ ...replaced, tab: settings.tab });
  };

  /** Does nothing if nothing has changed. A failure goes into the state. */
  readonly save = (): Promise<void> =>
    this.inTurn(async () => {
      if (!this.changed || this.locked) return;
      const needed = anchorNames(this.state);
      const spent = [...this.anchors].filter((name) => !needed.includes(name));
      this.changed = false;
      try {
        await this.workbook.saveSettings(storeSettings(this.state), spent);
        for (const name of spent) this.anchors.delete(name);
        this.set({ unsaved: undefined, waiting: this.changed && this.state.waiting });
      } catch (error) {
        this.changed = true;
        this.set({ unsaved: (error as Error).message });
      }
    });

  /** As `save`, but not for a change of tab alone, which is not worth the undo history. */
  async saveWhatMatters(): Promise<void> {
    await this.loan;
    clearTimeout(this.timer);
    if (this.state.waiting || this.workbook.keepsUndo) await this.save();
  }

  /** For work that writes to the user's model, one run at a time. */
  lend<T>(work: () => Promise<T>): Promise<T> {
    const result = this.loan.then(() => {
      this.set({ isLent: true });
      return work().finally(() => this.set({ isLent: false }));
    });
    this.loan = result.catch(() => undefined);
    return result;
  }

  /** An anchor that lasts until `forgetOriginals`. */
  async lendAnchor(place: Place): Promise<string> {
    const name = newAnchorName();
    this.set({ lentAnchors: [...(this.state.lentAnchors ?? []), name] });
    this.anchors.add(name);
    await this.workbook.addAnchor(name, place);
    return name;
  }

  /** Rejects unless they are in the workbook. */
  async record(originals: readonly Original[]): Promise<void> {
    this.set({ originals });
    this.changed = true;
    await this.save();
    const { unsaved } = this.state;
    if (unsaved) refuse(`Nothing was written, as what the cells hold could not be recorded first. ${unsaved}`);
  }

  forgetOriginals(): Promise<void> {
    this.set({ originals: undefined, lentAnchors: undefined });
    this.changed = true;
    return this.save();
  }

  /** Where a range is now. */
  locate(key: RangeKey): Promise<Reference> {
    return this.inTurn(async () => {
      const { settings, picks, unanchored } = this.state;
      const reference =
        parseReference(settings[key] ?? "") ??
        refuse("Type an address such as B2:E6, a spill such as B2#, a defined name or a table such as Table1[Delta].");
      // Once a range has gone without an anchor, its address may be of other cells, and only the user can say.
      if (!("area" in reference) || unanchored.includes(key)) return reference;
      const anchor = settings.anchors[key]?.name;
      const [found, name] = anchor ? [await this.follow(reference, anchor), anchor] : await this.anchor(reference);
      if (this.state.picks[key] === picks[key]) this.settle(key, found, name);
      return found;
    });
  }

  private async follow(last: CellsReference, name: string): Promise<Reference> {
    try {
      return { kind: last.kind, ...(await this.workbook.locate({ kind: "name", sheet: undefined, name })) };
    } catch (error) {
      if (!(error instanceof ErstError)) throw error;
      return refuse(
        `The cells that were last at ${formatReference(last)} have been deleted, or ERST's mark on them has. Pick the range again.`,
      );
    }
  }

  /** Cells that span a table need no anchor: they become a reference to it, which grows with it. */
  private async anchor({ kind, sheet: given, area }: CellsReference): Promise<[Reference, anchor?: string]> {
    const { workbook } = this;
    const { sheet } = await workbook.locate({ kind: "area", sheet: given, area: corner(area) });
    const tables = kind === "area" ? await workbook.tablesOn(sheet) : [];
    const [inTable] = tables.flatMap((table) => referToTable(table, area) ?? []);
    if (inTable || this.locked) return [inTable ?? { kind, sheet, area }];
    const name = newAnchorName();
    try {
      await workbook.addAnchor(name, { sheet, area });
      this.anchors.add(name);
      return [{ kind, sheet, area }, name];
    } catch {
      return [{ kind, sheet, area }];
    }
  }

  private settle(key: RangeKey, reference: Reference, name: string | undefined): void {
    const { settings, unanchored } = this.state;
    const address = formatReference(reference);
    const isUnanchored = !name && "area" in reference;
    const isNew = !isUnanchored && !settings.anchors[key];
    if (settings.anchors[key] && address === settings[key]) return;
    const anchors = { ...settings.anchors, ...(name && { [key]: { name, address } }) };
    this.set({
      settings: { ...settings, [key]: address, anchors },
      unanchored: isUnanchored ? [...unanchored, key] : unanchored,
    });
    // A move needs no saving, as the anchor has moved in the workbook itself.
    if (!isNew) return;
    this.changed = true;
    void this.save();
  }

  /** Ranges that no wizard is using must follow too. What is wrong with one is said when it is read. */
  private anchorAll(): void {
    const { settings } = this.state;
    for (const key of rangeKeysOf(settings))
      if (settings[key] && !settings.anchors[key]) this.locate(key).catch(() => undefined);
    void this.save();
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private set(changes: Partial<ChoicesState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}
