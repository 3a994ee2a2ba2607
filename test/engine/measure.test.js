import { measureGreeks, pricesToMeasure } from "../../src/engine/greeks/measure";
import { Pricing } from "../../src/engine/search/pricing";

async function measure(price, vols) {
  const pricing = await Pricing.start(async (scenarios) => scenarios.map(price), vols.length);
  const found = await pricing.answer(measureGreeks(Float64Array.from(vols), undefined));
  expect(pricing.evaluations).toBe(1 + pricesToMeasure(vols.length));
  return found;
}

test("a smooth model's Greeks are its derivatives", async () => {
  const { deltas, gammas, rough } = await measure(([x, y, z]) => Math.exp(2 * x - y) + 5 * z, [0.1, 0.3, 1]);
  expect([...deltas]).toBeNear([2, -1, 5], 1e-5);
  [4, -2, 0, -2, 1, 0, 0, 0, 0].forEach((gamma, k) => expect(gammas.data[k]).toBeCloseTo(gamma, 4));
  expect(rough).toEqual([false, false, false]);
});

test("rounded prices get a bump that is large enough, and are called rough, as a kink is", async () => {
  const rounded = await measure(([x]) => Number((100 * Math.exp(x)).toFixed(2)), [0.1]);
  expect(rounded.deltas[0]).toBeNear(100, 0.01);
  expect(rounded.gammas.data[0]).toBeNear(100, 0.1);
  const kinked = await measure(([x]) => Math.max(x, 0), [0.1]);
  const stepped = await measure(([x]) => Math.round(10 * x), [0.1]);
  expect([rounded.rough, kinked.rough, stepped.rough]).toEqual([[true], [true], [true]]);
});

test("a factor that cannot be bumped is named", async () => {
  await expect(measure(([x, y]) => x + Math.sqrt(y), [1, 1])).rejects.toThrow("once factor 2 moves a little");
});
