// What a Worker makes of a large square, against the reading of all its cells.
import { toRange } from "../../src/cells/grid";
import { deferredRange } from "../../src/cells/outline";
import { pack } from "../../src/cells/packed";
import { analyseFormula } from "../../src/formulas/run";
import { perform, performPacked } from "../../src/runtime/work";
import { BLANKS, column, functions, named } from "../support/erst";
import { randomSource, times } from "../support/random";

const N = 103;
const random = randomSource(5);
const names = times(N, (i) => `F${i}`);
const [sigma, gammas] = [random.covariance(N), random.symmetric(N)];
const deltas = random.vector(N);
const namedDeltas = names.map((name, i) => [name, deltas[i]]);

const rangesFor = (formula, args) =>
  functions.find(({ id }) => id === formula).parameters.map(({ name }, k) => toRange(name, args[k]));
const changing = (grid, change) => grid.map((row, i) => row.map((cell, j) => change(cell, i, j)));
const putting = (grid, row, at, own) => changing(grid, (cell, i, j) => (i === row && j === at ? own : cell));
const lower = (grid, blank) => changing(grid, (cell, i, j) => (j > i ? blank : cell));
const renaming = (matrix, ...first) => named([...first, ...names.slice(first.length)], matrix);
const idleFirst = (matrix) => changing(matrix, (cell, i, j) => (i === 40 || j === 40 ? 0 : cell));

const FORMS = {
  bare: (matrix) => matrix,
  named: (matrix) => named(names, matrix),
  "a heading in the corner": (matrix) => putting(named(names, matrix), 0, 0, "Factor"),
  "rows in another order": (matrix) => [named(names, matrix)[0], ...named(names, matrix).slice(1).reverse()],
  "numbers for names": (matrix) =>
    named(
      times(N, (i) => 1000 + i),
      matrix,
    ),
  "a name twice": (matrix) => renaming(matrix, "F1"),
  "the names that start a model": (matrix) => renaming(matrix, "Copula", "t"),
  "a name with its value, on an empty line": (matrix) => named(names.with(40, "F3 7"), idleFirst(matrix)),
  "a name with its value": (matrix) => named(names.with(40, "F3 7"), matrix),
  "no symmetry": (matrix) => putting(matrix, 60, 30, 99),
  "a blank inside, bare": (matrix) => putting(matrix, 60, 30, null),
  "a blank at the right, bare": (matrix) => putting(matrix, 60, N - 1, null),
  "a blank at the left, bare": (matrix) => putting(matrix, 60, 0, ""),
  ...Object.fromEntries(
    BLANKS.map((blank) => [
      `one triangle, with ${JSON.stringify(blank)}`,
      (matrix) => named(names, lower(matrix, blank)),
    ]),
  ),
  ...Object.fromEntries(
    ["1e-9", " ", "oops", true, Infinity, { code: "#N/A" }].map((odd) => [
      `${JSON.stringify(odd)} inside`,
      (matrix) => putting(named(names, matrix), 60, 30, odd),
    ]),
  ),
};

test.each(Object.keys(FORMS))("the same answer or the same error: %s", (form) => {
  const [own, A] = [sigma, gammas].map(FORMS[form]);
  const calls = [
    ["MAXLOSS", 0.99, own, A, column(deltas)],
    ["MAXLOSS", 0.99, named(names, sigma), A, namedDeltas],
    ["MAXLOSS", 0.99, sigma, A, namedDeltas],
    ["VOLS", own],
    ["DESCRIBE", own],
  ];
  for (const [formula, ...args] of calls) {
    const [call, ranges] = [{ formula, dateSystem: 1900 }, rangesFor(formula, args)];
    const sent = ranges.map(({ name, cells }) => ({ name, grid: pack(cells) }));
    expect(performPacked(call, sent)).toEqual(perform(call, ranges));
  }
});

test.each(["bare", "named", "one triangle, with null"])("the cells of a clean square are never made: %s", (form) => {
  const ranges = rangesFor("MAXLOSS", [0.99, FORMS[form](sigma), FORMS[form](gammas), column(deltas)]);
  const deferred = ranges.slice(1, 3).map(({ name, cells }) => deferredRange(name, pack(cells)));
  const asked = deferred.map((range) => jest.spyOn(range, "cells", "get"));
  expect(analyseFormula("MAXLOSS", ranges.toSpliced(1, 2, ...deferred))).toEqual(analyseFormula("MAXLOSS", ranges));
  expect(asked.map((spy) => spy.mock.calls.length)).toEqual([0, 0]);
});
