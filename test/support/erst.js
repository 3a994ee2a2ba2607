// The worksheet functions, straight from the source and without a promise. A failure is thrown with its message.
import { readFileSync } from "node:fs";
import { toRange } from "../../src/cells/grid";
import { analyseFormula } from "../../src/formulas/run";
import { times } from "./random";

/** From the list that the built metadata is held to, so that these tests need no build. */
export const functions = readFileSync("test/functions/signatures.txt", "utf8")
  .trim()
  .split("\n")
  .map((line) => line.match(/\w+/g))
  .map(([id, ...names]) => ({ id, parameters: names.map((name) => ({ name })) }));

export const erst = Object.fromEntries(
  functions.map(({ id, parameters }) => [
    id,
    (...args) =>
      analyseFormula(
        id,
        parameters.map(({ name }, k) => toRange(name, args[k])),
      ).grid,
  ]),
);

/** The three ways in which builds of Excel pass a blank. */
export const BLANKS = [null, "", 0];

export const withBlanks = (grid, blank) => grid.map((row) => row.map((cell) => cell ?? blank));
export const column = (values) => Array.from(values, (value) => [value]);
export const numbers = (grid) => grid.flat().filter((cell) => typeof cell === "number");
export const beside = (report, label) => report.find((row) => row[0] === label)[1];
export const named = (names, matrix) => [["", ...names], ...matrix.map((row, i) => [names[i], ...row])];
export const transposed = (grid) => grid[0].map((_, j) => grid.map((row) => row[j]));
export const body = (grid) => grid.slice(1).map((row) => row.slice(1));

/** Rows end at ";" and cells at "|". */
export function sheet(text) {
  const rows = text.split(";").map((row) => row.split("|"));
  const cellOf = (cell = "") => (cell === "" ? null : isFinite(cell) ? Number(cell) : cell);
  return rows.map((row) => times(Math.max(...rows.map(({ length }) => length)), (j) => cellOf(row[j])));
}

/** A copula model in cells. `degrees` is null for the normal; each margin is location, scale, degrees and skew. */
export function modelCells(degrees, correlations, margins, names = margins.map((_, i) => `Factor ${i + 1}`)) {
  const first = ["Copula", degrees ? "t" : "normal", degrees, ...Array(names.length + 2).fill(null)];
  return [
    first,
    ["Factor", "Location", "Scale", "Degrees of freedom", "Skew", ...names],
    ...margins.map((margin, i) => [names[i], ...margin, ...correlations[i]]),
  ];
}
