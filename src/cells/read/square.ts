// Square matrices, as a block or as a list of rows: name, name, value.
import { distinct, Factors, keyOf, requireDistinct } from "../../analysis/inputs/factors";
import { limitFactors } from "../../analysis/inputs/limits";
import { toSigma, type Sigma, type Square } from "../../analysis/inputs/square";
import { refuse } from "../../engine/failure";
import { figure, quote } from "../../engine/wording";
import { at, indices, tabulate, zeros } from "../../linalg/matrix";
import { firstUsed, isBlank, isOmitted, mayBeBlank, where, type Cell, type Range } from "../grid";
import { isNumeric, isWord, numberAt } from "../text/numbers";
import { locateTable, nameAt, readBody, shapeOf, trimmed, withoutBlankEnds, type Known, type Table } from "./table";

/** The rows of a list without its header line, and its first column; undefined if the range is not a list. */
function locateList(range: Range, known?: Known): { rows: number[]; left: number } | undefined {
  const { cells } = range;
  const left = firstUsed(range).column;
  if (left < 0 || cells[0].length < left + 3) return undefined;
  const isName = (cell: Cell) => isWord(cell) || (!mayBeBlank(cell) && known?.has(String(cell)));
  const rows: number[] = [];
  for (let i = 0; i < cells.length; i++) {
    if (cells[i].some((cell, j) => j > left + 2 && !mayBeBlank(cell))) return undefined;
    if (!cells[i].every(mayBeBlank)) rows.push(i);
  }
  const [header, ...rest] = rows;
  // A first row with a word for its value is a header, unless its names are factors: then the word is a mistake.
  const firstName = keyOf(String(cells[header][left]));
  const recurs = rest.some((i) => [left, left + 1].some((j) => keyOf(String(cells[i][j])) === firstName));
  const headed = isWord(cells[header][left + 2]) && !recurs && !known?.has(firstName);
  const body = headed ? rest : rows;
  const pairs = body.filter((i) => isName(cells[i][left]) && isName(cells[i][left + 1]));
  return 2 * pairs.length > body.length ? { rows: body, left } : undefined;
}

/** Undefined if the range is not a list. */
export function readList(range: Range, repeats: "sum" | "agree", known?: Known): Square | undefined {
  const list = locateList(range, known);
  if (!list) return undefined;
  const { rows, left } = list;
  const pairs = rows.map((i) => [nameAt(range, i, left), nameAt(range, i, left + 1)]);
  const names = distinct(pairs.flat());
  const places = new Factors(range.name, names.length, names).locate(range.name, pairs.flat());
  const matrix = zeros(names.length);
  rows.forEach((i, k) => {
    const place = places[2 * k] * names.length + places[2 * k + 1];
    const [earlier, value] = [matrix.data[place], numberAt(range, i, left + 2)];
    if (repeats === "agree" && earlier !== 0 && earlier !== value) {
      const pair = pairs[k].map(quote).join(" with ");
      refuse(`${where(range, i, left + 2)}: ${pair} is ${figure(value)} here and ${figure(earlier)} above. Keep one.`);
    }
    matrix.data[place] = repeats === "sum" ? earlier + value : value;
  });
  return { argument: range.name, matrix, names };
}

/** `expectedSize` says how far the empty end of a bare block is padding. */
export function readBlock(given: Table, expectedSize?: number): Square {
  const { range } = given;
  const names = given.columns.names ?? given.rows.names;
  let table = names || expectedSize ? given : withoutBlankEnds(given);
  const size = names?.length ?? expectedSize ?? Math.min(table.rows.positions.length, table.columns.positions.length);
  limitFactors(range.name, size);
  table = trimmed(trimmed(table, "rows", size), "columns", size);
  const body = readBody(table);
  if (body.rows !== body.columns) {
    refuse(`${range.name} has ${shapeOf(table)}, but must be square, or a list of rows: name, name, value.`);
  }
  if (!names) return { argument: range.name, matrix: body, names };

  requireDistinct(range.name, names);
  const rowNames = table.rows.names;
  if (!rowNames || rowNames.every((name, i) => keyOf(name) === keyOf(names[i])))
    return { argument: range.name, matrix: body, names };
  requireDistinct(range.name, rowNames);
  const order = new Factors("its first column", size, rowNames).locate(`The first row of ${range.name}`, names);
  return { argument: range.name, matrix: tabulate(size, size, (i, j) => at(body, order[i], j)), names };
}

/** Tenors or codes as numbers along both sides. With no variance in the corner, they cannot be part of a Σ. */
function numericNames({ cells }: Range): Known | undefined {
  const [corner, ...above] = cells[0];
  const lines = indices(1, Math.min(cells.length, above.length + 1)).filter((k) => !mayBeBlank(cells[0][k]));
  const names = lines.map((k) => String(cells[0][k]).trim());
  const mirrored = lines.every((k, m) => isNumeric(cells[k][0]) && String(cells[k][0]).trim() === names[m]);
  const plausible = names.every((name) => Number(name) > 0) && names.some((name) => Number(name) >= 1);
  const enough = names.length > 1 || (isBlank(corner) && typeof above[0] === "string");
  const cornerFree = mayBeBlank(corner) || isWord(corner);
  return cornerFree && mirrored && plausible && enough ? { has: (name) => names.includes(name.trim()) } : undefined;
}

/** A Σ as it stands, for a diagnosis. */
export function readSquare(range: Range): Square {
  if (isOmitted(range)) refuse(`${range.name} is empty or 0. Select a covariance matrix.`);
  return readList(range, "agree") ?? readBlock(locateTable(range, numericNames(range)));
}

export function readCovariance(range: Range): Sigma {
  return toSigma(readSquare(range));
}
