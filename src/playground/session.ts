// The open workbook's life: opening, saving, keeping in the browser, and the pane that goes with it.
import { CommandType } from "@univerjs/core";
import { refuse } from "../engine/failure";
import type { Document } from "../files/document";
import { demoteMistyped } from "../files/mistyped";
import type { Workbook } from "../sheets/workbook";
import { PaneMount } from "../taskpane/mount";
import { show, showChecked } from "./opening";
import { WorkStore } from "./storage";
import { capture, finelyFormatted } from "./univer/capturing";
import type { Custom } from "./univer/loading";
import type { Spreadsheet } from "./univer/spreadsheet";
import { univerWorkbook } from "./univer/workbook";
import { downloadWorkbook, lossesOf, readWorkbook } from "./xlsxFiles";

/** Work is stored once the changes to it have paused for this long. */
const QUIET_MS = 500;

export interface SessionState {
  /** Whether the workbook is the sample, and nothing has been done to it. */
  readonly fresh: boolean;
  /** The name of the workbook to go back to. */
  readonly previous?: string;
  /** There are changes that the browser's storage does not have. */
  readonly unstored: boolean;
  readonly storageProblem?: string;
}

export class Session {
  readonly workbook: Workbook;
  readonly pane: PaneMount;
  private readonly store = new WorkStore();
  private state: SessionState = { fresh: true, unstored: false };
  private previous: Document | undefined;
  private timer: number | undefined;
  private storing: Promise<void> = Promise.resolve();
  private replacing = false;
  /** Whether this tab has stored the workbook, and only the pane's choices have changed since. */
  private isStored = false;
  /** Whether each has changed since it was opened or saved. After a reload that is not known, and is assumed. */
  private edited = { open: false, previous: false };

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly sample: Document,
    private readonly paneElement: HTMLElement,
    isDark: () => boolean,
    private readonly onState: (state: SessionState) => void,
  ) {
    const { api } = spreadsheet;
    this.workbook = univerWorkbook(spreadsheet, () => this.changed());
    this.pane = new PaneMount(paneElement, this.workbook, isDark);
    // Results of formulas and heights that Univer works out itself are local, and are worked out again after a reload.
    api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
      const isEdit = /^sheet\.mutation|defined-name/.test(id) && !id.includes("auto-height") && !options?.onlyLocal;
      if (type === CommandType.MUTATION && isEdit && !spreadsheet.isOnTrial) this.edit();
    });
  }

  /** Shows the stored work, or else the sample. */
  async start(): Promise<void> {
    try {
      const work = await this.store.load();
      show(this.spreadsheet, work?.document ?? this.sample);
      this.previous = work?.previous;
      this.edited = { open: Boolean(work), previous: Boolean(work?.previous) };
      this.set({ fresh: !work });
    } catch (error) {
      this.store.disown();
      show(this.spreadsheet, this.sample);
      this.set({ storageProblem: `Stored work could not be opened. ${(error as Error).message}` });
    }
  }

  /** Resolves to a remark on its results, if there is one. On failure, the open workbook stays as it was. */
  async openFile(file: File): Promise<string | undefined> {
    const opened = await readWorkbook(file);
    const dropped = this.edited.previous && this.previous?.name;
    const question = `The playground holds two workbooks. Open this one, and lose unsaved changes to ${dropped}?`;
    if (dropped && !confirm(question)) refuse(`Go back to ${dropped} to save it first.`);
    const offered = opened.document.settings ? [] : opened.document.sheets.map(({ name }) => name);
    return this.replace(() => showChecked(this.spreadsheet, opened), offered);
  }

  async goBack(): Promise<void> {
    const { previous } = this;
    const wasEdited = this.edited.previous;
    if (previous) await this.replace(async () => show(this.spreadsheet, previous), []);
    this.edited.open = wasEdited;
  }

  /** Resolves to the name of the file and to what it lacks, in words. */
  async download(): Promise<{ name: string; losses: string[] }> {
    await this.finishEdits();
    await this.spreadsheet.calculated();
    const document = capture(this.spreadsheet);
    const mistyped = demoteMistyped(document, (name) => this.spreadsheet.argumentCounts(name));
    const name = await downloadWorkbook(document);
    this.edited.open = false;
    return { name, losses: lossesOf(document, finelyFormatted(this.spreadsheet), mistyped) };
  }

  /** Removes all that the browser holds, and goes back to the sample. */
  async clear(): Promise<void> {
    await this.replace(async () => show(this.spreadsheet, this.sample), []);
    clearTimeout(this.timer);
    this.timer = this.previous = undefined;
    await this.storing;
    await this.store.clear();
    this.isStored = false;
    this.set({ fresh: true, unstored: false, storageProblem: undefined });
  }

  /** At once, as when the page may be about to close. */
  storeNow(): void {
    if (this.timer === undefined || this.replacing) return;
    if (this.spreadsheet.isOnTrial) return this.changed();
    clearTimeout(this.timer);
    this.timer = undefined;
    const { erst }: Custom = this.spreadsheet.model.getCustomMetadata() ?? {};
    const work = this.isStored ? undefined : { document: capture(this.spreadsheet), previous: this.previous };
    this.isStored = true;
    this.storing = this.storing
      .then(() => (work ? this.store.save(work) : this.storeChoices(erst)))
      .then(
        () => this.set({ unstored: this.timer !== undefined, storageProblem: undefined }),
        (error: Error) => {
          this.isStored = false;
          this.set({ storageProblem: `Your work is not being kept in this browser. ${error.message}` });
        },
      );
  }

  /** The write that these choices were to follow may have failed meanwhile. */
  private storeChoices(settings: Document["settings"]): Promise<void> {
    if (!this.state.storageProblem) return this.store.saveChoices(settings);
    return this.store.save({ document: capture(this.spreadsheet), previous: this.previous });
  }

  private async finishEdits(): Promise<void> {
    const { book } = this.spreadsheet;
    if (book.isCellEditing()) await book.endEditingAsync(true);
    await this.pane.saveChoices();
  }

  /** `offered` are the sheets whose data the pane is to offer. */
  private async replace<T>(showAnother: () => Promise<T>, offered: string[]): Promise<T> {
    await this.finishEdits();
    await this.pane.forgetWorkbook();
    const before = capture(this.spreadsheet);
    this.replacing = true;
    try {
      const result = await showAnother();
      if (!this.state.fresh) this.previous = before;
      this.edited = { open: false, previous: this.edited.open };
      this.pane.offer(offered);
      return result;
    } catch (error) {
      show(this.spreadsheet, before);
      throw error;
    } finally {
      this.replacing = this.isStored = false;
      this.changed();
      if (!this.paneElement.hidden) await this.pane.open();
    }
  }

  private edit(): void {
    this.edited.open ||= !this.replacing;
    this.isStored = false;
    this.changed();
  }

  private changed(): void {
    if (this.replacing) return;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.storeNow(), QUIET_MS);
    if (!this.state.unstored || this.state.fresh || this.state.previous !== this.previous?.name)
      this.set({ fresh: false, unstored: true });
  }

  private set(changes: Partial<SessionState>): void {
    this.state = { ...this.state, ...changes, previous: this.previous?.name };
    this.onState(this.state);
  }
}
