import { requireDistinct } from "../analysis/inputs/factors";
import { refuse } from "../engine/failure";
import { count } from "../engine/wording";
import { indices, rowsOf } from "../linalg/matrix";
import { bareNumbersOf, isList } from "./arguments";
import { nameColumns, nameEntries } from "./namedArrays";
import { only } from "./options";
import type { HistoryInput, NamedMatrix, NamedVector } from "./types";

type List = ArrayLike<number | null>;

function requireNames(names: unknown): string[] {
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string" && name.trim()))
    refuse('names must be a list of the factors\' names, such as ["Bond", "Oil"].');
  requireDistinct("names", names);
  return names;
}

/**
 * A copy of a vector, a square matrix or a history that carries its factors' names, and is matched by them. A gap is
 * NaN in the copy. Any names that `data` had are replaced, and nothing is reordered.
 * @param data Numbers alone, with no header.
 * @param names One for each entry of a vector, or for each column of a matrix.
 * @param options With `dated`, the first column of a history holds date serials, and takes no name.
 * @example
 * withNames([[1, 0.5], [0.5, 4]], ["Bond", "Oil"]).names // ["Bond", "Oil"]
 */
export function withNames<Data extends HistoryInput | List>(
  data: Data,
  names: readonly string[] | undefined,
  options: { dated?: boolean } = {},
): Data extends List ? NamedVector : NamedMatrix {
  const { dated } = only(options, "dated");
  const naming = { names: requireNames(names), byNameOnly: true };
  const matrix = bareNumbersOf("data", data);
  const isVector = isList(data) && !isList(data[0]);
  if (isVector && dated) refuse("dated is for a history, but data is a single list.");
  const first = dated ? 1 : 0;
  const size = isVector ? matrix.rows : matrix.columns - first;
  if (size !== naming.names.length) {
    const hint = !isVector && !dated && size === naming.names.length + 1;
    refuse(
      `data has ${count(size, isVector ? "value" : "column")}${dated ? " after its dates" : ""}, but names has ` +
        `${count(naming.names.length, "name")}.${hint ? " If the first column holds dates, pass { dated: true }." : ""}`,
    );
  }
  if (isVector) return nameEntries(Array.from(matrix.data), naming) as never;
  const dates = dated ? indices(0, matrix.rows).map((t) => matrix.data[t * matrix.columns]) : undefined;
  if (dates && (dates.includes(NaN) || new Set(dates).size < dates.length))
    refuse("data: each row needs a date of its own in the first column.");
  const rows = rowsOf(matrix).map((row) => Array.from(row.subarray(first)));
  return nameColumns(rows, naming, { square: !dated && matrix.rows === size, dates }) as never;
}
