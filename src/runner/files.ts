// The files that a study reads. Each is read once, however many of its ranges are used.
import { readFile } from "node:fs/promises";
import type { DateSystem } from "../analysis/history/calendar";
import type { Grid } from "../cells/grid";
import { ErstError, refuse } from "../engine/failure";
import { listOf, quote } from "../engine/wording";
import { parseDelimited } from "../files/csv";
import { decode, type CodePage } from "../files/decode";
import { formulasIn, savedCellsOf } from "../files/savedCells";
import { readXlsx, type Opened } from "../files/xlsx/read";
import { addressOf, parseReference, type Reference } from "../sheets/address";
import { area } from "../sheets/area";
import { outcomeOf } from "../sheets/expression";
import { withRowBelow } from "../sheets/picked";
import { missing } from "../sheets/workbook";

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "There is no such file or folder.",
  EISDIR: "It is a folder, not a file.",
  EACCES: "Permission is denied.",
  EPERM: "Permission is denied.",
  EBUSY: "Another program has it open.",
};

/** Turns a failure of the file system into a message. */
export function refuseFile(error: NodeJS.ErrnoException): never {
  return refuse(FILE_PROBLEMS[error.code ?? ""] ?? error.message);
}

/** Puts the file's name before any failure of the work. */
export async function inFile<T>(name: string, work: () => Promise<T>): Promise<T> {
  const outcome = await outcomeOf(work());
  if (outcome instanceof ErstError) throw new ErstError(outcome.kind, `${name}: ${outcome.message}`, outcome.remedy);
  return outcome;
}

export interface LoadedCells {
  readonly cells: Grid;
  /** What makes the cells doubtful, and what is merely worth knowing. */
  readonly cautions: readonly string[];
  readonly notes: readonly string[];
}

export class Files {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly workbooks = new Map<string, Opened>();

  /** The paths of all that were read. */
  get paths(): string[] {
    return [...this.contents.keys()];
  }

  /** The year from which the workbooks count their dates. Text dates are read to match. */
  dateSystem(): DateSystem {
    const [system = 1900, other] = new Set([...this.workbooks.values()].map(({ document }) => document.dateSystem));
    return other
      ? refuse("One workbook counts its dates from 1900 and another from 1904. Save one of them as CSV.")
      : system;
  }

  async bytesOf(path: string): Promise<Uint8Array> {
    const bytes = this.contents.get(path) ?? new Uint8Array(await readFile(path).catch(refuseFile));
    this.contents.set(path, bytes);
    return bytes;
  }

  /** By its first bytes, those of a zip file or of an older workbook, and not by its name. */
  async isWorkbook(path: string): Promise<boolean> {
    const [first, second, third] = await this.bytesOf(path);
    return (first === 0x50 && second === 0x4b && third < 8) || (first === 0xd0 && second === 0xcf);
  }

  async workbook(path: string): Promise<Opened> {
    const opened = this.workbooks.get(path) ?? (await readXlsx(await this.bytesOf(path), path));
    this.workbooks.set(path, opened);
    return opened;
  }

  /** `source` is a path, with any sheet or range of a workbook after a #. */
  cellsOf(source: string, encoding: CodePage | undefined): Promise<LoadedCells> {
    const [, path = source, part] = /^(.*?\.xls[xm])#(.*)$/is.exec(source) ?? [];
    return inFile(path, async () => {
      if (await this.isWorkbook(path)) return rangeIn(await this.workbook(path), part);
      const { text, assumed } = decode(await this.bytesOf(path), encoding ?? "windows-1252");
      const notes = assumed && !encoding ? [`${path} is not Unicode, and was read as Western European.`] : [];
      return { cells: parseDelimited(text).cells, cautions: [], notes };
    });
  }
}

/** `part` is a sheet's name, or any reference that the pane takes. Without it, the workbook must have one filled sheet. */
async function rangeIn(opened: Opened, part = ""): Promise<LoadedCells> {
  const { sheets } = opened.document;
  const sheet = sheets.find(({ name }) => name.toLowerCase() === part.replace(/^'(.*)'$/s, "$1").toLowerCase())?.name;
  const reference: Reference =
    sheet || !part ? { kind: "area", sheet, area: area("A:XFD") } : (parseReference(part) ?? missing.sheet(part));
  const saved = savedCellsOf(opened);
  const place = await outcomeOf(saved.locate(reference));
  if (place instanceof ErstError)
    throw reference.kind === "name"
      ? new ErstError(
          "input",
          `${place.message} Its sheets are ${listOf(
            sheets.map(({ name }) => quote(name)),
            8,
          )}.`,
        )
      : place;
  const { cells, longer } = await withRowBelow(saved, reference, new AbortController().signal);
  const mayBeStale =
    !opened.calculated && sheets.some((one) => one.name === place.sheet && formulasIn(one, place.area).length);
  const cautions = [
    longer && `The row under ${addressOf(place)} is filled, and is left out.`,
    mayBeStale &&
      `The workbook was saved without being fully calculated, so the formulas in ${addressOf(place)} may be out of date.`,
  ];
  return { cells, cautions: cautions.flatMap((caution) => caution || []), notes: [] };
}
