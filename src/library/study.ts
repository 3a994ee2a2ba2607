import { refuse } from "../engine/failure";
import { quote } from "../engine/wording";
import { runRequest } from "../runner/run";
import { asKey } from "../runner/schema";
import type { StopSignal, StudyOptions, StudyProgress, StudyResult, StudySource } from "../runner/types";
import { FILE_DATA_KEYS } from "../settings/studyFile";
import { toTable } from "./arguments";
import { isByName } from "./byName";
import { recallColumns, recallSquare, recallVector } from "./provenance";
import type { ByName, VectorInput } from "./types";

/** A file's path, rows of cells, an object by name such as `{ Oil: 1e6 }`, or an array that the library gave. */
export type StudyInput = StudySource | ByName<number | string> | VectorInput;

export interface RunStudyOptions extends StudyOptions<StudyInput> {
  onProgress?: (progress: StudyProgress) => void;
  /** Stops the study, which then rejects. */
  signal?: StopSignal;
}

/** A study reads its data as it reads a sheet. So names that an array or an object carries are written into the rows. */
function rowsOf(key: string, given: unknown): unknown {
  if (typeof given !== "object" || !given) return given;
  if (isByName(given)) {
    const entries = Object.entries(given);
    const [name, value] = entries.find(([, one]) => (one ?? undefined) === undefined) ?? [];
    if (name !== undefined)
      refuse(`${asKey(key)} has ${value} for ${quote(name)}. Give a value, or leave the name out.`);
    return toTable(key, entries).cells;
  }
  const { cells } = toTable(key, given);
  if (!Array.isArray(given) || cells.some((row) => row.some((cell) => typeof cell === "string"))) return cells;
  const isTable = Array.isArray(given[0]);
  const isSquare = isTable && cells.length === cells[0].length && recallSquare(given).names;
  const { names, lost, dated } = isTable ? recallColumns(given) : recallVector(given);
  if (lost)
    refuse(`${asKey(key)} has lost its names, as it was changed after it was named. Name it again with withNames().`);
  if (!names) return cells;
  if (!isTable) return cells.map(([value], i) => [names[i], value]);
  if (isSquare) return [[null, ...names], ...cells.map((row, i) => [names[i], ...row])];
  return [dated ? ["Date", ...names] : names, ...cells];
}

const hasSource = (given: unknown): given is { source: unknown } => isByName(given) && "source" in given;
const isHistory = (given: unknown) =>
  typeof given === "string" || hasSource(given) || (Array.isArray(given) && Array.isArray(given[0]));

function historiesOf(given: unknown): unknown {
  if (hasSource(given)) return { ...given, source: rowsOf("market", given.source) };
  return Array.isArray(given) && isHistory(given[0]) ? given.map(historiesOf) : rowsOf("market", given);
}

function withRows(options: object): object {
  const entries = Object.entries(options).map(([key, given]: [string, unknown]) => {
    if (key === "market") return [key, historiesOf(given)];
    const isPriced = key === "book" && isByName(given) && ("price" in given || "factors" in given);
    return [key, key in FILE_DATA_KEYS && !isPriced ? rowsOf(key, given) : given];
  });
  return Object.fromEntries(entries) as object;
}

/**
 * The task pane's whole analysis: the answer, its checks and its report. It reads files, so it needs Node.
 * @param study The data and the choices, or the path of a study file or of a workbook that the pane saved.
 * @param overrides Choices that go on top of those.
 * @example
 * (await runStudy({ market: [[null, "Oil"], ["Oil", 0.0004]], book: { Oil: 100 }, level: 0.95 })).pnl // -3.92
 */
export async function runStudy(study: string | RunStudyOptions, overrides: RunStudyOptions = {}): Promise<StudyResult> {
  const isPath = typeof study === "string";
  if (!isPath && !isByName(study)) refuse("runStudy takes an object of data and choices, or the path of a file.");
  const { onProgress, signal, ...options }: RunStudyOptions = { ...(isPath ? {} : study), ...overrides };
  return runRequest(isPath ? study : undefined, withRows(options), { spell: asKey, onProgress, signal });
}
