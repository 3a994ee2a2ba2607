// The worksheet functions, straight from the source and without a promise. A failure is thrown with its message.
import { toRange } from "../../src/cells/grid";
import { runFormula } from "../../src/formulas/run";
import { functions } from "../../dist/functions.json";

export const erst = Object.fromEntries(
  functions.map(({ id, parameters }) => [
    id,
    (...args) =>
      runFormula(
        id,
        parameters.map(({ name }, k) => toRange(name, args[k])),
      ),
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
