// How large a workbook the playground opens. Past these, a browser's tab is slow or runs out of memory.
import { refuse } from "../engine/failure";

export const MOST_FILE_BYTES = 50e6;
export const MOST_UNPACKED_BYTES = 100e6;
export const MOST_WORKBOOK_CELLS = 2_000_000;
export const MOST_FORMULAS = 100_000;
export const CUT_DOWN = "Copy the sheets that you need to a smaller workbook.";

export function tooLarge(subject: string, bytes: number, limit: number): never {
  return refuse(`${subject} ${Math.ceil(bytes / 1e6)} MB; the limit is ${limit / 1e6} MB. ${CUT_DOWN}`);
}
