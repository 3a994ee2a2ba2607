import { ContentCache, remembering, sameContents } from "../../src/engine/cache";
import { linalg } from "../../src/linalg";
import { column, erst } from "../support/erst";
import { randomSource, times } from "../support/random";

afterEach(() => jest.restoreAllMocks());

test("a thousand cells on one Σ factorise it once, and new levels, deltas and VaR share one eigenproblem", () => {
  const random = randomSource(1);
  const [sigma, A] = [random.covariance(8), random.symmetric(8)];
  const fresh = (matrix) => matrix.map((row) => [...row]);
  const [cholesky, spectrum] = [jest.spyOn(linalg, "cholesky"), jest.spyOn(linalg, "spectrum")];
  times(1000, () => erst.MAHA([random.vector(8)], fresh(sigma)));
  erst.MAXLOSS(0.99, fresh(sigma), null, column(random.vector(8)));
  expect(spectrum).not.toHaveBeenCalled();
  for (const solve of [erst.MAXLOSS, erst.PNLSCENARIO, erst.VALUEATRISK])
    solve(0.9, fresh(sigma), fresh(A), column(random.vector(8)));
  expect([cholesky.mock.calls.length, spectrum.mock.calls.length]).toEqual([1, 1]);
});

test("a change in the last bit of any one cell is never missed, even in the same array", () => {
  const random = randomSource(2);
  const [sigma, A] = [random.covariance(4), random.symmetric(4)];
  erst.MAXLOSS(0.99, sigma, A);
  const spectrum = jest.spyOn(linalg, "spectrum");
  for (const matrix of [sigma, A]) {
    for (const [i, j] of times(16, (k) => [k >> 2, k % 4])) {
      matrix[i][j] = matrix[j][i] = matrix[i][j] * (1 + Number.EPSILON);
      erst.MAXLOSS(0.99, sigma, A);
    }
  }
  expect(spectrum).toHaveBeenCalledTimes(32);
});

test("the cache stays within its bytes, and drops what was used longest ago", () => {
  const cache = new ContentCache(250);
  const made = [];
  const use = (id, bytes = 100) => cache.obtain("test", [Float64Array.of(id)], () => made.push(id) && { bytes });
  for (const id of [1, 2, 1, 3, 1, 2]) use(id);
  expect(made).toEqual([1, 2, 3, 2]);
  expect(cache.bytes).toBe(216);
});

test("inputs that two calculations share are held once", () => {
  const cache = new ContentCache(1000);
  for (const kind of ["one", "other"]) cache.obtain(kind, [new Float64Array(100)], () => ({ kind, bytes: 50 }));
  expect(cache.bytes).toBe(900);
  expect(["one", "third"].map((kind) => cache.find(kind, [new Float64Array(100)])?.kind)).toEqual(["one", undefined]);
});

test("an entry too large for the cache is returned, and leaves the others in it", () => {
  const cache = new ContentCache(250);
  const made = [];
  const use = (id, bytes) => cache.obtain("test", [Float64Array.of(id)], () => made.push(id) && { bytes });
  const results = [use(1, 100), use(2, 100), use(3, 1000), use(1, 100), use(2, 100)];
  expect(results[2]).toEqual({ bytes: 1000 });
  expect(made).toEqual([1, 2, 3]);
});

test("two calculations on the same inputs do not share an entry", () => {
  const cache = new ContentCache(250);
  const results = ["one", "other"].map((kind, bytes) => cache.obtain(kind, [Float64Array.of(1)], () => ({ bytes })));
  expect(results).toEqual([{ bytes: 0 }, { bytes: 1 }]);
});

test("a difference is seen at every position of every length", () => {
  for (const length of times(10, (k) => k + 1)) {
    const own = new Float64Array(length);
    expect(sameContents(own, own.slice())).toBe(true);
    expect(times(length, (k) => sameContents(own, own.slice().fill(1, k, k + 1)))).not.toContain(true);
  }
});

test("answers about texts are kept, but not without end", () => {
  const judge = jest.fn((text) => text === "yes");
  const ask = remembering(judge);
  expect(["yes", "no", "yes", "no"].map(ask)).toEqual([true, false, true, false]);
  expect(judge).toHaveBeenCalledTimes(2);
  times(10_000, (k) => ask(String(k)));
  expect(ask("yes")).toBe(true);
  expect(judge).toHaveBeenCalledTimes(10_003);
});
