// The library's messages name its own functions, and none of a worksheet's.
import * as library from "../../src";
import { functions } from "../support/erst";
import { identity, randomSource, times } from "../support/random";

const WORKSHEET = new RegExp(`ERST\\.|\\b(${functions.map(({ id }) => id).join("|")})\\b|formula|worksheet|task pane`);

function expectLibraryWords(message) {
  expect(message).not.toMatch(WORKSHEET);
  for (const [, name] of message.matchAll(/(\w+)\(\)/g)) expect(library).toHaveProperty(name);
}

const random = randomSource(1);
const INDEFINITE = [
  [1, 2],
  [2, 1],
];
const SINGULAR = [
  [1, 1],
  [1, 1],
];
const NEARLY_SINGULAR = [
  [1, 1 - 1e-8],
  [1 - 1e-8, 1],
];
const VOLS_ON_DIAGONAL = [
  [0.2, 0.5],
  [0.5, 0.3],
];
const NO_VARIANCE = [
  [1, 0],
  [0, 0],
];
const SIGMA = library.withNames(identity(2), ["Bond", "Oil"]);
const PRICES = times(40, (t) => [100 + t + random.normal(), 50 + t + random.normal()]);
const MARGIN = { location: 0, scale: 1, degrees: 4, skew: 1 };

test.each([
  [INDEFINITE, "repair()"],
  [SINGULAR, "shrink()"],
  [NEARLY_SINGULAR, "shrink()"],
  [VOLS_ON_DIAGONAL, "covarianceFromCorrelations()"],
  [NO_VARIANCE, "variance"],
])("the advice on %j speaks of %s", (sigma, remedy) => {
  const { advice } = library.check(sigma);
  expect(advice).toContain(remedy);
  expectLibraryWords(advice);
});

test.each([
  ["repair()", () => library.maxLoss(0.99, INDEFINITE, null, [1, 1])],
  ["shrink()", () => library.maxLoss(0.99, SINGULAR, null, [1, 1])],
  ["variance", () => library.maxLoss(0.99, NO_VARIANCE, null, [1, 1])],
  ["repair()", () => library.principalComponents(INDEFINITE)],
  ["repair()", () => library.simulate({ family: "normal", margins: [MARGIN, MARGIN], correlations: SINGULAR }, 1)],
  ["returns()", () => library.covariance(PRICES)],
  ["returns()", () => library.returns(random.matrix(9, 2))],
  ["leave it out", () => library.maxLoss(0.99, SIGMA, null, { Gold: 1 })],
  ["Cut sigma", () => library.backtest(library.withNames(random.matrix(30, 1), ["Oil"]), SIGMA)],
  [
    "bumps()",
    () =>
      library.greeks(
        [
          [1, 1],
          [2, 2],
          [-1, -1],
          [3, 3],
          [-2, -2],
          [4, 4],
        ],
        [1, 2, -1, 3, -2, 4],
      ),
  ],
  ["withNames()", () => library.maxLoss(0.99, identity(2), null, { Oil: 1 })],
])("failure %# says %s", (remedy, call) => {
  expect(call).toThrow(remedy);
  expect(call).not.toThrow(WORKSHEET);
});

test("no export speaks of a worksheet, whatever mix of good and bad arguments it gets", async () => {
  const desk = [
    ["Ticker", "Delta", "DV01"],
    ["Oil", 1, null],
    ["Bond", null, 2],
  ];
  const pool = [0.99, -1, 2, null, "x", [1, 2], [1, 2, 3], { Gold: 1 }, [["Gold", 1]], desk, SIGMA, PRICES];
  pool.push(INDEFINITE, SINGULAR, VOLS_ON_DIAGONAL, NO_VARIANCE, random.matrix(8, 2), [["a", "b"], ...PRICES]);
  const messages = new Set();
  for (const [name, call] of Object.entries(library)) {
    for (let trial = 0; name !== "ErstError" && trial < 200; trial++) {
      const args = times(1 + (trial % 4), () => pool[Math.floor(random.uniform() * pool.length)]);
      try {
        await call(...(trial % 3 ? args : [0.99, ...args]));
      } catch (error) {
        expect(error).toBeInstanceOf(library.ErstError);
        messages.add(error.message);
      }
    }
  }
  expect(messages.size).toBeGreaterThan(100);
  messages.forEach(expectLibraryWords);
});
