// A copied or changed array is matched by its true names or refused. The expected values come from bare arrays.
import { covariance, mahalanobis, maxLoss, pnl, replay, returns, withNames } from "../../src";
import { randomSource, times } from "../support/random";

const NAMES = ["Bond", "Oil", "Gold"];
const random = randomSource(1);
let levels = [100, 50, 70];
const prices = [
  ["Date", ...NAMES],
  ...times(60, (t) => [45000 + t, ...(levels = levels.map((level) => level * (1 + 0.02 * random.normal())))]),
];
const bare = (value) => JSON.parse(JSON.stringify(value));
const undated = (rows) => bare(rows).map((row) => row.slice(1));
const history = () => returns(prices);
const sigma = () => covariance(history());
const SHUFFLED = [
  ["Gold", 3],
  ["Bond", 1],
  ["Oil", 2],
];
const IN_ORDER = [
  ["Bond", 1],
  ["Oil", 2],
  ["Gold", 3],
];
const worst = (given, deltas) => maxLoss(0.99, given, null, deltas).pnl;
const LOST = "has lost its names";

test.each([
  ["slice", (rows) => rows.slice(10, 40)],
  ["filter", (rows) => rows.filter(([date]) => date % 2)],
  ["spread", (rows) => [...rows]],
  ["sort", (rows) => rows.sort((a, b) => a[1] - b[1])],
  ["concat", (rows) => rows.slice(0, 9).concat(rows.slice(30))],
  ["copied rows", (rows) => rows.map((row) => [...row])],
  ["per cent", (rows) => rows.map(([date, ...rest]) => [date, ...rest.map((x) => 100 * x)])],
  ["JSON and withNames", (rows) => withNames(bare(rows), rows.names, { dated: true })],
])("a dated history keeps its names and its dates through %s", (_, change) => {
  const rows = change(history());
  expect(worst(covariance(rows), SHUFFLED)).toBeNear(worst(covariance(undated(rows)), [1, 2, 3]));
});

test("a history keeps its names when its dates or some of its series are dropped", () => {
  for (const drop of [(row) => row.slice(1), ([, ...rest]) => rest])
    expect(worst(covariance(history().map(drop)), SHUFFLED)).toBe(worst(bare(sigma()), [1, 2, 3]));
  expect(covariance(history().map((row) => row.slice(2))).names).toEqual(["Oil", "Gold"]);
});

test("dated rows are read in date order, and a row number is one of the array", () => {
  const backwards = history().reverse();
  expect(covariance(backwards, { decay: 0.9 })).toEqual(covariance(undated(history()), { decay: 0.9 }));
  const [day] = replay(backwards, null, { Oil: 1 });
  expect(backwards[day.row][2]).toBe(day.pnl);
});

test("a bare copy of a dated history is refused, and its dates are no factor", () => {
  expect(() => covariance(bare(history()))).toThrow("looks like price levels");
});

test("histories whose columns differ cannot be joined", () => {
  const other = withNames(bare(history()), NAMES.toReversed(), { dated: true });
  expect(() => covariance([...history(), ...other])).toThrow("row 60 does not have the same columns");
});

test.each([
  ["scaling", (given) => given.map((row) => row.map((x) => 252 * x))],
  ["one edit", (given) => ((given[1][1] *= 2), given)],
  ["copied rows", (given) => given.map((row) => row.slice())],
])("Σ keeps its names through %s", (_, change) => {
  const given = change(sigma());
  expect(given.names).toEqual(NAMES);
  expect(worst(given, SHUFFLED)).toBe(worst(bare(given), [1, 2, 3]));
});

test("a corner of Σ has the names of that corner", () => {
  expect(
    sigma()
      .slice(1)
      .map((row) => row.slice(1)).names,
  ).toEqual(["Oil", "Gold"]);
});

test.each([
  [
    "in place",
    () =>
      sigma()
        .reverse()
        .map((row) => row.reverse()),
  ],
  ["by index", () => sigma().map((_, i, all) => [2, 1, 0].map((j) => all[2 - i][j]))],
  ["with scaling", () => sigma().map((_, i, all) => [2, 1, 0].map((j) => 2 * all[2 - i][j]))],
  ["in its history", () => covariance(history().map(([, a, b, c]) => [c, b, a]))],
])("a Σ that was reordered %s goes by position, and never beside names", (_, make) => {
  const given = make();
  expect(given.names).toBeUndefined();
  expect(worst(given, [1, 2, 3])).toBe(worst(bare(given), [1, 2, 3]));
  for (const deltas of [SHUFFLED, IN_ORDER, { Oil: 1 }]) expect(() => worst(given, deltas)).toThrow(LOST);
});

test("a Σ that was otherwise changed is matched only to names in its old order", () => {
  const given = sigma().map((row, i) => row.map((x, j) => (i === j ? x : x / 2)));
  expect(worst(given, IN_ORDER)).toBe(worst(bare(given), [1, 2, 3]));
  expect(() => worst(given, SHUFFLED)).toThrow(LOST);
  expect(worst(withNames(given, NAMES), SHUFFLED)).toBe(worst(bare(given), [1, 2, 3]));
});

test("a scenario keeps its names or is refused, and never has stale ones", () => {
  const scenario = () => withNames([4, 1, 2], ["Gold", "Bond", "Oil"]);
  expect(
    pnl(
      scenario().map((x) => 2 * x),
      null,
      { Oil: 1 },
    ),
  ).toBe(4);
  expect(pnl(scenario().slice(1), null, { Oil: 1 })).toBe(2);
  const changes = [
    (s) => s.sort(),
    (s) => s.reverse(),
    (s) => s.toReversed(),
    (s) => s.map((x) => x + 0.5),
    (s) => (s.push(s.shift()), s),
  ];
  for (const change of changes) {
    const changed = change(scenario());
    expect(changed.names).toBeUndefined();
    expect(() => mahalanobis(changed, sigma())).toThrow(LOST);
    expect(() => pnl(changed, null, { Oil: 1 })).toThrow(LOST);
  }
  // Reversed and doubled, these differ from the original in one entry only.
  expect(
    withNames([1, 2], ["a", "b"])
      .reverse()
      .map((x) => 2 * x).names,
  ).toBeUndefined();
  expect(() => scenario().names.sort()).toThrow("read only");
});

test("a bare copy of Σ is refused beside an object by name or an array from withNames", () => {
  for (const deltas of [{ Gold: 3, Bond: 1, Oil: 2 }, withNames([1, 2, 3], NAMES)])
    expect(() => worst(bare(sigma()), deltas)).toThrow("sigma has no names");
});
