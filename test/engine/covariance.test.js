import { correlation, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { beside, body, column, erst, named, numbers } from "../support/erst";
import { identity, randomSource, times } from "../support/random";

const eigen = (matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
const lowest = (matrix) => Math.min(...eigen(matrix).realEigenvalues);

describe("definiteness", () => {
  test("is judged on the correlation scale", () => {
    expect(
      erst.MAHA(
        [[1e-10, 1e10]],
        [
          [1e-20, 0],
          [0, 1e20],
        ],
      ),
    ).toBeNear(Math.SQRT2);
    expect(() =>
      erst.MAHA(
        [[1, 1]],
        named(
          ["a", "b"],
          [
            [1e-20, 1],
            [1, 1e20],
          ],
        ),
      ),
    ).toThrow(/"b".*ERST.SHRINK.*ERST.REPAIR/);
  });

  test("fails for every sample covariance of as many days as factors", () => {
    for (const seed of times(200, (k) => k)) {
      const n = 3 + (seed % 30);
      const sigma = erst.COV(randomSource(seed).matrix(n, n));
      expect(() => erst.MAHA([Array(n).fill(1)], sigma)).toThrow("not positive definite");
      expect(erst.CHECK(sigma).slice(1, 3)).toEqual([
        ["Definiteness", "singular"],
        ["Rank", n - 1],
      ]);
    }
  });

  test("fails where every pivot is sound but an eigenvalue is not", () => {
    const lower = new Matrix(times(30, (i) => times(30, (j) => (i === j ? 1 : j < i ? -1 : 0))));
    expect(() => erst.MAHA([Array(30).fill(1)], lower.mmul(lower.transpose()).to2DArray())).toThrow(
      "not positive definite",
    );
  });

  test("is diagnosed by CHECK, also where the others refuse", () => {
    expect(
      erst
        .CHECK([
          [4, 3],
          [3, 9],
        ])
        .map((row) => row[1]),
    ).toEqual([
      2,
      "positive definite",
      2,
      expect.closeTo(0.5, 12),
      expect.closeTo(3, 12),
      "none",
      expect.stringContaining("ready"),
    ]);
    const impossible = named(
      ["a", "b", "c"],
      [
        [1, 0, 0],
        [0, 1, 2],
        [0, 2, 1],
      ],
    );
    expect(erst.CHECK(impossible).map((row) => row[1])).toEqual([
      3,
      "indefinite",
      3,
      expect.closeTo(-1, 12),
      "infinite",
      expect.stringMatching(/^(b, c|c, b)$/),
      expect.stringContaining("REPAIR"),
    ]);
    expect(
      beside(
        erst.CHECK(
          named(
            ["USD", "HKD"],
            [
              [1, 0],
              [0, 0],
            ],
          ),
        ),
        "Factors at fault",
      ),
    ).toBe("HKD");
    expect(
      beside(
        erst.CHECK([
          [1, 0.2],
          [0.6, 1],
        ]),
        "Definiteness",
      ),
    ).toBe("not symmetric");
  });
});

test("the conversions undo each other, and check their inputs", () => {
  const sigma = named(["a", "b", "c"], randomSource(1).covariance(3));
  expect(body(erst.COVFROMCORR(erst.CORR(sigma), erst.VOLS(sigma).reverse()))).toBeNear(body(sigma), 1e-14);
  expect(() => erst.COVFROMCORR(sigma, erst.VOLS(sigma))).toThrow('"a" with itself');
  expect(() =>
    erst.COVFROMCORR(erst.CORR(sigma), [
      ["a", 1],
      ["b", 1],
    ]),
  ).toThrow('that of "c" is 0 or missing');
});

describe("REPAIR", () => {
  /** Higham's alternating projections with Dykstra's correction. */
  function alternate(given, floor) {
    let [current, correction] = [new Matrix(given), Matrix.zeros(given.length, given.length)];
    for (let k = 0; k < 400; k++) {
      const corrected = Matrix.sub(current, correction);
      const { realEigenvalues: values, eigenvectorMatrix: vectors } = eigen(corrected);
      current = vectors.mmul(Matrix.diag(values.map((value) => Math.max(floor, value)))).mmul(vectors.transpose());
      correction = Matrix.sub(current, corrected);
      given.forEach((_, i) => current.set(i, i, 1));
    }
    return current.to2DArray();
  }

  test.each([2, 3, 7, 12])("agrees with alternating projections at size %i, and keeps the variances", (n) => {
    const broken = randomSource(n)
      .symmetric(n)
      .map((row, i) => row.map((value, j) => (i === j ? 1 : value + (i + j === 1 ? 2 : 0))));
    const vols = times(n, (i) => 10 ** (i - 4));
    const sigma = broken.map((row, i) => row.map((value, j) => value * (vols[i] * vols[j])));
    for (const floor of [1e-8, 0.05]) {
      const repaired = erst.REPAIR(sigma, floor);
      expect(erst.CORR(repaired)).toBeNear(alternate(broken, floor), 1e-7);
      expect(repaired.map((row, i) => row[i])).toEqual(sigma.map((row, i) => row[i]));
      expect(lowest(erst.CORR(repaired))).toBeNear(floor, 1e-5);
      expect(erst.MAHA([times(n, () => 0)], repaired)).toEqual([[0]]);
    }
  });

  test("leaves a valid matrix as it is, and lifts a singular one", () => {
    const sigma = randomSource(1).covariance(4);
    expect(erst.REPAIR(sigma)).toEqual(sigma);
    expect(beside(erst.CHECK(erst.REPAIR(erst.COV(randomSource(1).matrix(5, 40)))), "Definiteness")).toBe(
      "positive definite",
    );
  });
});

describe("the single-factor stress", () => {
  const history = randomSource(2).sample(randomSource(3).covariance(6), 50);
  const sigma = erst.COV(history);
  const BLOCKS = column(["x", "y", "x", null, "y", "y"]);
  /** Two spots and their two volatilities. */
  const SPOT_AND_VOL = erst.COVFROMCORR(
    [
      [1, 0.6, -0.4, -0.3],
      [0.6, 1, -0.3, -0.4],
      [-0.4, -0.3, 1, 0.5],
      [-0.3, -0.4, 0.5, 1],
    ],
    [[1, 1.2, 0.8, 0.9]],
  );

  test("has the correlations of the paper's mixed series, whole and by block", () => {
    const mixed = (members, theta) =>
      correlation(
        new Matrix(
          history.map((day) =>
            day.map(
              (x, i) =>
                (1 - theta(i)) * x +
                (theta(i) * members(i).reduce((total, j) => total + day[j], 0)) / members(i).length,
            ),
          ),
        ),
      ).to2DArray();
    expect(erst.CORR(erst.STRESSCORR(sigma, 0.3))).toBeNear(
      mixed(
        () => [0, 1, 2, 3, 4, 5],
        () => 0.3,
      ),
    );
    const members = (i) => times(6, (j) => j).filter((j) => BLOCKS[j][0] === BLOCKS[i][0]);
    expect(
      erst.CORR(
        erst.STRESSCORR(
          sigma,
          [
            ["Y", 0.2],
            ["X", 0.6],
          ],
          BLOCKS,
        ),
      ),
    ).toBeNear(mixed(members, (i) => (BLOCKS[i][0] === "x" ? 0.6 : 0.2)));
  });

  test.each(["plain", "signed"])(
    "keeps volatilities and definiteness with %s mixing, and changes nothing at θ = 0",
    (mixing) => {
      for (const blocks of [null, BLOCKS]) {
        expect(erst.STRESSCORR(sigma, 0, blocks, mixing)).toBeNear(sigma, 1e-14);
        for (const stressed of [0.1, 0.5, 0.99].map((theta) => erst.STRESSCORR(sigma, theta, blocks, mixing))) {
          expect(erst.VOLS(stressed)).toBeNear(erst.VOLS(sigma), 1e-14);
          expect(lowest(erst.CORR(stressed))).toBeGreaterThan(1e-8);
        }
      }
    },
  );

  test("deepens spot–volatility correlations when signed, and weakens them when plain", () => {
    const [plain, signed] = ["plain", "signed"].map((mixing) =>
      erst.CORR(erst.STRESSCORR(SPOT_AND_VOL, 0.3, null, mixing)),
    );
    expect(plain[0][2]).toBeGreaterThan(-0.3);
    expect(signed[0][2]).toBeLessThan(-0.6);
    expect(signed[0][1]).toBeGreaterThan(0.6);
  });

  test.each(["frobenius", "spectral", "max"])("is undone by FITTHETA in the %s norm", (norm) => {
    for (const mixing of ["plain", "signed"]) {
      expect(erst.FITTHETA(sigma, erst.STRESSCORR(sigma, 0.37, null, mixing), null, norm, mixing)).toBeNear(0.37, 1e-6);
      const fitted = erst.FITTHETA(
        sigma,
        erst.STRESSCORR(
          sigma,
          [
            ["x", 0.7],
            ["y", 0.15],
          ],
          BLOCKS,
          mixing,
        ),
        BLOCKS,
        norm,
        mixing,
      );
      expect(fitted).toEqual([
        ["x", expect.closeTo(0.7, 5)],
        ["y", expect.closeTo(0.15, 5)],
      ]);
    }
  });

  test.each([
    ["frobenius", (gap) => gap.norm()],
    ["spectral", (gap) => Math.max(...eigen(gap).realEigenvalues.map(Math.abs))],
    ["max", (gap) => gap.abs().max()],
  ])("fits a singular crisis at least as well as any θ on a grid, in the %s norm", (norm, size) => {
    const crisis = erst.COV(randomSource(5).sample(erst.STRESSCORR(sigma, 0.6), 5));
    const misfit = (thetas) => size(Matrix.sub(erst.CORR(erst.STRESSCORR(sigma, thetas, BLOCKS)), erst.CORR(crisis)));
    const grid = times(400, (k) =>
      misfit([
        ["x", (k % 20) / 20],
        ["y", Math.floor(k / 20) / 20],
      ]),
    );
    expect(misfit(erst.FITTHETA(sigma, crisis, BLOCKS, norm))).toBeLessThanOrEqual(Math.min(...grid) + 1e-9);
  });

  test.each([1, 2, 3])("with many blocks, no θ nearby or at 0 beats the spectral fit (seed %i)", (seed) => {
    const random = randomSource(seed);
    const calm = random.covariance(18);
    const crisis = erst.COV(random.sample(calm, 12));
    const blocks = times(18, (i) => [`b${i % 6}`]);
    const misfit = (thetas) => {
      const gap = Matrix.sub(erst.CORR(erst.STRESSCORR(calm, thetas, blocks)), erst.CORR(crisis));
      return Math.max(...eigen(gap).realEigenvalues.map(Math.abs));
    };
    const fitted = erst.FITTHETA(calm, crisis, blocks, "spectral");
    const moved = (by) => fitted.map(([block, theta]) => [block, Math.min(0.999, Math.max(0, theta + by()))]);
    const others = [moved(() => -1), ...times(100, () => moved(() => 0.02 * (random.uniform() - 0.5)))];
    expect(misfit(fitted)).toBeLessThanOrEqual(Math.min(...others.map(misfit)) + 1e-6);
  });

  test("stops at θ = 0 for a calmer target, and refuses what makes no sense", () => {
    expect(
      erst.FITTHETA(
        [
          [1, 0.5],
          [0.5, 1],
        ],
        identity(2),
      ),
    ).toEqual([[0]]);
    expect(() => erst.STRESSCORR(sigma, 25)).toThrow("theta lies from 0 to 1");
    expect(() => erst.STRESSCORR(sigma, [["z", 0.1]], BLOCKS)).toThrow('"z", which blocks lacks');
    expect(() =>
      erst.STRESSCORR(
        [
          [1, 2],
          [2, 1],
        ],
        0.1,
      ),
    ).toThrow("ERST.REPAIR");
    expect(() => erst.FITTHETA(named(["a", "b"], identity(2)), named(["a"], [[1]]))).toThrow('target lacks "b"');
  });
});

test("STRESSVOL scales by one number, by factor or by block, and keeps correlations", () => {
  const sigma = named(["a", "b", "c"], randomSource(6).covariance(3));
  const vols = numbers(erst.VOLS(sigma));
  for (const [args, scales] of [
    [[2], [2, 2, 2]],
    [[[[1, 2, 3]]], [1, 2, 3]],
    [[[["c", 3]]], [1, 1, 3]],
    [
      [
        [
          ["Block", "Multiplier"],
          [1, 4],
        ],
        [
          ["c", 1],
          ["a", 2],
        ],
      ],
      [1, 1, 4],
    ],
  ]) {
    const stressed = erst.STRESSVOL(sigma, ...args);
    expect(numbers(erst.VOLS(stressed))).toBeNear(vols.map((vol, i) => vol * scales[i]));
    expect(body(erst.CORR(stressed))).toBeNear(body(erst.CORR(sigma)));
  }
  expect(() => erst.STRESSVOL(sigma, -1)).toThrow("must be above 0");
});

test("the factors at fault in a singular Σ are all that repeat others, whatever the rounding", () => {
  const history = randomSource(9)
    .matrix(40, 5)
    .map(([a, b, c, d, e]) => [a, b, c, a, d, e, b].map((change) => change / 100));
  const atFault = (scale) => {
    const sigma = erst.COV([[..."ABCDEFG"], ...history.map((row) => row.map((change) => change * scale))]);
    return erst.CHECK(sigma).find(([label]) => label === "Factors at fault")[1];
  };
  expect(atFault(1).split(", ").sort()).toEqual([..."ABDG"]);
  for (const scale of [0.3, 0.7, 1.1]) expect(atFault(scale)).toBe(atFault(1));
});
