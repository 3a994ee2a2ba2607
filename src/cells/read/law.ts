import { lawOfDistances } from "../../analysis/inputs/law";
import { FITTED_MODELS, type ValidatedModel } from "../../analysis/validation";
import { refuse } from "../../engine/failure";
import { laplaceLaw } from "../../engine/laws/laplace";
import type { Law } from "../../engine/laws/law";
import { normalLaw } from "../../engine/laws/normal";
import { studentLaw } from "../../engine/laws/student";
import { isError, isSingle, mayBeBlank, type Range } from "../grid";
import { isNumeric, isWord } from "../text/numbers";
import { radiusAt, readCell, readKeyword, readNumber } from "./scalars";

/** One row or column, perhaps headed. A 0 is a blank, and #N/A is what MAHA gives for a date with a gap. */
function readDistances(range: Range): Float64Array {
  const { name, cells } = range;
  if (cells.length > 1 && cells[0].length > 1) {
    refuse(`${name}: sampled distances go in one row or one column.`, "checkDistances");
  }
  const distances: number[] = [];
  cells.forEach((row, i) =>
    row.forEach((cell, j) => {
      if (mayBeBlank(cell) || (isError(cell) && cell.code === "#N/A") || (i + j === 0 && isWord(cell))) return;
      distances.push(radiusAt(range, i, j));
    }),
  );
  return Float64Array.from(distances);
}

/** A number ν, "t(ν)" or "tcov(ν)". Undefined for anything else. */
function readStudentLaw(range: Range): Law | undefined {
  const cell = readCell(range);
  if (!mayBeBlank(cell) && isNumeric(cell)) return studentLaw(readNumber(range), "scale");
  const student = typeof cell === "string" && /^t(cov)?\s*\((.+)\)$/i.exec(cell.trim());
  if (!student) return undefined;
  const degrees = readNumber({ name: `${range.name}, degrees of freedom`, cells: [[student[2]]] });
  return studentLaw(degrees, student[1] ? "covariance" : "scale");
}

const NAMED_LAWS = { normal: normalLaw, laplace: laplaceLaw };

/** The `dist` argument. */
export function readLaw(range: Range): Law {
  if (!isSingle(range)) return lawOfDistances(readDistances(range));
  const others = ', "t(ν)", "tcov(ν)", a number ν or a range of distances';
  return readStudentLaw(range) ?? NAMED_LAWS[readKeyword(range, ["normal", "laplace"], others)];
}

/** The `model` argument of a validation. A bare number is refused, as it is most likely a level in the wrong place. */
export function readValidatedModel(range: Range): ValidatedModel {
  const student = isNumeric(readCell(range)) ? undefined : readStudentLaw(range);
  if (student) return student;
  const name = readKeyword(range, [...FITTED_MODELS, "normal", "laplace"], ', "t(ν)" or "tcov(ν)"');
  return name === "normal" || name === "laplace" ? NAMED_LAWS[name] : name;
}
