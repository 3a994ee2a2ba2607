import jStat from "jstat";
import * as library from "../../src";

import { kendallTaus, rank } from "../../src/engine/copula/kendall";
import { Margin } from "../../src/engine/copula/margin";
import { Symmetric } from "../../src/engine/copula/symmetric";
import { at } from "../../src/linalg/matrix";
import { BLANKS, beside, column, erst, modelCells, numbers, withBlanks } from "../support/erst";
import { pnlOf, randomSource, times } from "../support/random";

const NAMES = ["SPX", "VIX", "Rate"];
const CORRELATIONS = [
  [1, -0.7, 0.3],
  [-0.7, 1, -0.2],
  [0.3, -0.2, 1],
];
const MARGINS = [
  [0.001, 0.007, 3.5, 0.8],
  [-0.002, 0.01, 3, 1.4],
  [0, 0.05, 8, 1],
];
const MODEL = modelCells(5, CORRELATIONS, MARGINS, NAMES);
const one = ([[value]]) => value;

/** By jstat's t, which is good in the body. */
function marginCdf(x, [location, scale, degrees, skew]) {
  const u = (x - location) / scale;
  const below = 1 / (1 + skew ** 2);
  return u < 0
    ? 2 * below * jStat.studentt.cdf(u * skew, degrees)
    : 1 - 2 * (1 - below) * jStat.studentt.cdf(-u / skew, degrees);
}

describe("quantile maps", () => {
  test.each([1e-8, 0.3, 5, 1e6, 1e140])(
    "the tails of a Cauchy and of a t(2) at %f have their closed forms, both ways",
    (x) => {
      const root = Math.sqrt(2 + x * x);
      for (const [degrees, logTail] of [
        [1, Math.log(Math.atan(1 / x) / Math.PI)],
        [2, -Math.log(root) - Math.log(root + x)],
      ]) {
        expect(new Symmetric(degrees).logTail(x)).toBeNear(logTail, 1e-13);
        expect(new Symmetric(degrees).quantile(logTail) / x).toBeNear(1, x < 1e-3 ? 1e-7 : 1e-11);
      }
    },
  );

  test("a normal tail that would underflow follows Mills's series", () => {
    const logTail = -5000 - Math.log(100 * Math.sqrt(2 * Math.PI)) + Math.log(1 - 1e-4 + 3e-8 - 15e-12);
    expect(new Symmetric(Infinity).logTail(100)).toBeNear(logTail, 1e-15);
    expect(new Symmetric(Infinity).quantile(logTail)).toBeNear(100, 1e-14);
  });

  test.each([
    [Infinity, 3, 0.6],
    [Infinity, 900, 1.1],
    [4, 0.8, 2],
    [2, 30, 0.3],
  ])(
    "a copula of %f with a margin of %f and a skew of %f goes there and back, with the right slopes",
    (copula, degrees, skew) => {
      const margin = new Margin({ location: 0.1, scale: 2, degrees, skew }, new Symmetric(copula));
      for (const quantile of [-40, -6, -0.4, -0.01, 0.2, 1.5, 9, 40]) {
        const shock = margin.fromQuantile(quantile);
        expect(margin.toQuantile(shock) / quantile).toBeNear(1, 1e-11);
        expect(margin.fromQuantileQuickly(quantile)).toBeNear(shock, 1e-5);
        const [up, down] = [1e-4, -1e-4].map((step) => margin.fromQuantile(quantile + step));
        const [slope, bend] = margin.derivatives(quantile, shock);
        expect(slope).toBeNear((up - down) / 2e-4, 1e-5);
        expect(bend / slope + 10).toBeNear((up - 2 * shock + down) / 1e-8 / slope + 10, 1e-3);
      }
    },
  );
});

test("Kendall's τ-b is that of counting every pair, with ties too", () => {
  const series = randomSource(1)
    .matrix(3, 80)
    .map((row, k) => Float64Array.from(row, (x) => (k ? Math.round(k * x) : x)));
  const taus = kendallTaus(series.map(rank));
  const balance = (x, y) =>
    jStat.sum(
      times(
        80 * 80,
        (k) => Math.sign(x[k % 80] - x[Math.floor(k / 80)]) * Math.sign(y[k % 80] - y[Math.floor(k / 80)]),
      ),
    );
  for (const [i, j] of [
    [0, 1],
    [1, 2],
    [2, 0],
  ])
    expect(at(taus, i, j)).toBeNear(
      balance(series[i], series[j]) / Math.sqrt(balance(series[i], series[i]) * balance(series[j], series[j])),
    );
});

describe.each([1, 2, 3])("equal t margins with no skew are the elliptical t, on book %i", (seed) => {
  const { sigma, A, B } = randomSource(seed).disguise([-1, 0.5, 2, seed - 2, 0], [1, 1, -1, 0.3, 0.5]);
  const vols = erst.VOLS(sigma).flat();
  const mean = column(vols.map((vol, i) => (vol * (i - 2)) / 20));
  const model = modelCells(
    4,
    erst.CORR(sigma),
    vols.map((vol, i) => [mean[i][0], vol, 4, 1]),
  );
  const scenario = column(vols.map((vol, i) => vol * (3 - 2 * i)));

  test("in distances, scaling and completion", () => {
    expect(erst.SCENARIO(scenario, model, A, B).flatMap((row) => numbers([row]))).toBeNear(
      numbers(erst.SCENARIO(scenario, sigma, A, B, null, 4, mean)),
    );
    expect(erst.FITSCENARIO(scenario, model, 0.5)).toBeNear(erst.FITSCENARIO(scenario, sigma, 0.5, 4, mean));
    const partial = scenario.map((shock, i) => (i < 2 ? shock : [0]));
    expect(erst.COMPLETE(partial, model)).toBeNear(erst.COMPLETE(partial, sigma, mean));
  });

  test("in the three optimisations, with bounds too", () => {
    const bounds = vols.map((vol, i) => [i + 1, "min", -vol]);
    for (const limits of [null, bounds]) {
      expect(erst.MAXLOSS(0.99, model, A, B, "pnl", null, null, limits)).toBeNear(
        erst.MAXLOSS(0.99, sigma, A, B, "pnl", 4, mean, limits),
        1e-6,
      );
      for (const pnl of [-30, 1e5])
        expect(erst.PNLSCENARIO(pnl, model, A, B, "maha", null, null, limits)).toBeNear(
          erst.PNLSCENARIO(pnl, sigma, A, B, "maha", 4, mean, limits),
          1e-5,
        );
    }
  });

  test("in VaR and its probability, to Monte Carlo's error", () => {
    const atRisk = erst.VALUEATRISK(0.95, model, A, B);
    expect(erst.PROBABILITY(atRisk, sigma, A, B, 4, mean)).toBeNear(0.05, 0.05);
    expect(erst.PROBABILITY(atRisk, model, A, B)).toBeNear(0.05, 1e-6);
  });
});

test.each(times(6, (k) => k))(
  "in two skewed factors, the search finds the worst of a sweep of the whole region (book %i)",
  (seed) => {
    const random = randomSource(seed);
    const degrees = seed % 2 ? 6 : Infinity;
    const margins = times(2, () => [0, 0.01, 2.5 + 5 * random.uniform(), 0.6 + random.uniform()]);
    const [rho, [[a, b, c]], [deltas]] = [1.6 * random.uniform() - 0.8, random.matrix(1, 3), random.matrix(1, 2)];
    const [A, B] = [
      [
        [a, b],
        [b, c],
      ].map((row) => row.map((x) => 1e4 * x)),
      column(deltas.map((x) => 100 * x)),
    ];
    const model = modelCells(
      seed % 2 ? degrees : null,
      [
        [1, rho],
        [rho, 1],
      ],
      margins,
    );
    const maps = margins.map(
      ([location, scale, own, skew]) => new Margin({ location, scale, degrees: own, skew }, new Symmetric(degrees)),
    );
    const report = erst.MAXLOSS(0.99, model, A, B);
    const radius = one(erst.RADIUS(0.99, 2, seed % 2 ? degrees : null));
    const swept = times(720 * 10, (k) => {
      const [angle, length] = [(k * Math.PI) / 360, (radius * (1 + Math.floor(k / 720))) / 10];
      const quantiles = [Math.cos(angle), rho * Math.cos(angle) + Math.sqrt(1 - rho ** 2) * Math.sin(angle)];
      return pnlOf(
        quantiles.map((q, i) => maps[i].fromQuantileQuickly(length * q)),
        A,
        B,
      );
    });
    const pnl = beside(report, "P&L");
    expect(pnl).toBeLessThanOrEqual(Math.min(...swept) * (1 - 1e-5));
    expect(erst.PNL(report, A, B)).toBeNear(pnl);
    expect(one(erst.MAHA(report, model))).toBeLessThanOrEqual(radius * (1 + 1e-9));
    expect(erst.PNLSCENARIO(pnl, model, A, B, "maha")).toBeNear(erst.MAHA(report, model), 1e-4);
    expect(report[4][2]).toBe("best found");
  },
);

test("a straddle on a symmetric margin has two solutions, and a loss out of reach has none", () => {
  const model = modelCells(null, [[1]], [[0, 1, 4, 1]]);
  expect(
    [erst.MAXLOSS(0.9, model, -2, 0, "solutions"), erst.PNLSCENARIO(-9, model, -2, 0, "solutions")].map(one),
  ).toEqual([2, 2]);
  expect(() => erst.PNLSCENARIO(-1, model, 2, 0)).toThrow("No scenario was found with a P&L of -1");
  expect(() => erst.PNLSCENARIO(1, model, -2, 0)).toThrow("P&L of 1: the highest");
});

describe("on a simulated model", () => {
  const simulated = erst.SIMULATE(MODEL, 8000);
  const series = times(3, (i) => Float64Array.from(simulated.slice(1), (row) => row[i]));

  test("margins and rank correlations match", () => {
    series.forEach((values, i) => {
      const levels = [...values].sort((a, b) => a - b).map((x) => marginCdf(x, MARGINS[i]));
      // Kolmogorov's bound at 1%.
      expect(Math.max(...levels.map((level, t) => Math.abs(level - t / 8000)))).toBeLessThan(1.63 / Math.sqrt(8000));
    });
    const taus = [...kendallTaus(series.map(rank)).data];
    expect(taus).toBeNear(
      CORRELATIONS.flat().map((rho) => (2 * Math.asin(rho)) / Math.PI),
      0.025,
    );
    expect(erst.BACKTEST(simulated, MODEL, 0.99).at(-1)[1]).toBe("consistent");
  });

  test("the fit recovers it, in cells and in the library", () => {
    const fitted = erst.COPULA(simulated);
    expect(fitted[0].slice(0, 4)).toEqual(["Copula", "t", expect.closeTo(5, 0), ""]);
    MARGINS.forEach(([location, scale, degrees, skew], i) => {
      const [name, ...found] = fitted[2 + i];
      expect(name).toBe(NAMES[i]);
      expect([
        (found[0] - location) / scale + 1,
        found[1] / scale,
        1 + 1 / found[2] - 1 / degrees,
        found[3] / skew,
      ]).toBeNear([1, 1, 1, 1], 0.05);
      expect(found.slice(4)).toBeNear(CORRELATIONS[i], 0.03);
    });
    const model = library.fitCopula(simulated.slice(1));
    expect(library.maxLoss(0.99, model, null, [1, 2, 0]).pnl).toBeNear(
      erst.MAXLOSS(0.99, fitted, 0, [[1], [2], [0]], "pnl"),
    );
    expect(library.stressCorrelations(library.pickModel(model, [0, 2]), 0.3).correlations).toBeNear(
      erst
        .STRESSCORR(erst.PICK(fitted, [["SPX"], ["Rate"]]), 0.3)
        .slice(2)
        .map((row) => row.slice(5)),
    );
  });

  test("the log-likelihood of one factor is the sum of the slopes of its distribution function", () => {
    const values = [...series[1].subarray(0, 200)];
    const {
      margins: [margin],
      logLikelihood,
    } = library.fitCopula(values);
    const density = (x) =>
      (marginCdf(x + 1e-5, Object.values(margin)) - marginCdf(x - 1e-5, Object.values(margin))) / 2e-5;
    expect(logLikelihood).toBeNear(jStat.sum(values.map((x) => Math.log(density(x)))), 1e-4);
  });
});

test("ties, a tail with no variance and correlations that had to be mended are said", () => {
  const random = randomSource(3);
  const rows = random.matrix(400, 3).map(([a, b, c]) => [a, Math.abs(b) < 0.6 ? 0 : b, c / random.matrix(1, 1)[0][0]]);
  expect(erst.COPULA([["Plain", "Stale", "Wild"], ...rows])[0][3]).toMatch(
    /^Many tied values.*: Stale\. A tail with no variance: .*Wild\.$/,
  );
  const short = erst.COPULA(random.matrix(32, 40), "normal");
  expect(short[0][3]).toMatch("were made so");
  expect(one(erst.MAHA(column(times(40, () => 1)), short))).toBeLessThan(1000);
  expect(() => erst.COPULA(rows.map(([a]) => [a, a ** 3]))).toThrow("moves in step with");
});

describe("a model in cells", () => {
  const scenario = [
    ["VIX", 0.05],
    ["SPX", -0.03],
  ];
  const edited = (i, j, value) => MODEL.map((row, k) => row.map((cell, m) => (k === i && m === j ? value : cell)));

  test.each(BLANKS)("is read with a margin around it and one triangle, with blanks as %j", (blank) => {
    const halved = MODEL.map((row, i) => row.map((cell, j) => (i > 1 && j > i + 3 ? null : cell)));
    const padded = [Array(10).fill(null), ...halved.map((row) => [null, ...row, null]), Array(10).fill(null)];
    expect(erst.MAHA(scenario, withBlanks(padded, blank))).toBeNear(erst.MAHA(scenario, MODEL));
  });

  test.each([
    [edited(3, 4, null), 'skew of "VIX" must be above 0. Write 1'],
    [edited(0, 2, null), "needs its degrees of freedom"],
    [edited(0, 1, "normal"), "has no degrees of freedom"],
    [edited(2, 5, 0.01), "with itself is 0.01"],
    [edited(1, 2, "Sigma"), "is headed Factor, Location"],
    [edited(3, 5, -1.2).map((line, i) => (i === 2 ? line.with(6, -1.2) : line)), "block of cells alone"],
    [MODEL.slice(0, -1), "2 factors down, but correlations for 3"],
  ])("is refused with its fault (case %#)", (model, message) => {
    expect(() => erst.MAHA(scenario, model)).toThrow(message);
  });

  test("is refused by name where it does not apply, and takes no dist, no mean and no proof", () => {
    expect(() => erst.VOLS(MODEL)).toThrow("sigma is a copula model, but ERST.VOLS takes a covariance");
    expect(() => erst.HEDGE(0.99, MODEL, 0, scenario, "SPX")).toThrow("ERST.HEDGE");
    expect(() => library.hedge(0.99, MODEL, null, [1, 0, 0], [0, 1, 0])).toThrow("copula model");
    expect(() => erst.MAXLOSS(0.99, MODEL, 0, scenario, null, "normal")).toThrow("Leave out dist");
    expect(() => erst.MAHA(scenario, MODEL, scenario)).toThrow("Leave out mean");
    expect(() => erst.MAXLOSS(0.99, MODEL, 0, scenario, "proof")).toThrow("no proof");
    expect(() => erst.SHORTFALL(0.99, edited(2, 3, 1.9), [["SPX", -1]])).toThrow("infinite");
    expect(() => erst.COV(MODEL)).toThrow("ERST.COV takes none here");
  });

  test("gives no shortfall that a few draws decide, unless the wild factor hardly counts", () => {
    const wild = edited(2, 3, 1.2);
    expect(() => erst.SHORTFALL(0.99, wild, 0, [["SPX", 100]])).toThrow("a few draws decide");
    const [tame, mixed] = [0, 1e-6].map((delta) =>
      erst.SHORTFALL(0.9, wild, 0, [
        ["SPX", delta],
        ["VIX", 100],
      ]),
    );
    expect(mixed).toBeNear(tame, 0.05);
  });

  test("gives a report in its own scales, which is read back as a scenario", () => {
    const report = erst.MAXLOSS(0.99, MODEL, 0, [
      ["SPX", 100],
      ["VIX", -50],
    ]);
    expect(report[5][2]).toBe("In its own scale");
    expect(erst.MAHA(report, MODEL)).toBeNear(report[1][1], 1e-9);
  });
});
