import jStat from "jstat";
import { toRange } from "../../src/cells/grid";
import { VALIDATION_ROWS as ROWS } from "../../src/cells/validationLayout";
import { withProgress } from "../../src/engine/progress";
import { clusteringPValue, coverageOf, trafficLight } from "../../src/engine/validation/coverage";
import { analyseFormula } from "../../src/formulas/run";
import { clusteredRows, studentRows } from "../support/clustered";
import { beside, erst } from "../support/erst";
import { pnlOf, times } from "../support/random";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const B = [[1], [-2], [3]];
const A = [
  [-1, 0.3, 0],
  [0.3, 0.5, 0],
  [0, 0, -0.4],
];
const { rows } = clusteredRows(1, 330, 3);
const pathOf = (history, gammas, model, horizon, window) =>
  erst.VALIDATE(history, gammas, B, model, 0.95, horizon, window, "path").slice(1);

describe("the path", () => {
  test.each([
    ["normal", null, 1, null, 1e-9],
    ["tcov(4)", null, 5, 100, 1e-9],
    ["laplace", null, 1, null, 1e-9],
    ["normal", A, 1, 300, 5e-3],
    ["t(5)", A, 3, null, 5e-3],
    ["normal", [[9], [9], [9]], 1, 60, 5e-3],
  ])("under %s has the VaR of each date's own covariance", (dist, gammas, horizon, window, tolerance) => {
    const path = pathOf(rows, gammas, dist, horizon, window);
    expect(path).toHaveLength(81 - horizon);
    for (const [row, pnl, limit] of path) {
      const past = rows.slice(window ? Math.max(0, row - 1 - window) : 0, row - 1);
      const sigma = erst.STRESSVOL(erst.COV(past), Math.sqrt(horizon));
      const move = times(3, (j) => sum(rows.slice(row - 1, row - 1 + horizon).map((own) => own[j])));
      expect(erst.PROBABILITY(limit, sigma, gammas, B, dist)).toBeNear(0.05, tolerance);
      expect(pnl).toBeNear(erst.PNL([move], gammas, B));
    }
  });

  test.each([
    ["forecast", (past) => erst.FORECAST(past, 4)],
    ["long run", (past) => erst.FORECAST(past, 4, "long run")],
    ["t", (past) => erst.STRESSVOL(erst.FITDIST(past, "model"), 2)],
    ["laplace", (past) => erst.STRESSVOL(erst.COV(past), 2)],
    [
      "copula",
      (past) => erst.COPULA(past.slice(3).map((_, t) => times(3, (j) => sum(times(4, (d) => past[t + d][j]))))),
    ],
  ])("under %s starts from that fit, and never sees its own future", (model, fit) => {
    const dist = model === "laplace" ? model : null;
    const path = pathOf(rows, A, model, 4);
    expect(path[0][2]).toBeNear(erst.VALUEATRISK(0.95, fit(rows.slice(0, 250)), A, B, null, dist), 1e-5);
    const stormy = rows.map((row, t) => row.map((x) => (t < 300 ? x : 5 * x)));
    const limits = (all) => all.slice(0, 51).map(([, , limit]) => limit);
    expect(limits(pathOf(stormy, A, model, 4))).toEqual(limits(path));
  });

  test("under the forecast is renewed between fits, and has the history's dates", () => {
    const dated = [["Date", "A", "B", "C"], ...rows.map((row, t) => [40000 + t, ...row])];
    const [header, ...path] = erst.VALIDATE(dated, null, B, null, [[0.95, 0.999]], null, null, "path");
    expect(header).toEqual(["Date", "P&L", "VaR 95%", "VaR 99.9%"]);
    expect(path[10][0]).toBe(40260);
    expect(path[10].slice(2)).toBeNear(erst.VALUEATRISK([[0.95, 0.999]], erst.FORECAST(rows.slice(0, 260)), null, B));
    expect(new Set(path.map((line) => line[2])).size).toBe(path.length);
  });
});

test("the report counts what the path shows", () => {
  const report = erst.VALIDATE(rows, A, B, "normal", 0.95);
  const path = pathOf(rows, A, "normal");
  const exceeded = path.filter(([, pnl, limit]) => pnl < limit).length;
  const outside = path.filter(
    ([row]) => erst.PLAUSIBILITY([rows[row - 1]], erst.COV(rows.slice(0, row - 1)))[0][0] > 0.95,
  );
  const pinball = path.map(([, pnl, limit]) => Math.max(0.05 * (pnl - limit), 0.95 * (limit - pnl)));
  expect(report.map(([label]) => label)).toEqual(Object.values(ROWS));
  expect(path[0][1]).toBeNear(pnlOf(rows[250], A, B));
  expect([ROWS.dates, ROWS.exceeded, ROWS.outside].map((label) => beside(report, label))).toEqual([
    80,
    exceeded,
    outside.length,
  ]);
  expect(beside(report, ROWS.exceededRatio)).toBeNear(exceeded / 4);
  expect(beside(report, ROWS.pinballLoss)).toBeNear(sum(pinball) / 80);
});

describe("the tests", () => {
  const hitsAt = (length, test) => times(length, test);

  test("Christoffersen's is the likelihood ratio of a Markov chain", () => {
    // Of 99 pairs, 85 go from none to none, 5 to a hit, 4 from a hit to none and 5 from a hit to a hit.
    const hits = hitsAt(100, (k) => k % 20 >= 18);
    const logLikelihood = (no, yes) => no * Math.log(no / (no + yes)) + yes * Math.log(yes / (no + yes));
    const ratio = 2 * (logLikelihood(85, 5) + logLikelihood(4, 5) - logLikelihood(89, 10));
    expect(clusteringPValue(hits)).toBeNear(1 - jStat.chisquare.cdf(ratio, 1), 1e-6);
    expect(clusteringPValue(hitsAt(100, () => false))).toBe(1);
  });

  test("the traffic light has Basel's zones, for the last 250 dates only", () => {
    const lights = [0, 4, 5, 9, 10].map((count) =>
      trafficLight(
        hitsAt(400, (k) => k < 150 + count),
        0.99,
      ),
    );
    expect(lights).toEqual(["green", "green", "yellow", "yellow", "red"]);
  });

  test("overlapping dates count as their share of one", () => {
    const [single, repeated] = [1, 10].map((h) =>
      coverageOf(
        hitsAt(500 * h, (k) => k < 12 * h),
        0.99,
        h,
      ),
    );
    expect(repeated.pValue).toBeNear(single.pValue);
    expect(beside(erst.VALIDATE(rows, null, B, "normal", 0.99, 10), ROWS.independentDates)).toBe(8);
  });

  test("a true model is seldom rejected at a long horizon", () => {
    const reports = times(20, (k) => erst.VALIDATE(studentRows(20 + k, 1500, 3, 0), null, B, "normal", 0.95, 10));
    for (const label of [ROWS.coverage, ROWS.clustering])
      expect(reports.filter((report) => beside(report, label) < 0.05).length).toBeLessThanOrEqual(3);
  });
});

describe("the verdicts", () => {
  const long = clusteredRows(2, 6000, 3).rows;
  const verdicts = (history, model, level = 0.99) => {
    const report = erst.VALIDATE(history, null, B, model, level);
    return [ROWS.verdict, ROWS.outsideVerdict].map((label) => beside(report, label));
  };

  test("go both ways", () => {
    expect(verdicts(long, "forecast")).toEqual(["consistent", "consistent"]);
    expect(verdicts(long, "normal")).toEqual(["too many losses", "too many outside"]);
    expect(verdicts(long, "t(3)")).toEqual(["too cautious", "too cautious"]);
    expect(verdicts(studentRows(3, 330, 3, 0), "normal")).toEqual(Array(2).fill("too few dates to tell"));
  });

  test("pass a small miss that is beyond chance", () => {
    // A t(10) has 9.0% of its weight beyond the 10% point of the normal with its variance.
    const report = erst.VALIDATE(studentRows(4, 20_000, 3, 10), null, B, "normal", 0.9);
    expect(beside(report, ROWS.coverage)).toBeLessThan(0.05);
    expect(beside(report, ROWS.verdict)).toBe("consistent");
  });

  test("the forecast has the lowest pinball loss where volatility clusters", () => {
    const [forecast, ...others] = ["forecast", "normal", "t", "long run"].map((model) =>
      beside(erst.VALIDATE(long, null, B, model, 0.99), ROWS.pinballLoss),
    );
    expect(forecast).toBeLessThan(Math.min(...others));
  });

  test("without a book, the verdict is the ellipsoid's", () => {
    const report = erst.VALIDATE(long, null, null, "normal", 0.99);
    expect([ROWS.exceeded, ROWS.verdict].map((label) => beside(report, label))).toEqual([
      "no book",
      "too many outside",
    ]);
  });
});

test("the typed result is plain data, a copula is fitted a handful of times, and progress only rises", () => {
  const history = clusteredRows(5, 700, 3).rows;
  const args = { history, A: null, B, model: "copula", alpha: null, horizon: null, window: null, output: null };
  const ranges = Object.entries(args).map(([name, value]) => toRange(name, value));
  const shares = [];
  const { grid, result } = withProgress(
    (share) => shares.push(share),
    () => analyseFormula("VALIDATE", ranges, "study", true),
  );
  const { fits, levels, path } = structuredClone(result);
  expect(fits).toBeLessThanOrEqual(6);
  expect(levels[0].losses.count).toBe(beside(grid, ROWS.exceeded));
  expect([path.rows[0], path.pnls.length, path.valuesAtRisk.length]).toEqual([250, 450, 3]);
  expect(shares).toEqual(times(450, (k) => k / 450));
});

test("bad input is refused by its cause, and a bad level fails alone", () => {
  expect(() => erst.VALIDATE(rows.slice(0, 250), null, B)).toThrow(/at least 251/);
  expect(() => erst.VALIDATE(rows, null, B, 0.99)).toThrow(/^model: "0.99" is not known/);
  expect(() => erst.VALIDATE(rows, null, B, "tcov(2)")).toThrow(/no covariance/);
  expect(() => erst.VALIDATE(rows, null, B, null, null, null, 30)).toThrow(/^window must be/);
  expect(() => erst.VALIDATE(rows, null, B, "copula", null, 40, 60)).toThrow(/^horizon: the first fit/);
  expect(() => erst.VALIDATE(rows, null, null, null, null, null, null, "path")).toThrow(/Give A or B/);
  const late = rows.map(([a, b, c], t) => [a, b, t > 20 && t < 280 ? 0 : c]);
  expect(() => erst.VALIDATE(late, null, B, "normal", null, null, 100)).toThrow(/up to row 250: series 3 hardly moves/);
  const [, dates] = erst.VALIDATE(rows, null, B, "normal", [[99, 0.99]]);
  expect(dates).toEqual(["Dates", expect.objectContaining({ code: "#VALUE!" }), 80]);
});
