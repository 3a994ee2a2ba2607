// The layout of a t model, which is both written and read back: a line with ν and a note, above a scale matrix.
import { mayBeBlank, outlineOf, type Range } from "./grid";
import { MOST_ROWS_ABOVE } from "./modelLayout";
import { oneOf } from "./text/headings";

/** The first cell of a t model. The degrees of freedom follow it, and then any note. */
export const STUDENT_MARK = "Student t";
/** The cell under it, in the corner of the scale matrix. */
export const STUDENT_CORNER = "Factor";

const isMark = oneOf("student(?: ?s)? t");

/** The row and the column of a t model's first cell. A factor of that name is in the header too, so it stands twice. */
export function findStudentModel(range: Range): [row: number, column: number] | undefined {
  const { cells } = outlineOf(range);
  const top = cells.slice(0, MOST_ROWS_ABOVE + 1);
  const firstFilled = top.map((line) => line.findIndex((cell) => !mayBeBlank(cell)));
  const i = top.findIndex((line, k) => isMark(line[firstFilled[k]]));
  return i < 0 || top.flat().filter(isMark).length > 1 ? undefined : [i, firstFilled[i]];
}
