import { covariance, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { beside, body, column, erst, named, numbers, transposed } from "../support/erst";
import { pnlOf, randomSource, times } from "../support/random";

const NAMES = ["a", "b", "c", "d", "e"];
const random = randomSource(1);
const history = random.sample(erst.STRESSCORR(random.covariance(5), 0.5), 80);
const [sigma, A, B] = [erst.COV(history), random.symmetric(5), column([3, 2, 0.1, 1, 0.2])];
const GROUPS = column(["y", "x", "y", "x", null]);
const variance = (values) => covariance(Matrix.columnVector(values)).get(0, 0);

test("PCA rebuilds Σ from components that come largest first, each with its largest loading positive", () => {
  const [values, vectors] = [erst.PCA(sigma, "values").flat(), new Matrix(erst.PCA(sigma, "vectors"))];
  expect(vectors.mmul(Matrix.diag(values)).mmul(vectors.transpose()).to2DArray()).toBeNear(sigma);
  expect(values).toEqual([...values].sort((x, y) => y - x));
  for (const vector of transposed(vectors.to2DArray()))
    expect(Math.max(...vector)).toBe(Math.max(...vector.map(Math.abs)));
  expect(erst.PCA(sigma, "explained", 2)).toBeNear(
    values.slice(0, 2).map((value) => value / new Matrix(sigma).trace()),
  );
  expect(erst.PCA(named(NAMES, sigma), "vectors", 1).slice(0, 2)).toEqual([
    ["", "PC1"],
    ["a", vectors.get(0, 0)],
  ]);
  expect(
    erst
      .PCA([
        [1, 1],
        [1, 1],
      ])
      .map((row) => row[3]),
  ).toEqual(["Cumulative share", expect.closeTo(1, 12), expect.closeTo(1, 12)]);
});

test("SELECTFACTORS keeps the largest loadings of the own P&Ls, and the small problem is those factors alone", () => {
  const own = history.map((day) => day.map((x, i) => B[i][0] * x + (A[i][i] * x * x) / 2));
  const loadings = new EigenvalueDecomposition(covariance(new Matrix(own))).eigenvectorMatrix
    .getColumn(4)
    .map(Math.abs);
  expect(erst.SELECTFACTORS(history, 2, A, B, "loadings")).toBeNear(loadings);

  const groups = erst.SELECTFACTORS([NAMES, ...history], 2, A, B, "groups");
  const kept = times(5, (i) => i).filter((i) => loadings.filter((other) => other > loadings[i]).length < 2);
  const part = (matrix) => kept.map((i) => kept.map((j) => matrix[i][j]));
  const reduce = (output) => erst.REDUCE(groups, named(NAMES, sigma), A, B, output);
  const small = erst.MAXLOSS(0.99, reduce("sigma"), reduce("A"), reduce("B"), "scenario");
  const direct = erst
    .MAXLOSS(
      0.99,
      part(sigma),
      part(A),
      kept.map((i) => B[i]),
      "scenario",
    )
    .flat();
  expect(numbers(erst.EXPAND(small, groups, named(NAMES, sigma)))).toBeNear(
    times(5, (i) => direct[kept.indexOf(i)] ?? 0),
  );
  expect(beside(erst.SELECTFACTORS(history, 2, A, B), "P&L variance kept")).toBeNear(
    beside(reduce(), "P&L variance kept"),
  );
});

test("SELECTFACTORS says when the loadings are too even", () => {
  const even = random.sample(
    times(5, (i) => times(5, (j) => (i === j ? 1 : 0.7))),
    200,
  );
  expect(beside(erst.SELECTFACTORS(even, 2, null, column([1, 1, 1, 1, 1])), "Verdict")).toContain("too even");
  expect(beside(erst.SELECTFACTORS(even, 2, null, column([9, 9, 1, 1, 1])), "Verdict")).not.toContain("too even");
  expect(beside(erst.SELECTFACTORS(even, 1, null, column([5, 3, 3, 3, 3])), "Verdict")).toContain("too even");
  expect(() => erst.SELECTFACTORS(even, 2)).toThrow("Give deltas");
});

describe.each(["plain", "signed"])("REDUCE with %s mixing", (mixing) => {
  // With signed mixing the third factor moves against the first, and enters their group with a minus.
  const signs = [1, 1, mixing === "signed" ? -1 : 1, 1, 1];
  const days = history.map((day) => day.map((x, i) => x * signs[i]));
  const full = erst.COV(days);
  const weight = (i) => (mixing === "signed" ? signs[i] / Math.sqrt(full[i][i]) : 1);
  const averages = (day) =>
    [
      [0, 2],
      [1, 3],
    ].map(([i, j]) => (day[i] * weight(i) + day[j] * weight(j)) / 2);
  const reduce = (output) => erst.REDUCE(GROUPS, full, A, B, output, mixing);

  test("gives the covariance of the averages, and the regression betas to them", () => {
    const joint = covariance(new Matrix(days.map((day) => [...averages(day), ...day]))).to2DArray();
    expect(reduce("sigma")[0]).toEqual(["", "y", "x"]);
    expect(body(reduce("sigma"))).toBeNear(joint.slice(0, 2).map((row) => row.slice(0, 2)));
    expect(reduce("betas")).toBeNear([...times(4, (i) => joint[i % 2][2 + i] / joint[i % 2][i % 2]), 0]);
  });

  test("gives a book with the full one's P&L in every rebuilt scenario", () => {
    const scenarios = erst.MAXLOSS([[0.9], [0.99]], reduce("sigma"), reduce("A"), reduce("B"), "scenario");
    expect(erst.PNL(erst.EXPAND(scenarios, GROUPS, full, mixing), A, B)).toBeNear(
      erst.PNL(scenarios, reduce("A"), reduce("B")),
    );
  });

  test("reports the shares of variance that a simulation finds", () => {
    const draws = randomSource(2).sample(full, 40000);
    const [smallA, smallB] = [body(reduce("A")), reduce("B").map(([, delta]) => [delta])];
    const [whole, reduced] = [
      draws.map((day) => pnlOf(day, A, B)),
      draws.map((day) => pnlOf(averages(day), smallA, smallB)),
    ];
    expect(beside(reduce(), "P&L variance kept")).toBeNear(variance(reduced) / variance(whole), 0.02);
    expect(beside(reduce(), "P&L variance explained")).toBeNear(
      1 - variance(whole.map((pnl, k) => pnl - reduced[k])) / variance(whole),
      0.02,
    );
  });
});

test("a reduction that drops a hedge says so, and one of single factors keeps everything", () => {
  expect(
    erst
      .REDUCE(
        [["a"], [null]],
        [
          [1, 0.9],
          [0.9, 1],
        ],
        null,
        [[1], [-1]],
      )[2]
      .slice(1, 3),
  ).toEqual([expect.closeTo(5, 9), expect.stringContaining("loses hedges")]);
  expect(beside(erst.REDUCE(column(NAMES), sigma, A, B), "P&L variance kept")).toBeNear(1);
  expect(() =>
    erst.REDUCE(
      [["g"], ["g"]],
      [
        [1, -1],
        [-1, 1],
      ],
    ),
  ).toThrow("cancel out");
});

test("groups labelled by numbers read back, even from a singular Σ", () => {
  const [groups, singular] = [column([1, 2, 1, 2, 2]), erst.COV(history.slice(0, 4))];
  const reduce = (output) => erst.REDUCE(groups, singular, A, B, output);
  const report = erst.MAXLOSS(0.99, reduce("sigma"), reduce("A"), reduce("B"));
  expect(erst.PNL(erst.EXPAND(report, groups, singular), A, B)).toBeNear(beside(report, "P&L"));
});
