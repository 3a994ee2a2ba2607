// A t model in cells. Under its first line it is a Σ like any other.
import { requireDegrees, type Square } from "../../analysis/inputs/square";
import { attempt, ErstError, refuse } from "../../engine/failure";
import { labelOf } from "../../engine/wording";
import { describe, mayBeBlank, where, type Range } from "../grid";
import type { Read } from "../reading";
import { findStudentModel, STUDENT_CORNER } from "../studentLayout";
import { isNumeric, numberAt } from "../text/numbers";

/** Any other argument would take a t model's first line for a title or an entry, and so refuses it. */
const HOLD_STUDENT_MODELS = ["sigma", "target", "corr", "data", "names", "more", "market", "range"];

export function refuseMisplacedModel(range: Range): void {
  if (!HOLD_STUDENT_MODELS.includes(range.name) && findStudentModel(range))
    refuse(`${range.name} is a Student t model, which goes in as sigma. Check the order of the arguments.`);
}

function readDegrees(range: Range, top: number, left: number): number {
  const line = range.cells[top];
  const given = line[left + 1];
  const degrees = requireDegrees(range.name, mayBeBlank(given) ? 0 : numberAt(range, top, left + 1));
  const stray = line.findIndex((cell, j) => j > left + 1 && !mayBeBlank(cell) && isNumeric(cell));
  if (stray >= 0)
    refuse(
      `${where(range, top, stray)}: ${describe(line[stray])} has no place in a t model's first line, which holds ` +
        "its degrees of freedom and a note.",
    );
  return degrees;
}

/** `readPlain` reads a clean block and gives undefined for any other. `readAny` reads every layout of a Σ. */
export function readStudentModel(
  range: Range,
  [top, left]: readonly [number, number],
  readPlain: (range: Range) => Read<Square> | undefined,
  readAny: (range: Range) => Read<Square>,
): Read<Square> {
  const { name, cells } = range;
  const degrees = readDegrees(range, top, left);
  if (cells.slice(top + 1).every((line) => line.every(mayBeBlank)))
    refuse(`${name}: a t model has its scale matrix under its first line. Select it whole.`);
  const block = top === 0 && cells[1][0] === STUDENT_CORNER && [[null, ...cells[1].slice(1)], ...cells.slice(2)];
  const plain = block ? attempt(() => readPlain({ name, cells: block })) : undefined;
  // The first line is blanked rather than cut off, so that a message counts rows as the user does.
  const square =
    plain && !(plain instanceof ErstError)
      ? plain
      : readAny({ name, cells: cells.map((line, i) => (i === top ? line.map(() => null) : line)) });
  const isNamed = square.names?.some((own, i) => own !== labelOf(undefined, i));
  const readAs = `a Student t model with ${Number(degrees.toPrecision(3))} degrees of freedom, whose scale is ${square.reading.readAs}`;
  return { ...square, names: isNamed ? square.names : undefined, degrees, reading: { ...square.reading, readAs } };
}
