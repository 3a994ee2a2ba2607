import { seededRandom } from "../../src/engine/laws/random";
import { times } from "../support/random";

test("two seeded streams that are drawn from in turn each give what they give alone", () => {
  const draw = (random) => [random.normal(), random.chiSquared(3), random.uniform()];
  const alone = [1, 2].map((seed) => {
    const random = seededRandom(seed);
    return times(5, () => draw(random));
  });
  const streams = [1, 2].map(seededRandom);
  const inTurn = times(5, () => streams.map(draw));
  expect([0, 1].map((k) => inTurn.map((pair) => pair[k]))).toEqual(alone);
  expect(alone[0]).not.toEqual(alone[1]);
});
