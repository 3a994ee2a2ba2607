import jStat from "jstat";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { beside, column, erst, numbers } from "../support/erst";
import { identity, pnlOf, randomSource, times } from "../support/random";

const SIGMA = [
  [0.01, 0.0025],
  [0.0025, 0.01],
];
const SCENARIO = [[-0.1], [-0.2]];
const one = (grid) => grid[0][0];

describe("the paper's two spreads", () => {
  const squared = 64 / 15;

  test("have the distance and the levels of the closed forms", () => {
    expect(erst.MAHA(SCENARIO, SIGMA)).toBeNear(Math.sqrt(squared), 1e-14);
    expect(erst.PLAUSIBILITY(SCENARIO, SIGMA)).toBeNear(1 - Math.exp(-squared / 2), 1e-14);
    expect(erst.PLAUSIBILITY(SCENARIO, SIGMA, 2)).toBeNear(squared / (squared + 2), 1e-14);
  });

  test("are scaled onto a level toward the mean, and left alone inside it", () => {
    const scale = Math.sqrt((2 * Math.LN2) / squared);
    expect(erst.FITSCENARIO(SCENARIO, SIGMA, 0.5)).toBeNear([-0.1 * scale, -0.2 * scale]);
    expect(erst.FITSCENARIO([[0.9], [1.8]], SIGMA, 0.5, null, [[1], [2]])).toBeNear([1 - 0.1 * scale, 2 - 0.2 * scale]);
    expect(erst.FITSCENARIO(SCENARIO, SIGMA, 0.9)).toEqual(SCENARIO);
  });

  test("lose q·σ²·√(1 − ρ²) on pure gamma, in two ways", () => {
    const report = erst.MAXLOSS(0.95, SIGMA, [[2], [-2]]);
    expect(beside(report, "P&L")).toBeNear(2 * Math.log(0.05) * 0.01 * Math.sqrt(1 - 0.25 ** 2));
    expect(beside(report, "Solutions")).toBe(2);
  });
});

test("a linear book has the closed form, from either end", () => {
  const random = randomSource(1);
  const [sigma, B] = [random.covariance(6), column(random.vector(6))];
  const direction = new Matrix(sigma).mmul(B).to1DArray();
  const deviation = Math.sqrt(direction.reduce((total, x, i) => total + x * B[i][0], 0));
  expect(erst.MAXLOSSRADIUS(3, sigma, null, B, "scenario")).toBeNear(
    direction.map((x) => (-3 * x) / deviation),
    1e-13,
  );
  expect(erst.PNLSCENARIO([[-2, 5]], sigma, null, B, "maha")).toBeNear([2 / deviation, 5 / deviation], 1e-13);
});

/** Whitened eigenvalues and slopes, and how many scenarios tie far out. */
const SHAPES = {
  indefinite: [[-2, -0.5, 1, 3], [0.3, -1, 0.5, 0.2], 1],
  concave: [[-3, -2, -1, -0.1], [1, 1, -1, 2], 1],
  convex: [[0.5, 1, 2, 3], [4, -3, 1, 2], 1],
  "semidefinite and open": [[0, 0, 1, 2], [0.5, 0, 1, 1], 1],
  "semidefinite with a floor": [[0, 0, 0.2, 2], [0, 0, 3, 1], 1],
  hard: [[-2, -1, 1, 3], [0, 0.5, 0.5, 1], 2],
  "doubly hard": [[-2, -2, 1, 3], [0, 0, 0.5, 1], "infinite"],
  "nearly hard, by 1e-5": [[-2, -1, 1, 3], [1e-5, 0.5, 0.5, 1], 1],
  "nearly hard, by 1e-9": [[-2, -1, 1, 3], [1e-9, 0.5, 0.5, 1], 1],
  "pure gamma": [[-1, 0, 0, 1], [0, 0, 0, 0], 2],
};

describe.each(Object.entries(SHAPES))("a book that is %s", (_, [curvatures, slopes, ties]) => {
  const problems = times(12, (seed) => {
    const random = randomSource(seed);
    const { sigma, A, B } = random.disguise(curvatures, slopes);
    // Every other problem has a mean, and the deltas that give the same slopes there.
    const mean = column(times(4, () => (seed % 2) * 0.3 * random.normal()));
    return {
      random,
      sigma,
      A,
      B: Matrix.sub(B, new Matrix(A).mmul(mean)).to2DArray(),
      mean,
      radius: 0.2 + 4 * random.uniform(),
    };
  });
  const worst = ({ radius, sigma, A, B, mean }, output) => erst.MAXLOSSRADIUS(radius, sigma, A, B, output, null, mean);

  test("meets the conditions of a global optimum, with the P&L that is reported", () => {
    for (const problem of problems) {
      const { sigma, A, B, mean, radius } = problem;
      const scenario = worst(problem, "scenario");
      const move = Matrix.sub(scenario, mean);
      const [gradient, normal] = [new Matrix(A).mmul(scenario).add(B), solve(sigma, move)];
      const squared = move.dot(normal);
      const multiplier = -gradient.dot(move) / squared;
      const lower = new CholeskyDecomposition(sigma).lowerTriangularMatrix;
      const lowest = Math.min(...new EigenvalueDecomposition(lower.transpose().mmul(A).mmul(lower)).realEigenvalues);
      expect(
        lower
          .transpose()
          .mmul(gradient.add(normal.mul(multiplier)))
          .norm(),
      ).toBeLessThan(1e-8);
      expect(multiplier).toBeGreaterThan(Math.max(0, -lowest) - 1e-8);
      expect(Math.abs(multiplier * (radius ** 2 - squared))).toBeLessThan(1e-8);
      expect(squared).toBeLessThan(radius ** 2 * (1 + 1e-9));
      expect(worst(problem, "maha")).toBeNear(Math.sqrt(squared));
      expect(worst(problem, "pnl")).toBeNear(pnlOf(scenario.flat(), A, B));
    }
  });

  test("is beaten by no sampled scenario", () => {
    const [problem] = problems;
    const samples = problem.random.sample(problem.sigma, 3000);
    const distances = numbers(erst.MAHA(samples, problem.sigma));
    const pnls = samples.map((sample, k) =>
      pnlOf(
        sample.map((x) => x * Math.min(1, problem.radius / distances[k])),
        problem.A,
        problem.B,
      ),
    );
    expect(Math.min(...pnls)).toBeGreaterThanOrEqual(one(worst(problem, "pnl")));
  });

  test("goes round from a level to a P&L to a scenario and back, for the book and its opposite", () => {
    for (const problem of problems) {
      const { sigma, A, B, mean } = problem;
      const [pnl, distance] = ["pnl", "maha"].map((output) => one(worst(problem, output)));
      const scenario = erst.PNLSCENARIO(pnl, sigma, A, B, "scenario", null, mean);
      expect(erst.SCENARIO(scenario, sigma, A, B, "pnl", null, mean)).toBeNear(pnl);
      // At a floor, the distance is the square root of the P&L's rounding.
      expect(erst.MAHA(scenario, sigma, mean)).toBeNear(distance, distance < problem.radius ? 1e-6 : 1e-9);
      const [shortA, shortB] = [A, B].map((part) => Matrix.mul(part, -1).to2DArray());
      expect(erst.PNLSCENARIO(-pnl, sigma, shortA, shortB, "maha", null, mean)).toBeNear(
        erst.MAHA(scenario, sigma, mean),
      );
    }
  });

  test("does not depend on the units, the currency or the order of the factors", () => {
    const [units, currency, order] = [[1e-4, 1e5, 1, 1e-8], 1e9, [2, 0, 3, 1]];
    const pairs = (matrix, scale) => order.map((i) => order.map((j) => matrix[i][j] * scale(units[i] * units[j])));
    for (const problem of problems) {
      const changed = {
        radius: problem.radius,
        sigma: pairs(problem.sigma, (unit) => unit),
        A: pairs(problem.A, (unit) => currency / unit),
        B: order.map((i) => [(problem.B[i][0] * currency) / units[i]]),
        mean: order.map((i) => [problem.mean[i][0] * units[i]]),
      };
      expect(one(worst(changed, "pnl")) / currency).toBeNear(worst(problem, "pnl"));
      expect(worst(changed, "solutions")).toEqual(worst(problem, "solutions"));
      if (ties !== "infinite")
        expect(worst(changed, "zscores")).toBeNear(
          order.map((i) => worst(problem, "zscores")[i]),
          1e-7,
        );
    }
  });

  test(`has ${ties} as its number of solutions, all listed and all alike`, () => {
    for (const problem of problems.map((given) => ({ ...given, radius: 3 }))) {
      const all = worst(problem, "all");
      expect(worst(problem, "solutions")).toEqual([[ties]]);
      expect(new Set(all.map(String)).size).toBe(ties === "infinite" ? 4 : ties);
      expect(all.map((scenario) => pnlOf(scenario, problem.A, problem.B))).toBeNear(
        all.map(() => worst(problem, "pnl")),
      );
      expect(erst.MAHA(all, problem.sigma, problem.mean)).toBeNear(all.map(() => worst(problem, "maha")));
    }
  });
});

test("a convex book's worst case inside the level has its own distance and level", () => {
  const report = erst.MAXLOSS(0.99, 1, 2, 1);
  expect(report.slice(0, 3).map((row) => row[1])).toBeNear([-0.25, 0.5, 2 * jStat.normal.cdf(0.5, 0, 1) - 1]);
});

test("a target out of reach states the bound, on whichever side the mean puts it", () => {
  const { sigma, A, B } = randomSource(3).disguise([0, 1, 2], [0, 1, 2]);
  expect(() => erst.PNLSCENARIO(-2, sigma, A, B)).toThrow(
    expect.objectContaining({ kind: "noAnswer", message: expect.stringContaining("lowest is -1.5.") }),
  );
  expect(() => erst.PNLSCENARIO(1, 1, -2, 1)).toThrow("highest is 0.25");
  // The P&L at the mean is −10, so a loss of 4 lies upward.
  expect(erst.PNLSCENARIO(-4, 1, null, 1, "scenario", null, -10)).toBeNear(-4);
  expect(erst.MAXLOSS(0.99, identity(2), 0, 0, "pnl")).toEqual([[0]]);
});

test("a factor that the book does not hold moves the loss at a level, but not at a distance", () => {
  const sigma = randomSource(4).covariance(3);
  const fewer = sigma.slice(0, 2).map((row) => row.slice(0, 2));
  const both = (name, start) =>
    [
      erst[name](start, fewer, [[1], [-1]], [[1], [2]], "pnl"),
      erst[name](start, sigma, [[1], [-1], [0]], [[1], [2], [0]], "pnl"),
    ].map(one);
  const [without, withIt] = both("MAXLOSSRADIUS", 3);
  expect(withIt).toBeNear(without);
  expect(both("MAXLOSS", 0.99)[1]).toBeLessThan(both("MAXLOSS", 0.99)[0]);
});

test.each([1e-150, 1e150])("a book of size %d is solved as well as any", (size) => {
  const { sigma, A, B } = randomSource(5).disguise([-1, 1, 2], [1, 1, 1]);
  const [bigA, bigB] = [A, B].map((part) => Matrix.mul(part, size).to2DArray());
  expect(erst.MAXLOSS(0.99, sigma, bigA, bigB, "scenario")).toBeNear(erst.MAXLOSS(0.99, sigma, A, B, "scenario"));
  expect(erst.PNLSCENARIO(-3 * size, sigma, bigA, bigB, "maha")).toBeNear(erst.PNLSCENARIO(-3, sigma, A, B, "maha"));
});

test("numbers that overflow are refused", () => {
  expect(() => erst.MAXLOSS(0.99, 1e300, 1e300, 1)).toThrow("too large");
  expect(() => erst.PNL(1e300, 1e300)).toThrow("too large");
});
