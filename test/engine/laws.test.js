import { normalLaw } from "../../src/engine/laws/normal";
import { studentLaw } from "../../src/engine/laws/student";
import { laplaceLaw } from "../../src/engine/laws/laplace";
import { beside, column, erst } from "../support/erst";
import { randomSource, times } from "../support/random";

const student = (degrees) => studentLaw(degrees, "scale");

// From mpmath at 50 digits: the incomplete gamma and beta functions, and for Laplace the Bessel function K.
test.each([
  [normalLaw, 1, 30, "tail", 9.813427854296374e-198],
  [normalLaw, 7, 12, "tail", 7.373636359789693e-28],
  [normalLaw, 2000, 45, "tail", 0.3430402398979811],
  [normalLaw, 2000, 70, "tail", 2.388287045905065e-243],
  [normalLaw, 1999, 40, "level", 6.163316233870521e-12],
  [student(0.5), 5, 1e6, "tail", 0.001122453413949471],
  [student(2.5), 50, 300, "tail", 0.0001000753903305863],
  [student(1e6), 3, 9, "tail", 1.875930829981201e-17],
  [student(30), 2000, 200, "tail", 5.564307326774273e-15],
  [laplaceLaw, 2, 1, "tail", 0.444342523632236],
  [laplaceLaw, 10, 40, "tail", 8.453445890080935e-20],
  [laplaceLaw, 2000, 100, "tail", 0.00678841301898845],
  [laplaceLaw, 2000, 3, "level", 1 - 0.9955056356797589],
])("probability %# agrees with mpmath", (law, n, distance, side, expected) => {
  expect(law.probabilities(distance, n)[side]).toBeNear(expected, 1e-10);
});

test("tails have their closed forms down to 1e-300", () => {
  expect(
    erst.SCENARIO(
      [[37, 0]],
      [
        [1, 0],
        [0, 1],
      ],
      null,
      null,
      "tail",
    ),
  ).toBeNear(Math.exp(-(37 ** 2) / 2), 1e-11);
  expect(erst.SCENARIO(480, 1, null, null, "tail", "laplace")).toBeNear(Math.exp(-480 * Math.SQRT2), 1e-11);
  expect(erst.SCENARIO(1e100, 1, null, null, "tail", 1)).toBeNear(2 / (Math.PI * 1e100), 1e-11);
});

test.each([normalLaw, student(0.3), student(4), student(1e9), studentLaw(2.1, "covariance"), laplaceLaw])(
  "the radius of $label inverts its level",
  (law) => {
    for (const n of [1, 2, 9, 2000]) {
      for (const level of [1e-12, 0.01, 0.5, 0.99, 1 - 1e-12]) {
        const found = law.probabilities(law.radius(level, n), n);
        expect(level < 0.5 ? found.level : found.tail).toBeNear(Math.min(level, 1 - level), 1e-9);
      }
      expect(law.probabilities(0, n)).toEqual({ level: 0, tail: 1 });
    }
  },
);

test("dist takes every spelling of a t, and tcov differs by √((ν − 2)/ν)", () => {
  const [[radius]] = erst.RADIUS(0.99, 2, 5);
  expect(radius).toBeNear(Math.sqrt(5 * (0.01 ** -0.4 - 1)));
  for (const dist of ["5", "t(5)", " T ( 5,0 ) "]) expect(erst.RADIUS(0.99, 2, dist)).toEqual([[radius]]);
  expect(erst.RADIUS(0.99, 2, "tcov(5)")).toBeNear(radius * Math.sqrt(0.6));
});

test.each([
  [-1, "must be above 0"],
  ["tcov(2)", "over 2 degrees"],
  ["cauchy", '"normal", "laplace", "t(ν)"'],
  ["t(many)", '"many" is not a number'],
  [
    [
      [1, 2],
      [3, 4],
    ],
    "one row or one column",
  ],
  [[[1], [-2]], "row 2, column 1: a distance cannot be negative"],
])("dist %j is refused", (dist, message) => {
  expect(() => erst.RADIUS(0.9, 2, dist)).toThrow(message);
});

test("a sampled law is PERCENTILE.INC and its inverse, past headings, blanks and missing dates", () => {
  const distances = column(["Distance", 4, 1, null, { code: "#N/A" }, 2, 8, 0]);
  expect(erst.RADIUS([[0.5, 0.9]], 1, distances)).toBeNear([3, 6.8]);
  expect(erst.PLAUSIBILITY([[3], [6.8], [0.5], [9]], 1, distances)).toBeNear([0.5, 0.9, 0, 1]);
  expect(beside(erst.SCENARIO(9, 1, 0, 1, null, distances), "Distribution")).toBe(
    "sampled, 4 distances (all less extreme than this)",
  );
});

describe("FITDIST", () => {
  const random = randomSource(8);
  const sigma = [
    [1, 0.5],
    [0.5, 2],
  ];
  const heavy = random.sample(sigma, 1500).map((row) => {
    const scale = Math.sqrt(4 / random.vector(4).reduce((total, z) => total + z * z, 0));
    return row.map((value) => 0.3 + value * scale);
  });
  /** The bivariate t, whose gamma functions cancel. */
  const logLikelihood = ([nu, m1, m2, a, b, c]) =>
    heavy.reduce((total, [x, y]) => {
      const squared = (c * (x - m1) ** 2 - 2 * b * (x - m1) * (y - m2) + a * (y - m2) ** 2) / (a * c - b * b);
      return total - Math.log(2 * Math.PI * Math.sqrt(a * c - b * b)) - (nu / 2 + 1) * Math.log1p(squared / nu);
    }, 0);

  test("finds the maximum of the likelihood, near the truth", () => {
    const [[a, b], [, c]] = erst.FITDIST(heavy, "sigma");
    const best = [erst.FITDIST(heavy, "df")[0][0], ...erst.FITDIST(heavy, "mean").flat(), a, b, c];
    // Each within three of its own standard errors, which for a mean is √(scale·(ν + 4) / ((ν + 2)·T)).
    const errors = [0.3, 0.03, 0.042, 0.055, 0.05, 0.11];
    [4, 0.3, 0.3, 1, 0.5, 2].forEach((truth, k) => expect(Math.abs(best[k] - truth)).toBeLessThan(3 * errors[k]));
    expect(beside(erst.FITDIST(heavy), "Log-likelihood")).toBeNear(logLikelihood(best));
    best.forEach((_, k) => {
      for (const step of [-1e-3, 1e-3])
        expect(logLikelihood(best.map((value, m) => value + (m === k ? step : 0)))).toBeLessThan(logLikelihood(best));
    });
  });

  test("says which law fits better, and when it cannot fit one", () => {
    expect(beside(erst.FITDIST(heavy), "Better fit")).toBe("Student t");
    expect(beside(erst.FITDIST(times(300, () => [random.uniform() - 0.5])), "Better fit")).toBe("Normal");
    expect(() => erst.FITDIST(random.matrix(6, 4))).toThrow("needs at least 11");
    expect(() => erst.FITDIST(times(100, (t) => [t % 5 ? 0 : random.normal()]))).toThrow("no maximum");
  });
});
