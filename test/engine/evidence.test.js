import { nearestAnalogues } from "../../src/engine/evidence/analogues";
import { backtest, kupiecPValue } from "../../src/engine/evidence/backtest";
import { laplaceLaw } from "../../src/engine/laws/laplace";
import { normalLaw } from "../../src/engine/laws/normal";
import { sampledLaw } from "../../src/engine/laws/sampled";
import { studentLaw } from "../../src/engine/laws/student";
import { TailRisk } from "../../src/engine/risk/valueAtRisk";
import { fromRows } from "../../src/linalg/matrix";
import { BOOK_KINDS, boundedProblem } from "../support/bruteForce";
import { bookOf, marketOf, vectorOf } from "../support/engine";
import { diagonal, identity, integrate, randomSource, times } from "../support/random";

const riskOf = ({ sigma = identity(2), mean, A, B = [0, 0] }, law, method = "exact") =>
  new TailRisk(marketOf(sigma, mean, law), bookOf(A, B), method, { draws: 20_000, seed: 1 });
const LAWS = [normalLaw, studentLaw(4, "scale"), studentLaw(5, "covariance"), laplaceLaw];

describe("the probability of a P&L", () => {
  test.each(LAWS)("inverts the value at risk under $label", (law) => {
    BOOK_KINDS.slice(0, 6).forEach((kind, seed) => {
      const risk = riskOf(boundedProblem(randomSource(seed), kind, 4), law);
      for (const level of [0.1, 0.999]) expect(risk.probability(risk.valueAtRisk(level))).toBeNear(1 - level, 1e-6);
    });
  });

  // With A = −2·I the loss is the squared distance, whose law is known.
  test("keeps its digits far into the tail", () => {
    const short = { A: diagonal([-2, -2]) };
    expect(riskOf(short, normalLaw).probability(-1200)).toBeNear(Math.exp(-600), 1e-7);
    expect(riskOf(short, studentLaw(4, "scale")).probability(-1e20)).toBeNear((1 + 1e20 / 4) ** -2, 1e-7);
    for (const distance of [30, 300]) {
      const { tail } = laplaceLaw.probabilities(distance, 2);
      expect(riskOf(short, laplaceLaw).probability(-(distance ** 2))).toBeNear(tail, 1e-6);
    }
    expect(riskOf({ B: [3, 4] }, laplaceLaw).probability(-500)).toBeNear(Math.exp(-100 * Math.SQRT2) / 2);
    expect(riskOf({ A: diagonal([2, 2]) }, normalLaw).probability(1e-30)).toBeNear(5e-31, 1e-7);
  });

  test.each([...LAWS, sampledLaw(Float64Array.of(1, 2, 3))])("is certain beyond a limit under $label", (law) => {
    expect(riskOf({ A: identity(2), B: [1, 1] }, law).probability(-1.001)).toBe(0);
    expect(riskOf({ A: diagonal([-1, -1]), B: [1, 1] }, law).probability(1.001)).toBe(1);
    expect([-1, 0].map((pnl) => riskOf({}, law).probability(pnl))).toEqual([0, 1]);
  });

  test("is drawn for a sampled law, and refused where too few draws fall beyond", () => {
    const risk = riskOf({ B: [3, 4] }, sampledLaw(Float64Array.of(2, 2)));
    expect(risk.probability(-5)).toBeNear(1 / 3, 0.03);
    expect(risk.probability(risk.valueAtRisk(0.99))).toBeNear(0.01);
    expect(() => risk.probability(-11)).toThrow("Of 20,000 draws, 0 fell below this P&L");
    expect(() => risk.probability(11)).toThrow("0 fell above");
  });

  test("follows the matched normal", () => {
    expect(riskOf({ A: diagonal([2, 2]) }, normalLaw, "normal").probability(2)).toBeNear(0.5);
  });
});

test("a shortfall reuses the quantile of its level", () => {
  const radius = jest.fn(normalLaw.radius);
  const risk = riskOf({ B: [3, 4] }, { ...normalLaw, radius });
  risk.valueAtRisk(0.99);
  expect(risk.shortfall(0.99)).toBe(riskOf({ B: [3, 4] }, normalLaw).shortfall(0.99));
  expect(radius).toHaveBeenCalledTimes(1);
});

describe("a backtest", () => {
  test.each([
    [1000, 14],
    [1000, 0],
    [1000, 103],
    [20, 20],
  ])("of %i days with %i outside has Kupiec's p-value", (days, outside) => {
    const logLikelihood = (p) =>
      (outside && outside * Math.log(p)) + (days - outside && (days - outside) * Math.log(1 - p));
    const z = Math.sqrt(2 * (logLikelihood(outside / days) - logLikelihood(0.01)));
    const bothTails = integrate((x) => Math.sqrt(2 / Math.PI) * Math.exp(-(x ** 2) / 2), z, z + 8, 20_000);
    expect(kupiecPValue(days, outside, 0.99)).toBeNear(bothTails);
  });

  test("counts the days outside each ellipsoid about the mean", () => {
    // In two dimensions the level of a distance d is 1 − exp(−d²/2).
    const history = fromRows(times(100, (k) => [5 + 2 * Math.sqrt(-2 * Math.log((k + 0.5) / 100)), 0]));
    const results = backtest(marketOf(diagonal([4, 1]), [5, 0]), history, [0.9, 0.99]);
    expect(results.map(({ days, expected, outside }) => [days, expected, outside])).toBeNear([100, 10, 10, 100, 1, 1]);
    expect(results[0].pValue).toBeNear(1);
  });
});

test("analogues are ranked, and their angles measured, in Σ's metric", () => {
  const history = fromRows([
    [20, 1],
    [0, 0],
    [-10, 0],
    [40, 0],
    [20, 3],
  ]);
  const found = nearestAnalogues(marketOf(diagonal([100, 1])).sigma, vectorOf([20, 0]), history, 4);
  expect(found.map(({ row }) => row)).toEqual([0, 1, 3, 2]);
  expect(found.map(({ distance, cosine }) => [distance, cosine])).toBeNear([1, 2 / Math.sqrt(5), 2, 0, 2, 1, 3, -1]);
});
