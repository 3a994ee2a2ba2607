import { toRange } from "../../src/cells/grid";
import { overlappingSums } from "../../src/engine/forecast/horizon";
import { fitTail } from "../../src/engine/forecast/tails";
import { fitStudent } from "../../src/engine/laws/fitStudent";
import { refitStudent } from "../../src/engine/laws/refitStudent";
import { volatilityPath } from "../../src/engine/volatility/path";
import { analyseFormula } from "../../src/formulas/run";
import { column, fromRows } from "../../src/linalg/matrix";
import { clusteredRows, covarianceOf, scaleOf, studentRows } from "../support/clustered";
import { beside, erst, modelCells, numbers } from "../support/erst";
import { randomSource, times } from "../support/random";

const BASES = ["today", "long run"];
const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const resultOf = (name, args) =>
  analyseFormula(
    name,
    Object.entries(args).map(([key, value]) => toRange(key, value)),
    "study",
    true,
  ).result;
const summaryOf = (history, horizon, basis) => resultOf("FORECAST", { history, horizon, basis });

describe("the volatility filter", () => {
  test("follows a true GARCH volatility much more closely than a constant does", () => {
    const { rows, volatilities } = clusteredRows(1, 4000, 4);
    const path = column(volatilityPath(fromRows(rows)), 0);
    const typical = Math.exp(mean(volatilities.map(Math.log)));
    const misfit = (guess) => mean(volatilities.map((truth, t) => Math.log(guess(t) / truth) ** 2));
    expect(misfit((t) => path[t])).toBeLessThan(misfit(() => typical) / 2);
  });

  test("learns which way a series' volatility leans", () => {
    const random = randomSource(2);
    let variance = 1;
    const past = times(3000, () => {
      const change = Math.sqrt(variance) * random.normal();
      variance = 0.03 + (change < 0 ? 0.2 : 0) * change ** 2 + 0.87 * variance;
      return change;
    });
    const after = (sign, last) => volatilityPath(fromRows([...past, last].map((x) => [sign * x]))).data.at(-1);
    expect(after(1, -2)).toBeGreaterThan(1.05 * after(1, 2));
    expect(after(-1, -2)).toBeCloseTo(after(1, -2), 12);
  });
});

test.each([4, 8])("the tail of a t(%d) is found from its distances", (degrees) => {
  // With a correlation of ½, the squared distance of two series is 4(x² − xy + y²)/3.
  const squared = studentRows(3, 60_000, 2, degrees).map(([x, y]) => (4 * (x * x - x * y + y * y)) / 3);
  expect(fitTail(squared, 2, 1, 5)).toBeNear(degrees, 0.1);
  expect(fitTail(squared.slice(0, 20), 2, 1, 5)).toBe(5);
});

test("overlapping sums are those of a plain loop", () => {
  const rows = randomSource(4).matrix(30, 2);
  const sums = times(26, (t) => [0, 1].map((j) => 5 * mean(rows.slice(t, t + 5).map((row) => row[j]))));
  expect(overlappingSums(fromRows(rows), 5).data).toBeNear(sums);
});

test("a refit from a nearby fit is the maximum-likelihood fit", () => {
  const [near, history] = [5, 6].map((seed) => ({ values: fromRows(studentRows(seed, 1500, 3, 5)) }));
  const [quick, full] = [refitStudent(history, fitStudent(near)), fitStudent(history)];
  expect(quick.degrees).toBeNear(full.degrees, 0.01);
  expect(quick.scale.data).toBeNear(full.scale.data, 0.005);
});

describe.each(BASES)("FORECAST on the basis %s", (basis) => {
  test.each([
    [1, 600, 4],
    [10, 600, 4],
    [5, 70, 30],
  ])("does not depend on order, units or signs (horizon %d, %d × %d)", (horizon, dates, n) => {
    const { rows } = clusteredRows(7, dates, n);
    const units = times(n, (j) => (-10) ** ((j % 7) - 3));
    const changed = rows.map((row) => row.map((x, j) => x * units[j]).reverse());
    const [model, other] = [rows, changed].map((history) => erst.FORECAST(history, horizon, basis));
    const back = times(n, (i) => times(n, (j) => scaleOf(other)[n - 1 - i][n - 1 - j] / (units[i] * units[j])));
    expect(other[0][1]).toBeNear(model[0][1], 1e-6);
    expect(back).toBeNear(scaleOf(model), 1e-6);
  });

  test("scales a series that trends or reverts by its own variance ratio", () => {
    // For x(t) = e(t) + θ·e(t − 1), the variance of a sum of h is h(1 + θ²) + 2(h − 1)θ.
    const noise = randomSource(8).matrix(6001, 2);
    const thetas = [0.6, -0.5];
    const rows = noise.slice(1).map((row, t) => row.map((e, j) => e + thetas[j] * noise[t][j]));
    const covariance = covarianceOf(erst.FORECAST(rows, 10, basis));
    thetas.forEach((theta, j) => expect(covariance[j][j]).toBeNear(10 * (1 + theta ** 2) + 18 * theta, 0.35));
  });

  test("shrinks the correlations of more factors than dates, keeps the market's risk, and says so", () => {
    const rows = studentRows(9, 80, 120, 0);
    const model = erst.FORECAST(rows, 1, basis);
    expect(model[0][2]).toMatch(/correlations were shrunk/);
    expect(summaryOf(rows, 1, basis).shrinkage).toBe(1);
    expect(beside(erst.CHECK(model), "Definiteness")).toMatch(/^positive definite/);
    expect(mean(covarianceOf(model).flat())).toBeNear(mean(rows.map((row) => mean(row) ** 2)), 0.15);
    expect(erst.FORECAST(studentRows(9, 300, 5, 0), 1, basis)[0][2]).toBe("");
  });

  test("gives a stale or pegged series some risk, and names it", () => {
    const rows = studentRows(10, 900, 3, 6).map(([a, b, c], t) => [
      a,
      t < 100 || t > 700 ? 0 : b,
      t === 800 ? 5 : c / 20,
    ]);
    const model = erst.FORECAST([["A", "Rate", "Peg"], ...rows], 1, basis);
    expect(model[0][2]).toMatch(/stale or pegged: Rate\..*jumped.*Peg/);
    expect(covarianceOf(model)[1][1]).toBeGreaterThan(0.03);
  });
});

test("the long run has the history's second moments, and a thinner tail the longer the horizon", () => {
  const rows = studentRows(11, 5000, 2, 4);
  const moments = times(2, (i) => times(2, (j) => mean(rows.map((row) => row[i] * row[j]))));
  expect(covarianceOf(erst.FORECAST(rows, 1, "long run"))).toBeNear(moments);
  const degrees = [1, 21, 252].map((horizon) => erst.FORECAST(rows, horizon, "long run")[0][1]);
  expect(degrees[0]).toBeNear(4, 0.15);
  expect(degrees[1]).toBeGreaterThan(1.5 * degrees[0]);
  expect(degrees[2]).toBeGreaterThan(degrees[1]);
});

test("today's volatility follows a storm, and fades over the horizon", () => {
  const rows = studentRows(12, 1500, 3, 0).map((row, t) => row.map((x) => (t < 1460 ? x : 3 * x)));
  const perDate = (horizon) => covarianceOf(erst.FORECAST(rows, horizon))[0][0] / horizon;
  expect(perDate(1)).toBeNear(9, 0.5);
  expect(perDate(252)).toBeLessThan(0.7 * perDate(1));
  for (const ratio of summaryOf(rows).volatilityRatios)
    expect(ratio).toBeNear(3 / Math.sqrt(1 + (8 * 40) / 1500), 0.35);
});

test("the notes name a horizon that the history cannot measure, and a trend that counts as risk", () => {
  const rows = studentRows(13, 600, 2, 0).map(([a, b]) => [a, b + 0.3]);
  expect(erst.FORECAST(rows, 63, "long run")[0][2]).toMatch(/more than 30 rows.*trend.*: Factor 2\./);
});

describe("filled holidays", () => {
  const rows = studentRows(14, 300, 3, 5);
  const dated = (all) => [["Date", "A", "B", "C"], ...all.map((row, t) => [40000 + t, ...row])];
  const filled = dated(rows.flatMap((row, t) => (t % 25 === 5 ? [row, [0, 0, 0]] : [row])));
  const FITS = {
    FORECAST: (history) => erst.FORECAST(history, 5),
    COPULA: (history) => erst.COPULA(history),
    FITDIST: (history) => erst.FITDIST(history),
    "FITDIST's model": (history) => erst.FITDIST(history, "model"),
  };

  test.each(Object.entries(FITS))("are left out of %s, which counts them", (_, fit) => {
    expect(numbers(fit(filled))).toEqual(numbers(fit(dated(rows))));
    expect(fit(filled).join()).toMatch(/12 filled holidays/);
  });

  test("are counted in the typed result, and need three series", () => {
    expect(structuredClone(summaryOf(filled))).toMatchObject({ dates: 300, holidays: 12, shrinkage: 0 });
    expect(summaryOf(filled.map((row) => row.slice(0, 3)))).toMatchObject({ dates: 312, holidays: 0 });
  });
});

test("FORECAST refuses bad input by its cause", () => {
  const rows = studentRows(15, 100, 2, 0);
  expect(() => erst.FORECAST(rows.slice(0, 59))).toThrow(/too few rows.*at least 60/);
  expect(() => erst.FORECAST(rows, 2.5)).toThrow(/horizon must be a whole number/);
  expect(() => erst.FORECAST(rows, 1, "soon")).toThrow(/basis.*"long run"/);
  for (const basis of BASES) {
    const twins = rows.map(([a, b]) => [a, b, 2 * a]);
    expect(() => erst.FORECAST(twins, 1, basis)).toThrow(/series 3 is a mix of the others/);
  }
});

describe("BOOTSTRAP of a fitted model", () => {
  const B = [[1], [2]];
  const run = (rows, model, horizon, draws = 60, dist = null) =>
    erst.BOOTSTRAP(rows, "maxloss", 0.99, null, B, dist, draws, null, model, horizon);
  const MODELS = {
    normal: (rows, horizon) => erst.STRESSVOL(erst.COV(rows), Math.sqrt(horizon)),
    t: (rows, horizon) => erst.STRESSVOL(erst.FITDIST(rows, "model"), Math.sqrt(horizon)),
    forecast: (rows, horizon) => erst.FORECAST(rows, horizon),
    "long run": (rows, horizon) => erst.FORECAST(rows, horizon, "long run"),
  };

  test.each(Object.entries(MODELS))("estimates the answer of the model %s, inside its interval", (name, fit) => {
    const rows = studentRows(16, 500, 2, 5);
    const [estimate, , low, , high] = numbers(run(rows, name, 5, 30));
    expect(estimate).toBeNear(erst.MAXLOSS(0.99, fit(rows, 5), null, B, "pnl"));
    expect(low < estimate && estimate < high).toBe(true);
    const [[level]] = erst.PLAUSIBILITY([[3], [-2]], fit(rows, 1));
    const found = erst.BOOTSTRAP(rows, "plausibility", [[3], [-2]], null, null, null, 20, null, name);
    expect(beside(found, "Estimate")).toBeNear(level);
  });

  test.each(["t", "forecast", "long run"])("gives %s the spread that fresh histories have", (name) => {
    const histories = times(40, (k) => studentRows(100 + k, 600, 2, 5));
    const answers = histories.map((rows) => erst.MAXLOSS(0.99, MODELS[name](rows, 1), null, B, "pnl")[0][0]);
    const spread = Math.sqrt(mean(answers.map((answer) => (answer - mean(answers)) ** 2)));
    const errors = histories.map((rows) => beside(run(rows, name, 1, 20), "Standard error"));
    expect(Math.sqrt(mean(errors.map((error) => error ** 2)))).toBeNear(spread, 0.35);
  });

  test("refuses a dist beside a model that fits its own", () => {
    expect(() => run(studentRows(17, 100, 2, 5), "t", 1, 20, 4)).toThrow(/Leave out dist/);
  });
});

describe("a copula's move far beyond the history", () => {
  const modelWith = (degrees) =>
    modelCells(
      10,
      [
        [1, 0.2],
        [0.2, 1],
      ],
      [
        [0, 0.01, 5, 1],
        [0, 1e-4, degrees, 1],
      ],
      ["USD", "CHF"],
    );
  const B = [["CHF", 1e6]];

  test("is named in the report, which keeps its shape, and in the typed result", () => {
    const [wild, tame] = [0.5, 5].map((degrees) => erst.MAXLOSS(0.999, modelWith(degrees), null, B));
    expect(wild[0][2]).toMatch(/CHF moves .* far beyond the history/);
    expect(tame[0][2]).toBe("");
    expect(wild.map((row) => row.length)).toEqual(tame.map((row) => row.length));
    expect(erst.PNL(wild, null, B)).toBeNear(wild[0][1]);
    expect(erst.MAXLOSS([[0.5, 0.999]], modelWith(0.5), null, B)[5].map((cell) => /CHF/.test(cell))).toEqual([
      false,
      false,
      true,
    ]);
  });

  test("is measured against the margin's own 1-in-100 move", () => {
    // A t with 1 degree of freedom is Cauchy's law, whose 99% point is tan(0.49π).
    const args = { scenario: [[0], [-0.05]], sigma: modelWith(1), A: null, B, output: null, dist: null, mean: null };
    const [far, ...others] = resultOf("SCENARIO", args).extrapolation.factors;
    expect(far).toMatchObject({ name: "CHF", held: true });
    expect(far.multiple).toBeNear(500 / Math.tan(0.49 * Math.PI), 1e-7);
    expect(others).toEqual([]);
  });
});
