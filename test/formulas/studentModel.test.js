import { toRange } from "../../src/cells/grid";
import * as previews from "../../src/previews/table";
import { scaleOf, studentCells, studentRows } from "../support/clustered";
import { beside, BLANKS, body, erst, named, numbers } from "../support/erst";
import { randomSource } from "../support/random";

const random = randomSource(7);
const NAMES = ["SPX", "DAX", "Gold"];
const matrix = random.covariance(3);
const sigma = named(NAMES, matrix);
const model = studentCells(4, matrix, NAMES);
const A = named(NAMES, random.symmetric(3));
const B = NAMES.map((name) => [name, random.normal()]);
const shocks = [[-2], [1], [0.5]];
const mean = [[0.1], [0], [-0.2]];
const history = [NAMES, ...studentRows(1, 40, 3, 5)];
const groups = [["Equities"], ["Equities"], ["Metals"]];

/** Each is called with a model and no dist, and with its scale matrix and ν. */
const WITH_A_LAW = {
  PLAUSIBILITY: (s, d) => erst.PLAUSIBILITY(shocks, s, d, mean),
  FITSCENARIO: (s, d) => erst.FITSCENARIO(shocks, s, 0.3, d, mean),
  SCENARIO: (s, d) => erst.SCENARIO(shocks, s, A, B, null, d, mean),
  MAXLOSS: (s, d) => erst.MAXLOSS(0.99, s, A, B, null, d, mean, [["*", "min", -2]]),
  proof: (s, d) => erst.MAXLOSS(0.99, s, A, B, "proof", d),
  MAXLOSSRADIUS: (s, d) => erst.MAXLOSSRADIUS(3, s, A, B, null, d),
  PNLSCENARIO: (s, d) => erst.PNLSCENARIO(-3, s, A, B, null, d),
  VALUEATRISK: (s, d) => erst.VALUEATRISK(0.99, s, A, B, null, d, mean),
  SHORTFALL: (s, d) => erst.SHORTFALL(0.99, s, A, B, null, d),
  PROBABILITY: (s, d) => erst.PROBABILITY(-3, s, A, B, d),
  SIMULATE: (s, d) => erst.SIMULATE(s, 5, d),
  BACKTEST: (s, d) => erst.BACKTEST(history, s, 0.8, d),
  ALTERNATIVES: (s, d) => erst.ALTERNATIVES(0.99, s, A, B, null, null, d),
  HEDGE: (s, d) => erst.HEDGE(0.99, s, A, B, "Gold", null, d),
};

const WITH_THE_SCALE_ALONE = {
  MAHA: (s) => erst.MAHA(shocks, s),
  CHECK: (s) => erst.CHECK(s),
  CORR: (s) => erst.CORR(s),
  VOLS: (s) => erst.VOLS(s),
  PCA: (s) => erst.PCA(s),
  FITTHETA: (s) => erst.FITTHETA(s, erst.STRESSCORR(s, 0.3)),
  COMPLETE: (s) => erst.COMPLETE([["SPX", -2]], s),
  EXPAND: (s) => erst.EXPAND([[1], [2]], groups, s),
  ANALOGUES: (s) => erst.ANALOGUES(shocks, history, s),
  BUMPS: (s) => erst.BUMPS(s),
  POSITIONS: (s) => erst.POSITIONS([...B, ["Oil", 1]], "B", s, null, "drop"),
  "PICK by a model": (s) => erst.PICK([...B, ["Oil", 1]], s),
  "DESCRIBE against a model": (s) => erst.DESCRIBE(B, "B", s),
};

const GIVING_A_SIGMA = {
  PICK: (s) => erst.PICK(s, [["Gold", "SPX"]]),
  REPAIR: (s) => erst.REPAIR(s, 0.5),
  STRESSCORR: (s) => erst.STRESSCORR(s, 0.3),
  STRESSVOL: (s) => erst.STRESSVOL(s, 2),
  REDUCE: (s) => erst.REDUCE(groups, s, null, null, "sigma"),
};

test.each(Object.entries(WITH_A_LAW))("%s answers for a t model as for its scale and ν", (_, call) => {
  expect(numbers(call(model))).toEqual(numbers(call(sigma, 4)));
  expect(() => call(model, "normal")).toThrow(/Student t model.*Leave out dist/);
});

test.each(Object.entries(WITH_THE_SCALE_ALONE))("%s reads a t model as its scale matrix", (_, call) => {
  expect(call(model)).toEqual(call(sigma));
});

test.each(Object.entries(GIVING_A_SIGMA))("%s gives a t model back", (_, call) => {
  const result = call(model);
  expect(result[0].slice(0, 2)).toEqual(["Student t", 4]);
  expect(scaleOf(result)).toEqual(body(call(sigma)));
});

test.each(BLANKS)(
  "a typed model is read with blanks as %j, under a title, as a triangle and with one factor",
  (blank) => {
    const triangle = matrix.map((row, i) => row.map((entry, j) => (j > i ? blank : entry)));
    const typed = studentCells("4", triangle, NAMES, blank);
    typed[0].splice(0, 3, "student's t", "4", "A note");
    const framed = [["Model for March", blank, blank, blank], ...typed].map((row) => [blank, ...row]);
    for (const cells of [typed, framed])
      expect(erst.MAXLOSS(0.99, cells, A, B)).toEqual(erst.MAXLOSS(0.99, model, A, B));
    // The 97.5% point of a t with 2 degrees of freedom is 0.95·√(2 / (1 − 0.95²)).
    const one = studentCells(2, [[9]], ["SPX"], blank);
    expect(erst.VALUEATRISK(0.975, one, null, 1)).toBeNear(-3 * 0.95 * Math.sqrt(2 / (1 - 0.95 ** 2)));
  },
);

test("a model without names goes by position, and a factor may be called Student t", () => {
  expect(erst.MAXLOSS(0.99, studentCells(4, matrix), null, B, "pnl")).toEqual(
    erst.MAXLOSS(0.99, model, null, B, "pnl"),
  );
  expect(erst.MAHA(shocks, named(["Student t", "B", "C"], matrix))).toEqual(erst.MAHA(shocks, sigma));
});

test("the report and DESCRIBE say that it is a t with scales", () => {
  expect(erst.MAXLOSS(0.99, model, A, B)[5].slice(0, 3)).toEqual(["Distribution", "t(4)", "In its own scale"]);
  expect(beside(erst.DESCRIBE(model, "sigma"), "Read as")).toMatch(/Student t model with 4 degrees/);
});

test("a faulty or misplaced model is refused by its cause", () => {
  const changed = (i, j, cell) => model.map((row, k) => row.map((own, m) => (k === i && m === j ? cell : own)));
  for (const degrees of [...BLANKS, -1]) expect(() => erst.VOLS(changed(0, 1, degrees))).toThrow(/degrees of freedom/);
  expect(() => erst.VOLS(changed(0, 2, 5))).toThrow(/row 1, column 3/);
  expect(() => erst.VOLS(changed(3, 2, "1.5m"))).toThrow(/row 4, column 3/);
  expect(() => erst.VOLS(model.slice(0, 1))).toThrow(/Select it whole/);
  expect(() => erst.MAXLOSS(0.99, sigma, model, B)).toThrow(/^A is a Student t model/);
  expect(() => erst.COV(model)).toThrow(/^history is a Student t model/);
});

test("a preview of a reduction compares under the model's own law", () => {
  const ranges = Object.entries({ sigma: model, A, B, groups: NAMES.map((name) => [name, `Own ${name}`]) });
  const args = Object.fromEntries(ranges.map(([name, cells]) => [name, toRange(name, cells)]));
  const { pnls } = previews.clusters(args, { mixing: "plain", level: 0.99 });
  const [[worst]] = erst.MAXLOSS(0.99, sigma, A, B, "pnl", 4);
  expect(pnls.map(({ value }) => value)).toBeNear([worst, worst, worst]);
});

test("FITDIST's model is its degrees of freedom and its scale", () => {
  const fitted = erst.FITDIST(history, "model");
  expect(fitted[0][1]).toBe(erst.FITDIST(history, "df")[0][0]);
  expect(scaleOf(fitted)).toEqual(body(erst.FITDIST(history, "sigma")));
});
