// Calls into Excel, with its errors put in words that say what to do.
import type { Area } from "../../sheets/area";

const PROTECTED =
  "Excel refused, because the workbook or the sheet is protected or read-only. Unprotect it (Review tab) and try again.";
const TOO_LARGE = "That is more than Excel can pass at once. Use a smaller range.";
const EXPLANATIONS: Record<string, string> = {
  InvalidOperationInCellEditMode: "A cell is being edited. Press Enter or Esc in Excel, and try again.",
  AccessDenied: PROTECTED,
  InvalidSelection: "Select one block of cells, not several areas or a chart, and stay in this workbook.",
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
};

export async function run<T>(
  batch: (context: Excel.RequestContext) => Promise<T>,
  options: Excel.RunOptions = {},
): Promise<T> {
  try {
    return await Excel.run(options, batch);
  } catch (error) {
    if (!(error instanceof OfficeExtension.Error)) throw error;
    throw new Error(EXPLANATIONS[error.code] ?? `Excel refused (${error.code}): ${error.message}`, { cause: error });
  }
}

/** For what follows a change to the workbook: it waits for the edit of a cell to end, rather than fail on it. */
export const whenFree = <T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> =>
  run(batch, { delayForCellEdit: true });

/** Excel's own code for a failure of `run`. */
export function codeOf(error: unknown): string | undefined {
  const { cause } = error as Error;
  return cause instanceof OfficeExtension.Error ? cause.code : undefined;
}

export function rangeOf(sheet: Excel.Worksheet, { row, column, height, width }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, height, width);
}

/** Excel on the web limits a request to 5 MB, and a number can take 25 bytes. */
export const CELLS_AT_ONCE = 100_000;

/** Bands of whole rows, each small enough for one request. */
export function piecesOf(whole: Area): Area[] {
  const step = Math.max(1, Math.floor(CELLS_AT_ONCE / whole.width));
  return Array.from({ length: Math.ceil(whole.height / step) }, (_, k) => ({
    ...whole,
    row: whole.row + k * step,
    height: Math.min(step, whole.height - k * step),
  }));
}
