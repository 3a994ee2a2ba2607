// Made-up histories in the layouts that vendors and people use.
import { beside, BLANKS, body, erst, named, withBlanks } from "../support/erst";
import { randomSource, times } from "../support/random";

const _ = null;
/** 9, 12, 13, 14 and 15 February 2018. */
const SERIALS = [43140, 43143, 43144, 43145, 43146];
const PRICES = [
  [100, 50],
  [110, 45],
  [99, 54],
  [99, 27],
  [198, 54],
];
const HEADER = ["Date", "AAA", "BBB"];
const ROWS = PRICES.map((row, t) => [SERIALS[t], ...row]);
const RETURNS = [HEADER, [43143, 0.1, -0.1], [43144, -0.1, 0.2], [43145, 0, -0.5], [43146, 1, 1]];
const dated = (write) => [HEADER, ...[9, 12, 13, 14, 15].map((day, t) => [write(day), ...PRICES[t]])];
const two = (day) => String(day).padStart(2, "0");

describe.each(BLANKS)("with blanks as %j", (blank) => {
  test.each([
    ["nothing special", [HEADER, ...ROWS]],
    ["the newest first", [HEADER, ...[...ROWS].reverse()]],
    ["shuffled rows", [HEADER, ...[2, 0, 4, 1, 3].map((t) => ROWS[t])]],
    ["a blank over the dates", [[_, "AAA", "BBB"], ...ROWS]],
    ["an unusual heading over the dates", [["Valuation", "AAA", "BBB"], ...ROWS]],
    [
      "titles, blank rows and footers",
      [
        ["Closing prices", " in dollars", _],
        [_, _, _],
        HEADER,
        ROWS[0],
        [_, _, _],
        ...ROWS.slice(1),
        ["Average", 121, 46],
        ["Copyright 2018", _, _],
      ],
    ],
    ["a dated title", [["2018-02-16", _, _], HEADER, ...ROWS]],
    ["a second header line", [[_, "AAA", "BBB"], ["Dates", "PX_LAST", "PX_LAST"], ...ROWS]],
    ["blank columns at both sides", [HEADER, ...ROWS].map((row) => [_, ...row, _])],
    ["the dates repeated beside each series", [HEADER, ...ROWS].map(([date, a, b]) => [date, a, _, date, b])],
    ["a holiday", [HEADER, ROWS[0], [43141, _, _], ...ROWS.slice(1)]],
    ["a ragged start", [HEADER, [43138, _, 48], [43139, _, 49], ...ROWS]],
    ...[{ code: "#N/A" }, "#N/A N/A", "N/A", "NA", "NaN", "null", ".", "-"].map((marker) => [
      `${JSON.stringify(marker)} for a gap`,
      [HEADER, [43139, marker, marker], ROWS[0], [43141, 105, marker], ...ROWS.slice(1)],
    ]),
    ["yyyymmdd", dated((day) => 20180200 + day)],
    ["ISO text", dated((day) => `2018-02-${two(day)}`)],
    ["the month first", dated((day) => `2/${day}/2018`)],
    ["the day first", dated((day) => `${two(day)}.02.18`)],
    ["month names", dated((day) => (day % 2 ? `${day}-Feb-18` : `February ${day}, 2018`))],
    ["times at midnight", dated((day) => `2018-02-${two(day)} 00:00:00-05:00`)],
    ["numbers as text", [HEADER, ...ROWS.map(([date, a, b]) => [String(date), `${a},00`, ` ${b} `])]],
  ])("prices may have %s", (_name, prices) => expect(erst.RETURNS(withBlanks(prices, blank))).toEqual(RETURNS));

  test("dates and names are optional, and dates are never a factor", () => {
    expect(erst.RETURNS(withBlanks([...PRICES, [_, _]], blank))).toEqual(body(RETURNS));
    expect(erst.RETURNS(withBlanks([["Prices", _], ...PRICES], blank))).toEqual(body(RETURNS));
    expect(erst.RETURNS(ROWS)).toEqual(RETURNS.slice(1));
    const sigma = erst.COV(body(RETURNS));
    expect(erst.COV(RETURNS.slice(1))).toEqual(sigma);
    expect(erst.COV(withBlanks([["AAA", "BBB"], ...body(RETURNS), [_, _], [_, _]], blank))).toEqual(
      named(["AAA", "BBB"], sigma),
    );
  });

  test("a rate's holiday is a gap, but a rate that reaches 0 is not", () => {
    const changes = (rates) =>
      erst
        .RETURNS(
          withBlanks(
            rates.map((rate, t) => [43100 + t, rate]),
            blank,
          ),
          "diff",
        )
        .map(([, change]) => change);
    expect(changes([2.5, 2.52, _, 2.49, 2.5])).toBeNear([0.02, -0.03, 0.01]);
    expect(changes([_, _, -0.5, -0.52, -0.49])).toBeNear([-0.02, 0.03]);
    expect(changes([0.02, 0.01, 0, 0.01, -0.01])).toBeNear([-0.01, -0.01, 0.01, -0.02]);
  });

  test("each series may have its own kind of change", () => {
    const expected = [Math.log(1.1), -5];
    for (const kinds of [
      [["log", "diff"]],
      [[_, "LOG", "diff"]],
      [
        ["bbb", "diff"],
        ["AAA", "log"],
      ],
    ]) {
      expect(erst.RETURNS([HEADER, ...ROWS], withBlanks(kinds, blank))[1].slice(1)).toBeNear(expected);
    }
  });

  test("PERIOD cuts returns or prices, both ends included", () => {
    const prices = withBlanks([HEADER, ...times(40, (t) => [43100 + t, t === 5 ? _ : 100 + t, 50 + t / 10])], blank);
    expect(erst.PERIOD(prices, 43104, 43106)).toEqual([HEADER, [43104, 104, 50.4], [43106, 106, 50.6]]);
    expect(erst.PERIOD(RETURNS, "13 Feb 2018", 20180214)).toEqual([HEADER, RETURNS[2], RETURNS[3]]);
    expect(erst.PERIOD(RETURNS, [[blank]], 43143)).toEqual(RETURNS.slice(0, 2));
  });

  test("a series with no data is named", () => {
    expect(() => erst.RETURNS(withBlanks([HEADER, ...ROWS.map(([date, a]) => [date, a, _])], blank))).toThrow(
      '"BBB" has no data',
    );
    expect(() =>
      erst.COV(
        withBlanks(
          RETURNS.map((row, t) => (t ? [row[0], row[1], _] : row)),
          blank,
        ),
      ),
    ).toThrow(/"BBB" .*has no data/);
  });
});

test("tenors and codes can name series, and an index near 43,000 is not taken for dates", () => {
  expect(erst.COV(erst.RETURNS([["Date", 2, 10], ...ROWS]))[0]).toEqual(["", "2", "10"]);
  const index = [["Dow", "BBB"], ...[43100, 43350, 42980, 43210, 43020].map((level, t) => [level, PRICES[t][1]])];
  expect(erst.RETURNS(index)[0]).toEqual(["Dow", "BBB"]);
});

test("a dated row of zeros is a real change", () => {
  expect(
    erst.COV([
      [43100, 1, 2],
      [43101, 0, 0],
      [43102, -1, -2],
    ]),
  ).toBeNear([1, 2, 2, 4]);
});

const walk = times(60, (t) => t).map(
  (
    (random, level) => () =>
      (level *= 1 + 0.01 * random.normal())
  )(randomSource(1), 100),
);
const noise = randomSource(2)
  .matrix(60, 2)
  .map((row) => row.map((x) => x / 100));

test.each([
  ["RETURNS", [HEADER, ...ROWS, ROWS[1]], "duplicate date: 2018-02-12 is in row 3 and in row 7"],
  [
    "RETURNS",
    [HEADER, ...PRICES.map((row, t) => [`0${t + 1}/02/2018`, ...row])],
    'row 2, column 1: "01/02/2018" is ambiguous',
  ],
  ["RETURNS", dated((day) => (day === 13 ? "13/02/2018" : `02/${day}/2018`)), "row 4 has the day first"],
  ["RETURNS", dated((day) => (day > 12 ? `${day}/02/2018` : 43345 + 10 * day)), "day and month may be swapped"],
  ["RETURNS", dated((day) => `2018-02-${day === 9 ? 30 : day}`), 'row 2, column 1: "2018-02-30" is not a date'],
  ["RETURNS", [HEADER, ROWS[0], [_, 1, 2], ROWS[1]], "row 3, column 1: the row has values but no date"],
  ["RETURNS", [HEADER, ROWS[0], [43143, "halted", 2], ROWS[2]], 'row 3, column 2: "halted" is not a number'],
  ["RETURNS", [HEADER, [43139, "halted", 2], ...ROWS], 'row 2, column 2: "halted" is not a number'],
  ["RETURNS", [["Date", "AAA", "aaa"], ...ROWS], 'names "aaa" twice'],
  [
    "RETURNS",
    [["Date", "AAA", "Date", "BBB"], ...ROWS.map(([date, a, b]) => [date, a, date + 60, b])],
    "column 3 has few dates in common with column 1",
  ],
  [
    "RETURNS",
    [
      [20000, 1],
      [20100, 2],
      [20250, 3],
    ],
    "could be dates or a series",
  ],
  [
    "RETURNS",
    [HEADER, ROWS[0], [43143, ".", 45]],
    'too few rows: 1 complete row, and needs at least 2. Rows with a gap are dropped, and "AAA" has 1 gap',
  ],
  ["RETURNS", RETURNS, "If these are returns already"],
  ["COV", RETURNS.slice(0, 2), "too few rows"],
  ["COV", RETURNS.map((row, t) => [...row, t ? 0.001 : "Cash"]), '"Cash" is constant'],
  ["COV", walk.map((level) => [level]), "ERST.RETURNS"],
  [
    "COV",
    [
      [100, 50],
      [101, 50.5],
      [99.5, 51],
    ],
    "ERST.RETURNS",
  ],
  ["COV", walk.map((level) => [(level - 100) / 10]), "ERST.RETURNS"],
  ["SHRINK", [["a", "b", "Vol"], ...noise.map((row, t) => [...row, walk[t] / 400])], '"Vol" looks like price levels'],
  ["SHRINK", randomSource(3).covariance(6), "looks like a covariance"],
  [
    "COV",
    named(
      ["a", "b"],
      [
        [1, 0.5],
        [0.5, 2],
      ],
    ),
    "looks like a covariance",
  ],
  [
    "COV",
    [
      ["a", "b"],
      ["c", "d"],
    ],
    "no data",
  ],
  ["PERIOD", PRICES, "has no dates"],
])("%s refuses mistake %# by naming the row or the series", (name, history, message) => {
  expect(() => erst[name](history)).toThrow(message);
});

test("the return on cash, though positive and persistent, passes among other returns", () => {
  expect(erst.COV(noise.map((row, t) => [...row, walk[t] / 1e6]))).toHaveLength(3);
});

test("PERIOD refuses bounds that make no sense", () => {
  expect(() => erst.PERIOD(RETURNS, 18)).toThrow("from: 18 is not a date");
  expect(() => erst.PERIOD(RETURNS, "01/02/2018")).toThrow("ambiguous");
  expect(() => erst.PERIOD(RETURNS, 43145, 43143)).toThrow("Swap them");
  expect(() => erst.PERIOD(RETURNS, 44000)).toThrow("it runs from 2018-02-12 to 2018-02-15");
});

test("prices go through to a worst loss with their names, from fewer days than factors", () => {
  const random = randomSource(4);
  const names = times(12, (i) => `Stock ${i}`);
  const prices = [["Date", ...names], ...times(30, (t) => [43100 + t, ...random.vector(12).map((z) => 100 + z)])];
  const sigma = erst.SHRINK(erst.PERIOD(erst.RETURNS(prices), 43110, 43115));
  const report = erst.MAXLOSSRADIUS(2, sigma, null, [["stock 7", 1]]);
  expect(beside(report, "Stock 7")).toBeNear(-2 * beside(erst.VOLS(sigma), "Stock 7"));
});
