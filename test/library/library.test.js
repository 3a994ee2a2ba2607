import { Matrix } from "ml-matrix";
import * as library from "../../src";
import { studentRows } from "../support/clustered";
import { beside, column, erst, named, numbers } from "../support/erst";
import { randomSource } from "../support/random";

const random = randomSource(1);
const [sigma, A, B, mean, scenario] = [
  random.covariance(3),
  random.symmetric(3),
  random.vector(3),
  random.vector(3),
  random.vector(3),
];
const history = random.sample(sigma, 40);
const prices = history.map((row) => row.map((x) => 100 + x));
const pnls = history.map(([x, y, z]) => x * y + Math.sin(z));
const groups = ["x", "y", "x"];
const desk = [
  ["Ticker", "Delta", "Gamma"],
  ["x", 1, 2],
  ["y", 3, 4],
];
const [b, m, s, g] = [B, mean, scenario, groups].map(column);

const longHistory = studentRows(1, 270, 3, 5);

/** Each call of the library beside the formula whose numbers it must give. */
const PAIRS = {
  maxLoss: [
    () => library.maxLoss(0.99, sigma, A, B, { dist: "t(4)", mean }).scenario,
    () => erst.MAXLOSS(0.99, sigma, A, b, "scenario", 4, m),
  ],
  maxLossRadius: [() => library.maxLossRadius(2, sigma, A, B).pnl, () => erst.MAXLOSSRADIUS(2, sigma, A, b, "pnl")],
  pnlScenario: [
    () => library.pnlScenario(-1, sigma, null, B).distance,
    () => erst.PNLSCENARIO(-1, sigma, null, b, "maha"),
  ],
  assessScenario: [
    () => library.assessScenario(scenario, sigma, A, B).tail,
    () => erst.SCENARIO(s, sigma, A, b, "tail"),
  ],
  mahalanobis: [() => library.mahalanobis(scenario, sigma, { mean }), () => erst.MAHA(s, sigma, m)],
  plausibility: [
    () => library.plausibility(scenario, sigma, { dist: "laplace" }),
    () => erst.PLAUSIBILITY(s, sigma, "laplace"),
  ],
  radius: [() => library.radius(0.5, 3, { dist: [1, 2, 4] }), () => [[2]]],
  pnl: [() => library.pnl(scenario, A, B), () => erst.PNL(s, A, b)],
  fitScenario: [() => library.fitScenario(scenario, sigma, 0.1), () => erst.FITSCENARIO(s, sigma, 0.1)],
  check: [() => library.check(sigma).smallestEigenvalue, () => [[beside(erst.CHECK(sigma), "Smallest eigenvalue")]]],
  returns: [
    () => library.returns([[NaN, 1, null], ...prices], ["log", "diff", "simple"]),
    () => erst.RETURNS(prices, [["log", "diff", "simple"]]),
  ],
  covariance: [() => library.covariance(history, { decay: 0.9 }), () => erst.COV(history, 0.9)],
  book: [
    () => library.book(desk, { shift: { x: 0.01, y: 0.5 }, factors: ["x", "y"] }).gammas,
    () =>
      erst.BOOK(desk, "A", [
        ["x", 0.01],
        ["y", 0.5],
      ]),
  ],
  pick: [
    () => library.pick(sigma, [0, 0, 1], [1, 0, 0]).sigma,
    () => erst.PICK(named(["x", "y", "z"], sigma), [["x", 1]], [["z", 1]]),
  ],
  correlations: [() => library.correlations(sigma), () => erst.CORR(sigma)],
  volatilities: [() => library.volatilities(sigma), () => erst.VOLS(sigma)],
  covarianceFromCorrelations: [
    () => library.covarianceFromCorrelations(erst.CORR(sigma), [1, 2, 3]),
    () => erst.COVFROMCORR(erst.CORR(sigma), [[1, 2, 3]]),
  ],
  shrink: [() => library.shrink(history, "oas"), () => erst.SHRINK(history, "oas")],
  repair: [
    () =>
      library.repair(
        [
          [1, 2],
          [2, 1],
        ],
        { floor: 0.1 },
      ),
    () =>
      erst.REPAIR(
        [
          [1, 2],
          [2, 1],
        ],
        0.1,
      ),
  ],
  stressCorrelations: [
    () => library.stressCorrelations(sigma, [0.5, 0.1], { blocks: groups }),
    () =>
      erst.STRESSCORR(
        sigma,
        [
          ["x", 0.5],
          ["y", 0.1],
        ],
        g,
      ),
  ],
  stressVolatilities: [() => library.stressVolatilities(sigma, [1, 2, 3]), () => erst.STRESSVOL(sigma, [[1, 2, 3]])],
  fitTheta: [
    () => library.fitTheta(sigma, erst.COV(history), { blocks: groups }),
    () => erst.FITTHETA(sigma, erst.COV(history), g),
  ],
  fitStudent: [() => library.fitStudent(history).scale, () => erst.FITDIST(history, "sigma")],
  principalComponents: [() => library.principalComponents(sigma, 2).vectors, () => erst.PCA(sigma, "vectors", 2)],
  selectFactors: [
    () => library.selectFactors(history, 1, A, B).loadings,
    () => erst.SELECTFACTORS(history, 1, A, b, "loadings"),
  ],
  reduceToComponents: [
    () => library.reduceToComponents(2, sigma, A, B, { standardised: true }).deltas,
    () => erst.REDUCE(2, sigma, A, b, "B", "pca-correlation"),
  ],
  reduce: [
    () => library.reduce(groups, sigma, A, B, { mixing: "signed" }).gammas,
    () => erst.REDUCE(g, sigma, A, b, "A", "signed"),
  ],
  expand: [() => library.expand([1, 2], groups, sigma), () => erst.EXPAND([[1], [2]], g, sigma)],
  valueAtRisk: [
    () => library.valueAtRisk(0.9, sigma, A, B, { method: "montecarlo", draws: 500, seed: 3 }),
    () => erst.VALUEATRISK(0.9, sigma, A, b, "montecarlo", null, null, 500, 3),
  ],
  shortfall: [() => library.shortfall(0.99, sigma, A, B), () => erst.SHORTFALL(0.99, sigma, A, b)],
  simulate: [() => library.simulate(sigma, 5, { seed: 2 }), () => erst.SIMULATE(sigma, 5, null, null, 2)],
  complete: [() => library.complete([-1, 0, null], sigma), () => erst.COMPLETE([[-1, "flat", 0]], sigma)],
  contributions: [
    () => library.contributions(scenario, A, B, { method: "mlc" }),
    () => erst.CONTRIBUTIONS(s, A, b, "mlc"),
  ],
  probability: [() => library.probability(-1, sigma, A, B, { mean }), () => erst.PROBABILITY(-1, sigma, A, b, null, m)],
  backtest: [
    () => library.backtest(history, sigma, 0.8).flatMap(Object.values).slice(0, 5),
    () => erst.BACKTEST(history, sigma, 0.8),
  ],
  replay: [() => library.replay(history, A, B).map(({ row, pnl }) => [row + 1, pnl]), () => erst.REPLAY(history, A, b)],
  analogues: [
    () => library.analogues(scenario, history, sigma).map(({ row, distance, cosine }) => [row + 1, distance, cosine]),
    () => erst.ANALOGUES(s, history, sigma),
  ],
  alternatives: [
    () => library.alternatives(0.9, sigma, A, B, { blocks: groups }).map(({ pnl, scenario }) => [pnl, ...scenario]),
    () => erst.ALTERNATIVES(0.9, sigma, A, b, g),
  ],
  hedge: [() => library.hedge(0.9, sigma, A, B, scenario).deltas, () => erst.HEDGE(0.9, sigma, A, b, s, "deltas")],
  bumps: [() => library.bumps(sigma, 0.5), () => erst.BUMPS(sigma, 0.5)],
  greeks: [() => library.greeks(history, pnls).gammas, () => erst.GREEKS(history, column(pnls), "A")],
  forecast: [
    () => (({ degrees, scale }) => [degrees, ...scale])(library.forecast(longHistory, 5, "long run")),
    () => erst.FORECAST(longHistory, 5, "long run"),
  ],
  validate: [
    () =>
      library.validate(longHistory, A, B, { model: "tcov(5)", levels: 0.9, horizon: 2, window: 99 }).path.valuesAtRisk,
    () => erst.VALIDATE(longHistory, A, b, "tcov(5)", 0.9, 2, 99, "path").map((row) => [row[2]]),
  ],
  bootstrap: [
    () => Object.values(library.bootstrap(history, "maxloss", 0.9, A, B, { draws: 50 })),
    () => erst.BOOTSTRAP(history, "maxloss", 0.9, A, b, null, 50),
  ],
};

test("the library exports these and nothing else", () => {
  const withoutFormula = ["ErstError", "maxLossRepriced", "pnlScenarioRepriced", "runStudy", "withNames"];
  const inCopulaTests = ["fitCopula", "pickModel"];
  expect(Object.keys(library).sort()).toEqual([...Object.keys(PAIRS), ...withoutFormula, ...inCopulaTests].sort());
});

test.each(Object.entries(PAIRS))("%s gives the workbook's numbers", (_, [call, formula]) => {
  expect([call()].flat(2)).toEqual(numbers(formula()));
});

test("it takes ml-matrix matrices and typed arrays, and changes neither", () => {
  const lower = sigma.map((row, i) => row.map((value, j) => (j > i ? 0 : value)));
  const before = JSON.stringify(lower);
  expect(library.maxLoss(0.99, lower, new Matrix(A), Float64Array.from(B))).toEqual(
    library.maxLoss(0.99, new Matrix(sigma), A, Matrix.columnVector(B)),
  );
  expect(JSON.stringify(lower)).toBe(before);
});

test.each([
  [() => library.maxLoss(0.99, sigma, A, [1, undefined, 2]), "input", "B, row 2, column 1: undefined is not a number"],
  [
    () =>
      library.maxLoss(0.99, [
        [1, NaN],
        [0, 1],
      ]),
    "input",
    "sigma, row 1, column 2: NaN",
  ],
  [() => library.maxLoss(0.99, [[1, 0], [0]]), "input", "row 2 is not as long"],
  [() => library.maxLoss(0.99, sigma, A, B, { df: 4 }), "input", '"df" is not an option'],
  [() => library.maxLoss(0.99, sigma, A, B, "laplace"), "input", "Pass an object"],
  [() => library.mahalanobis(history, sigma), "input", "one scenario"],
  [() => library.pnlScenario(-5, [[1]], [[1]], [1]), "noAnswer", "lowest is -0.5"],
])("mistake %# throws an ErstError that names it", (call, kind, message) => {
  expect(call).toThrow(library.ErstError);
  expect(call).toThrow(expect.objectContaining({ kind, message: expect.stringContaining(message) }));
});
