// The searches with full repricing, against the exact solver and against books whose worst case can be written down.
import { mahalanobis, maxLoss, maxLossRepriced, pnlScenario, pnlScenarioRepriced, radius } from "../../src";
import { column } from "../support/erst";
import { identity, pnlOf, randomSource } from "../support/random";

/** With two factors, this level has a radius of 2. */
const LEVEL = 1 - Math.exp(-2);
const PLAIN = identity(2);
/** Its worst case at that level is −10, at (−1.2, −1.6). */
const linear = ([x, y]) => 3 * x + 4 * y;

function quadratic(n) {
  const random = randomSource(n);
  const [sigma, A, B] = [random.covariance(n), random.symmetric(n), random.vector(n)];
  return { sigma, A, B, mean: random.vector(n).map((x) => x / 10), price: (s) => 50 + pnlOf(s, A, column(B)) };
}

/** A price that keeps what it was asked. */
function watched(price) {
  const asked = [];
  return Object.assign((scenario) => (asked.push([...scenario]), price(scenario)), { asked });
}

/** The result, once it is known to be a scenario that was priced, with its own P&L and a true count. */
async function honestly(search, question, sigma, price, options) {
  const spy = watched(price);
  const found = await search(question, sigma, spy, options);
  expect(spy.asked).toContainEqual(found.scenario);
  expect(found.pnl).toBeNear(price(found.scenario) - price(sigma.map(() => 0)), 1e-14);
  expect(found).toMatchObject({ evaluations: spy.asked.length, proven: false });
  return { ...found, asked: spy.asked };
}
const worstOf = (...args) => honestly(maxLossRepriced, ...args);
const nearestOf = (...args) => honestly(pnlScenarioRepriced, ...args);

describe.each([1, 2, 5, 8])("a quadratic book of %i factors", (n) => {
  const { sigma, A, B, mean, price } = quadratic(n);

  test.each([
    ["as it is", {}],
    ["with a mean and fat tails", { mean, dist: "tcov(5)" }],
    ["within bounds", { bounds: { min: -0.6, max: 0.9 } }],
  ])("has the exact solver's answers, %s", async (_, options) => {
    const exact = maxLoss(0.99, sigma, A, B, options);
    const worst = await worstOf(0.99, sigma, price, options);
    expect(worst.pnl).toBeNear(exact.pnl, 0.005);
    expect(worst.evaluations).toBeLessThanOrEqual(300 + 150 * n);
    expect(worst.level).toBeLessThan(0.99 + 1e-9);
    expect(worst.distance).toBeNear(mahalanobis(worst.scenario, sigma, { mean: options.mean }));

    const nearest = await nearestOf(exact.pnl / 2, sigma, price, options);
    expect(nearest.pnl).toBeNear(exact.pnl / 2, 1e-6);
    expect(nearest.distance).toBeNear(pnlScenario(exact.pnl / 2, sigma, A, B, options).distance, 0.005);
  });
});

test("nothing outside the bounds is priced, but for the scenario with no shock", async () => {
  const options = { bounds: { min: [-0.5, null, null], fixed: [null, null, 1] } };
  const level = maxLoss(0.99, identity(3), null, [1, 1, 1]).level;
  const worst = await worstOf(level, identity(3), linear, options);
  const nearest = await nearestOf(-5.5, identity(3), linear, options);
  expect(worst.scenario).toBeNear([-0.5, -Math.sqrt(radius(level, 3) ** 2 - 1.25), 1], 1e-3);
  expect(nearest.scenario).toBeNear([-0.5, -1, 1], 1e-3);
  for (const { asked } of [worst, nearest])
    expect(asked.slice(1).filter(([x, , z]) => x < -0.5 || z !== 1)).toEqual([]);
});

test("bounds that the level cannot reach have no answer", async () => {
  await expect(maxLossRepriced(LEVEL, PLAIN, linear, { bounds: { min: 3 } })).rejects.toMatchObject({
    kind: "noAnswer",
  });
});

test("a short put far from the money is found, though today's Greeks point the other way", async () => {
  const price = ([x, y]) => -0.1 * x + 0.1 * y - 20 * Math.max(0, -1.5 - x);
  expect((await worstOf(LEVEL, PLAIN, price)).pnl).toBeNear(30 - 2 * Math.hypot(19.9, 0.1), 0.005);
  expect((await nearestOf(-5, PLAIN, price)).distance).toBeNear(35 / Math.hypot(19.9, 0.1), 0.005);
});

test("a worst case on a kink is found, inside the level or on its edge", async () => {
  const inside = await worstOf(LEVEL, PLAIN, ([x, y]) => Math.abs(x - 0.7) + 2 * Math.abs(y + 0.4));
  expect(inside.pnl).toBeNear(-1.5, 0.005);
  const onEdge = await worstOf(LEVEL, PLAIN, ([x, y]) => 3 * Math.abs(x - 1) + y);
  expect(onEdge.pnl).toBeNear(-3 - Math.sqrt(3), 0.005);
});

test("rounded prices do not stop it, and the P&L is then the first beyond the target", async () => {
  const price = (scenario) => Math.round(100 * linear(scenario)) / 100;
  expect((await worstOf(LEVEL, PLAIN, price)).pnl).toBeNear(-10, 0.005);
  const nearest = await nearestOf(-5.004, PLAIN, price);
  expect(nearest.pnl).toBe(-5.01);
  expect(nearest.distance).toBeNear(5.005 / 5, 0.005);
});

test("a profit is searched for like a loss, and a P&L of 0 needs no shock", async () => {
  expect((await nearestOf(5, PLAIN, linear)).scenario).toBeNear([0.6, 0.8], 1e-3);
  expect((await nearestOf(0, PLAIN, linear)).scenario).toEqual([0, 0]);
});

test("a P&L that is not found is not said to be impossible", async () => {
  await expect(pnlScenarioRepriced(-2, PLAIN, ([x]) => Math.max(-1, x))).rejects.toMatchObject({
    kind: "noAnswer",
    message: expect.stringMatching(/lowest found .* is -1\. .*not proven/),
  });
});

test.each([
  ["gives NaN", () => NaN],
  ["gives an infinite loss", () => -Infinity],
  ["gives nothing", () => undefined],
  ["throws", () => JSON.parse("")],
  ["rejects", () => Promise.reject(new Error("no price"))],
])("scenarios in which the model %s are counted and left out", async (_, fail) => {
  const worst = await worstOf(LEVEL, PLAIN, (scenario) => (scenario[1] < -1 ? fail() : linear(scenario)));
  expect(worst.pnl).toBeNear(-3 * Math.sqrt(3) - 4, 0.005);
  expect(worst.unpriced).toBeGreaterThan(0);
  expect(worst.unpriced).toBe(worst.asked.filter(([, y]) => y < -1).length);
});

test("a P&L that may lie among them says how many there were", async () => {
  const price = (scenario) => (linear(scenario) < -4 ? NaN : linear(scenario));
  await expect(pnlScenarioRepriced(-5, PLAIN, price)).rejects.toThrow(/not proven.*no value for [\d,]+ scenarios/);
});

test("a model that prices nothing but today has no answer", async () => {
  const price = (scenario) => (scenario.some(Boolean) ? NaN : 7);
  await expect(maxLossRepriced(LEVEL, PLAIN, price)).rejects.toThrow("no value");
});

test("the seed alone decides what is asked, in whatever order the prices come back", async () => {
  const { sigma, price } = quadratic(3);
  const random = randomSource(1);
  const late = watched(async (scenario) => {
    for (let wait = 10 * random.uniform(); wait > 0; wait--) await null;
    return price(scenario);
  });
  const { asked, ...found } = await worstOf(0.99, sigma, price, { seed: 7 });
  expect(await maxLossRepriced(0.99, sigma, late, { seed: 7 })).toEqual(found);
  expect(late.asked).toEqual(asked);
  expect((await worstOf(0.99, sigma, price, { seed: 8 })).asked).not.toEqual(asked);
});

test("prices are asked for in batches", async () => {
  const { sigma, price } = quadratic(5);
  let [waiting, batches] = [0, 0];
  const { evaluations } = await maxLossRepriced(0.99, sigma, async (scenario) => {
    if (!waiting++) batches++;
    await null;
    waiting--;
    return price(scenario);
  });
  expect(batches).toBeLessThan(evaluations / 8);
});

test.each([70, 101, 200, 333])("a budget of %i is kept to", async (budget) => {
  const { sigma, price } = quadratic(5);
  expect((await worstOf(0.99, sigma, price, { budget })).evaluations).toBeLessThanOrEqual(budget);
  expect((await nearestOf(-3, sigma, price, { budget: budget + 130 })).evaluations).toBeLessThanOrEqual(budget + 130);
});

test.each([0, 30])("an abort after %i prices rejects with its reason, and asks for no more", async (calls) => {
  const [controller, reason] = [new AbortController(), new Error("stopped")];
  const abortIfDue = () => price.asked.length === calls && controller.abort(reason);
  const price = watched((scenario) => (abortIfDue(), linear(scenario)));
  abortIfDue();
  await expect(maxLossRepriced(LEVEL, PLAIN, price, { signal: controller.signal })).rejects.toBe(reason);
  expect(price.asked).toHaveLength(calls);
});

test.each([
  ["no function", 5, {}, "price must be a function"],
  ["no value with no shock", () => JSON.parse(""), {}, /no value with no shock.*price threw/],
  ["text for a value", () => "1", {}, "of type string"],
  ["a model that draws random numbers", randomSource(1).normal, {}, "one value for each"],
  ["too small a budget", linear, { budget: 10 }, "budget"],
  ["a misspelt option", linear, { bugdet: 500 }, '"bugdet" is not an option'],
])("it refuses %s", async (_, price, options, message) => {
  await expect(maxLossRepriced(LEVEL, PLAIN, price, options)).rejects.toThrow(message);
});

test.each([
  [2, -3e5],
  [5, -3e5],
  [8, -5e5],
])("a digital on one of %i factors is met where that factor alone triggers it (%d)", async (n, loss) => {
  const sigma = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? 0.01 : 0.003)));
  for (const slope of loss > -5e5 ? [0, 1e6] : [0]) {
    const { distance } = await pnlScenarioRepriced(loss, sigma, ([x, y]) => slope * x - (y > 0.2 ? 5e5 : 0));
    expect(distance).toBeNear(2, 0.005);
  }
});
