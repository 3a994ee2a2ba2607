import jStat from "jstat";
import { covariance, Matrix, solve } from "ml-matrix";
import { beside, column, erst, named, numbers } from "../support/erst";
import { identity, integrate, pnlOf, randomSource, times } from "../support/random";

const one = (grid) => grid[0][0];
const Phi = (x) => jStat.normal.cdf(x, 0, 1);
const phi = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
const Z99 = 2.3263478740408408;

test("for a linear book VaR, shortfall and the worst loss are proportional", () => {
  for (const random of times(5, randomSource)) {
    const [sigma, B] = [random.covariance(2), column(random.vector(2))];
    const deviation = Math.sqrt(new Matrix(sigma).mmul(B).dot(B.flat()));
    expect(erst.VALUEATRISK([[0.99, 0.5, 0.01]], sigma, null, B)).toBeNear([-Z99 * deviation, 0, Z99 * deviation]);
    expect(erst.SHORTFALL(0.99, sigma, null, B)).toBeNear((-deviation * phi(Z99)) / 0.01);
    expect(erst.MAXLOSS(0.99, sigma, null, B, "pnl")).toBeNear(-deviation * Math.sqrt(-2 * Math.log(0.01)));
  }
});

test("for A = diag(1, −1) and B = (β, 2β), VaR and the worst loss are proportional only at β = 0", () => {
  const spread = (beta) => {
    const ratios = [-0.9, -0.5, 0, 0.5, 0.9].map((rho) => {
      const args = [
        0.95,
        [
          [1, rho],
          [rho, 1],
        ],
        [[1], [-1]],
        [[beta], [2 * beta]],
      ];
      return one(erst.MAXLOSS(...args, "pnl")) / one(erst.VALUEATRISK(...args));
    });
    return Math.max(...ratios) / Math.min(...ratios) - 1;
  };
  expect(spread(0)).toBeLessThan(1e-8);
  expect(Math.min(spread(0.5), spread(1.5))).toBeGreaterThan(0.05);
});

test.each([0.3, 0.99, 1 - 1e-9])("pure gamma has its closed forms at level %d", (level) => {
  const tail = 1 - level;
  const both = (A, dist) =>
    [erst.VALUEATRISK, erst.SHORTFALL].map((measure) => one(measure(level, identity(2), A, null, null, dist)));
  // −χ²(2), χ²(2), their difference in four factors, and −2·F(2, ν).
  expect(both([[-2], [-2]])).toBeNear([2 * Math.log(tail), 2 * Math.log(tail) - 2], 1e-8);
  expect(both([[2], [2]])[0]).toBeNear(-2 * Math.log(level), 1e-8);
  expect(erst.VALUEATRISK(level, identity(4), [[2, 2, -2, -2]])).toBeNear(
    level > 0.5 ? 2 * Math.log(2 * tail) : -2 * Math.log(2 * level),
    1e-8,
  );
  for (const nu of [2.05, 5, 1e4]) {
    const quantile = nu * Math.expm1((-2 * Math.log(tail)) / nu);
    expect(both([[-2], [-2]], nu)[0]).toBeNear(-quantile, 1e-8);
    expect(both([[-2], [-2]], nu)[1]).toBeNear(-quantile - (2 * (nu + quantile)) / (nu - 2), 1e-7);
  }
  // One Laplace factor has P(|S| > s) = exp(−√2·s).
  const s = -Math.log(tail) / Math.SQRT2;
  expect(erst.VALUEATRISK(level, 1, -2, null, null, "laplace")).toBeNear(-s * s, 1e-8);
  expect(erst.SHORTFALL(level, 1, -2, null, null, "laplace")).toBeNear(-(s * s + Math.SQRT2 * s + 1), 1e-8);
});

describe.each([
  [null, Phi, phi],
  [2, (x) => 0.5 + x / (2 * Math.sqrt(2 + x * x)), (x) => (2 + x * x) ** -1.5],
  [
    "laplace",
    (x) => (x < 0 ? Math.exp(Math.SQRT2 * x) / 2 : 1 - Math.exp(-Math.SQRT2 * x) / 2),
    (x) => Math.exp(-Math.SQRT2 * Math.abs(x)) / Math.SQRT2,
  ],
])("with one factor and dist %j", (dist, cdf, density) => {
  test.each([0.9, 0.99, 0.9999])(
    "a convex book's tail at %d, however near its floor, is that between two roots",
    (level) => {
      // P&L = (S + 1)² − 1
      const half = Math.sqrt(one(erst.VALUEATRISK(level, 1, 2, 2, null, dist)) + 1);
      expect(cdf(half - 1) - cdf(-half - 1)).toBeNear(1 - level, 1e-7);
      const excess = integrate((x) => x * x * density(x - 1), -half, half) / (1 - level);
      expect(one(erst.SHORTFALL(level, 1, 2, 2, null, dist)) + 1).toBeNear(excess, 1e-6);
    },
  );

  test("any book's VaR has the right probability beyond it", () => {
    for (const random of times(25, randomSource)) {
      const [a, b, mean] = [random.normal() * 10 ** (-4 * random.uniform()), random.normal(), random.normal()];
      const x = one(erst.VALUEATRISK(0.975, 1, a, b, null, dist, mean));
      const far = -(b + Math.sign(b) * Math.sqrt(b * b + 2 * a * x));
      const between = Math.abs(cdf(far / a - mean) - cdf((-2 * x) / far - mean));
      expect(a > 0 ? between : 1 - between).toBeNear(0.025, 1e-7);
    }
  });
});

test("for many factors it agrees with Imhof's integral", () => {
  for (const random of times(10, randomSource)) {
    const [curvatures, slopes] = [times(30, () => random.normal() * 10 ** -random.uniform()), random.vector(30)];
    const { sigma, A, B } = random.disguise(curvatures, slopes);
    const x = one(erst.VALUEATRISK(0.99, sigma, A, B));
    const integrand = (t) => {
      let [phase, logSize] = [-t * x, 0];
      curvatures.forEach((lambda, i) => {
        const spread = 1 + (t * lambda) ** 2;
        phase += Math.atan(t * lambda) / 2 - (t ** 3 * lambda * slopes[i] ** 2) / (2 * spread);
        logSize -= Math.log(spread) / 4 + (t * slopes[i]) ** 2 / (2 * spread);
      });
      return (Math.sin(phase) * Math.exp(logSize)) / t;
    };
    expect(0.5 - integrate(integrand, 1e-14, 6, 3000) / Math.PI).toBeNear(0.01, 1e-7);
  }
});

test.each([null, 3, "tcov(30)", "laplace"])(
  "awkward books converge under dist %j, with the worst loss beyond VaR",
  (dist) => {
    for (const [k, random] of times(30, randomSource).entries()) {
      const n = [1, 2, 3, 8][k % 4];
      const patchy = (decades) =>
        column(times(n, () => (random.uniform() < 0.2 ? 0 : random.normal() * 10 ** (-decades * random.uniform()))));
      const A = patchy(7).map(([gamma]) => [k % 3 ? gamma : Math.abs(gamma)]);
      const args = [[0.6, 0.99, 0.999999][k % 3], identity(n), A, patchy(3)];
      const atRisk = one(erst.VALUEATRISK(...args, null, dist));
      expect(one(erst.SHORTFALL(...args, null, dist))).toBeLessThanOrEqual(atRisk);
      expect(one(erst.MAXLOSS(...args, "pnl", dist))).toBeLessThanOrEqual(atRisk + 1e-8 * Math.abs(atRisk));
    }
  },
);

describe("on one mixed book", () => {
  const { sigma, A, B } = randomSource(7).disguise([-0.6, 0, 0, 0.4], [0.5, 1, 0, -0.3]);
  const mean = column([0.1, -0.2, 0, 0.3]);

  test.each([null, "tcov(8)", "laplace"])("Monte Carlo agrees with the exact method under dist %j", (dist) => {
    for (const measure of [erst.VALUEATRISK, erst.SHORTFALL]) {
      expect(measure([[0.9, 0.99]], sigma, A, B, "montecarlo", dist, mean, 300000)).toBeNear(
        measure([[0.9, 0.99]], sigma, A, B, "exact", dist, mean),
        0.02,
      );
    }
  });

  test("Monte Carlo repeats for a seed, differs between seeds, and refuses too few draws", () => {
    const run = (seed, draws = 5000) => erst.VALUEATRISK(0.99, sigma, A, B, "montecarlo", null, null, draws, seed);
    expect(run(null)).toEqual(run(0));
    expect(run(1)).not.toEqual(run(2));
    expect(() => run(1, 500)).toThrow("at least 1,000 draws");
    expect(() => run(1, 1e7 + 1)).toThrow("10,000,000");
  });

  test("SIMULATE, then MAHA, gives a dist that stands in for the law it came from", () => {
    const scenarios = erst.SIMULATE(named(["a", "b", "c", "d"], sigma), 60000, "tcov(8)", mean);
    expect(covariance(new Matrix(scenarios.slice(1))).to2DArray()).toBeNear(sigma, 0.03);
    const distances = erst.MAHA(scenarios, sigma, mean);
    expect(erst.MAXLOSS(0.99, sigma, A, B, "pnl", distances)).toBeNear(
      erst.MAXLOSS(0.99, sigma, A, B, "pnl", "tcov(8)"),
      0.03,
    );
    for (const method of ["exact", "normal"]) {
      expect(erst.VALUEATRISK(0.99, sigma, A, B, method, distances)).toBeNear(
        erst.VALUEATRISK(0.99, sigma, A, B, method, "tcov(8)"),
        0.03,
      );
    }
    expect(() => erst.SIMULATE(sigma, 2e6)).toThrow("5 million");
  });

  test.each([null, "laplace"])("the normal method has the P&L's mean and variance under dist %j", (dist) => {
    const pnls = erst.PNL(erst.SIMULATE(sigma, 200000, dist, mean), A, B).flat();
    const [average, deviation] = [jStat.mean(pnls), jStat.stdev(pnls)];
    expect(erst.VALUEATRISK([[0.5, 0.99]], sigma, A, B, "normal", dist, mean)).toBeNear(
      [average, average - Z99 * deviation],
      0.01,
    );
    expect(erst.SHORTFALL(0.99, sigma, A, B, "normal", dist, mean)).toBeNear(
      average - (deviation * phi(Z99)) / 0.01,
      0.01,
    );
  });

  test("COMPLETE gives the conditional mean, which no other completion beats", () => {
    const given = new Matrix(sigma).subMatrixColumn([1, 3]);
    const expected = given
      .mmul(solve(given.subMatrixRow([1, 3]), Matrix.columnVector([-2 + 0.2, 0 - 0.3])))
      .add(mean)
      .to2DArray();
    const scenario = erst.COMPLETE([[0, -2, null, " Flat"]], sigma, mean);
    expect(scenario).toBeNear(expected);
    expect(
      numbers(
        erst.COMPLETE(
          [
            ["d", "flat"],
            ["b", -2],
          ],
          named(["a", "b", "c", "d"], sigma),
          mean,
        ),
      ),
    ).toBeNear(expected);
    expect(
      one(
        erst.MAHA(
          scenario.map(([x], i) => [x + (i ? 0 : 0.01)]),
          sigma,
          mean,
        ),
      ),
    ).toBeGreaterThan(one(erst.MAHA(scenario, sigma, mean)));
  });

  test("CONTRIBUTIONS add up to the change in P&L, or give Breuer's shares of it", () => {
    const scenario = [1, -2, 0.5, 0.7];
    const change = (moved) => pnlOf(moved, A, B) - pnlOf(mean.flat(), A, B);
    expect(jStat.sum(erst.CONTRIBUTIONS([scenario], A, B, null, mean).flat())).toBeNear(change(scenario));
    expect(
      erst.CONTRIBUTIONS(
        [[2, 3]],
        [
          [0, 5],
          [5, 0],
        ],
      ),
    ).toEqual([[15], [15]]);
    const alone = (i) => change(mean.map(([centre], j) => (i === j ? scenario[i] : centre)));
    expect(erst.CONTRIBUTIONS([scenario], A, B, "mlc", mean)).toBeNear(times(4, (i) => alone(i) / change(scenario)));
    expect(() => erst.CONTRIBUTIONS([[1, 1]], null, [[1, -1]], "mlc")).toThrow("unchanged");
  });
});

test("a shortfall is refused just where it is infinite", () => {
  expect(() => erst.SHORTFALL(0.99, 1, -2, null, null, 2)).toThrow("infinite");
  expect(() => erst.SHORTFALL(0.99, 1, null, 1, "montecarlo", 1)).toThrow("infinite");
  expect(() => erst.VALUEATRISK(0.99, 1, -2, null, "normal", 4)).toThrow("no finite variance");
  expect(erst.SHORTFALL(0.99, 1, null, 1, null, 2)).toBeNear(-Math.sqrt((2 * 0.99) / 0.01));
  expect(one(erst.SHORTFALL(0.99, 1, 2, 2, null, 0.5))).toBeGreaterThan(-1);
  expect(erst.SHORTFALL(0.99, 1, 0, 0, null, 1)).toEqual([[0]]);
});

describe("BOOTSTRAP", () => {
  const { sigma, A, B } = randomSource(9).disguise([-0.5, 0.2, 0.1, 0, 0.3, -0.1], [1, -1, 0.5, 0, 0.3, 1]);
  const scenario = erst.MAXLOSS(0.7, sigma, A, B, "scenario");

  test.each([
    ["plausibility", scenario, (some) => erst.PLAUSIBILITY(scenario, some)],
    ["maxloss", 0.99, (some) => erst.MAXLOSS(0.99, some, A, B, "pnl")],
    ["pnlscenario", -5, (some) => erst.PNLSCENARIO(-5, some, A, B, "maha")],
  ])("covers the true %s about nine times in ten on simulated data", (measure, input, direct) => {
    const truth = one(direct(sigma));
    const histories = times(100, (seed) => randomSource(seed).sample(sigma, 100));
    const reports = histories.map((history) => erst.BOOTSTRAP(history, measure, input, A, B, null, 100));
    const covered = reports.filter(
      (report) => beside(report, "5% point") <= truth && truth <= beside(report, "95% point"),
    ).length;
    expect(covered).toBeGreaterThanOrEqual(81);
    expect(covered).toBeLessThanOrEqual(97);
    expect(beside(reports[0], "Estimate")).toBeNear(direct(erst.COV(histories[0])));
    const [estimates, errors] = ["Estimate", "Standard error"].map((label) =>
      reports.map((report) => beside(report, label)),
    );
    expect(jStat.mean(errors)).toBeNear(jStat.stdev(estimates), 0.3);
  });

  test("repeats, and refuses a history that is too short", () => {
    const history = randomSource(1).sample(sigma, 40);
    expect(erst.BOOTSTRAP(history, "maxloss", 0.9, A, B)).toEqual(erst.BOOTSTRAP(history, "maxloss", 0.9, A, B));
    expect(() => erst.BOOTSTRAP(history.slice(0, 15), "maxloss", 0.9, A, B)).toThrow(
      "too short to resample: it has 15 rows",
    );
  });
});
