import * as library from "../../src";
import { studentCells, studentRows } from "../support/clustered";
import { erst, modelCells } from "../support/erst";

const NAMES = ["Oil", "Bond", "Gold"];
const rows = studentRows(1, 280, 3, 5);
const history = library.withNames(rows, NAMES);
const model = library.forecast(history, 5);
const { degrees, scale } = model;
const deltas = { Gold: 2, Oil: -1 };

test("a forecast goes in as sigma by name, also after JSON and as cells", () => {
  const wanted = library.maxLoss(0.99, scale, null, deltas, { dist: degrees, mean: { Oil: 0.1 } });
  for (const sigma of [model, JSON.parse(JSON.stringify(model)), studentCells(degrees, scale, NAMES)])
    expect(library.maxLoss(0.99, sigma, null, deltas, { mean: { Oil: 0.1 } })).toEqual(wanted);
  expect(model.volatilityRatios.names).toEqual(NAMES);
});

test.each([
  ["repair", (sigma) => library.repair(sigma)],
  ["stressCorrelations", (sigma) => library.stressCorrelations(sigma, 0.3)],
  ["stressVolatilities", (sigma) => library.stressVolatilities(sigma, { Oil: 2 })],
  ["pick", (sigma) => library.pick(sigma, null, deltas).sigma],
  ["reduce", (sigma) => library.reduce({ Oil: "Real", Gold: "Real", Bond: "Paper" }, sigma).sigma],
  ["reduceToComponents", (sigma) => library.reduceToComponents(2, sigma).sigma],
])("%s gives a t model back", (_, call) => {
  expect(call(model)).toEqual({ degrees, scale: call(scale), names: call(scale).names });
});

test("hedges, repricing and the fitted t take a model's own law", async () => {
  const hedge = (sigma, options) => library.hedge(0.99, sigma, null, deltas, ["Bond"], options);
  expect(hedge(model)).toEqual(hedge(scale, { dist: degrees }));
  const repriced = await library.maxLossRepriced(0.99, model, ([oil, , gold]) => 2 * gold - oil);
  expect(repriced.pnl).toBeNear(library.maxLoss(0.99, model, null, deltas).pnl, 1e-3);
  expect(library.valueAtRisk(0.99, library.fitStudent(history), null, deltas)).toBeNear(
    erst.VALUEATRISK(0.99, erst.FITDIST(rows, "model"), null, [[-1, 0, 2]]),
  );
});

test("validate and bootstrap match a book by name", () => {
  const { levels, path } = library.validate(history, null, deltas, { model: "normal" });
  expect(levels.map(({ level }) => level)).toEqual([0.95, 0.99, 0.999]);
  expect([path.rows[0], path.pnls[0]]).toBeNear([250, 2 * rows[250][2] - rows[250][0]]);
  const { estimate } = library.bootstrap(history, "maxloss", 0.99, null, deltas, {
    model: "forecast",
    horizon: 5,
    draws: 20,
  });
  expect(estimate).toBeNear(library.maxLoss(0.99, model, null, deltas).pnl);
  expect(() => library.validate(rows, null, deltas)).toThrow(/goes by name/);
});

test("a faulty or misplaced model is refused by its cause", () => {
  expect(() => library.maxLoss(0.99, model, null, deltas, { dist: 4 })).toThrow(/Leave out dist/);
  expect(() => library.volatilities({ scale })).toThrow(/degrees of freedom/);
  expect(() => library.volatilities({ ...model, names: ["Oil"] })).toThrow(/list of 3 names/);
  expect(() => library.volatilities({ ...model, names: ["Bond", "Oil", "Gold"] })).toThrow(/name 1 is "Bond"/);
  expect(() => library.maxLoss(0.99, scale, studentCells(4, scale, NAMES))).toThrow(/^A is a Student t model/);
  expect(() => library.maxLoss(0.99, scale, model)).toThrow(library.ErstError);
  expect(() => library.validate(history, null, deltas, { alpha: 0.99 })).toThrow(/not an option/);
});

test("a copula's move far beyond the history comes with a warning", () => {
  const worst = (own) => library.maxLoss(0.999, modelCells(5, [[1]], [[0, 1, own, 1]], ["CHF"]), null, [1]);
  expect(worst(0.5).warning).toMatch(/CHF moves .* far beyond the history/);
  expect(worst(5)).not.toHaveProperty("warning");
});
