// Named inputs, each in an order of its own, give what the formulas give for the same ranges.
import * as library from "../../src";
import { erst, named, numbers } from "../support/erst";
import { randomSource, times } from "../support/random";

const { covariance, maxLoss, returns, withNames } = library;
const NAMES = ["Bond", "Oil", "Gold", "Yen"];
const SECTORS = { Bond: "Paper", Oil: "Goods", Gold: "Goods", Yen: "Paper" };

describe.each([1, 2, 3])("seed %i", (seed) => {
  const random = randomSource(seed);
  const shuffled = (names = NAMES) =>
    names
      .map((name) => [random.uniform(), name])
      .sort(([a], [b]) => a - b)
      .map(([, name]) => name);
  const byName = (value) => Object.fromEntries(shuffled().map((name) => [name, value(name)]));
  const rows = Object.entries;

  const levels = byName(() => {
    let level = 100;
    const volatility = 0.01 + 0.02 * random.uniform();
    return times(90, () => (level *= 1 + volatility * random.normal()));
  });
  const pricesIn = (order) => [
    ["Date", ...order],
    ...times(90, (t) => [
      new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10),
      ...order.map((n) => levels[n][t]),
    ]),
  ];
  const order = shuffled();
  // The two tables hold the same prices, and no factor has the same column in both.
  const [prices, otherPrices] = [order, [...order].reverse()].map(pricesIn);
  const [history, otherHistory] = [prices, otherPrices].map((table) => returns(table));
  const [sigma, otherSigma] = [history, otherHistory].map((changes) => covariance(changes));
  const [H, OTHER_H] = [prices, otherPrices].map((table) => erst.RETURNS(table));
  const [S, OTHER_S] = [H, OTHER_H].map((changes) => erst.COV(changes));

  const deltas = byName(() => 100 * random.normal());
  const [shocks, mean] = [0.03, 0.001].map((size) => byName(() => size * random.normal()));
  const groups = byName((name) => SECTORS[name]);
  const [gammaOrder, gammaValues] = [shuffled(), random.symmetric(4).map((row) => row.map((x) => 500 * x))];
  const gammas = withNames(gammaValues, gammaOrder);
  const [A, B, s, m, g] = [named(gammaOrder, gammaValues), ...[deltas, shocks, mean, groups].map(rows)];
  const otherWorst = maxLoss(0.99, otherSigma, gammas, deltas).scenario;
  const OTHER_WORST = erst.MAXLOSS(0.99, OTHER_S, A, B, "scenario");

  /** Each chain of calls that ends in a Σ, beside the same chain of formulas. */
  const SIGMAS = {
    covariance: [() => covariance(history, { decay: 0.97 }), () => erst.COV(H, 0.97)],
    "kinds of return": [
      () => covariance(returns(prices, { Oil: "log", Bond: "diff" })),
      () => erst.COV(erst.RETURNS(prices, rows({ Yen: "simple", Gold: "simple", Oil: "log", Bond: "diff" }))),
    ],
    shrink: [() => library.shrink(history), () => erst.SHRINK(H)],
    repair: [() => library.repair(sigma), () => erst.REPAIR(S)],
    covarianceFromCorrelations: [
      () => library.covarianceFromCorrelations(library.correlations(sigma), library.volatilities(otherSigma)),
      () => erst.COVFROMCORR(erst.CORR(S), erst.VOLS(OTHER_S)),
    ],
    stressVolatilities: [() => library.stressVolatilities(sigma, { Oil: 2 }), () => erst.STRESSVOL(S, [["Oil", 2]])],
    stressCorrelations: [
      () => library.stressCorrelations(sigma, { Goods: 0.5, Paper: 0.1 }, { blocks: groups }),
      () => erst.STRESSCORR(S, rows({ Paper: 0.1, Goods: 0.5 }), g),
    ],
    fitTheta: [
      () => {
        const crisis = library.stressCorrelations(otherSigma, { Goods: 0.5, Paper: 0.1 }, { blocks: groups });
        const theta = library.fitTheta(sigma, crisis, { blocks: { Oil: "Goods", ...SECTORS } });
        return library.stressCorrelations(sigma, theta, { blocks: SECTORS });
      },
      () => {
        const crisis = erst.STRESSCORR(OTHER_S, rows({ Goods: 0.5, Paper: 0.1 }), g);
        return erst.STRESSCORR(S, erst.FITTHETA(S, crisis, g), g);
      },
    ],
    fitStudent: [() => library.fitStudent(history).scale, () => erst.FITDIST(H, "sigma")],
    fitCopula: [() => JSON.parse(JSON.stringify(library.fitCopula(history))), () => erst.COPULA(H)],
    simulate: [() => covariance(library.simulate(sigma, 50)), () => erst.COV(erst.SIMULATE(S, 50))],
  };

  test.each(rows(SIGMAS))("%s passes its names on", (_, [call, formula]) => {
    const { scenario, shocks: found } = maxLoss(0.99, call(), gammas, B);
    const wanted = erst.MAXLOSS(0.99, formula(), A, B, "scenario");
    expect(scenario).toBeNear(numbers(wanted), 1e-6);
    expect(scenario.names).toEqual(wanted.map(([name]) => name));
    expect(rows(found)).toEqual(order.map((name, i) => [name, scenario[i]]));
  });

  const reduced = () => library.reduce(groups, sigma, gammas, deltas);
  const PAIRS = {
    "a mean": [
      () => library.pnlScenario(-5, sigma, gammas, deltas, { mean: library.fitStudent(otherHistory).mean }).scenario,
      () => erst.PNLSCENARIO(-5, S, A, B, "scenario", null, erst.FITDIST(OTHER_H, "mean")),
    ],
    "gammas by name": [
      () => library.pnl(shocks, { Oil: { Oil: 2, Bond: 30 }, Yen: 5 }, deltas),
      () =>
        erst.PNL(
          s,
          [
            ["Oil", "Oil", 2],
            ["Oil", "Bond", 30],
            ["Yen", "Yen", 5],
          ],
          B,
        ),
    ],
    assessScenario: [
      () => library.assessScenario(otherWorst, sigma, gammas, deltas, { mean }).scenario,
      () => erst.SCENARIO(OTHER_WORST, S, A, B, "scenario", null, m),
    ],
    mahalanobis: [() => library.mahalanobis(otherWorst, sigma), () => erst.MAHA(OTHER_WORST, S)],
    "a dated row as a scenario": [
      () => library.plausibility(otherHistory[3], sigma),
      () => erst.PLAUSIBILITY([OTHER_H[0].slice(1), OTHER_H[4].slice(1)], S),
    ],
    pnl: [() => library.pnl(otherWorst, gammas, deltas), () => erst.PNL(OTHER_WORST, A, B)],
    fitScenario: [
      () => library.pnl(library.fitScenario(otherWorst, sigma, 0.5), gammas, deltas),
      () => erst.PNL(erst.FITSCENARIO(OTHER_WORST, S, 0.5), A, B),
    ],
    contributions: [() => library.contributions(shocks, gammas, deltas), () => erst.CONTRIBUTIONS(s, A, B)],
    complete: [() => library.complete({ Oil: -0.1 }, sigma, { mean }), () => erst.COMPLETE([["Oil", -0.1]], S, m)],
    valueAtRisk: [() => library.valueAtRisk(0.99, sigma, gammas, deltas), () => erst.VALUEATRISK(0.99, S, A, B)],
    shortfall: [() => library.shortfall(0.99, sigma, gammas, deltas), () => erst.SHORTFALL(0.99, S, A, B)],
    probability: [() => library.probability(-5, sigma, gammas, deltas), () => erst.PROBABILITY(-5, S, A, B)],
    backtest: [
      () => Object.values(library.backtest(otherHistory, sigma, 0.8)[0]).slice(0, 5),
      () => erst.BACKTEST(OTHER_H, S, 0.8),
    ],
    replay: [
      () => library.replay(history, gammas, deltas).map(({ row, pnl }) => [history[row][0], pnl]),
      () => erst.REPLAY(H, A, B),
    ],
    analogues: [
      () =>
        library.analogues(shocks, otherHistory, sigma).map((day) => [history[day.row][0], day.distance, day.cosine]),
      () => erst.ANALOGUES(s, OTHER_H, S),
    ],
    bootstrap: [
      () => Object.values(library.bootstrap(history, "maxloss", 0.9, gammas, deltas, { draws: 20 })),
      () => erst.BOOTSTRAP(H, "maxloss", 0.9, A, B, null, 20),
    ],
    alternatives: [
      () =>
        library
          .alternatives(0.9, sigma, gammas, deltas, { blocks: groups })
          .map((way) => [way.pnl, ...order.map((name) => way.shocks[name])]),
      () => erst.ALTERNATIVES(0.9, S, A, B, g),
    ],
    hedge: [
      () =>
        library.pnl(
          shocks,
          null,
          library.hedge(0.9, sigma, gammas, deltas, { Future: { Oil: 1 }, Bar: { Gold: 2 } }).deltas,
        ),
      () => erst.PNL(s, null, erst.HEDGE(0.9, S, A, B, [["Oil"], ["Gold"]], "deltas")),
    ],
    "principal components as hedges": [
      () => library.hedge(0.9, sigma, null, deltas, library.principalComponents(otherSigma, 2).vectors).after,
      () => erst.HEDGE(0.9, S, null, B, erst.PCA(OTHER_S, "vectors", 2), "pnl"),
    ],
    book: [
      () => maxLoss(0.99, sigma, null, library.book([["Ticker", "Delta"], ...B]).deltas).pnl,
      () => erst.MAXLOSS(0.99, S, null, B, "pnl"),
    ],
    pick: [
      () =>
        maxLoss(
          0.99,
          library.pick(sigma, null, { Yen: 1, Oil: 2 }).sigma,
          null,
          library.pick(otherSigma, null, { Yen: 1, Oil: 2 }).deltas,
        ).pnl,
      () => erst.MAXLOSS(0.99, erst.PICK(S, rows({ Yen: 1, Oil: 2 })), null, rows({ Yen: 1, Oil: 2 }), "pnl"),
    ],
    "reduce and expand": [
      () =>
        library.pnl(
          library.expand(
            maxLoss(0.99, reduced().sigma, reduced().gammas, reduced().deltas).scenario,
            SECTORS,
            otherSigma,
          ),
          gammas,
          deltas,
        ),
      () => {
        const parts = ["sigma", "A", "B"].map((part) => erst.REDUCE(g, S, A, B, part));
        return erst.PNL(erst.EXPAND(erst.MAXLOSS(0.99, ...parts, "scenario"), g, S), A, B);
      },
    ],
    selectFactors: [
      () => library.reduce(library.selectFactors(otherHistory, 2, gammas, deltas).groups, sigma, gammas, deltas).deltas,
      () => erst.REDUCE(erst.SELECTFACTORS(OTHER_H, 2, A, B, "groups"), S, A, B, "B"),
    ],
    reduceToComponents: [
      () => library.reduceToComponents(2, sigma, gammas, deltas).deltas,
      () => erst.REDUCE(2, S, A, B, "B", "pca"),
    ],
    "bumps and greeks": [
      () => {
        const bumps = library.bumps(otherSigma);
        const fit = library.greeks(
          bumps,
          bumps.map((bump) => library.pnl(bump, gammas, deltas)),
        );
        return maxLoss(0.99, sigma, fit.gammas, fit.deltas).pnl;
      },
      () => erst.MAXLOSS(0.99, S, A, B, "pnl"),
    ],
  };

  test.each(rows(PAIRS))("%s gives the workbook's numbers", (_, [call, formula]) => {
    expect([call()].flat(2)).toBeNear(numbers(formula()), 1e-7);
  });

  test("bounds go by name, as an object or as a result", () => {
    const solve = (bounds) => maxLoss(0.99, sigma, gammas, deltas, { bounds }).scenario;
    const inOrder = (values) => order.map((name) => values[name] ?? null);
    const [min, fixed] = [{ Oil: -0.001, Yen: null }, { Gold: 0.01 }];
    expect(solve({ min, fixed })).toEqual(solve({ min: inOrder(min), fixed: inOrder(fixed) }));
    expect(solve({ max: library.volatilities(otherSigma) })).toBeNear(solve({ max: [...library.volatilities(sigma)] }));
  });

  test("pickModel takes names, and the factors of pick by their names", () => {
    const model = library.fitCopula(history);
    const { factors } = library.pick(otherSigma, null, { Oil: 1 });
    for (const wanted of [factors, ["oil"]])
      expect(library.pickModel(model, wanted).margins).toEqual([model.margins[order.indexOf("Oil")]]);
    expect(() => maxLoss(0.99, { ...model, margins: model.margins.toReversed() }, null, deltas)).toThrow("margin 1");
  });

  test("a repriced search names the scenarios that it asks for and the one that it finds", async () => {
    const found = await library.maxLossRepriced(0.99, sigma, (scenario) => library.pnl(scenario, null, deltas));
    expect(found.pnl).toBeNear(erst.MAXLOSS(0.99, S, null, B, "pnl"), 1e-4);
    expect(library.pnl(found.shocks, null, deltas)).toBeNear(found.pnl);
  });
});

test("names do not show in comparisons or in JSON, and bare inputs give bare results", () => {
  const changes = randomSource(4).matrix(9, 2);
  const [bare, headed] = [covariance(changes), covariance([["Bond", "Oil"], ...changes])];
  expect(headed).toStrictEqual(bare);
  expect(JSON.stringify(headed)).toBe(JSON.stringify(bare));
  expect(headed.names).toEqual(["Bond", "Oil"]);
  const result = maxLoss(0.99, bare, null, [1, 2]);
  expect(result).not.toHaveProperty("shocks");
  for (const array of [bare[0], result.scenario, library.reduce([0, 1], bare).deltas])
    expect(Reflect.ownKeys(array)).toEqual(["0", "1", "length"]);
});

const SIGMA = withNames(
  [
    [1, 0],
    [0, 4],
  ],
  ["Bond", "Oil"],
);

test.each([
  [
    () =>
      maxLoss(
        0.99,
        [
          [1, 0],
          [0, 4],
        ],
        null,
        { Oil: 1, Bond: 2 },
      ),
    "B goes by name, but sigma has no names",
  ],
  [() => library.pnl({ Oil: 1, Bond: 2 }, null, [1, 2]), "scenario goes by name, but B has no names"],
  [() => library.pnl([1, 2], null, { Oil: 1, Bond: 2 }), "B goes by name, but scenario has no names"],
  [() => maxLoss(0.99, SIGMA, null, { Oyl: 1 }), '"Oyl", which sigma lacks'],
  [() => maxLoss(0.99, SIGMA, null, [1, 1], { bounds: { min: { Oyl: 0 } } }), '"Oyl", which sigma lacks'],
  [() => maxLoss(0.99, SIGMA, null, { Oil: 1, oil: 2 }), "twice"],
  [() => maxLoss(0.99, SIGMA, null, { Oil: undefined }), 'B, for "Oil": undefined is not a number'],
  [() => maxLoss(0.99, SIGMA, null, {}), "B is empty"],
  [() => maxLoss(0.99, SIGMA, null, new Map([["Oil", 1]])), "B must be an array"],
  [() => library.hedge(0.99, SIGMA, null, [1, 1], library.bumps(SIGMA)), "factors across"],
  [() => withNames([[45000, 1]], ["Oil"]), "dated: true"],
  [() => withNames([1, 2], ["Oil"]), "2 values, but names has 1 name"],
  [() => withNames([1, 2], undefined), "names must be a list"],
  [() => withNames([["Oil"], [1]], ["Oil"]), "numbers alone"],
])("mistake %# is refused with its cause", (call, message) => {
  expect(call).toThrow(library.ErstError);
  expect(call).toThrow(message);
});
